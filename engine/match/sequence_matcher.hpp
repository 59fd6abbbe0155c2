#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>
#include <absl/functional/function_ref.h>

#include "engine/match/element_matcher.hpp"

namespace proplet::engine {

/// Runs a sequence over sentences, for one thread. From each word it follows all ways through the automaton,
/// but passes no state twice at one word with the same bindings. So the work is polynomial for any sequence.
class SequenceMatcher {
 public:
  explicit SequenceMatcher(const Sequence& sequence);

  /// Calls `found` for each different span and binding in the sentence of the proplet, with the sequence's
  /// variables set, until it returns false; then the result is false.
  bool match(Context& context, storage::Place proplet, absl::FunctionRef<bool(const WordSpan&)> found);

 private:
  struct Way {
    std::uint32_t state = 0;
    std::uint32_t word = 0;
    std::uint32_t binding = 0;  // 0 is the empty one
  };

  bool lacks_certain_text(Context& context);
  void follow_from(Context& context, std::uint32_t first);
  /// False if the way ends here.
  bool advance(Context& context, Way& way);
  void take(Context& context, const State& state, const Way& way);
  void load_binding(Context& context, std::uint32_t binding) const;
  std::uint32_t keep_binding(Context& context);

  const Sequence& sequence_;
  SentenceWords words_;
  std::uint32_t size_ = 0;
  std::vector<ElementMatcher> elements_;

  // From one first word.
  std::vector<Way> waiting_;
  absl::flat_hash_set<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>> passed_;
  Terms bindings_;  // the values of the variables, binding after binding
  absl::flat_hash_map<std::string, std::uint32_t> binding_numbers_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ends_;  // each with its binding
  std::optional<MemoryShare> memory_;
};

/// Appends bytes that are the same for the same proplet, the same span, or values that print alike.
void append_identity(const Context& context, const Term& term, std::string& out);

}  // namespace proplet::engine
