#include "lang/la/hear/lexicon.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "storage/base/text.hpp"

namespace proplet::hearing {
namespace {

constexpr int cost_of_rare_use = 6;
constexpr std::size_t rough_bytes_of_a_reading = 1500;

/// Two for each halving of the count. The cap keeps a rare use within reach.
int cost_of(const words::Analysis& analysis, std::uint32_t highest) {
  const double most = analysis.is_listed ? 2 : 10;
  return static_cast<int>(
      std::lround(std::min(most, 2 * std::log2((highest + 2.0) / (analysis.count + 2.0)))));
}

void add_value(Node& node, Attribute attribute, const Term& term) {
  const std::span<const Term> list = node[attribute].view();
  if (std::ranges::find(list, term) == list.end()) node.push_back(attribute, term);
}

/// The shell with a value, or none, for each of its replacement variables.
Node filled(Node node, std::span<const std::optional<Term>> values) {
  node.may_have_holes = false;
  for (const Attribute attribute : node.order) {
    for (std::size_t i = node[attribute].size(); i-- > 0;) {
      const Term term = node[attribute][i];
      node.may_have_holes |= term.kind == Term::Kind::substitution;
      if (term.kind != Term::Kind::awaited) continue;
      const std::optional<Term>& value = values[term.id];
      node.lists.splice(attribute, i, 1, value ? std::span(&*value, 1) : std::span<const Term>());
    }
  }
  return node;
}

}  // namespace

std::vector<const Reading*> Lexicon::look_up(Words words, bool is_first) {
  std::vector<const Reading*> found;
  const auto add = [&](const std::string& surface, std::size_t length) {
    auto entry = known_.find(std::pair(surface, is_first));
    if (entry == known_.end()) {
      entry = known_.try_emplace({surface, is_first}, entry_of(surface, is_first)).first;
      rough_bytes_ += (entry->second.readings.size() + 1) * (rough_bytes_of_a_reading + surface.size());
    }
    for (const Reading& reading : name_readings(surface, entry->second.lower_name)) found.push_back(&reading);
    for (Reading& reading : entry->second.readings) {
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

Lexicon::Entry Lexicon::entry_of(const std::string& surface, bool is_first) {
  const Capitals& capitals = program_.capitals;
  const std::string lower = text::lower(surface);
  const bool is_phrase = surface.find(' ') != std::string::npos;
  Readings readings;
  const Found as_written = add_spelling(surface, readings);

  Readings lowered;
  Found in_lower_case;
  if (lower != surface && capitals.lowers_first_word &&
      (is_first || !as_written.is_closed || !capitals.cost_within))
    in_lower_case = add_spelling(lower, lowered);
  const bool is_capitalised = surface != lower && !as_written.is_closed && !is_phrase;
  // Where a sentence starts, a capital says little: "Him" and "Dogs" are no names, though "Spot" may be.
  const bool is_common = is_first && (in_lower_case.is_closed || in_lower_case.is_inflected);
  const auto is_name = [&](const Reading& reading) {
    return !capitals.name_class.empty() && reading.word_class == capitals.name_class;
  };
  if (is_capitalised && is_common) std::erase_if(readings, std::not_fn(is_name));
  if (is_capitalised && !is_common && std::ranges::none_of(readings, is_name))
    add_name(surface, is_first && !lowered.empty() ? capitals.name_cost : 0, readings);

  const bool is_unknown = !as_written.is_known && lowered.empty() && !is_phrase;
  if (is_unknown && (is_first || !is_capitalised)) add_guessed(lower, is_capitalised, lowered);
  for (Reading& reading : lowered) {
    reading.only_first = lower != surface && !capitals.cost_within;
    if (lower != surface && (!is_first || is_unknown)) reading.cost += capitals.cost_within.value_or(0);
    if (program_.is_ranked()) reading.node.assign(sur_attribute, {.symbol = symbols_.intern(surface)});
    readings.push_back(std::move(reading));
  }
  return {std::move(readings),
          lower == surface && !is_phrase ? lower_name_of(surface, as_written) : LowerName()};
}

Lexicon::LowerName Lexicon::lower_name_of(const std::string& surface, Found found) {
  const Capitals& capitals = program_.capitals;
  // "Will" and "May" are names, but it would cost every "will" and "may" a branch to allow for them.
  if (!capitals.costs_without || found.is_closed) return {};
  std::string name = text::capitalised(surface);
  if (name == surface) return {};
  const bool is_listed = program_.vocabulary->lists(name, capitals.name_class);
  return {.name = std::move(name), .is_common = found.is_known, .is_listed = is_listed};
}

const Lexicon::Readings& Lexicon::name_readings(const std::string& surface, LowerName& lower) {
  const bool is_met =
      !lower.name.empty() && is_met_ && is_met_(lower.name, lower.is_common && !lower.is_listed);
  Readings& readings = is_met ? lower.if_met : lower.if_listed;
  if (!readings.empty() || (!is_met && !lower.is_listed)) return readings;
  const auto [if_met, if_listed] = program_.capitals.costs_without.value_or(std::pair(0, 0));
  const int cost = is_met ? if_met : if_listed;
  for (const OpenClass& open : program_.open_classes) {
    if (open.word_class != program_.capitals.name_class || open.inflection != nullptr) continue;
    std::vector<words::Analysis> known = program_.vocabulary->analyse(lower.name, open.word_class, nullptr);
    if (known.empty()) known.push_back({open.word_class, lower.name});
    add_open(open, known.front(), surface, lower.is_common ? cost : 0, readings);
  }
  return readings;
}

Lexicon::Found Lexicon::add_spelling(const std::string& spelling, Readings& readings) {
  Found found{.is_closed = add_entries(spelling, readings)};
  found.is_inflected =
      add_known(spelling, found.is_closed && !program_.ambiguous_words.contains(spelling), readings);
  found.is_known = !readings.empty();
  for (const Shape& shape : program_.shapes) {
    if (found.is_closed || !RE2::FullMatch(spelling, *shape.regex)) continue;
    const std::optional<Term> form = Term::of(spelling, symbols_);
    for (const Node& shell : shape.shells) readings.push_back(reading_of(filled(shell, {&form, 1}), 0));
  }
  return found;
}

void Lexicon::add_name(const std::string& surface, int cost, Readings& readings) {
  for (const OpenClass& open : program_.open_classes) {
    if (open.word_class == program_.capitals.name_class && open.inflection == nullptr)
      add_open(open, {open.word_class, surface}, surface, cost, readings);
  }
}

Reading Lexicon::reading_of(Node node, int cost) const {
  constexpr std::uint64_t most = 1'000'000;
  if (program_.cost_attribute)
    cost += static_cast<int>(std::min(node[*program_.cost_attribute].number().value_or(0), most));
  program_.facts.describe(node);
  return {std::move(node), cost};
}

bool Lexicon::add_entries(const std::string& spelling, Readings& readings) const {
  const auto found = program_.entries_by_surface.find(spelling);
  if (found == program_.entries_by_surface.end()) return false;
  for (const std::size_t entry : found->second) readings.push_back(reading_of(program_.entries[entry], 0));
  return true;
}

bool Lexicon::add_known(const std::string& spelling, bool only_listed, Readings& readings) {
  std::vector<std::pair<const OpenClass*, words::Analysis>> found;
  std::uint32_t highest = 0;
  const auto has = [&](const words::Inflection* inflection) {
    return std::ranges::any_of(found, [&](const auto& one) { return one.second.inflection == inflection; });
  };
  for (const OpenClass& open : program_.open_classes) {
    if (open.unless != nullptr && has(open.unless)) continue;
    for (words::Analysis& analysis :
         program_.vocabulary->analyse(spelling, open.word_class, open.inflection)) {
      if (only_listed && !(analysis.is_listed && analysis.word == spelling)) continue;
      highest = std::max(highest, analysis.count);
      found.emplace_back(&open, std::move(analysis));
    }
  }
  bool is_inflected = false;
  for (const auto& [open, analysis] : found) {
    add_open(*open, analysis, spelling, cost_of(analysis, highest), readings);
    is_inflected |= analysis.word != spelling && analysis.count > 0;
  }
  return is_inflected;
}

void Lexicon::add_guessed(const std::string& spelling, bool only_inflected, Readings& readings) {
  for (const OpenClass& open : program_.open_classes) {
    if (only_inflected && open.inflection == nullptr) continue;
    if (const auto analysis = program_.vocabulary->guess(spelling, open.word_class, open.inflection))
      add_open(open, *analysis, spelling, 0, readings);
  }
}

void Lexicon::add_open(const OpenClass& open, const words::Analysis& analysis, const std::string& surface,
                       int cost, Readings& readings) {
  const auto word = [&](std::string_view text) { return Term::of(text, symbols_); };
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
    if (cost >= cost_of_rare_use && program_.rare_attribute)
      add_value(node, *program_.rare_attribute, word("use"));
    readings.push_back(reading_of(std::move(node), cost));
    readings.back().word_class = open.word_class;
  }
}

}  // namespace proplet::hearing
