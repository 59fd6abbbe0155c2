// Each pattern describes a real proplet, its witness, with a wrong value now and then.

#include <algorithm>
#include <set>

#include "tests/query/generators.hpp"

namespace proplet::testing {
namespace {

using syntax::Path;

struct Variable {
  enum class Role { proplet, value };
  std::string name;  // with its `$`
  Role role;
  Term witness;
  std::string attribute{};  // where a value was found
};

struct Draft {
  std::size_t witness;
  std::string name{};
  std::vector<std::string> features{};
};

struct Step {
  std::string attribute;
  Path path = Path::none;

  [[nodiscard]] std::string text() const {
    return attribute +
           (path == Path::none   ? ""
            : path == Path::plus ? "+"
            : path == Path::star ? "*"
                                 : "&") +
           ": ";
  }
};

std::string joined(const std::vector<std::string>& parts, const std::string& separator) {
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "" : separator) + part;
  return text;
}

std::string in_quotes(const std::string& text) { return '"' + text + '"'; }

std::string spelled(const std::string& text) {
  const bool is_word = std::ranges::all_of(text, [](unsigned char c) { return std::isalnum(c) || c > 127; });
  return is_word && text != "NIL" ? text : in_quotes(text);
}

class QueryWriter {
 public:
  QueryWriter(NaiveBank& bank, Dice& dice) : bank_(bank), dice_(dice) {}

  GeneratedQuery write() {
    query_.text = clauses(0);
    query_.text += result();
    if (dice_.chance(15)) query_.text += " limit " + std::to_string(dice_.below(8));
    return query_;
  }

 private:
  // Attributes and items

  std::string plain_attribute() {
    if (dice_.chance(50)) return dice_.one_of({"sur", "upos", "rel", "sem", "kind", "wrn", "Number"});
    return dice_.one_of({"form", "deprel", "base", "xpos", "PronType", "misc.Gloss", "misc", "id", "prn",
                         "sent", "area", "mode", "text", "sent_id", "meta.genre", "doc", "file",
                         "doc.genre"});
  }

  Step any_step() {
    if (dice_.chance(15)) return {dice_.one_of({"arg", "fnc", "mdr", "mdd"}), Path::coordinated};
    if (dice_.chance(10)) return {dice_.one_of({"det", "case", "aux", "punct", "ref"})};
    Step step{dice_.one_of({"head", "dep", "dep", "left", "right", "fnc", "arg", "arg", "mdr", "mdd", "nc",
                            "pc", "next", "prev"})};
    if (dice_.chance(25)) step.path = dice_.chance(50) ? Path::plus : Path::star;
    return step;
  }

  const Terms& values(std::size_t node, const Step& step) {
    return bank_.values(node, step.attribute, step.path);
  }

  /// Most often a link or an attribute that the proplet has.
  Step step_from(std::size_t node, bool link) {
    for (;;) {
      Step step = link ? any_step() : Step{plain_attribute()};
      if (!values(node, step).empty() || dice_.chance(8)) return step;
    }
  }

  Term some_value(std::size_t node, const Step& step) {
    if (dice_.chance(3)) return {Term::Kind::plain, 0, "unseen"};
    for (int attempt = 0; attempt < 5; ++attempt, node = dice_.below(bank_.size()))
      if (!values(node, step).empty()) return dice_.pick(values(node, step));
    return {Term::Kind::plain, 0, "dog"};
  }

  std::string regex() {
    return dice_.one_of(
        {"/.*/", "/[a-m].*/", "/dog|see|N.*/", "/.*O.*/i", "/[0-9]+/", "/.{1,3}/", "/.*[ges]/"});
  }

  std::string constant(const Step& step, const Term& value) {
    if (value.kind == Term::Kind::gap) return "#";
    std::string text = dice_.chance(10) ? in_quotes(value.text) : spelled(value.text);
    if (!bank_.is_link(step.attribute) || !dice_.chance(15)) return text;
    if (!value.is_proplet()) return text + "@0";
    const Address address = bank_.proplet(value.node).address();
    return text + "@" + (dice_.chance(50) ? std::to_string(address.prn) : to_string(address));
  }

  std::string parameter(const std::string& value) {
    const std::string name = "p" + std::to_string(query_.parameters.size());
    query_.parameters[name] = value;
    return "$" + name;
  }

