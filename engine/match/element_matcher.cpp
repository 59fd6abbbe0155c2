#include "engine/match/element_matcher.hpp"

#include <algorithm>

namespace proplet::engine {

ElementMatcher::ElementMatcher(const Element& element, const std::vector<Variable>& inputs)
    : element_(&element), inputs_(&inputs) {
  for (const FeatureTest& feature : element.features) {
    if (feature.has_variables()) {
      binding_.push_back(feature);
    } else if (!Element::is_for_shell(feature)) {
      constant_.emplace_back(feature);
    }
  }
}

void ElementMatcher::take(Context& context, SentenceWords& words, std::uint32_t word, Then then) {
  if (element_->kind == Element::Kind::any) return then(word + 1);
  if (element_->kind == Element::Kind::text) return take_text(context, words, word, then);
  const std::uint32_t end = words.after_proplet(word);
  const Term proplet = Term::proplet({words.start().page, words.slot_of(word).value_or(0)});
  const auto holds = [&](FeatureMatcher& feature) { return feature.accepts(context, proplet); };
  if (end == 0 || !std::ranges::all_of(constant_, holds)) return;
  if (const std::optional<Variable> label = element_->label) {
    if (is_free(context, *label)) context.variables[*label] = proplet;
    if (!context.variables[*label].is_same_proplet(proplet)) return;
  }
  bind_from(context, proplet, 0, [&] { then(end); });
}

bool ElementMatcher::is_free(const Context& context, Variable variable) const {
  return context.variables[variable].is(Term::Type::empty) && std::ranges::count(*inputs_, variable) == 0;
}

// Which variables are bound depends on the way through the sequence, so a plan cannot settle it.
void ElementMatcher::bind_from(Context& context, const Term& proplet, std::size_t feature,
                               absl::FunctionRef<void()> then) {
  if (feature == binding_.size()) return then();
  std::vector<Variable> arriving;
  for (Item& item : binding_[feature].items) {
    item.binds = item.kind == Item::Kind::variable && is_free(context, item.variable) &&
                 std::ranges::count(arriving, item.variable) == 0;
    if (item.binds) arriving.push_back(item.variable);
  }
  FeatureMatcher(binding_[feature]).match(context, proplet, [&] {
    bind_from(context, proplet, feature + 1, then);
    return true;
  });
  for (const Variable variable : arriving) context.variables[variable] = Term();
}

void ElementMatcher::take_text(Context& context, SentenceWords& words, std::uint32_t word, Then then) {
  const std::uint32_t spelling = words.is_treebank() ? count_spelling(context, words, word) : 0;
  if (spelling == 1) then(word + 1);
  if (!words.is_treebank() || spelling > 1 || has_token(context, words))
    take_written(context, words, word, then);
}

std::uint32_t ElementMatcher::count_spelling(Context& context, SentenceWords& words,
                                             std::uint32_t word) const {
  if (!begins_text(context, form_of(words, word))) return 0;
  std::string_view rest = element_->text;
  for (std::uint32_t at = word; at < words.size(*context.reader); ++at) {
    const std::string form = folded(context.reader->text(form_of(words, at)));
    if (form.empty() || !rest.starts_with(form)) break;
    rest.remove_prefix(form.size());
    if (rest.empty()) return at + 1 - word;
  }
  return 0;
}

void ElementMatcher::take_written(Context& context, SentenceWords& words, std::uint32_t word,
                                  Then then) const {
  // A letter may have three times as many bytes in another case.
  const std::size_t most_bytes = 3 * element_->text.size();
  const auto& [text, all] = words.written(*context.reader);
  const auto begins_token = [&all = all](std::size_t at) {
    return at == 0 || at == all.size() || all[at].begin >= all[at - 1].end;
  };
  const std::size_t begin = all.at(word).begin;
  for (std::uint32_t end = word + 1; begins_token(word) && end <= all.size(); ++end) {
    const std::string_view spelt = std::string_view(text).substr(begin, all[end - 1].end - begin);
    if (spelt.size() > most_bytes || spelt.find(' ') != std::string_view::npos) return;
    context.tick(4);
    if (begins_token(end) && folded(spelt) == element_->text) return then(end);
  }
}

}  // namespace proplet::engine
