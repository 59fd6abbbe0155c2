// A relation structure as proplets, and those as a picture.

#include "lang/la/complete/proplets.hpp"

#include <fmt/format.h>

#include "lang/lag/dot.hpp"

namespace proplet {
namespace {

constexpr std::string_view procedure_kind = "verb";
constexpr std::string_view depending = "depending";

bool is_depending(const Proplet& proplet) {
  const std::vector<Value>& sem = proplet.values("sem");
  return !sem.empty() && sem[0].text == depending;
}

/// What the paper writes in a square: the type, then the name and the value.
std::string square_label(const Proplet& proplet, const Proplet& last_writer) {
  std::vector<std::string> parts;
  for (const Feature& feature : proplet.features) {
    const std::string& name = feature.attribute;
    if (name == "sur" || name == "sem" || name == "value" || feature.values[0].kind == Value::Kind::link)
      continue;
    parts.push_back(name == "cat" ? feature.values[0].text : name + ": " + feature.values[0].text);
  }
  if (proplet.kind != procedure_kind) parts.push_back(proplet.core);
  std::string value = "=";
  for (const Value& element : last_writer.values("value")) value += ' ' + element.text;
  if (value.size() > 1) parts.push_back(value);
  return grammar::dot_string(fmt::to_string(fmt::join(parts, " | ")));
}

}  // namespace

Sentence completing::to_sentence(const Language& language, const Structure& structure,
                                 const std::vector<Completion::Result>& values, Prn prn) {
  const std::vector<Node>& nodes = structure.nodes;
  absl::flat_hash_map<std::string, int> uses;
  for (const Node& node : nodes) ++uses[node.entry.spelling];
  const auto wrn = [](std::size_t node) { return static_cast<std::uint32_t>(node + 1); };
  const auto link_to = [&](std::size_t node) {
    const std::string& core = nodes[node].entry.spelling;
    return Value{Value::Kind::link, core, {prn, wrn(node)}, uses[core] > 1};
  };

  Sentence sentence;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Node& node = nodes[i];
    if (node.is_bracket()) continue;
    const bool is_procedure = node.entry.role == Entry::Role::procedure;
    Proplet proplet{
        std::string(is_procedure ? procedure_kind : "noun"), node.entry.spelling, {}, prn, wrn(i)};
    const Type& type = language.types[node.entry.type];
    proplet.set("sur", {Value::plain(node.surface)});
    proplet.set("cat", {Value::plain(type.category)});
    for (const auto& [attribute, value] : type.features) proplet.set(attribute, {Value::plain(value)});
    if (is_procedure && language.rules[node.entry.rule].is_depending)
      proplet.set("sem", {Value::plain(std::string(depending))});
    std::vector<Value> elements;
    for (std::string& element : values[i].value_or(std::vector<std::string>())) {
      if (!element.empty()) elements.push_back(Value::plain(std::move(element)));
    }
    proplet.set("value", std::move(elements));
    std::vector<Value> inputs;
    inputs.reserve(node.inputs.size());
    for (const std::size_t input : node.inputs) inputs.push_back(link_to(input));
    proplet.set("arg", std::move(inputs));
    if (node.taker != Node::none) {
      proplet.set("fnc", {link_to(node.taker)});
      proplet.head = wrn(node.taker);
    }
    sentence.proplets.push_back(std::move(proplet));
  }
  return sentence;
}

std::string Completion::draw() const {
  std::map<std::uint32_t, const Proplet*> by_wrn;
  for (const Proplet& proplet : structure.proplets) by_wrn[proplet.wrn] = &proplet;
  // A depending procedure has no square of its own: it writes into that of its first input.
  std::map<std::uint32_t, std::uint32_t> square_of;
  std::string dot = "digraph structure {\n  rankdir=BT;\n";
  for (const Proplet& proplet : structure.proplets) {
    if (is_depending(proplet)) continue;
    const Proplet* writer = &proplet;
    square_of[proplet.wrn] = proplet.wrn;
    while (writer->head != 0 && is_depending(*by_wrn.at(writer->head)) &&
           by_wrn.at(writer->head)->values("arg").at(0).target.wrn == writer->wrn) {
      writer = by_wrn.at(writer->head);
      square_of[writer->wrn] = proplet.wrn;
    }
    dot += fmt::format("  argument{} [shape=box, label={}];\n", proplet.wrn, square_label(proplet, *writer));
  }
  for (const Proplet& proplet : structure.proplets) {
    if (proplet.kind != procedure_kind) continue;
    dot += fmt::format("  procedure{} [label={}];\n", proplet.wrn, grammar::dot_string(proplet.core));
    std::size_t slot = 0;
    for (const Value& input : proplet.values("arg")) {
      dot += fmt::format("  argument{} -> procedure{} [label={}];\n", square_of[input.target.wrn],
                         proplet.wrn, ++slot);
    }
    dot += fmt::format("  procedure{} -> argument{};\n", proplet.wrn, square_of[proplet.wrn]);
  }
  return dot + "}\n";
}

}  // namespace proplet