  /// An item that tests and binds nothing.
  std::string test(const Step& step, const Term& value) {
    const auto other = [&] { return constant(step, some_value(dice_.below(bank_.size()), step)); };
    const std::size_t choice = dice_.below(20);
    if (choice < 3) return "_";
    if (choice < 5) return joined({other(), constant(step, value)}, "|");
    if (choice < 7) return "!" + other();
    if (choice < 8) return "!" + joined({other(), dice_.chance(50) ? regex() : other()}, "|");
    if (choice < 10) return regex();
    if (choice < 11) return joined({regex(), constant(step, value)}, "|");
    if (choice < 12) return parameter(value.text);
    return constant(step, value);
  }

  // Variables

  std::string declare(Variable::Role role, const Term& witness, const std::string& attribute = {}) {
    visible_.push_back({"$v" + std::to_string(declared_++), role, witness, attribute});
    return visible_.back().name;
  }

  /// A new variable, or a known one, best one that has this value.
  std::string variable(const Step& step, const Term& value) {
    for (const Variable& known : visible_)
      if (dice_.chance(known.witness.text == value.text ? 50 : 2)) return known.name;
    return declare(bank_.is_link(step.attribute) ? Variable::Role::proplet : Variable::Role::value, value,
                   step.attribute);
  }

  const std::string& name_of(Draft& draft) {
    if (draft.name.empty()) draft.name = declare(Variable::Role::proplet, bank_.term(draft.witness));
    return draft.name;
  }

  // Patterns

  std::string whole_list(const Step& step, const Terms& list) {
    std::vector<std::string> items;
    for (std::size_t place = 0; place < list.size(); ++place) {
      if (dice_.chance(25) || items.size() > 3) {
        if (items.empty() || items.back() != "...") items.emplace_back("...");
        if (dice_.chance(70) || items.size() > 3) continue;
      }
      items.push_back(dice_.chance(50) ? variable(step, list[place]) : test(step, list[place]));
    }
    if (items.back() == "...") return joined(items, " ");
    if (items.size() == 1 || dice_.chance(20)) items.push_back(dice_.one_of({"NIL", "..."}));
    return joined(items, " ");
  }

  void add_feature(Draft& draft) {
    const Step step = step_from(draft.witness, dice_.chance(50));
    const Terms& list = values(draft.witness, step);
    const Term value = some_value(draft.witness, step);
    std::string items;
    if (list.empty() && dice_.chance(70))
      items = dice_.one_of({"NIL", "NIL", "!_", "!dog", "!#"});
    else if (!list.empty() && step.path == Path::none && dice_.chance(list.size() > 1 ? 50 : 10))
      items = whole_list(step, list);
    else
      items = dice_.chance(40) ? variable(step, value) : test(step, value);
    draft.features.push_back(step.text() + items);
  }

  std::string core_attribute(std::size_t node) {
    if (dice_.chance(30)) return dice_.one_of({"core", "lemma"});
    for (const char* attribute : {"n/v", "a/v"})
      if (!bank_.values(node, attribute).empty() && dice_.chance(40)) return attribute;
    return bank_.proplet(node).kind;
  }

  std::string pattern_text(Draft& draft) {
    const Step core{core_attribute(draft.witness)};
    std::string label = draft.name;
    if (!label.empty() && dice_.chance(45)) {
      draft.features.push_back(core.text() + label);
      label = dice_.chance(10) ? declare(Variable::Role::proplet, bank_.term(draft.witness)) : "";
    }
    if (draft.features.empty() || dice_.chance(bank_.size() > 500 ? 60 : 35))
      draft.features.push_back(core.text() + test(core, bank_.term(draft.witness)));
    dice_.shuffle(draft.features);
    return label + "[" + joined(draft.features, ", ") + "]";
  }

  std::size_t near(std::size_t node) {
    return std::clamp<std::size_t>(node + dice_.below(9), 4, bank_.size() + 3) - 4;
  }

  /// A proplet with this value, if one is soon found.
  std::size_t holder(const std::string& attribute, const std::string& text) {
    const std::set<std::size_t>& all = bank_.holders(attribute, text);
    if (all.empty()) return dice_.below(bank_.size());
    return *std::next(all.begin(), static_cast<std::ptrdiff_t>(dice_.below(all.size())));
  }

