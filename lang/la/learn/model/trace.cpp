#include "lang/la/learn/model/trace.hpp"

#include <fmt/format.h>

#include "lang/la/learn/vectors/functions.hpp"

namespace proplet::learning {
namespace {

std::string spell(const prose::TreeWord& word) {
  Proplet proplet{"word", word.lemma.empty() ? word.form : word.lemma};
  proplet.set("sur", {Value::plain(word.form)});
  if (!word.upos.empty()) proplet.set("upos", {Value::plain(std::string(word.upos))});
  if (!word.xpos.empty()) proplet.set("xpos", {Value::plain(std::string(word.xpos))});
  return to_string(proplet);
}

std::string rule_name(const Derivation& derivation, std::size_t word, const Link& link) {
  if (link.head == 0) return "ROOT";
  return fmt::format("{}({})", link.head <= word ? "JOIN" : "WAIT", derivation.relations[link.relation]);
}

}  // namespace

void trace(const Derivation& derivation, const std::function<void(const DerivationStep&)>& show) {
  const std::vector<prose::TreeWord>& words = derivation.sentence.words;
  const auto name = [&](std::size_t number) { return fmt::format("{}/{}", words[number].form, number + 1); };
  std::vector<std::vector<std::uint32_t>> waiting(derivation.words.size());
  for (std::size_t i = 0; i < derivation.words.size(); ++i) {
    const std::uint32_t number = derivation.words[i];
    const prose::TreeWord& word = words[number];
    const Link& link = derivation.links[i];
    DerivationStep step{.word = number + 1, .surface = word.form, .rule = rule_name(derivation, i, link)};
    for (const Link& rival : derivation.rivals[i]) {
      step.package.push_back(fmt::format("{}{} {:.0f}%", rule_name(derivation, i, rival),
                                         rival.head == 0 ? "" : ' ' + name(derivation.words[rival.head - 1]),
                                         100 * exponential(-rival.cost)));
    }
    // The top of an aside joins its sentence, which the linker knows nothing of.
    if (link.head == 0 && word.head != 0)
      step = {.word = step.word, .surface = step.surface, .rule = fmt::format("JOIN({})", word.deprel)};
    const auto join = [&](std::uint32_t dependent, std::uint32_t head) {
      step.inputs.push_back({"", spell(words[dependent == number ? head : dependent])});
      step.operations.push_back(
          fmt::format("{} is {} of {}", name(dependent), words[dependent].deprel, name(head)));
    };
    for (const std::uint32_t dependent : waiting[i]) join(dependent, number);
    if (link.head > i) {
      waiting[link.head - 1].push_back(number);
      step.operations.push_back(fmt::format("{} waits for {}", name(number), name(word.head - 1)));
    } else if (word.head == 0) {
      step.operations.push_back(name(number) + " is the root");
    } else {
      join(number, word.head - 1);
    }
    step.inputs.push_back({"", spell(word)});
    show(step);
  }
}

}  // namespace proplet::learning
