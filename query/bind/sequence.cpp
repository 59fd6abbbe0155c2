// From the elements of a sequence to its automaton.

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "engine/plan/step_order.hpp"
#include "query/bind/binding.hpp"
#include "query/bind/cautions.hpp"
#include "query/parse/reading.hpp"
#include "storage/base/text.hpp"

namespace proplet::binding {
namespace {

using engine::Element;
using engine::State;
using Written = syntax::Element;
using Number = std::uint32_t;

constexpr std::size_t max_states = 10'000;
constexpr std::size_t max_parts_of_word = 4;

/// The element that stands for some parts of quoted text, or for a pattern. It has several parts where the
/// bank may have them as one word, such as French "1 000".
struct Piece {
  std::size_t first = 0;
  std::size_t end = 0;
  Number element = 0;
};

std::vector<std::string> parts_of(std::string_view text) {
  std::vector<std::string> parts(1);
  while (!text.empty()) {
    const std::size_t space =
        static_cast<unsigned char>(text.front()) <= ' ' ? 1 : syntax::grammar::wide_space_bytes(text);
    if (space == 0) parts.back() += text.front();
    if (space != 0 && !parts.back().empty()) parts.emplace_back();
    text.remove_prefix(std::max<std::size_t>(space, 1));
  }
  if (parts.back().empty()) parts.pop_back();
  return parts;
}

std::vector<Variable> variables_of(const Element& element) {
  std::vector<Variable> variables;
  if (element.label) variables.push_back(*element.label);
  for (const engine::FeatureTest& feature : element.features)
    std::ranges::copy(feature.variables(), std::back_inserter(variables));
  return variables;
}

class SequenceBinder {
 public:
  SequenceBinder(Binding& binding, const BindPattern& bind_pattern, engine::Sequence& sequence)
      : binding_(binding), bind_pattern_(bind_pattern), sequence_(sequence) {}

  void bind(const syntax::Clause& clause) {
    place_ = clause.span;
    add_elements(clause.elements, true, false);
    sequence_.start = add_states(clause.elements, add_state({State::Kind::accept}));
    std::vector<int> ways_in(sequence_.states.size());
    ++ways_in[sequence_.start];
    for (const State& state : sequence_.states) {
      if (state.kind != State::Kind::accept) ++ways_in[state.next];
      if (state.kind == State::Kind::fork) ++ways_in[state.other];
    }
    for (std::size_t i = 0; i < ways_in.size(); ++i) sequence_.states[i].is_join = ways_in[i] > 1;
  }

 private:
  void add_elements(const std::vector<Written>& elements, bool are_certain, bool may_repeat) {
    for (const Written& written : elements) {
      const bool is_certain = are_certain && written.least > 0;
      const bool repeats = may_repeat || written.most > 1;
      for (const std::vector<Written>& choice : written.choices)
        add_elements(choice, is_certain && written.choices.size() == 1, repeats);
      if (written.kind == Written::Kind::quoted) add_text(written, is_certain);
      if (written.kind == Written::Kind::pattern) add_pattern(written, is_certain, repeats);
    }
  }

  void add_text(const Written& written, bool is_certain) {
    constexpr std::size_t max_words = 200;
    const std::vector<std::string> parts = parts_of(written.text);
    if (parts.empty()) binding_.source.fail(written.span, "this text has no word; any word is written []");
    if ((words_ += parts.size()) > max_words)
      fail_limit(fmt::format("it may quote at most {} words", max_words));
    std::vector<Piece>& pieces = pieces_[&written];
    for (std::size_t first = 0; first < parts.size(); ++first) {
      std::string spelt;
      std::string titled;
      for (std::size_t end = first + 1; end <= std::min(parts.size(), first + max_parts_of_word); ++end) {
        const bool is_part = end == first + 1;
        spelt += (is_part ? "" : " ") + parts[end - 1];
        titled += (is_part ? "" : " ") + text::capitalised(text::lower(parts[end - 1]));
        if (!is_part && !is_known(spelt) && !is_known(text::lower(spelt)) && !is_known(titled)) continue;
        pieces.push_back({first, end, static_cast<Number>(sequence_.elements.size())});
        sequence_.elements.push_back(
            {.kind = Element::Kind::text,
             .is_certain = is_certain && is_part,
             .text = engine::folded(spelt),
             .begins = std::make_shared<engine::Answers>(binding_.reader.checked_symbol_count())});
      }
    }
    binding_.bound.has_symbol_tables = true;
  }

  [[nodiscard]] bool is_known(std::string_view value) const { return binding_.reader.symbol(value) != 0; }

  void add_pattern(const Written& written, bool is_certain, bool repeats) {
    const syntax::Pattern& pattern = written.pattern;
    Element element{.is_certain = is_certain};
    if (!pattern.label.empty() || !pattern.features.empty()) {
      element.kind = Element::Kind::pattern;
      warn_of_lacking_words(pattern);
      for (const syntax::Feature& feature : pattern.features) warn_of_tag_as_pos(binding_, feature);
      bind_pattern_(pattern, element);
      warn_of_label_twice(element, written.span);
      std::vector<engine::FeatureTest> of_shell;
      std::ranges::copy_if(element.features, std::back_inserter(of_shell), Element::is_for_shell);
      element.shells = std::make_shared<engine::ShellFilter>(binding_.reader, std::move(of_shell));
    }
    if (repeats && !variables_of(element).empty()) {
      binding_.source.fail(written.span,
                           "a variable cannot stand in an element that repeats; to get all these "
                           "words, name the span, as in $s<...>");
    }
    pieces_[&written] = {{0, 1, static_cast<Number>(sequence_.elements.size())}};
    sequence_.elements.push_back(std::move(element));
  }

