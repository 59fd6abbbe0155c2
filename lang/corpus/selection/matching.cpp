#include "lang/corpus/selection/matching.hpp"

#include <fmt/core.h>
#include <proplet/proplet.hpp>

#include <algorithm>

#include "storage/access.hpp"
#include "storage/read/reader.hpp"

namespace proplet::corpus {
namespace {

void sort_distinct(std::vector<Prn>& prns) {
  std::sort(prns.begin(), prns.end());
  prns.erase(std::unique(prns.begin(), prns.end()), prns.end());
}

/// Ascending.
std::vector<Prn> matching_propositions(const Snapshot& snapshot, const Selection& selection) {
  const auto& [query, options, purpose, notice] = selection;
  const Statement statement = prepare(query, options.language);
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

double share_of(std::uint64_t part, std::uint64_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

}  // namespace

Selected select_sentences(const Snapshot& snapshot, const Selection& selection) {
  if (selection.query.empty()) return std::nullopt;
  storage::Reader reader(storage::Access::version(snapshot));
  std::vector<Prn> starts;
  for (const Prn prn : matching_propositions(snapshot, selection)) {
    const storage::SentencePage* page = reader.page_before(prn);
    const auto index = page != nullptr ? page->find_sentence(prn) : std::nullopt;
    if (index && (starts.empty() || starts.back() != page->first_prn_of(*index)))
      starts.push_back(page->first_prn_of(*index));
    reader.unpin();
  }
  return starts;
}

void for_each_selected_sentence(const Snapshot& snapshot, const Selected& selected,
                                const std::function<void(const Sentence&, double share)>& visit) {
  std::uint64_t done = 0;
  if (!selected) {
    const std::uint64_t sentences = snapshot.stats().sentences;
    snapshot.for_each_sentence([&](const Sentence& sentence) {
      visit(sentence, share_of(++done, sentences));
      return true;
    });
    return;
  }
  for (const Prn prn : *selected) {
    if (const std::optional<Sentence> sentence = snapshot.sentence(prn))
      visit(*sentence, share_of(++done, selected->size()));
  }
}

}  // namespace proplet::corpus

void proplet::for_each_sentence(const Snapshot& snapshot, std::string_view query, const QueryOptions& options,
                                const std::function<void(const Sentence&)>& visit,
                                const std::function<void(const std::string&)>& notice) {
  const corpus::Selected selected =
      corpus::select_sentences(snapshot, {query, options, "a selection", notice});
  corpus::for_each_selected_sentence(snapshot, selected, [&](const Sentence& sentence, double /*share*/) {
    if (options.cancel) options.cancel->throw_if_cancelled();
    visit(sentence);
  });
}
