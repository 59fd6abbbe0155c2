#include "lang/la/speak/motor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "lang/la/speak/word_forms.hpp"

namespace proplet::speaking {
namespace {

std::string name_of(const Concept& item) {
  return fmt::format("{}@{}", item.proplet->core, to_string(item.proplet->address()));
}

class Motor {
 public:
  Motor(const Program& program, const words::Vocabulary* heard_with, Navigation& navigation,
        const Sentence& sentence, const SpeakOptions& options)
      : program_(program),
        navigation_(navigation),
        sentence_(sentence),
        options_(options),
        content_(sentence),
        lexicaliser_(program, heard_with, content_, options.cancel) {}

  Speech run() && {
    const char* cannot_start = sentence_.treebank ? "it comes from a treebank, and this grammar names no "
                                                    "lift that would give it the values to speak from"
                                                  : "no start state of the think grammar matches a proplet";
    std::string cause = start_thinking() ? take_turns() : cannot_start;
    if (cause.empty()) cause = find_omission();
    return {std::move(words_), std::move(cause), std::move(steps_)};
  }

 private:
  /// At the first proplet that the think grammar takes, trying those without a head before the others.
  bool start_thinking() {
    for (const bool is_root : {true, false}) {
      for (const Proplet& proplet : sentence_.proplets) {
        if ((proplet.head == 0) == is_root && navigation_.start(proplet.address()))
          return follow_navigation();
      }
    }
    return false;
  }

  /// Returns why the sentence cannot be said, or "".
  std::string take_turns() {
    // The start may already give a word, as the verb of a question does.
    const Rule* rule = speak();
    if (rule == nullptr) {
      think();
      rule = speak();
    }
    for (; rule != nullptr; rule = speak()) {
      if (wants_to_think_ && !think() && is_final()) return {};
      // Without news, the same rule leads to the same rule again.
      if (++idle_rules_ > program_.rules.size() + 1) {
        return fmt::format("the speak rule {} runs in a cycle, in which nothing is marked or activated",
                           rule->name);
      }
    }
    return is_final() ? "" : describe_refusals();
  }

  /// Until a rule hands over to LA-speak. False if the navigation ends, or leaves the sentence, at once.
  bool think() {
    bool has_moved = false;
    while (is_thinking_) {
      is_thinking_ = navigation_.next() && follow_navigation();
      if (!is_thinking_) break;
      has_moved = true;
      idle_rules_ = 0;
      if (navigation_.activates_speech()) break;
    }
    return has_moved;
  }

  /// Takes over what the last think rule activated and marked. False if it left the sentence.
  bool follow_navigation() {
    Concept* reached = content_.find(navigation_.reached());
    Concept* position = content_.find(navigation_.position());
    if (options_.trace) {
      steps_.push_back({Grammar::Kind::think, navigation_.rule(),
                        reached != nullptr ? reached->proplet->core : "(another sentence)"});
    }
    if (reached == nullptr || position == nullptr) return false;
    position_ = position;
    content_.activate(*reached);
    content_.activate(*position);
    for (const Mark& mark : navigation_.marks()) {
      Concept* owner = content_.find(mark.proplet);
      if (owner != nullptr && mark.index < owner->values(mark.attribute).size()) {
        put_mark(*owner, mark.attribute, owner->values(mark.attribute)[mark.index]);
      }
    }
    return true;
  }

  /// Applies the first rule of the current package that matches and has its word forms.
  const Rule* speak() {
    refusals_.clear();
    const std::vector<std::size_t>* package = last_rule_ != nullptr ? &last_rule_->package : start_package();
    if (package == nullptr) return nullptr;
    for (const std::size_t index : *package) {
      if (apply(program_.rules[index])) return last_rule_ = &program_.rules[index];
    }
    return nullptr;
  }

  const std::vector<std::size_t>* start_package() {
    for (const State& start : program_.starts) {
      if (matches(start.condition)) return &start.rules;
    }
    return nullptr;
  }

  bool is_final() {
    const auto came_last = [&](std::size_t index) { return &program_.rules[index] == last_rule_; };
    return last_rule_ != nullptr && std::ranges::any_of(program_.finals, [&](const State& state) {
             return (state.rules.empty() || std::ranges::any_of(state.rules, came_last)) &&
                    matches(state.condition);
           });
  }

  bool matches(const Condition& condition) {
    bindings_.clear();
    return match(condition, content_, Reach::activated, bindings_, options_.cancel);
  }

