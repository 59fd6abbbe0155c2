#pragma once

#include <proplet/query.hpp>

namespace proplet::corpus {

struct Selection {
  std::string_view query;  // empty for the whole bank
  QueryOptions options;
  std::string_view purpose;                        // for messages, such as "an export"
  std::function<void(const std::string&)> notice;  // if there is one, it hears the query's warnings
};

/// A proposition of each sentence that holds a match, ascending. None for the whole bank.
using Selected = std::optional<std::vector<Prn>>;
Selected select_sentences(const Snapshot& snapshot, const Selection& selection);

/// In the bank's order. `share` is the progress, 0 to 1.
void for_each_selected_sentence(const Snapshot& snapshot, const Selected& selected,
                                const std::function<void(const Sentence&, double share)>& visit);

}  // namespace proplet::corpus
