#include "lang/meaning/facts/tree.hpp"

#include <algorithm>

namespace proplet::inference {

bool has(const Proplet& proplet, std::string_view attribute, std::string_view value) {
  const std::vector<Value>& values = proplet.values(attribute);
  return std::ranges::find(values, value, &Value::text) != values.end();
}

bool has(const Proplet& proplet, std::string_view attribute, const Words& values) {
  return std::ranges::any_of(proplet.values(attribute),
                             [&](const Value& value) { return values.has(value.text); });
}

bool has(const Proplet& proplet, std::string_view attribute) { return !proplet.values(attribute).empty(); }

std::string text_of(const Proplet& proplet, std::string_view attribute) {
  std::string text;
  for (const Value& value : proplet.values(attribute)) text += (text.empty() ? "" : " ") + value.text;
  return text;
}

bool is_name(const Proplet& proplet) { return has(proplet, "cat", "nm") || has(proplet, "upos", "PROPN"); }
bool is_pronoun(const Proplet& proplet) { return has(proplet, "cat", "pro") || has(proplet, "upos", "PRON"); }
bool is_wh(const Proplet& proplet) { return has(proplet, "sem", "wh"); }
bool is_passive(const Proplet& verb) { return has(verb, "sem", "pass") || has(verb, "Voice", "Pass"); }
bool is_clause(const Proplet& proplet) { return proplet.kind == "verb" || has(proplet, "cop"); }

bool is_plural(const Proplet& proplet) {
  return (has(proplet, "sem", "pl") && !has(proplet, "sem", "sg")) || has(proplet, "Number", "Plur");
}

bool is_nominal(const Proplet& proplet) {
  if (proplet.kind != "adj") return proplet.kind == "noun";
  return has(proplet, "upos") && (has(proplet, "case") || (has(proplet, "fnc") && !has(proplet, "cop") &&
                                                           !has(proplet, "base", "xcomp")));
}

Tree::Tree(Sentence sentence) : sentence_(std::move(sentence)), children_(sentence_.proplets.size()) {
  for (const Proplet& proplet : sentence_.proplets) {
    first_prn_ = std::min(first_prn_, proplet.prn);
    const Proplet* parent = nullptr;
    for (const char* link : {"pc", "fnc", "mdd", "host"}) {
      if (parent == nullptr && has(proplet, link)) parent = linked(proplet, link).front();
    }
    parents_.push_back(parent);
    firsts_.push_back(&proplet);
    if (proplet.kind != "fw") (parent == nullptr ? top_down_ : children_[index(*parent)]).push_back(&proplet);
  }
  for (std::size_t i = 0; i < top_down_.size(); ++i) {
    const Proplet& proplet = *top_down_[i];
    if (is_conjunct(proplet)) firsts_[index(proplet)] = &first_conjunct(*parent(proplet));
    top_down_.insert(top_down_.end(), children(proplet).begin(), children(proplet).end());
  }
}

const Proplet* Tree::at(Address address) const {
  const auto found = std::ranges::lower_bound(sentence_.proplets, address.wrn, {}, &Proplet::wrn);
  return found != sentence_.proplets.end() && found->address() == address ? &*found : nullptr;
}

Proplets Tree::linked(const Proplet& proplet, std::string_view attribute) const {
  Proplets targets;
  for (const Value& value : proplet.values(attribute))
    targets.push_back(value.kind == Value::Kind::link ? at(value.target) : nullptr);
  return targets;
}

bool Tree::is_conjunct(const Proplet& proplet) const {
  return parent(proplet) != nullptr && has(proplet, "pc") && linked(proplet, "pc").front() != nullptr;
}

Proplets Tree::conjuncts(const Proplet& first) const {
  Proplets chain = {&first};
  // Links that were inserted by hand may form a ring.
  for (std::size_t i = 0; i < chain.size() && chain.size() <= sentence_.proplets.size(); ++i) {
    for (const Proplet* child : children(*chain[i])) {
      if (is_conjunct(*child) && !has(*child, "fnc")) chain.push_back(child);
    }
  }
  return chain;
}

bool Tree::is_reported(const Proplet& proplet) const {
  for (const Proplet* at = &proplet; at != nullptr; at = parent(*at)) {
    if (has(*at, "fnc") &&
        (has(*at, "cat", "indirect") || has(*at, "cat", "interrog") || has(*at, "cat", "impv")))
      return true;
  }
  return false;
}

bool Tree::asks() const {
  const auto any = [&](auto test) { return std::ranges::any_of(top_down_, test); };
  const auto is_question = [](const Proplet* p) { return has(*p, "cat", "interrog"); };
  if (any(is_question)) return any([&](const Proplet* p) { return is_question(p) && !is_reported(*p); });
  return any([&](const Proplet* p) { return parent(*p) == nullptr && has(*p, "punct", "?"); });
}

}  // namespace proplet::inference
