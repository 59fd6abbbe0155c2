#pragma once

#include <span>

#include "lang/io/conllu/layout.hpp"
#include "lang/io/conllu/lines.hpp"

namespace proplet::corpus::conllu {

struct LayoutGuess {
  Layout layout;
  std::string_view remark;
};

/// The columns of a sentence that does not have the standard ten, if all its words have those of CoreNLP, of
/// CoNLL-2009, or the ten and further ones, as PropBank's do.
std::optional<LayoutGuess> guess_layout(std::span<const Line> lines);

}  // namespace proplet::corpus::conllu
