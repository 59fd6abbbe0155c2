#include "engine/match/sequence_matcher.hpp"

#include <algorithm>

namespace proplet::engine {

void append_identity(const Context& context, const Term& term, std::string& out) {
  const bool is_span = term.is(Term::Type::span);
  if (is_span || term.is_proplet()) {
    const Term proplet = in_sentence(term);
    out += is_span ? 's' : 'p';
    storage::append_varint(out, proplet.page().first_prn());
    storage::append_varint(out, proplet.index());
    if (!is_span) return;
    storage::append_varint(out, term.as_span().first);
    storage::append_varint(out, term.as_span().end);
    return;
  }
  std::string buffer;
  const std::string_view printed = context.print(term, buffer);
  out += term.is(Term::Type::empty) ? 'e' : 'v';
  storage::append_varint(out, printed.size());
  out += printed;
}

SequenceMatcher::SequenceMatcher(const Sequence& sequence)
    : sequence_(sequence), words_(*sequence.wording), bindings_(sequence.variables.size()) {
  elements_.reserve(sequence.elements.size());
  for (const Element& element : sequence.elements) elements_.emplace_back(element, sequence.inputs);
}

bool SequenceMatcher::match(Context& context, storage::Place proplet,
                            absl::FunctionRef<bool(const WordSpan&)> found) {
  words_.open(proplet);
  if (!words_.is_treebank() && lacks_certain_text(context)) return true;
  size_ = words_.size(*context.reader);
  context.tick(words_.is_treebank() ? size_ : 64 * size_);
  for (ElementMatcher& element : elements_) element.begin_sentence();

  const State& start = sequence_.states[sequence_.start];
  std::uint32_t furthest_end = 0;
  for (std::uint32_t first = 0; first < size_; ++first) {
    if (start.kind == State::Kind::take && !elements_[start.element].may_take(context, words_, first))
      continue;
    follow_from(context, first);
    if (sequence_.is_shortest && !ends_.empty()) ends_.resize(ends_.front().first > furthest_end ? 1 : 0);
    for (const auto& [end, binding] : ends_) {
      furthest_end = end;
      load_binding(context, binding);
      context.tick(4);
      if (!found({&words_, first, end})) return false;
    }
  }
  return true;
}

// Finding the words of a heard sentence is slow, and most sentences can be spared it.
bool SequenceMatcher::lacks_certain_text(Context& context) {
  return std::ranges::any_of(sequence_.elements, [&](const Element& element) {
    return element.kind == Element::Kind::text && element.is_certain &&
           !words_.may_contain(*context.reader, element.text);
  });
}

void SequenceMatcher::follow_from(Context& context, std::uint32_t first) {
  ends_.clear();
  if (!passed_.empty()) passed_.clear();
  if (!binding_numbers_.empty()) binding_numbers_.clear();
  bindings_.resize(sequence_.variables.size());
  waiting_.assign(1, {sequence_.start, first, 0});
  while (!waiting_.empty()) {
    Way way = waiting_.back();
    waiting_.pop_back();
    while (advance(context, way)) {
    }
  }
  if (ends_.empty()) return;
  std::erase_if(ends_, [&](const auto& end) { return end.first == first; });
  std::ranges::sort(ends_);
  ends_.erase(std::unique(ends_.begin(), ends_.end()), ends_.end());
}

bool SequenceMatcher::advance(Context& context, Way& way) {
  constexpr std::size_t worth_counting = 1U << 16U;
  context.tick();
  const State& state = sequence_.states[way.state];
  if (state.is_join) {
    if (!passed_.emplace(way.state, way.word, way.binding).second) return false;
    if (passed_.size() % worth_counting == 0) {
      if (!memory_) memory_.emplace(*context.limits, "the ways through a sequence");
      memory_->resize(passed_.capacity() * sizeof(Way) + bindings_.capacity() * 4 * sizeof(Term));
    }
  }
  switch (state.kind) {
    case State::Kind::take:
      if (way.word < size_ && elements_[state.element].may_take(context, words_, way.word))
        take(context, state, way);
      return false;
    case State::Kind::fork:
      waiting_.push_back({state.other, way.word, way.binding});
      break;
    case State::Kind::first_word:
    case State::Kind::after_words:
      if (way.word != (state.kind == State::Kind::first_word ? 0 : size_)) return false;
      break;
    case State::Kind::accept:
      ends_.emplace_back(way.word, way.binding);
      return false;
  }
  way.state = state.next;
  return true;
}

void SequenceMatcher::take(Context& context, const State& state, const Way& way) {
  ElementMatcher& element = elements_[state.element];
  if (element.has_variables()) load_binding(context, way.binding);
  element.take(context, words_, way.word, [&](std::uint32_t end) {
    waiting_.push_back({state.next, end, element.has_variables() ? keep_binding(context) : way.binding});
  });
}

void SequenceMatcher::load_binding(Context& context, std::uint32_t binding) const {
  const std::vector<Variable>& variables = sequence_.variables;
  for (std::size_t i = 0; i < variables.size(); ++i)
    context.variables[variables[i]] = bindings_[binding * variables.size() + i];
}

std::uint32_t SequenceMatcher::keep_binding(Context& context) {
  const std::vector<Variable>& variables = sequence_.variables;
  const auto is_empty = [&](Variable variable) { return context.variables[variable].is(Term::Type::empty); };
  if (std::ranges::all_of(variables, is_empty)) return 0;
  std::string identity;
  for (const Variable variable : variables) append_identity(context, context.variables[variable], identity);
  const auto [known, is_new] = binding_numbers_.try_emplace(
      std::move(identity), static_cast<std::uint32_t>(binding_numbers_.size() + 1));
  for (std::size_t i = 0; is_new && i < variables.size(); ++i)
    bindings_.push_back(context.variables[variables[i]]);
  return known->second;
}

}  // namespace proplet::engine
