#include "lang/hear/lexicon.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <cmath>

#include "storage/text.hpp"

namespace proplet::hearing {
namespace {

/// Two for each halving of the count. The cap keeps a rare use within reach.
int cost_of(std::uint32_t count, std::uint32_t highest) {
  constexpr double most = 10;
  return static_cast<int>(std::lround(std::min(most, 2 * std::log2((highest + 2.0) / (count + 2.0)))));
}

void add_value(Node& node, Attribute attribute, const Term& term) {
  TermList& list = node.edit(attribute);
  if (std::ranges::find(list.view(), term) == list.view().end()) list.push_back(term);
}

/// The shell with a value, or none, for each of its replacement variables.
Node filled(Node node, std::span<const std::optional<Term>> values) {
  for (TermList& list : node.lists) {
    for (std::size_t i = list.size(); i-- > 0;) {
      if (list[i].kind != Term::Kind::awaited) continue;
      const std::optional<Term>& value = values[list[i].id];
      list.splice(i, 1, value ? std::span(&*value, 1) : std::span<const Term>());
    }
  }
  return node;
}

bool starts_with_capital(const std::string& surface, const std::string& lower) {
  const auto differing = std::ranges::mismatch(surface, lower).in1 - surface.begin();
  return surface != lower &&
         (differing == 0 || (differing < 3 && static_cast<unsigned char>(surface[0]) >= 0x80));
}

}  // namespace

std::vector<const Reading*> Lexicon::look_up(Words words, bool is_first) {
  std::vector<const Reading*> found;
  const auto add = [&](const std::string& surface, std::size_t length) {
    const auto [entry, is_new] = known_.try_emplace({surface, is_first});
    if (is_new) entry->second = readings_of(surface, is_first);
    for (Reading& reading : entry->second) {
      reading.words = length;
      found.push_back(&reading);
    }
  };
  std::string surface = words.front().surface;
  add(surface, 1);
  for (std::size_t length = 2;
       length <= words.size() && program_.phrase_starts.contains(text::lower(surface)); ++length)
    add(surface.append(" ").append(words[length - 1].surface), length);
  return found;
}

Lexicon::Readings Lexicon::readings_of(const std::string& surface, bool is_first) {
  Readings readings;
  const bool is_phrase = surface.find(' ') != std::string::npos;
  const bool is_closed = add_entries(surface, readings);
  if (!is_phrase && (!is_closed || program_.ambiguous_words.contains(surface))) add_known(surface, readings);
  for (const Shape& shape : program_.shapes) {
    if (is_closed || is_phrase || !RE2::FullMatch(surface, *shape.regex)) continue;
    const std::optional<Term> form = Term{.symbol = symbols_.intern(surface)};
    for (const Node& shell : shape.shells) readings.push_back(reading_of(filled(shell, {&form, 1}), 0));
  }

  const std::string lower = text::lower(surface);
  const std::size_t as_written = readings.size();
  bool is_surely_common = false;
  if (lower != surface && program_.capitals.lowers_first_word &&
      !(is_closed && !is_first && program_.is_ranked())) {
    is_surely_common = add_entries(lower, readings);
    if (!is_phrase && (!is_surely_common || program_.ambiguous_words.contains(lower)))
      is_surely_common |= add_known(lower, readings);
  }
  const bool is_common = readings.size() > as_written;
  const bool is_capitalised = starts_with_capital(surface, lower);
  if (readings.empty() && !is_phrase && (is_first || !is_capitalised)) add_guessed(lower, readings);
  for (Reading& reading : std::span(readings).subspan(as_written)) {
    reading.only_first = lower != surface && !program_.capitals.cost_within;
    // A guess at a capitalised word comes second to its being a name.
    if (lower != surface && (!is_first || !is_common))
      reading.cost += program_.capitals.cost_within.value_or(0);
  }

  const std::string& names = program_.capitals.name_class;
  const bool may_be_name = is_capitalised && !is_closed && !is_phrase && !(is_first && is_surely_common);
  if (may_be_name && !names.empty() && program_.vocabulary->analyse(surface, names, nullptr).empty()) {
    for (const OpenClass& open : program_.open_classes) {
      if (open.word_class != names || open.inflection != nullptr) continue;
      add_open(open, {names, surface}, surface, is_first && is_common ? program_.capitals.name_cost : 0,
               readings);
    }
  }
  if (program_.is_ranked()) {
    for (Reading& reading : readings)
      reading.node.edit(sur_attribute).assign({.symbol = symbols_.intern(surface)});
  }
  return readings;
}

Reading Lexicon::reading_of(Node node, int cost) const {
  constexpr std::uint64_t most = 1'000'000;
  if (program_.cost_attribute)
    cost += static_cast<int>(std::min(node[*program_.cost_attribute].number().value_or(0), most));
  return {std::move(node), cost};
}

bool Lexicon::add_entries(const std::string& spelling, Readings& readings) const {
  const auto found = program_.entries_by_surface.find(spelling);
  if (found == program_.entries_by_surface.end()) return false;
  for (const std::size_t entry : found->second) readings.push_back(reading_of(program_.entries[entry], 0));
  return true;
}

bool Lexicon::add_known(const std::string& spelling, Readings& readings) {
  std::vector<std::pair<const OpenClass*, words::Analysis>> found;
  std::uint32_t highest = 0;
  const auto has = [&](const words::Inflection* inflection) {
    return std::ranges::any_of(found, [&](const auto& one) { return one.second.inflection == inflection; });
  };
  for (const OpenClass& open : program_.open_classes) {
    if (open.unless != nullptr && has(open.unless)) continue;
    for (words::Analysis& analysis :
         program_.vocabulary->analyse(spelling, open.word_class, open.inflection)) {
      highest = std::max(highest, analysis.count);
      found.emplace_back(&open, std::move(analysis));
    }
  }
  bool is_inflected = false;
  for (const auto& [open, analysis] : found) {
    add_open(*open, analysis, spelling, cost_of(analysis.count, highest), readings);
    is_inflected |= analysis.word != spelling && analysis.count > 0;
  }
  return is_inflected;
}

void Lexicon::add_guessed(const std::string& spelling, Readings& readings) {
  for (const OpenClass& open : program_.open_classes) {
    if (const auto analysis = program_.vocabulary->guess(spelling, open.word_class, open.inflection))
      add_open(open, *analysis, spelling, 0, readings);
  }
}

void Lexicon::add_open(const OpenClass& open, const words::Analysis& analysis, const std::string& surface,
                       int cost, Readings& readings) {
  const auto word = [&](std::string_view text) { return Term{.symbol = symbols_.intern(text)}; };
  const std::array<std::optional<Term>, 3> values = {
      word(surface), word(analysis.word),
      analysis.is_variant ? std::optional(word("variant")) : std::nullopt};
  for (const Node& shell : open.shells) {
    Node node = filled(shell, values);
    for (const words::Trait* trait : analysis.traits) {
      for (const auto& [attribute, term] : program_.trait_values.at(trait)) add_value(node, attribute, term);
    }
    for (const words::Trait* trait : analysis.rare_traits) {
      if (program_.rare_attribute) add_value(node, *program_.rare_attribute, word(trait->name));
    }
    readings.push_back(reading_of(std::move(node), cost));
  }
}

}  // namespace proplet::hearing
