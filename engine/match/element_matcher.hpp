#pragma once

#include <absl/functional/function_ref.h>

#include "engine/match/sentence_words.hpp"
#include "engine/match/sequence.hpp"

namespace proplet::engine {

/// Matches one element of a sequence at a word, for one thread.
class ElementMatcher {
 public:
  using Then = absl::FunctionRef<void(std::uint32_t end)>;

  /// `inputs` are the variables that it may only compare.
  ElementMatcher(const Element& element, const std::vector<Variable>& inputs);

  [[nodiscard]] bool has_variables() const { return element_->label || !binding_.empty(); }
  void begin_sentence() { has_token_.reset(); }

  /// A quick look, which must come before take(), and spares most calls of it.
  bool may_take(Context& context, SentenceWords& words, std::uint32_t word) {
    if (element_->kind == Element::Kind::any) return true;
    if (element_->kind == Element::Kind::text)
      return !words.is_treebank() || begins_text(context, form_of(words, word)) || has_token(context, words);
    const std::optional<storage::Slot> slot = words.slot_of(word);
    return slot && element_->shells->accepts(context, words.start().page->shell[*slot]);
  }
  /// Calls `then` with the next word, for each way to take this one. A variable that is empty gets bound.
  void take(Context& context, SentenceWords& words, std::uint32_t word, Then then);

 private:
  static Symbol form_of(const SentenceWords& words, std::uint32_t word) {
    const auto [page, start] = words.start();
    const Symbol sur = page->sur[start + word];
    return sur != 0 ? sur : page->core[start + word];
  }
  bool begins_text(Context& context, Symbol form) const {
    const std::uint8_t answer = (*element_->begins)[form];
    if (answer != Answers::unknown) return answer == Answers::yes;
    return element_->begins->record(form, element_->text.starts_with(folded(context.reader->text(form))));
  }
  bool has_token(Context& context, const SentenceWords& words) {
    if (!has_token_) has_token_ = words.may_have_token(*context.reader, element_->text);
    return *has_token_;
  }

  void take_text(Context& context, SentenceWords& words, std::uint32_t word, Then then);
  /// How many words from this one on spell the text, whatever the space between them; 0 if they do not.
  std::uint32_t count_spelling(Context& context, SentenceWords& words, std::uint32_t word) const;
  void take_written(Context& context, SentenceWords& words, std::uint32_t word, Then then) const;
  [[nodiscard]] bool is_free(const Context& context, Variable variable) const;
  void bind_from(Context& context, const Term& proplet, std::size_t feature, absl::FunctionRef<void()> then);

  const Element* element_;
  const std::vector<Variable>* inputs_;
  std::vector<FeatureMatcher> constant_;
  std::vector<FeatureTest> binding_;  // the features with variables
  std::optional<bool> has_token_;     // of the sentence
};

}  // namespace proplet::engine
