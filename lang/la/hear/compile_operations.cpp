// The operations of a rule.

#include <fmt/format.h>

#include <algorithm>

#include "lang/la/hear/compiler.hpp"
#include "storage/base/text.hpp"

namespace proplet::hearing {
namespace {

using grammar::Line;
using grammar::Token;

/// `nw.cat`, `ss.cat`, `ss2.cat` or `new.cat`.
bool is_slot(const Token& token) {
  const std::string& text = token.text;
  const std::size_t dot = text.find_first_not_of("0123456789", text.starts_with("new") ? 3 : 2);
  return token.kind == Token::Kind::word && dot != std::string::npos && text[dot] == '.' &&
         (text.starts_with("ss") || text.starts_with("nw.") || text.starts_with("new"));
}

bool is_variable(const Token& token) {
  return token.kind == Token::Kind::word && token.text.starts_with('$');
}

}  // namespace

void RuleCompiler::add_operation(const Line& line) {
  const std::string_view name = line.keyword();
  rule_.spelt_operations.push_back(line.spelling());
  const bool names_proplet =
      line.tokens.size() > 1 && (line.tokens[1].text == "ss" || line.tokens[1].text == "nw");
  if (name == "copy" && names_proplet) return add_result(line);
  if (name == "unless" || name == "cost") return add_test(line);
  if (rule_.is_percentage && (name == "new" || name == "change" || name == "close" || name == "leave"))
    line.fail("percentage rules apply together, so they may only copy");
  if (name == "new") return add_new(line);
  if (name == "change") return add_change(line);
  if (name == "close") {
    line.expect_end(1);
    return rule_.operations.push_back({.kind = Operation::Kind::close});
  }
  if (name == "leave") {
    if (!line.has_word(1, "nw") || line.tokens.size() > 2 || !rule_.has_next())
      line.fail("expected leave nw, in a rule that has a next word");
    rule_.leaves_next = true;
    return;
  }

  static const std::vector<std::string> names = {
      "acopy",      "ecopy",       "%acopy", "%ecopy",  "copy",  "leftcopy",  "rightcopy",
      "leftremove", "rightremove", "delete", "replace", "set",   "increment", "decrement",
      "merge",      "new",         "change", "close",   "leave", "unless",    "cost"};
  if (std::ranges::find(names, name) == names.end()) {
    line.fail(line.tokens[0], fmt::format("unknown operation {}{}", name, syntax::suggestion(name, names)));
  }
  Operation operation;
  if (name.ends_with("copy") || name == "merge") {
    operation = copying(line, name);
  } else if (name.ends_with("remove") || name == "delete") {
    operation = removal(line, name);
  } else if (name == "replace") {
    operation = replacement(line);
  } else if (name == "set") {
    operation = {.kind = Operation::Kind::set, .source = source(line, 1), .index = loading_variable(line, 2)};
    line.expect_end(3);
  } else {
    operation = {
        .kind = Operation::Kind::add, .target = slot(line, 1), .position = name == "increment" ? 1 : -1};
    line.expect_end(2);
    rule_.opens_proposition |=
        name == "increment" && rule_.has_next() && operation.target == Slot{0, prn_attribute};
  }
  if (operation.kind != Operation::Kind::add && operation.kind != Operation::Kind::set && name != "replace" &&
      name != "ecopy" && name != "copy" && operation.target.attribute == prn_attribute) {
    line.fail("a prn is one number: it can be incremented, or overwritten with copy");
  }
  if (rule_.is_percentage && operation.kind != Operation::Kind::insert) {
    line.fail("percentage rules apply together, so they may only copy");
  }
  operation.is_condition =
      operation.target.pattern < rule_.patterns.size() &&
      std::ranges::none_of(rule_.operations, [&](const Operation& earlier) {
        return earlier.kind != Operation::Kind::set && earlier.target == operation.target;
      });
  rule_.operations.push_back(operation);
}

void RuleCompiler::add_result(const Line& line) {
  for (const Token& token : std::span(line.tokens).subspan(1)) {
    if (token.text != "ss" && token.text != "nw") line.fail(token, "expected copy ss, copy nw or copy ss nw");
    if (token.text == "ss") copies_start_ = true;
    if (token.text == "nw") copy_of_next_ = &line;
  }
}

Rule RuleCompiler::finish() {
  if (copy_of_next_ != nullptr && !copies_start_) {
    copy_of_next_->fail("a rule cannot drop the sentence start; add copy ss");
  }
  // Where rules make their own proplets, the next word is as a rule absorbed.
  const bool absorbs = copies_start_ || compilation_.program.first_package.has_value();
  rule_.keeps_next = !rule_.leaves_next && (copy_of_next_ != nullptr || !absorbs);
  rule_.only_closes = rule_.operations.size() == 1 && rule_.operations[0].kind == Operation::Kind::close;
  std::set<std::size_t> read;
  for (const Operation& operation : rule_.operations) {
    using enum Operation::Kind;
    if (operation.source.kind == Source::Kind::place) read.insert(operation.source.index);
    if (operation.targets_of) read.insert(*operation.targets_of);
    for (const Source& value : operation.values) {
      if (value.kind == Source::Kind::place) read.insert(value.index);
    }
    rule_.edits_places |=
        operation.kind == erase_place || operation.kind == replace_place || operation.kind == add;
    rule_.has_conditions |= operation.is_condition;
  }
  rule_.read_places.assign(read.begin(), read.end());
  return std::move(rule_);
}

Operation RuleCompiler::copying(const Line& line, std::string_view name) {
  Operation operation{.source = source(line, 1), .position = name == "leftcopy" ? 1 : -1};
  if (name == "merge") operation.kind = Operation::Kind::merge;
  operation.possible = name.starts_with('%');
  // A possible value excludes no other, as each percentage rule adds its own.
  operation.exclusive = name == "ecopy";
  operation.target = slot(line, 2, name.ends_with("acopy") ? &operation.position : nullptr);
  line.expect_end(3);
  return operation;
}

Operation RuleCompiler::removal(const Line& line, std::string_view name) {
  if (name != "delete") {
    Operation operation{.kind = Operation::Kind::erase_end, .position = name == "leftremove" ? 1 : -1};
    const bool names_value = line.tokens.size() > 2;
    if (names_value) operation.source = source(line, 1);
    operation.target = slot(line, names_value ? 2 : 1);
    line.expect_end(3);
    return operation;
  }
  Operation operation{
      .kind = Operation::Kind::erase_value, .source = source(line, 1), .target = slot(line, 2)};
  line.expect_end(3);
  if (operation.source.kind != Source::Kind::place) return operation;
  for (const std::size_t place : places_of(line, 1)) {
    if (rule_.places[place] != operation.target) continue;
    return {.kind = Operation::Kind::erase_place, .target = operation.target, .index = place};
  }
  line.fail(line.tokens[1],
            fmt::format("the pattern has no {} in {}", line.tokens[1].text, line.tokens[2].text));
}

Operation RuleCompiler::replacement(const Line& line) {
  Operation operation{.kind = Operation::Kind::replace_slot, .source = source(line, 1)};
  if (is_variable(
          line.expect(2, Token::Kind::word, "what to replace: a variable, or a slot such as ss.cat"))) {
    operation.kind = Operation::Kind::replace_place;
    operation.index = places_of(line, 2).back();
    operation.target = rule_.places[operation.index];
  } else {
    operation.target = slot(line, 2);
  }
  line.expect_end(3);
  return operation;
}

Source RuleCompiler::source(const Line& line, std::size_t index) {
  const bool is_quoted = index < line.tokens.size() && line.tokens[index].kind == Token::Kind::quoted;
  const Token& token = line.expect(index, is_quoted ? Token::Kind::quoted : Token::Kind::word,
                                   "a value, a variable, or a slot such as nw.sem");
  const std::string& text = token.text;
  if (text.empty()) line.fail(token, "a value cannot be empty");
  if (is_slot(token)) return {.kind = Source::Kind::slot, .slot = slot(line, index)};
  if (is_variable(token)) {
    const std::vector<std::string>& loading = compilation_.loading_variables;
    if (std::ranges::find(loading, text.substr(1)) != loading.end()) {
      return {.kind = Source::Kind::loaded, .index = loading_variable(line, index)};
    }
    return {.kind = Source::Kind::place, .index = places_of(line, index).front()};
  }
  if (!is_quoted && text == "NIL") return {};
  Term constant = compilation_.constant(text);
  if (!is_quoted && text == "#") constant.kind = Term::Kind::gap;
  if (!is_quoted && text.starts_with("'$")) {
    constant.kind = Term::Kind::awaited;
    constant.id = loading_variable(line, index);
    constant.symbol = compilation_.program.symbols.intern(compilation_.loading_variables[constant.id]);
  }
  return {.kind = Source::Kind::constant, .constant = constant};
}

Slot RuleCompiler::slot(const Line& line, std::size_t index, int* position) const {
  const Token& token = line.expect(index, Token::Kind::word, "a slot, such as ss.cat or nw.arg");
  if (!is_slot(token)) line.fail(token, "expected a slot, such as ss.cat or nw.arg");
  const std::size_t dot = token.text.find('.');
  const std::size_t colon = std::min(token.text.find(':'), token.text.size());
  if (colon < token.text.size()) {
    const std::int64_t number = text::parse_integer(token.text.substr(colon + 1)).value_or(0);
    if (position == nullptr) line.fail(token, "only the target of acopy takes a position");
    if (number == 0 || number < -INT32_MAX || number > INT32_MAX) {
      line.fail(token, "a position is 1, 2, ... from the left, or -1, -2, ... from the right");
    }
    *position = static_cast<int>(number);
  }
  const Attribute attribute =
      compilation_.attribute(token.text.substr(dot + 1, colon - dot - 1), line, token.span);

  return {pattern_named(line, token, std::string_view(token.text).substr(0, dot)), attribute};
}

std::size_t RuleCompiler::pattern_named(const Line& line, const Token& token, std::string_view name) const {
  const std::string_view side = name.substr(0, name.find_first_of("0123456789"));
  std::vector<std::size_t> candidates;
  for (std::size_t i = 0; i < rule_.patterns.size() + rule_.made.size(); ++i) {
    const bool is_made = i >= rule_.patterns.size();
    if (!is_made && rule_.patterns[i].is_negative()) continue;
    if (side == (is_made ? "new" : rule_.patterns[i].role == Pattern::Role::next_word ? "nw" : "ss"))
      candidates.push_back(i);
  }
  const std::int64_t number = side == name ? 1 : text::parse_integer(name.substr(side.size())).value_or(0);
  if (number < 1 || std::cmp_greater(number, candidates.size()))
    line.fail(token, fmt::format("the rule has no pattern {}", name));
  return candidates[static_cast<std::size_t>(number - 1)];
}

const std::vector<std::size_t>& RuleCompiler::places_of(const Line& line, std::size_t index) const {
  const Token& token = line.tokens[index];
  const auto found = places_.find(token.text.substr(1));
  if (found == places_.end()) {
    line.fail(token, fmt::format("unbound variable {}: neither nw nor a plain ss pattern of {} has it",
                                 token.text, rule_.name));
  }
  return found->second;
}

std::size_t RuleCompiler::loading_variable(const Line& line, std::size_t index) const {
  const Token& token = line.expect(index, Token::Kind::word, "a loading variable");
  const std::vector<std::string>& names = compilation_.loading_variables;
  const auto found = std::ranges::find_if(names, [&](const std::string& name) {
    return token.text == '$' + name || token.text == "'$" + name + '\'';
  });
  if (found == names.end()) line.fail(token, fmt::format("{} is not declared by a loading line", token.text));
  return static_cast<std::size_t>(found - names.begin());
}

}  // namespace proplet::hearing
