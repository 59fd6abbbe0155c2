#pragma once

// A sequence is an automaton over the words of one sentence.

#include "engine/match/feature.hpp"
#include "engine/match/wording.hpp"

namespace proplet::engine {

/// What one word must be. Quoted text, or a proplet of several words, may take more than one.
struct Element {
  enum class Kind { any, pattern, text };
  Kind kind = Kind::any;
  bool is_certain = true;  // no match does without it

  // Of a pattern. The owner of its features is the variable of the span.
  std::optional<Variable> label{};
  std::vector<FeatureTest> features{};
  std::shared_ptr<const ShellFilter> shells{};  // has those of them that the shell decides

  // Of a text.
  std::string text{};                       // folded
  std::shared_ptr<const Answers> begins{};  // by symbol: whether the text begins with that one

  /// Whether `shells` has this feature.
  static bool is_for_shell(const FeatureTest& feature) {
    return feature.path == Path::none && feature.attribute.is_in_shell() && !feature.has_variables();
  }
};

struct State {
  enum class Kind {
    take,         // `element`, and goes on to `next`
    fork,         // goes on to `next` and to `other`
    first_word,   // goes on to `next` before the sentence's first word
    after_words,  // and this after its last
    accept,
  };
  Kind kind = Kind::accept;
  std::uint32_t element = 0;
  std::uint32_t next = 0;
  std::uint32_t other = 0;
  bool is_join = false;  // several ways lead to it
};

struct Sequence {
  Variable span = 0;
  std::vector<Element> elements{};
  std::vector<State> states{};
  std::uint32_t start = 0;
  std::vector<Variable> variables{};  // that its elements bind; one that is not taken leaves its own empty
  std::vector<Variable> inputs{};     // bound outside its scope, and so only compared
  /// As in CQP: only the shortest span from each word, and none that lies inside another.
  bool is_shortest = false;
  const Wording* wording = nullptr;
  std::string spelling{};

  /// Whether an element that no match does without has the variable.
  [[nodiscard]] bool certainly_uses(Variable variable) const {
    return std::ranges::any_of(elements, [&](const Element& element) {
      const auto uses = [&](const FeatureTest& feature) {
        return std::ranges::count(feature.variables(), variable) > 0;
      };
      return element.is_certain && (element.label == variable || std::ranges::any_of(element.features, uses));
    });
  }
};

}  // namespace proplet::engine
