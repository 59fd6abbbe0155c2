// Says where a derivation stopped, and what it would have taken there.

#include <fmt/format.h>

#include <algorithm>

#include "lang/la/hear/motor.hpp"
#include "lang/la/hear/proplets.hpp"
#include "storage/base/spelling.hpp"

namespace proplet::hearing {
namespace {

constexpr std::size_t words_for_a_rule = 8;
constexpr std::size_t branches_to_ask = 16;
constexpr std::size_t words_of_context = 4;
constexpr std::size_t bytes_of_a_word = 60;

std::string shortened(std::string word) {
  if (word.size() <= bytes_of_a_word) return word;
  std::size_t end = bytes_of_a_word;
  while ((static_cast<unsigned char>(word[end]) & 0xC0U) == 0x80U) --end;
  return word.replace(end, std::string::npos, "...");
}

std::string context_of(Words before, bool keeps_spacing) {
  std::string context = before.size() > words_of_context ? "..." : "";
  std::size_t end = SIZE_MAX;
  for (const Word& word : before.last(std::min(before.size(), words_of_context))) {
    const bool is_joined = keeps_spacing && std::exchange(end, word.end) == word.begin;
    context.append(context.empty() || is_joined ? "" : " ").append(shortened(word.surface));
  }
  return spelling::quoted(context);
}

std::string expectation(const std::vector<Refusal::Continuation>& continuations, bool could_end) {
  std::vector<std::string> choices;
  for (const auto& [rule, words, has_more] : continuations) {
    std::vector<std::string> spelt(words.size());
    std::ranges::transform(words, spelt.begin(), spelling::word);
    choices.push_back(fmt::format("{}{} ({})", fmt::join(spelt, ", "), has_more ? ", ..." : "", rule));
  }
  if (could_end) choices.emplace_back("the end of the input");
  return choices.empty() ? "nothing can follow there"
                         : fmt::format("expected {}", fmt::join(choices, " or "));
}

}  // namespace

std::vector<Refusal::Continuation> Motor::continuations() {
  best_cost_ = INT_MAX;
  std::vector<Refusal::Continuation> found;
  const auto add = [&](const std::string& rule, const std::string& word) {
    auto known = std::ranges::find(found, rule, &Refusal::Continuation::rule);
    if (known == found.end()) known = found.insert(known, {rule});
    if (std::ranges::find(known->words, word) != known->words.end()) return;
    known->has_more = known->words.size() == words_for_a_rule;
    if (!known->has_more) known->words.push_back(word);
  };
  // Before the first word, the last branch is the one that tries the start states.
  const std::size_t first = word_ == 0 ? branches_.size() - 1 : 0;
  for (const Node& entry : program_.entries) {
    const Reading reading{entry};
    nexts_ = {{&reading, shared_copy(entry)}};
    moves_.clear();
    for (std::size_t i = first; i < std::min(branches_.size(), first + branches_to_ask); ++i) {
      for_each_view(branches_[i], [&](const View& view) { try_rules(view, 0); });
    }
    for (const Move& move : moves_) add(move.matches[0].rule->name, surface_of(entry, symbols_));
  }
  nexts_.clear();
  return found;
}

/// An unlikely reading often carries a derivation past the real fault, where the cost leapt.
std::string Motor::suspect() const {
  int leap = program_.ranking ? program_.ranking->margin / 3 : INT_MAX;
  std::string hint;
  for (std::size_t i = 1; i < best_costs_.size(); ++i) {
    if (best_costs_[i] - best_costs_[i - 1] <= leap) continue;
    leap = best_costs_[i] - best_costs_[i - 1];
    hint = fmt::format("; the fault may lie at {} (word {})", spelling::quoted(shortened(words_[i].surface)),
                       words_before_ + i + 1);
  }
  return hint;
}

Refusal Motor::refuse(Refusal::Cause cause) {
  using enum Refusal::Cause;
  Refusal refusal{.cause = cause,
                  .word = cause == incomplete ? "" : words_[word_].surface,
                  .position = words_before_ + word_ + 1};
  const std::string word =
      fmt::format("{} (word {})", spelling::quoted(shortened(refusal.word)), refusal.position);
  if (cause == too_ambiguous) {
    refusal.message =
        fmt::format("{} needs more than the limit of {} parallel branches", word, options_.max_branches);
    return refusal;
  }
  if (cause == too_long) {
    refusal.message = fmt::format("{} is past the limit of {} words in a sentence", word, most_ranked_words);
    return refusal;
  }
  const bool could_end = word_ > 0 && std::ranges::any_of(branches_, [&](Branch& branch) {
                           return final_match(branch).has_value();
                         });
  const std::string before = context_of(words_.first(word_), !program_.open_classes.empty());
  if (cause == unknown_word) {
    refusal.message = word + " is not in the lexicon";
  } else if (cause == incomplete) {
    refusal.message = word_ == 0 ? "the input has no words" : "the input ends too early, after " + before;
  } else {
    refusal.message = word + (word_ == 0 ? " cannot come first" : " cannot follow " + before);
  }
  // With open classes, what could have followed is too much to list.
  if (!program_.open_classes.empty()) {
    refusal.message += suspect();
    return refusal;
  }
  refusal.continuations = continuations();
  refusal.message += "; " + expectation(refusal.continuations, could_end);
  return refusal;
}

}  // namespace proplet::hearing
