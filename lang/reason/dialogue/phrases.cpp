#include "lang/reason/dialogue/phrases.hpp"

#include <algorithm>
#include <set>

#include "storage/base/text.hpp"

namespace proplet::dialogue {

using namespace inference;

namespace {

void set(Proplet& proplet, std::string_view attribute, const std::string& word) {
  proplet.set(attribute, word.empty() ? std::vector<Value>() : std::vector{Value::plain(word)});
}

/// In word order. A noun goes without its conjuncts and its clauses, and without places that may be the
/// verb's.
Proplets phrase_at(const Frames& tree, const Proplet& root, bool is_whole) {
  Proplets phrase = {&root};
  for (std::size_t i = 0; i < phrase.size() && phrase.size() <= tree.sentence().proplets.size(); ++i) {
    for (const Proplet* child : tree.children(*phrase[i])) {
      const bool is_apposed =
          is_nominal(*child) && has(*child, "punct") && has(*child, "mdd") && !is_time(*child);
      const bool is_loose = is_clause(*child) || child->values("mdd").size() > 1 || is_apposed;
      if (!(i == 0 && tree.is_later_conjunct(*child)) && (is_whole || !is_loose)) phrase.push_back(child);
    }
  }
  std::ranges::sort(phrase, {}, &Proplet::wrn);
  return phrase;
}

/// How many of its values a token cannot choose freely.
std::size_t specificity(const Proplet& type) {
  std::size_t fixed = 0;
  std::set<std::string_view> variables;
  for (const Feature& feature : type.features) {
    for (const Value& value : feature.values) {
      if (value.text != "_" && !(value.text.starts_with('$') && variables.insert(value.text).second)) ++fixed;
    }
  }
  return fixed;
}

}  // namespace

std::string Phrases::indexical(const Term& term) const {
  const Phrasebook& book = workspace_.book;
  if (term.is_participant) return term.core == book.speaker_word ? book.addressee_word : book.speaker_word;
  if (!term.is_name) return {};
  if (term.core == star_.author) return book.addressee_word;
  if (term.core == star_.recipient) return book.speaker_word;
  const bool is_here = term.core == star_.space || book.here.has(term.core);
  return is_here ? book.here.first() : "";
}

std::string Phrases::concept_of(const Term& term) const {
  std::string name = term.core;
  std::optional<std::size_t> best;
  for (const Proplet& type : reasoner_.memory().concept_types({})) {
    const Facts tokens = reasoner_.memory().recognised(Words::one(type.core));
    const bool matches =
        std::ranges::any_of(tokens, [&](const Fact* fact) { return fact->term(role::subject) == &term; });
    if (!matches || best >= specificity(type)) continue;
    best = specificity(type);
    name = type.core;
  }
  return name;
}

std::string Phrases::value(const Term& term) const {
  if (std::string word = indexical(term); !word.empty()) return word;
  return term.in_context ? concept_of(term) : term.core;
}

std::size_t Phrases::append(std::string kind, std::string core, std::string_view cat,
                            const std::vector<std::string>& sem) {
  Proplet& proplet = proplets_.emplace_back(Proplet{.kind = std::move(kind), .core = std::move(core)});
  proplet.wrn = static_cast<std::uint32_t>(proplets_.size());
  set(proplet, "cat", std::string(cat));
  std::vector<Value> values;
  std::ranges::transform(sem, std::back_inserter(values), Value::plain);
  proplet.set("sem", std::move(values));
  return proplets_.size() - 1;
}

void Phrases::link(std::size_t from, std::string_view attribute, std::size_t to) {
  std::vector<Value> values = proplets_[from].values(attribute);
  values.push_back(Value::link(proplets_[to].core, {0, proplets_[to].wrn}));
  proplets_[from].set(attribute, std::move(values));
}

void Phrases::add_word(const std::string& word) { roots_.push_back(append("adj", word, "adv", {"plain"})); }

void Phrases::add(const Answer::Phrase& phrase) {
  const std::size_t first = proplets_.size();
  const std::size_t root = make(phrase);
  // Two things may be called alike.
  std::string key = text_of(proplets_[root], "case");
  for (std::size_t i = first; i < proplets_.size(); ++i) key += ' ' + text::lower(proplets_[i].core);
  if (std::ranges::find(said_, key) != said_.end()) return proplets_.resize(first);
  said_.push_back(std::move(key));
  roots_.push_back(root);
}

std::size_t Phrases::make(const Answer::Phrase& phrase) {
  const Phrasebook& book = workspace_.book;
  const Term& term = *phrase.term;
  const std::string word = indexical(term);
  if (book.here.has(word)) return append("adj", word, "adv", {"plain"});
  const Frames* tree = term.kind == Term::Kind::word ? nullptr : workspace_.sentence(term.mention.prn);
  const Proplet* mention = tree == nullptr ? nullptr : tree->at(term.mention);
  const bool is_clause = term.kind == Term::Kind::clause;
  // A word in a role of its own, such as a perceived size, is no phrase with a preposition.
  const bool names_role =
      std::ranges::any_of(book.asks, [&](const auto& entry) { return entry.second.has(phrase.role); }) &&
      phrase.role != role::adv && phrase.role != role::time;
  std::size_t root = 0;
  if (!word.empty()) {
    root = append("noun", word, "pro", {});
  } else if (term.is_name && (term.core == book.speaker_word || term.core == book.addressee_word)) {
    root = append("noun", term.core == book.speaker_word ? book.writer : book.reader, "snp", {"def", "sg"});
  } else if (mention != nullptr && term.in_context) {
    root = describe_perceived(*tree, *mention, term);
  } else if (mention != nullptr) {
    root = copy(*tree, *mention);
  } else if (text::lower(term.core) != term.core) {
    root = append("noun", term.core, "nm", {"sg"});
  } else if (phrase.role == role::kind || term.kind == Term::Kind::thing || names_role) {
    root = append("noun", term.core, "snp", {phrase.role == role::kind ? "indef" : "def", "sg"});
  } else {
    return append("adj", term.modifiers.empty() ? term.core : term.modifiers,
                  phrase.role == role::adv ? "adv" : "adn", {});
  }
  const std::string own = mention == nullptr ? "" : text_of(*mention, is_clause ? "mark" : "case");
  const bool keeps_own = phrase.role == role::time || (is_clause && phrase.role.empty()) ||
                         (!phrase.role.empty() && workspace_.knowledge.covered_by(phrase.role).has(own));
  set(proplets_[root], is_clause ? "mark" : "case", keeps_own ? own : names_role ? phrase.role : "");
  return root;
}

std::size_t Phrases::copy(const Frames& tree, const Proplet& root) {
  const Proplets originals = phrase_at(tree, root, is_clause(root));
  const std::size_t first = proplets_.size();
  const auto new_wrn = [&](const Proplet* original) -> std::uint32_t {
    const auto found = std::ranges::find(originals, original);
    return found == originals.end() ? 0
                                    : static_cast<std::uint32_t>(first + 1) +
                                          static_cast<std::uint32_t>(found - originals.begin());
  };
  for (const Proplet* original : originals) {
    Proplet& proplet = proplets_.emplace_back(
        Proplet{.kind = original->kind, .core = original->core, .wrn = new_wrn(original)});
    turn_round(tree, *original, proplet);
    for (const auto& [attribute, values] : original->features) {
      const bool places_it = attribute == "cc" || attribute == "preconj" || attribute == "punct" ||
                             attribute == "place" || attribute == "case" || attribute == "coord" ||
                             attribute == "fnc";
      if (attribute == "ref" || (original == &root && places_it)) continue;
      std::vector<Value> kept;
      for (const Value& value : values) {
        const std::uint32_t wrn = value.kind == Value::Kind::link ? new_wrn(tree.at(value.target)) : 0;
        if (value.kind != Value::Kind::link) kept.push_back(value);
        if (wrn != 0) kept.push_back(Value::link(value.text, {0, wrn}));
      }
      proplet.set(attribute, std::move(kept));
    }
  }
  for (std::size_t i = first; i < proplets_.size(); ++i) {
    for (Feature& feature : proplets_[i].features) {
      for (Value& value : feature.values)
        value.text = value.target.wrn == 0 ? value.text : proplets_[value.target.wrn - 1].core;
    }
  }
  return new_wrn(&root) - 1;
}

void Phrases::turn_round(const Frames& tree, const Proplet& original, Proplet& pronoun) const {
  const Phrasebook& book = workspace_.book;
  const auto turned = book.turned.find(original.core);
  if (!is_pronoun(original) || turned == book.turned.end()) return;
  const std::string now = indexical(*Referents(workspace_, tree, Mood::statement).of(original).front());
  const bool was_speaker = book.speaker.has(original.core);
  if (now == (was_speaker ? book.addressee_word : book.speaker_word)) pronoun.core = turned->second;
}

std::size_t Phrases::describe_perceived(const Frames& tree, const Proplet& noun, const Term& term) {
  std::vector<std::string> adjectives;
  for (const Proplet* child : tree.children(noun)) {
    if (child->kind == "adj") adjectives.push_back(child->core);
  }
  for (const Feature& feature : noun.features) {
    const auto is_property = [&](const auto& property) {
      return property.second.has(feature.values.front().text);
    };
    if (feature.values.front().kind == Value::Kind::plain &&
        std::ranges::any_of(workspace_.knowledge.properties, is_property))
      adjectives.push_back(feature.values.front().text);
  }
  const std::size_t first = proplets_.size();
  for (const std::string& adjective : adjectives) append("adj", adjective, "adn", {});
  const std::string name = concept_of(term);
  const bool is_name = text::lower(name) != name;
  const std::size_t root =
      is_name ? append("noun", name, "nm", {"sg"}) : append("noun", name, "snp", {"def", "sg"});
  for (std::size_t i = first; i < root; ++i) {
    link(root, "mdr", i);
    link(i, "mdd", root);
  }
  return root;
}

Sentence Phrases::join(const std::string& conjunction, const std::string& lead) && {
  const bool is_sequence = conjunction == workspace_.book.then_word;
  set(proplets_[roots_.front()], "cc", lead);
  for (std::size_t i = 1; i < roots_.size(); ++i) {
    link(roots_[i - 1], "nc", roots_[i]);
    link(roots_[i], "pc", roots_[i - 1]);
    if (roots_.size() > 2 || is_sequence) set(proplets_[roots_[i]], "punct", ",");
    if (i + 1 == roots_.size() || is_sequence) set(proplets_[roots_[i]], "cc", conjunction);
  }
  return {.proplets = std::move(proplets_)};
}

}  // namespace proplet::dialogue
