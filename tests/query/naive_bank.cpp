#include "tests/query/naive_bank.hpp"

#include <algorithm>

namespace proplet::testing {
namespace {

using syntax::Path;

Terms plain(const std::string& text) { return text.empty() ? Terms{} : Terms{{Term::Kind::plain, 0, text}}; }

void append(Terms& list, const Terms& more) { list.insert(list.end(), more.begin(), more.end()); }

Terms comments(const Sentence& sentence, const std::string& wanted) {
  Terms found;
  for (const auto& [key, value] : sentence.meta)
    if (key == wanted) append(found, plain(value));
  return found;
}

}  // namespace

NaiveBank::NaiveBank(const Snapshot& snapshot) {
  snapshot.for_each_sentence([&](const Sentence& sentence) {
    sentences_.push_back(sentence);
    return true;
  });
  std::map<std::uint64_t, const Sentence*> document_starts;
  for (const Sentence& sentence : sentences_) {
    const Sentence* document_start =
        document_starts.emplace(sentence.document_number, &sentence).first->second;
    const std::size_t sentence_start = nodes_.size();
    for (const Proplet& each : sentence.proplets) {
      by_address_[each.address()] = nodes_.size();
      nodes_.push_back({&each, &sentence, document_start, sentence_start});
      cores_.insert(each.kind);
    }
  }
  for (const std::string& attribute : snapshot.link_attributes()) links_.insert(attribute);
}

const Terms& NaiveBank::values(std::size_t node, const std::string& attribute, Path path) {
  auto& column = values_[attribute][path];
  if (column.empty()) column.resize(size());
  std::optional<Terms>& known = column[node];
  if (known) return *known;
  if (path == Path::none) return known.emplace(direct(node, attribute));
  if (path == Path::plus) return known.emplace(closure(values(node, attribute), attribute));
  if (path == Path::star) return known.emplace(closure({term(node)}, attribute));
  return known.emplace(coordinated(node, attribute));
}

const std::set<std::size_t>& NaiveBank::holders(const std::string& attribute, const std::string& text) {
  const auto [index, is_new] = holders_.try_emplace(attribute);
  if (is_new)
    for (std::size_t node = 0; node < size(); ++node)
      for (const Term& value : values(node, attribute)) index->second[value.text].insert(node);
  return index->second[text];
}

Terms NaiveBank::direct(std::size_t node, const std::string& attribute) {
  const Proplet& own = proplet(node);
  const Sentence& sentence = *nodes_[node].sentence;
  if (is_core(attribute)) return is_of_kind(node, attribute) ? Terms{term(node)} : Terms{};
  if (attribute == "head" || attribute == "dep" || attribute == "left" || attribute == "right")
    return within_sentence(node, attribute);
  if (attribute == "kind") return plain(own.kind);
  if (attribute == "id") return plain(to_string(own.address()));
  if (attribute == "prn") return plain(std::to_string(own.prn));
  if (attribute == "wrn") return plain(std::to_string(own.wrn));
  if (attribute == "sent") return plain(std::to_string(sentence.number));
  if (attribute == "area") return plain(own.area == Area::language ? "language" : "context");
  if (attribute == "mode") return plain(own.mode == Mode::episodic ? "episodic" : "absolute");
  if (attribute == "text" || attribute == "sent_id") return comments(sentence, attribute);
  if (attribute.starts_with("meta.")) return comments(sentence, attribute.substr(5));
  if (attribute == "doc") return plain(sentence.document.id);
  if (attribute == "file") return plain(sentence.document.file);
  if (attribute.starts_with("doc.")) return comments(*nodes_[node].document_start, attribute.substr(4));
  if (attribute == "form") return stored(node, "sur");
  if (attribute == "deprel") return stored(node, "rel");
  return stored(node, attribute);
}

bool NaiveBank::is_of_kind(std::size_t node, const std::string& core_attribute) const {
  const Proplet& own = proplet(node);
  if (core_attribute == "n/v") return own.kind == "verb" && !own.values("fnc").empty();
  if (core_attribute == "a/v") return own.kind == "verb" && !own.values("mdd").empty();
  return core_attribute == "core" || core_attribute == "lemma" || core_attribute == own.kind;
}

Terms NaiveBank::within_sentence(std::size_t node, const std::string& attribute) const {
  const std::size_t first = nodes_[node].sentence_start;
  const std::size_t end = first + nodes_[node].sentence->proplets.size();
  Terms found;
  for (std::size_t other = first; other < end; ++other) {
    if ((attribute == "head" && proplet(other).wrn == proplet(node).head) ||
        (attribute == "dep" && proplet(other).head == proplet(node).wrn) ||
        (attribute == "left" && other + 1 == node) || (attribute == "right" && other == node + 1))
      found.push_back(term(other));
  }
  return found;
}

Terms NaiveBank::stored(std::size_t node, const std::string& attribute) const {
  Terms found;
  for (const Value& value : proplet(node).values(attribute)) {
    if (value.kind == Value::Kind::link)
      found.push_back(term(by_address_.at(value.target)));
    else
      found.push_back({value.kind == Value::Kind::gap ? Term::Kind::gap : Term::Kind::plain, 0, value.text});
  }
  return found;
}

Terms NaiveBank::closure(Terms start, const std::string& attribute) {
  std::set<Term> reached;
  while (!start.empty()) {
    const Term next = start.back();
    start.pop_back();
    if (reached.insert(next).second && next.is_proplet()) append(start, values(next.node, attribute));
  }
  return {reached.begin(), reached.end()};
}

Terms NaiveBank::coordinated(std::size_t node, const std::string& attribute) {
  if (attribute == "arg" || attribute == "mdr") {
    Terms own = values(node, attribute);
    if (attribute == "arg" && borrows_subject(node))
      for (const Term& head : values(node, "head")) append(own, subjects(head.node));
    return closure(own, "nc");
  }
  Terms found;
  for (const Term& earlier : values(node, "pc", Path::star)) {
    if (!earlier.is_proplet()) continue;
    append(found, values(earlier.node, attribute));
    if (attribute != "fnc" || !proplet(earlier.node).subject) continue;
    for (const Term& head : values(earlier.node, "head"))
      for (const Term& sibling : values(head.node, "dep"))
        if (borrows_subject(sibling.node)) found.push_back(sibling);
  }
  return found;
}

Terms NaiveBank::subjects(std::size_t node) {
  Terms found = values(node, "dep");
  std::erase_if(found, [&](const Term& dependent) { return !proplet(dependent.node).subject; });
  return found;
}

bool NaiveBank::borrows_subject(std::size_t node) {
  return !values(node, "pc").empty() && subjects(node).empty();
}

}  // namespace proplet::testing
