#include "lang/meaning/facts/workspace.hpp"

#include <fmt/core.h>

#include <chrono>

#include "storage/base/text.hpp"

namespace proplet::inference {

std::string_view star::value(const Sentence& sentence, std::string_view key) {
  return sentence.treebank ? std::string_view() : sentence.meta_value(key);
}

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

const Proplet* Workspace::proplet(Address address) {
  const Frames* tree = sentence(address.prn);
  return tree == nullptr ? nullptr : tree->at(address);
}

const Frames* Workspace::sentence(Prn prn) {
  if (const auto known = sentences_.find(prn); known != sentences_.end()) return known->second.get();
  cancel.throw_if_cancelled();
  std::optional<Sentence> stored = bank ? bank->sentence(prn) : std::nullopt;
  if (!stored) return nullptr;
  const auto frames = std::make_shared<const Frames>(std::move(*stored), book);
  for (const Proplet& proplet : frames->sentence().proplets) sentences_.try_emplace(proplet.prn, frames);
  return frames.get();
}

}  // namespace proplet::inference