  void warn_of_label_twice(const Element& element, syntax::Span place) {
    const auto clashes = [&](const Element& earlier) {
      return earlier.label == element.label && (earlier.is_certain || element.is_certain);
    };
    if (element.label && std::ranges::any_of(sequence_.elements, clashes)) {
      binding_.warn(place,
                    fmt::format("{} stands for one word, which cannot be in two places; give each its own "
                                "variable, and compare them, as in where $a = $b",
                                binding_.name_of(*element.label)));
    }
  }

  void warn_of_lacking_words(const syntax::Pattern& pattern) {
    const storage::AttributeTable& attributes = binding_.reader.attributes();
    for (const syntax::Feature& feature : pattern.features) {
      const std::string caution = sequence_.wording->caution(
          attributes, engine::Attribute::resolve(attributes, feature.attribute).name);
      if (!caution.empty() && !std::exchange(has_warned_, true)) binding_.warn(feature.span, caution);
    }
  }

  [[noreturn]] void fail_limit(const std::string& limit) const {
    throw Error(ErrorKind::limit, binding_.source.describe(place_, "this sequence is too long: " + limit));
  }

  Number add_state(State state) {
    if (sequence_.states.size() == max_states)
      fail_limit(fmt::format("with its repetitions spelt out, it may have {} parts", max_states));
    sequence_.states.push_back(state);
    return static_cast<Number>(sequence_.states.size() - 1);
  }
  Number add_fork(Number first, Number second) { return add_state({State::Kind::fork, 0, first, second}); }

  // The automaton is built from its end: each of these takes the state that follows, and gives its own first.
  Number add_states(const std::vector<Written>& elements, Number next) {
    for (auto written = elements.rbegin(); written != elements.rend(); ++written)
      next = add_repeated(*written, next);
    return next;
  }

  Number add_repeated(const Written& written, Number after) {
    Number next = after;
    if (written.most == Written::unbounded) {
      next = add_fork(0, after);
      const Number body = add_once(written, next);
      sequence_.states[next].next = body;
    }
    for (Number i = written.least; written.most != Written::unbounded && i < written.most; ++i)
      next = add_fork(add_once(written, next), after);
    for (Number i = 0; i < written.least; ++i) next = add_once(written, next);
    return next;
  }

  Number add_once(const Written& written, Number next) {
    if (written.kind == Written::Kind::first_word) return add_state({State::Kind::first_word, 0, next});
    if (written.kind == Written::Kind::after_words) return add_state({State::Kind::after_words, 0, next});
    std::optional<Number> any_choice;
    for (const std::vector<Written>& choice : written.choices) {
      const Number first = add_states(choice, next);
      any_choice = any_choice ? add_fork(*any_choice, first) : first;
    }
    if (any_choice) return *any_choice;
    const std::vector<Piece>& pieces = pieces_.at(&written);
    std::map<std::size_t, Number> before_part = {{pieces.back().end, next}};
    for (auto piece = pieces.rbegin(); piece != pieces.rend(); ++piece) {
      const Number take = add_state({State::Kind::take, piece->element, before_part.at(piece->end)});
      const auto [entry, is_first] = before_part.emplace(piece->first, take);
      if (!is_first) entry->second = add_fork(take, entry->second);
    }
    return before_part.at(0);
  }

  Binding& binding_;
  const BindPattern& bind_pattern_;
  engine::Sequence& sequence_;
  syntax::Span place_;
  std::map<const Written*, std::vector<Piece>> pieces_;
  std::size_t words_ = 0;
  bool has_warned_ = false;
};

/// Whether the variable, if the sequence binds it, is a proplet of the span's sentence.
bool stays_in_sentence(const Binding& binding, const engine::Sequence& sequence, Variable variable) {
  const bool is_pattern = binding.facts[variable].role == VariableFacts::Role::pattern;
  return std::ranges::all_of(sequence.elements, [&](const Element& element) {
    return std::ranges::all_of(element.features, [&](const engine::FeatureTest& feature) {
      return std::ranges::count(feature.variables(), variable) == 0 ||
             engine::links_within_sentence(binding.reader.attributes(), feature, variable, is_pattern);
    });
  });
}

}  // namespace

void bind_sequence(Binding& binding, const syntax::Clause& clause, Variable span, Variable first_own,
                   const BindPattern& bind_pattern, engine::Scope& scope) {
  auto sequence = std::make_shared<engine::Sequence>(engine::Sequence{
      .span = span,
      .is_shortest = clause.is_shortest,
      .wording = binding.wording,
      .spelling = binding.source.text.substr(clause.span.begin, clause.span.end - clause.span.begin)});
  SequenceBinder(binding, bind_pattern, *sequence).bind(clause);

  std::set<Variable> used;
  for (const Element& element : sequence->elements)
    std::ranges::copy(variables_of(element), std::inserter(used, used.end()));
  for (const Variable variable : used) {
    (variable < first_own ? sequence->inputs : sequence->variables).push_back(variable);
    const bool ties = variable >= first_own || sequence->certainly_uses(variable);
    if (ties && stays_in_sentence(binding, *sequence, variable)) scope.mates.emplace_back(span, variable);
  }
  for (const engine::Expression& condition : scope.conditions) {
    for (const Variable variable : condition.variables()) {
      if (variable < first_own || !used.contains(variable) || sequence->certainly_uses(variable)) continue;
      binding.source.fail(
          binding.facts[variable].span,
          "in an element that may be left out, a variable cannot stand for a proplet in one place "
          "and for a value in another");
    }
  }
  scope.sequences.push_back(std::move(sequence));
}

}  // namespace proplet::binding
