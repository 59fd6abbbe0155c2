#include "lang/la/hear/proplets.hpp"

#include <algorithm>

namespace proplet::hearing {

std::string text_of(const Term& term, const Symbols& symbols) {
  if (term.kind == Term::Kind::number) return std::to_string(term.id);
  const std::string& text = symbols.text(term.symbol);
  if (term.kind != Term::Kind::substitution || term.id == 0) return text;
  return text.substr(0, text.find_last_not_of("0123456789") + 1) + std::to_string(term.id);
}

std::string surface_of(const Node& node, const Symbols& symbols) {
  std::string surface;
  for (const Term& term : node[sur_attribute].view()) surface += text_of(term, symbols);
  return surface;
}

std::string core_of(const Node& node, const Symbols& symbols) {
  std::string core;
  for (const Term& term : node[core_attribute].view())
    core.append(core.empty() ? "" : " ") += text_of(term, symbols);
  return core.empty() ? surface_of(node, symbols) : core;
}

StoredSentence restore(Sentence sentence, const Program& program, Symbols& symbols) {
  StoredSentence stored{std::move(sentence)};
  for (const Proplet& proplet : stored.sentence.proplets) {
    Node node = program.blank_node();
    const std::optional<Attribute> kind = program.find_attribute(proplet.kind);
    if (kind && program.cores[*kind]) node.kind = *kind;
    // The bank drops empty attributes, so the lexicon must tell which a proplet of this kind has.
    for (const Node& entry : program.entries)
      node.present |= entry.kind == node.kind ? entry.present : Attributes();
    node.assign(core_attribute, Term::of(proplet.core, symbols));
    node.set_number(prn_attribute, proplet.prn);
    node.set_number(wrn_attribute, proplet.wrn);
    for (const Feature& feature : proplet.features) {
      const std::optional<Attribute> attribute = program.find_attribute(feature.attribute);
      if (!attribute) continue;
      for (const Value& value : feature.values) {
        Term term = Term::of(value.text, symbols);
        if (value.kind != Value::Kind::plain || program.is_link(*attribute)) {
          term = {
              .kind = Term::Kind::stored, .symbol = symbols.intern(value.text), .id = stored.links.size()};
          stored.links.push_back(value);
        }
        node.push_back(*attribute, term);
      }
    }
    stored.nodes.push_back(shared_copy(node));
  }
  return stored;
}

Transcript::Transcript(const Branch& branch, const StoredSentence& stored, const Program& program,
                       const Symbols& symbols)
    : stored_(stored), program_(program), symbols_(symbols) {
  std::vector<const FinishedSentence*> finished;
  for (const auto* one = branch.finished.get(); one != nullptr; one = one->before.get())
    finished.push_back(one);
  for (auto one = finished.rbegin(); one != finished.rend(); ++one) {
    starts_.push_back({nodes_.size(), (*one)->first_word});
    for (const auto& node : (*one)->nodes) nodes_.push_back(node.get());
  }
  if (branch.window_begin < branch.sentence_begin)
    starts_.push_back({branch.window_begin, branch.previous_first_word});
  starts_.push_back({branch.sentence_begin, branch.first_word});
  for (const auto& node : branch.window) nodes_.push_back(node.get());
  if (!stored.nodes.empty()) starts_.erase(starts_.begin());

  for (const Node* node : nodes_) {
    cores_.push_back(core_of(*node, symbols));
    addresses_.push_back({(*node)[prn_attribute].number().value_or(0),
                          static_cast<std::uint32_t>((*node)[wrn_attribute].number().value_or(0))});
  }
  if (program.hears_open_text) renumber_propositions();
  for (NodeId id = 0; id < nodes_.size(); ++id) ++namesakes_[{addresses_[id].prn, cores_[id]}];
}

/// In the order of their first words, as a clause may be opened before one that precedes it.
void Transcript::renumber_propositions() {
  std::vector<Address> in_order = addresses_;
  std::ranges::sort(in_order, {}, &Address::wrn);
  absl::flat_hash_map<Prn, Prn> numbers;
  for (const Address& address : in_order) numbers.try_emplace(address.prn, numbers.size() + 1);
  for (Address& address : addresses_) address.prn = numbers[address.prn];
}

std::vector<Value> Transcript::values(NodeId id, Attribute attribute) const {
  const Node& node = *nodes_[id];
  if (attribute == sur_attribute && !node[attribute].empty())
    return {Value::plain(surface_of(node, symbols_))};
  std::vector<Value> values;
  for (const Term& term : node[attribute].view()) {
    // The book puts a prn or an idy beside a core value to tell which proplet it means; a link knows that.
    const bool is_address = term.kind == Term::Kind::number && program_.is_link(attribute);
    if (is_address || term.kind == Term::Kind::awaited) continue;
    if (term.kind == Term::Kind::link) {
      const Address target = addresses_[term.id];
      values.push_back(Value::link(cores_[term.id], target));
      values.back().ambiguous = namesakes_.at({target.prn, cores_[term.id]}) > 1;
    } else if (term.kind == Term::Kind::stored) {
      values.push_back(stored_.links[term.id]);
    } else {
      values.push_back(term.kind == Term::Kind::gap ? Value::gap() : Value::plain(text_of(term, symbols_)));
    }
  }
  return values;
}

Proplet Transcript::proplet(NodeId id) const {
  const Node& node = *nodes_[id];
  Proplet proplet{.kind = node.kind == core_attribute ? "word" : program_.attributes[node.kind],
                  .core = cores_[id],
                  .prn = addresses_[id].prn,
                  .wrn = addresses_[id].wrn};
  Attributes left_out = program_.transients | bit(node.kind) | bit(prn_attribute) | bit(wrn_attribute);
  if (program_.subject_attribute) {
    proplet.subject = !node[*program_.subject_attribute].empty();
    left_out.set(*program_.subject_attribute);
  }
  absl::InlinedVector<Attribute, 16> order;
  for (const Attribute attribute : node.order) {
    if (!left_out[attribute] && !node[attribute].empty()) order.push_back(attribute);
  }
  proplet.features.reserve(order.size());
  if (program_.first_package)
    std::ranges::sort(order, {}, [&](Attribute one) { return std::pair(program_.is_link(one), one); });
  for (const Attribute attribute : order) {
    if (std::vector<Value> all = values(id, attribute); !all.empty())
      proplet.features.push_back({program_.attributes[attribute], std::move(all)});
  }
  return proplet;
}

std::vector<Sentence> Transcript::sentences(std::string_view text, Words words) const {
  std::vector<Sentence> sentences(starts_.size());
  for (std::size_t i = 0; i < starts_.size(); ++i) {
    const Start end = i + 1 < starts_.size() ? starts_[i + 1] : Start{nodes_.size(), words.size()};
    sentences[i].proplets.reserve(end.node - starts_[i].node);
    for (NodeId id = starts_[i].node; id < end.node; ++id) sentences[i].proplets.push_back(proplet(id));
    std::ranges::stable_sort(sentences[i].proplets, {}, &Proplet::wrn);
    sentences[i].meta.emplace_back("text",
                                   line_of(text, words.subspan(starts_[i].word, end.word - starts_[i].word)));
  }
  return sentences;
}

std::optional<Sentence> Transcript::revised() const {
  std::optional<Sentence> sentence;
  for (NodeId id = 0; id < stored_.nodes.size(); ++id) {
    const Node& node = *nodes_[id];
    for (const Attribute attribute : node.order) {
      const bool is_fixed = attribute == prn_attribute || attribute == wrn_attribute;
      if (is_fixed || program_.transients[attribute]) continue;
      if (std::ranges::equal(node[attribute].view(), (*stored_.nodes[id])[attribute].view())) continue;
      if (!sentence) sentence = stored_.sentence;
      Proplet& proplet = sentence->proplets[id];
      if (attribute == node.kind) proplet.core = cores_[id];
      if (attribute != node.kind) proplet.set(program_.attributes[attribute], values(id, attribute));
    }
  }
  return sentence;
}

}  // namespace proplet::hearing
