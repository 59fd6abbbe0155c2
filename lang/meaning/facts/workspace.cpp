#include "lang/meaning/facts/workspace.hpp"

#include <fmt/core.h>

#include <chrono>

#include "storage/base/text.hpp"

namespace proplet::inference {

std::string_view star::value(const Sentence& sentence, std::string_view key) {
  return sentence.meta_value(key);
}

bool star::is_steady(const Sentence& sentence) { return sentence.meta_value(reference::lifted_key).empty(); }

std::optional<std::int64_t> star::day_of(std::string_view time) {
  if (time.size() < 10 || time[4] != '-' || time[7] != '-') return std::nullopt;
  const auto year = text::parse_integer(time.substr(0, 4));
  const auto month = text::parse_integer(time.substr(5, 2));
  const auto day = text::parse_integer(time.substr(8, 2));
  if (!year || !month || !day) return std::nullopt;
  const std::chrono::year_month_day date{std::chrono::year(static_cast<int>(*year)),
                                         std::chrono::month(static_cast<unsigned>(*month)),
                                         std::chrono::day(static_cast<unsigned>(*day))};
  if (!date.ok()) return std::nullopt;
  return std::chrono::sys_days(date).time_since_epoch().count();
}

std::string star::date_of(std::int64_t day) {
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(day))};
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                     static_cast<unsigned>(date.day()));
}

Workspace::Workspace(std::optional<Snapshot> snapshot, const grammar::Compiled& hear_grammar,
                     const reference::Rules* sorts, const Phrasebook& phrasebook, const Knowledge& rules,
                     std::int64_t day, CancelToken token)
    : bank(std::move(snapshot)), book(phrasebook), knowledge(rules), today(day), cancel(std::move(token)) {
  if (bank) source_.emplace(*bank, hear_grammar, sorts, cancel);
}

const Proplet* Workspace::proplet(Address address) {
  const Frames* tree = sentence(address.prn);
  return tree == nullptr ? nullptr : tree->at(address);
}

const Frames* Workspace::sentence(Prn prn) {
  if (const auto known = sentences_.find(prn); known != sentences_.end()) return known->second.get();
  cancel.throw_if_cancelled();
  std::optional<Sentence> stored = source_ ? source_->sentence(prn) : std::nullopt;
  if (!stored) return nullptr;
  // The lift may have absorbed all the words of this proposition, while the sentence is known by another.
  const auto known = sentences_.find(stored->proplets.front().prn);
  const auto frames =
      known != sentences_.end() ? known->second : std::make_shared<const Frames>(std::move(*stored), book);
  sentences_.try_emplace(prn, frames);
  for (const Proplet& proplet : frames->sentence().proplets) sentences_.try_emplace(proplet.prn, frames);
  return frames.get();
}

}  // namespace proplet::inference
