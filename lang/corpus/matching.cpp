#include "lang/corpus/matching.hpp"

#include <fmt/core.h>
#include <proplet/proplet.hpp>

#include <algorithm>

namespace proplet::corpus {
namespace {

void sort_distinct(std::vector<Prn>& prns) {
  std::sort(prns.begin(), prns.end());
  prns.erase(std::unique(prns.begin(), prns.end()), prns.end());
}

}  // namespace

std::vector<Prn> matching_propositions(const Snapshot& snapshot, std::string_view query,
                                       const QueryOptions& options, std::string_view purpose,
                                       const std::function<void(const std::string&)>& notice) {
  const Statement statement = prepare(query);
  if (statement.writes())
    throw Error(ErrorKind::input, fmt::format("the query of {} cannot insert, set or delete", purpose));
  Result result = statement.run(snapshot, options);
  if (result.kind() != Result::Kind::matches) {
    throw Error(ErrorKind::input,
                fmt::format("the query of {} must match sentences: leave out `count` or `explain`", purpose));
  }
  if (notice) std::ranges::for_each(result.warnings(), notice);

  std::vector<Prn> prns;
  std::size_t next_sort = 1U << 16U;  // rows may far outnumber propositions
  for (const Row& row : result) {
    for (const Address& match : row.matches) {
      if (match.prn != 0 && (prns.empty() || prns.back() != match.prn)) prns.push_back(match.prn);
    }
    if (prns.size() < next_sort) continue;
    sort_distinct(prns);
    next_sort = std::max(next_sort, 2 * prns.size());
  }
  sort_distinct(prns);
  return prns;
}

}  // namespace proplet::corpus
