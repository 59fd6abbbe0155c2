#include "lang/la/complete/generator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "lang/la/complete/parser.hpp"

namespace proplet::completing {
namespace {

constexpr std::size_t usual_height = 4;
constexpr std::size_t max_height = 100;

class Generator {
 public:
  Generator(const Language& language, std::uint64_t seed) : language_(language), random_(seed) {
    for (const Entry& entry : language.entries) {
      if (entry.role == Entry::Role::constant || entry.role == Entry::Role::variable)
        occurred_[entry.type].push_back(entry.spelling);
    }
    for (const OpenClass& open : language.open_classes)
      std::ranges::copy(open.samples, std::back_inserter(occurred_[open.type]));
    for (TypeId type = 0; type < heights_.size(); ++type) {
      if (!occurred_[type].empty()) heights_[type] = 0;
    }
    for (std::size_t round = 0; round < max_height; ++round) {
      for (const Rule& rule : language.rules)
        heights_[rule.output] = std::min(heights_[rule.output], height(rule));
    }
  }

  std::string generate() && {
    std::vector<const Rule*> rules;
    for (const Rule& rule : language_.rules) {
      if (height(rule) <= max_height && language_.types[rule.output].features.empty()) rules.push_back(&rule);
    }
    if (rules.empty())
      throw Error(ErrorKind::input,
                  "the grammar derives nothing; an open class needs samples, as in like {1 2}");
    const Rule& rule = *pick(rules);
    apply(rule, std::max(usual_height, height(rule)));
    return fmt::to_string(fmt::join(words_, " "));
  }

 private:
  /// Of the lowest derivation that starts with this rule; more than max_height if there is none.
  [[nodiscard]] std::size_t height(const Rule& rule) const {
    std::size_t highest = rule.is_generated ? 0 : max_height;
    for (const TypeId input : rule.inputs) highest = std::max(highest, heights_[input]);
    return highest + 1;
  }

  /// Without a distribution, whose results differ between libraries.
  template <typename T>
  const T& pick(const std::vector<T>& choices) {
    return choices[random_() % choices.size()];
  }

  void derive(TypeId type, std::size_t room) {
    if (words_.size() > max_input_words)
      throw Error(ErrorKind::limit, fmt::format("the derivation has more than {} words", max_input_words));
    std::vector<const Rule*> rules;
    for (const Rule& rule : language_.rules) {
      if (rule.output == type && height(rule) <= room) rules.push_back(&rule);
    }
    if (rules.empty() || (!occurred_[type].empty() && random_() % 2 == 0))
      return words_.push_back(pick(occurred_[type]));
    const Rule& rule = *pick(rules);
    // The brackets make the reading the same in both ways of interpreting.
    const bool is_bracketed = rule.is_depending && !language_.brackets.empty();
    if (is_bracketed) words_.push_back(language_.brackets[0].first);
    apply(rule, room);
    if (is_bracketed) words_.push_back(language_.brackets[0].second);
  }

  void apply(const Rule& rule, std::size_t room) {
    const std::size_t place = rule.is_postfix ? rule.inputs.size() : rule.is_depending ? 1 : 0;
    for (std::size_t slot = 0; slot <= rule.inputs.size(); ++slot) {
      if (slot == place) words_.push_back(pick(rule.words));
      if (slot < rule.inputs.size()) derive(rule.inputs[slot], room - 1);
    }
  }

  const Language& language_;
  std::mt19937_64 random_;
  std::vector<std::vector<std::string>> occurred_{language_.types.size()};
  std::vector<std::size_t> heights_ = std::vector<std::size_t>(language_.types.size(), max_height + 1);
  std::vector<std::string> words_;
};

}  // namespace

std::string generate(const Language& language, std::uint64_t seed) {
  return Generator(language, seed).generate();
}

}  // namespace proplet::completing
