#pragma once

#include <proplet/query.hpp>

namespace proplet::corpus {

/// The propositions that a query's matches are in, ascending. `purpose` is for messages, such as "an export".
/// `notice`, if there is one, hears the query's warnings.
std::vector<Prn> matching_propositions(const Snapshot& snapshot, std::string_view query,
                                       const QueryOptions& options, std::string_view purpose,
                                       const std::function<void(const std::string&)>& notice);

}  // namespace proplet::corpus
