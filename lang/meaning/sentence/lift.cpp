#include "lang/meaning/sentence/lift.hpp"

#include <algorithm>
#include <proplet/lift.hpp>

#include "lang/lag/matcher.hpp"
#include "lang/meaning/sentence/lifted_proplets.hpp"
#include "storage/base/text.hpp"

namespace proplet::meaning {
namespace {

using grammar::Concept;
using Kind = Lift::Operation::Kind;
using Values = std::vector<Value>;

Values copy_of(grammar::Values marked) {
  Values values;
  values.reserve(marked.size());
  for (const grammar::MarkedValue& each : marked) values.push_back(each.value);
  return values;
}

Value joined(const Values& values, std::string_view separator) {
  std::string text;
  for (const Value& value : values) text.append(text.empty() ? "" : separator) += value.text;
  return Value::plain(std::move(text));
}

class Motor {
 public:
  Motor(const Lift& rules, grammar::Content& content, const CancelToken& cancel)
      : rules_(rules), content_(content), cancel_(cancel) {}

  void run() {
    for (const Lift::Choice& choice : rules_.choices) {
      for (Concept& word : content_.all()) {
        for (auto rule = choice.begin(); word.activated && rule != choice.end() && !apply(*rule, word);)
          ++rule;
      }
    }
  }

 private:
  bool apply(const Lift::Rule& rule, Concept& word) {
    if (!may_match(rule.condition.patterns.front(), word)) return false;
    bindings_.clear();
    if (!match(rule.condition, content_, grammar::Reach::activated, bindings_, cancel_, &word)) return false;
    // The bindings are views of the lists that are about to change.
    bound_.clear();
    for (const std::optional<grammar::Values>& values : bindings_)
      bound_.push_back(values ? copy_of(*values) : Values());
    for (const Lift::Operation& operation : rule.operations) {
      if (Concept* owner = proplet_of(operation.owner)) perform(operation, *owner);
    }
    return true;
  }

  Concept* proplet_of(std::size_t variable) {
    return bound_[variable].size() == 1 ? content_.find(bound_[variable].front().target) : nullptr;
  }

  Values evaluate(const Lift::Operation& operation) {
    Values values;
    for (const Lift::Operand& operand : operation.operands) {
      if (!operand.variable) {
        values.push_back(operand.constant);
      } else if (operand.attribute.empty()) {
        std::ranges::copy(bound_[*operand.variable], std::back_inserter(values));
      } else if (Concept* owner = proplet_of(*operand.variable)) {
        std::ranges::move(copy_of(owner->values(operand.attribute)), std::back_inserter(values));
      }
    }
    for (Value& value : values) {
      if (value.kind != Value::Kind::link) continue;
      if (const Concept* target = content_.find(value.target)) value.text = target->core().text;
      if (!operation.makes_links) value = Value::plain(value.text);
    }
    return values;
  }

  void perform(const Lift::Operation& operation, Concept& owner) {
    if (operation.kind == Kind::absorb) return absorb(owner);
    if (operation.kind == Kind::look_up) return look_up(operation, owner);
    if (operation.attribute == "kind") return owner.set_kind(operation.operands.front().constant.text);
    const Values values = changed(operation, copy_of(owner.values(operation.attribute)));
    if (operation.attribute != "core" && operation.attribute != owner.kind())
      return owner.set(operation.attribute, values);
    if (!values.empty())
      owner.set("core", std::array{Value::link(joined(values, " ").text, owner.proplet->address())});
  }

  Values changed(const Lift::Operation& operation, Values old) {
    Values given = evaluate(operation);
    const auto is_among = [](const Values& values, const Value& value) {
      return std::ranges::any_of(values, [&](const Value& other) { return grammar::is_same(value, other); });
    };
    if (operation.kind == Kind::set) return given;
    if (operation.kind == Kind::join || operation.kind == Kind::glue)
      return given.empty() ? given : Values{joined(given, operation.kind == Kind::join ? " " : "")};
    if (operation.kind == Kind::remove)
      std::erase_if(old, [&](const Value& value) { return is_among(given, value); });
    for (Value& value : given) {
      if (operation.kind == Kind::add && (value.kind == Value::Kind::gap || !is_among(old, value)))
        old.push_back(std::move(value));
    }
    for (Value& value : old) {
      if (operation.kind == Kind::lower) value.text = text::lower(value.text);
    }
    return old;
  }

  /// Its dependents pass to its head. A root stays, so that the sentence keeps one.
  void absorb(Concept& word) {
    const Values head = copy_of(word.values("head"));
    if (head.empty()) return;
    content_.deactivate(word);
    for (Concept* other : content_.activated()) {
      const grammar::Values above = other->values("head");
      if (!above.empty() && above.front().value.target == word.proplet->address()) other->set("head", head);
    }
  }

  /// Of several analyses, one that leads to the word's own core value is preferred.
  void look_up(const Lift::Operation& operation, Concept& word) const {
    const std::vector<words::Analysis> found =
        rules_.vocabulary->analyse(joined(copy_of(word.values(operation.attribute)), " ").text,
                                   operation.operands.front().constant.text, operation.inflection);
    auto analysis = std::ranges::find(found, word.core().text, &words::Analysis::word);
    if (analysis == found.end()) analysis = found.begin();
    Values stem;
    Values traits;
    if (analysis != found.end()) {
      stem.push_back(Value::plain(analysis->word));
      if (analysis->is_variant) traits.push_back(Value::plain("variant"));
      for (const words::Trait* trait : analysis->traits) {
        if (std::ranges::count(analysis->rare_traits, trait) == 0)
          traits.push_back(Value::plain(trait->name));
      }
    }
    word.set("stem", stem);
    word.set("traits", traits);
  }

  const Lift& rules_;
  grammar::Content& content_;
  const CancelToken& cancel_;
  grammar::Bindings bindings_;
  std::vector<Values> bound_;
};

}  // namespace

Sentence lift(const Lift& rules, const Sentence& tree, Numbers numbers, const CancelToken& cancel) {
  if (!has_tree(tree) || tree.proplets.size() > max_lifted_words) return unlinked_words(tree, numbers);
  const Sentence words = words_to_lift(tree);
  grammar::Content content(words);
  for (Concept& word : content.all()) content.activate(word);
  Motor(rules, content, cancel).run();
  return lifted_sentence(rules, content, tree, numbers);
}

}  // namespace proplet::meaning

proplet::Sentence proplet::lift(const Sentence& sentence, const Grammar& grammar) {
  const meaning::Lift* rules = meaning::Lift::named_by(grammar::Compiled::of(grammar));
  if (rules == nullptr) rules = grammar::Compiled::of(grammar, Grammar::Kind::lift).lift.get();
  return sentence.treebank ? meaning::lift(*rules, sentence, meaning::Numbers::from_one, {}) : sentence;
}