  bool apply(const Rule& rule) {
    if (!rule.after.empty() && std::ranges::count(rule.after, navigation_.rule()) == 0) return false;
    bindings_.clear();
    if (rule.binds_position) bindings_.emplace_back(position_->values("core"));
    if (!match(rule.condition, content_, Reach::activated, bindings_, options_.cancel)) {
      refusals_.emplace_back(&rule, "");
      return false;
    }
    const std::size_t said = words_.size();
    for (const Form& form : rule.words) {
      std::optional<std::string> word = lexicaliser_.produce(form, bindings_);
      if (!word) {
        words_.resize(said);
        refusals_.emplace_back(&rule, lexicaliser_.failure());
        return false;
      }
      if (!word->empty()) words_.push_back(std::move(*word));
    }
    if (options_.trace) {
      steps_.push_back({Grammar::Kind::speak, rule.name,
                        fmt::format("{}", fmt::join(std::span(words_).subspan(said), " "))});
    }
    for (const Rule::Mark& mark : rule.marks) apply(mark);
    wants_to_think_ = rule.activates_think &&
                      std::ranges::none_of(rule.if_not_empty,
                                           [&](std::size_t variable) { return values_of(variable).empty(); });
    return true;
  }

  [[nodiscard]] std::span<const MarkedValue> values_of(std::size_t variable) const {
    return bindings_[variable].value_or(std::span<const MarkedValue>());
  }

  void apply(const Rule::Mark& mark) {
    Concept* owner = content_.find(values_of(mark.owner).front().value.target);
    if (owner == nullptr) return;
    const MarkedValue constant{Value::plain(mark.value.text)};
    const std::span<MarkedValue> list = owner->values(mark.attribute);
    for (const MarkedValue& wanted :
         mark.value.kind == Form::Kind::text ? std::span(&constant, 1) : values_of(mark.value.index)) {
      const auto found = std::ranges::find_if(list, [&](const MarkedValue& item) {
        return !item.marked && grammar::is_same(item.value, wanted.value);
      });
      if (found != list.end()) put_mark(*owner, mark.attribute, *found);
    }
  }

  void put_mark(const Concept& owner, std::string_view attribute, MarkedValue& item) {
    item.marked = true;
    idle_rules_ = 0;
    if (!options_.trace) return;
    steps_.back().marks.push_back(
        fmt::format("{} in {}.{}", item.value.text, owner.proplet->core, attribute));
  }

  /// To leave a proplet out would be to say something else.
  [[nodiscard]] std::string find_omission() const {
    const auto omitted = std::ranges::find(content_.all(), false, &Concept::activated);
    return omitted == content_.all().end() ? "" : "the think grammar never reaches " + name_of(*omitted);
  }

  std::string describe_refusals() {
    std::vector<std::string> causes;
    std::vector<std::string_view> unmatched;
    for (const auto& [rule, failure] : refusals_) {
      if (failure.empty()) {
        unmatched.emplace_back(rule->name);
      } else {
        causes.push_back(fmt::format("in {}, {}", rule->name, failure));
      }
    }
    if (!unmatched.empty()) causes.push_back(fmt::format("no match for {}", fmt::join(unmatched, ", ")));
    if (causes.empty())
      causes.emplace_back(last_rule_ == nullptr ? "no start state matches" : "this is no final state");
    return fmt::format("{}; the last proplet activated is {}", fmt::join(causes, "; "),
                       name_of(*content_.activated().back()));
  }

  const Program& program_;
  Navigation& navigation_;
  const Sentence& sentence_;
  const SpeakOptions& options_;
  Content content_;
  Lexicaliser lexicaliser_;
  Bindings bindings_;

  Concept* position_ = nullptr;
  bool is_thinking_ = true;
  bool wants_to_think_ = false;
  const Rule* last_rule_ = nullptr;
  std::size_t idle_rules_ = 0;
  std::vector<std::pair<const Rule*, std::string>> refusals_;  // of the last package; no text means no match
  std::vector<std::string> words_;
  std::vector<SpeechStep> steps_;
};

}  // namespace

Speech say_sentence(const Program& program, const words::Vocabulary* heard_with, Navigation& navigation,
                    const Sentence& sentence, const SpeakOptions& options) {
  return Motor(program, heard_with, navigation, sentence, options).run();
}

}  // namespace proplet::speaking
