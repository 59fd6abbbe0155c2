#pragma once

#include <proplet/word_bank.hpp>

#include "query/source_text.hpp"

namespace proplet::notation {

struct Inserted {
  std::uint64_t sentences = 0;
  std::uint64_t proplets = 0;
  std::vector<std::string> notices;
};

/// Appends the proplets of an `insert` statement. A variable that `parameters` names is that value.
Inserted insert(Transaction& transaction, const syntax::SourceText& source,
                const std::vector<syntax::Pattern>& proplets,
                const std::map<std::string, std::string>& parameters);

}  // namespace proplet::notation