  /// A pattern that holds a link to the variable's proplet.
  Draft pointing_at(const Variable& target) {
    for (int attempt = 0;; ++attempt) {
      const std::size_t node = near(target.witness.node);
      const Step step = any_step();
      if (attempt == 30 || std::ranges::count(values(node, step), target.witness) > 0)
        return {node, "", {step.text() + target.name}};
    }
  }

  /// A pattern that a known variable connects to the others, by itself or by an equality in `where`.
  // NOLINTNEXTLINE(performance-unnecessary-value-param): the list that it comes from grows meanwhile
  Draft connected_to(Variable known, std::vector<std::string>& conditions) {
    const bool is_value = known.role == Variable::Role::value;
    if (dice_.chance(15)) {
      const std::string attribute =
          is_value ? known.attribute : dice_.one_of({"core", "sur", "sent", "sent", "prn", "sent_id", "id"});
      const Term value = is_value ? known.witness : some_value(known.witness.node, {attribute});
      Draft draft{holder(attribute, value.text)};
      std::vector<std::string> sides = {name_of(draft), known.name};
      if (attribute != "core") sides[0] += "." + attribute;
      if (attribute != "core" && !is_value) sides[1] += "." + attribute;
      if (attribute == "sent" && dice_.chance(30)) sides[0] += " + 1";
      if (attribute == "sur" && dice_.chance(30)) sides[0] = "lower(" + sides[0] + ")";
      dice_.shuffle(sides);
      conditions.push_back(joined(sides, " = "));
      return draft;
    }
    if (is_value || dice_.chance(6)) {
      const std::string attribute = is_value && dice_.chance(80) ? known.attribute
                                    : is_value                   ? dice_.one_of({"sur", "arg", "dep", "core"})
                                                                 : "sur";
      return {holder(attribute, known.witness.text), "", {attribute + ": " + known.name}};
    }
    if (dice_.chance(65)) return pointing_at(known);
    return {known.witness.node, known.name};
  }

  /// A pattern that a new feature of `from` connects to it.
  Draft reached_from(Draft& from, std::vector<std::string>& conditions) {
    if (dice_.chance(30)) {
      const Step step{dice_.chance(70) ? dice_.one_of({"sent", "sent", "prn"}) : plain_attribute()};
      from.features.push_back(step.text() +
                              declare(Variable::Role::value, some_value(from.witness, step), step.attribute));
      return connected_to(visible_.back(), conditions);
    }
    const Step step = step_from(from.witness, true);
    const Term target = some_value(from.witness, step);
    Draft draft{target.node};
    from.features.push_back(step.text() + name_of(draft));
    return draft;
  }

  /// The query's clauses at depth 0, else a group's.
  std::string clauses(int depth) {
    std::vector<std::string> conditions;
    std::vector<Draft> drafts;
    drafts.push_back(depth == 0 ? Draft{dice_.below(bank_.size())}
                                : connected_to(dice_.pick(visible_), conditions));
    const std::size_t patterns = 1 + dice_.below(1 + dice_.below(depth == 0 ? 5 : 2));
    for (;;) {
      if (dice_.chance(60)) name_of(drafts.back());
      for (std::size_t count = dice_.below(depth == 0 ? 3 : 2); count > 0; --count)
        add_feature(drafts.back());
      if (drafts.size() == patterns) break;
      drafts.push_back(visible_.empty() || dice_.chance(60)
                           ? reached_from(drafts[dice_.below(drafts.size())], conditions)
                           : connected_to(dice_.pick(visible_), conditions));
    }
    if (dice_.chance(50)) dice_.shuffle(drafts);
    std::vector<std::string> parts;
    parts.reserve(drafts.size());
    for (Draft& draft : drafts) parts.push_back(pattern_text(draft));

    for (std::size_t groups = 0; depth < 2 && groups < 3 && !visible_.empty(); ++groups) {
      if (!dice_.chance(depth == 0 ? 40 : 20)) break;
      const bool before_last_pattern = groups == 0 && parts.size() > 1 && dice_.chance(20);
      parts.insert(parts.end() - (before_last_pattern ? 1 : 0), group(depth + 1));
    }
    if (!visible_.empty() && dice_.chance(25)) conditions.push_back("(" + condition(2) + ")");
    return joined(parts, " ") + (conditions.empty() ? "" : " where " + joined(conditions, " and "));
  }

  std::string group(int depth) {
    const std::vector<Variable> outer = visible_;
    const std::string inner = clauses(depth);
    const bool is_one_pattern = std::ranges::count(inner, '[') == 1 && inner.ends_with(']');
    const std::string text = is_one_pattern ? inner : "(" + inner + ")";
    if (dice_.chance(55)) return "maybe " + text;
    visible_ = outer;
    return "not " + text;
  }

  // Expressions and results

  std::string attribute_of(const Variable& variable) {
    if (dice_.chance(10)) return variable.name + "." + dice_.one_of({"core", "noun", "verb"});
    return variable.name + "." + step_from(variable.witness.node, dice_.chance(25)).attribute;
  }

  std::string number(int depth) {
    const Variable& variable = dice_.pick(visible_);
    if (depth > 0 && dice_.chance(25))
      return joined({number(depth - 1), number(0)}, dice_.one_of({" + ", " - "}));
    if (depth > 0 && dice_.chance(10)) return "abs(" + joined({number(0), number(0)}, " - ") + ")";
    if (variable.role == Variable::Role::value || dice_.chance(15)) return variable.name;
    if (dice_.chance(25)) return "len(" + attribute_of(variable) + ")";
    return variable.name + dice_.one_of({".wrn", ".wrn", ".prn", ".sent"});
  }

  std::string expression() {
    if (dice_.chance(25)) return number(2);
    const Variable& variable = dice_.pick(visible_);
    const bool bare = variable.role == Variable::Role::value || dice_.chance(45);
    const std::string text = bare ? variable.name : attribute_of(variable);
    return dice_.chance(10) ? "lower(" + text + ")" : text;
  }

  std::string condition(int depth) {
    if (depth > 0 && dice_.chance(12)) return "not (" + condition(depth - 1) + ")";
    if (depth > 0 && dice_.chance(25))
      return joined({condition(depth - 1), condition(depth - 1)}, dice_.one_of({" and ", " or ", " or "}));
    if (dice_.chance(12)) return joined({expression(), regex()}, " ~ ");
    std::vector<std::string> sides;
    if (dice_.chance(45)) {
      sides = {number(1), dice_.chance(50) ? number(1) : std::to_string(dice_.below(6))};
    } else if (dice_.chance(35)) {
      sides = {expression(), expression()};
    } else {
      const Variable& variable = dice_.pick(visible_);
      const std::string& text = variable.witness.text;
      sides = {dice_.chance(60) ? variable.name : expression(),
               dice_.chance(15) ? parameter(text) : in_quotes(dice_.chance(25) ? "" : text)};
    }
    if (dice_.chance(20)) std::swap(sides[0], sides[1]);
    return joined(sides, dice_.one_of({" = ", " = ", " != ", " != ", " < ", " <= ", " > ", " >= "}));
  }

  std::vector<std::string> columns() {
    std::vector<std::string> list(1 + dice_.below(3));
    for (std::string& column : list) column = dice_.chance(12) ? condition(1) : expression();
    return list;
  }

  std::string ordering(std::vector<std::string> keys) {
    if (!dice_.chance(35)) return "";
    dice_.shuffle(keys);
    keys.resize(1 + dice_.below(keys.size()));
    for (std::string& key : keys) key += dice_.one_of({"", " desc"});
    return " order by " + joined(keys, ", ");
  }

  std::string result() {
    if (visible_.empty()) return dice_.one_of({"", " count"});
    std::vector<std::string> shown = columns();
    const std::string list = joined(shown, ", ");
    const std::size_t choice = dice_.below(20);
    if (choice < 5) return ordering(shown);
    if (choice < 10) return " select " + list + ordering(dice_.chance(50) ? shown : columns());
    if (choice < 13) return " select distinct " + list + ordering(shown);
    std::string count = dice_.chance(30) ? " count distinct " + expression() : " count";
    if (choice < 15) return count;
    shown.emplace_back("count");
    return count + " by " + list + ordering(shown);
  }

  NaiveBank& bank_;
  Dice& dice_;
  GeneratedQuery query_;
  std::vector<Variable> visible_;
  std::size_t declared_ = 0;
};

}  // namespace

GeneratedQuery generate_query(NaiveBank& bank, Dice& dice) { return QueryWriter(bank, dice).write(); }

}  // namespace proplet::testing
