#include "lang/meaning/facts/referents.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "storage/base/text.hpp"

namespace proplet::inference {
namespace {

// References lead to a first mention at once, unless they were edited.
constexpr int max_depth = 8;

}  // namespace

Proplets name_parts(const Tree& tree, const Proplet& name) {
  Proplets parts = {&name};
  for (const Proplet* child : tree.children(name)) {
    if (is_name(*child) && has(*child, "mdd") && !has(*child, "case") && !has(*child, "punct"))
      parts.push_back(child);
  }
  std::ranges::sort(parts, {}, &Proplet::wrn);
  return parts;
}

std::string modifiers_of(const Tree& tree, const Proplet& noun) {
  std::vector<std::string_view> cores;
  for (const Proplet* child : tree.children(noun)) {
    if (has(*child, "mdd") && child->values("mdd").size() == 1 && !is_clause(*child))
      cores.push_back(child->core);
  }
  std::ranges::sort(cores);
  return fmt::format("{}", fmt::join(cores, " "));
}

const Term* Referents::of_clause(const Proplet& clause) const {
  Term term{.kind = Term::Kind::clause, .core = clause.core, .mention = clause.address()};
  // "Because she is tired" is about the tiredness.
  if (const Frame& frame = tree_.frame(clause); frame.verb == workspace_.book.copula) {
    const auto adjective =
        std::ranges::find_if(frame.modifiers, [](const Proplet* p) { return has(*p, "cat", "adn"); });
    if (frame.object != nullptr) term.core = frame.object->core;
    if (adjective != frame.modifiers.end()) term.core = (*adjective)->core;
  }
  return workspace_.terms.intern("clause " + to_string(clause.address()), std::move(term));
}

bool Referents::asks_for_predicate(const Proplet& noun) const {
  return mood_ == Mood::question && is_wh(noun) &&
         (is_pronoun(noun) || has(noun, "det", workspace_.book.asks_property));
}

int Referents::strength(const Proplet& noun) const {
  if (asks_for_predicate(noun)) return is_pronoun(noun) ? 0 : 2;
  if (is_pronoun(noun) || (mood_ != Mood::question && has(noun, "ref"))) return 4;
  if (mood_ == Mood::question) return is_definite(noun) ? 3 : 1;
  return is_name(noun) ? 3 : 1;
}

const Proplet* Referents::same_as(const Proplet& noun) const {
  const Proplet& first = tree_.first_conjunct(noun);
  const Proplet* clause = tree_.parent(first);
  if (clause == nullptr || !is_clause(*clause)) return nullptr;
  const Frame& frame = tree_.frame(*clause);
  if (frame.verb != workspace_.book.copula || frame.subject == nullptr || frame.object == nullptr ||
      !is_nominal(*frame.subject) || !is_nominal(*frame.object) || frame.subject == frame.object) {
    return nullptr;
  }
  const bool names_nothing = workspace_.book.anaphor.has(frame.object->core) && !has(*frame.object, "ref") &&
                             !star::is_steady(tree_.sentence());
  const bool predicate_names = !frame.negated && !names_nothing && tree_.parent(*frame.subject) == clause &&
                               strength(*frame.object) > strength(*frame.subject);
  if (predicate_names) return &first == frame.subject ? frame.object : nullptr;
  return &first == frame.object || &noun == frame.object ? frame.subject : nullptr;
}

bool Referents::is_definite(const Proplet& noun) const {
  const Phrasebook& book = workspace_.book;
  if (is_pronoun(noun)) return !book.anything.has(noun.core) && !book.negation.has(noun.core) && !is_wh(noun);
  return is_name(noun) || has(noun, "ref") || has(noun, "sem", "def") || has(noun, "det", book.definite);
}

TermList Referents::resolve(const Proplet& noun, int depth) const {
  if (depth > max_depth) return {introduced_by(noun)};
  if (const Proplet* other = same_as(noun)) {
    TermList terms;
    for (const Proplet* conjunct : tree_.conjuncts(*other)) {
      if (conjunct == other || !is_clause(*conjunct))
        std::ranges::copy(resolve(*conjunct, depth + 1), std::back_inserter(terms));
    }
    return terms;
  }
  if (const Term* term = participant(noun)) return {term};
  if (has(noun, "ref") && (mood_ != Mood::question || is_pronoun(noun)))
    return follow_references(noun, depth);
  return {introduced_by(noun)};
}

TermList Referents::follow_references(const Proplet& noun, int depth) const {
  TermList terms;
  for (const Value& reference : noun.values("ref")) {
    const bool is_link = reference.kind == Value::Kind::link;
    const Frames* tree = !is_link                                ? nullptr
                         : tree_.at(reference.target) != nullptr ? &tree_
                                                                 : workspace_.sentence(reference.target.prn);
    if (const Proplet* first = tree == nullptr ? nullptr : tree->at(reference.target)) {
      const Referents there(workspace_, *tree, tree == &tree_ ? mood_ : Mood::statement);
      std::ranges::copy(there.resolve(*first, depth + 1), std::back_inserter(terms));
    } else if (is_name(noun) || (is_pronoun(noun) && reference.text != text::lower(reference.text))) {
      terms.push_back(workspace_.terms.name(reference.text));
    } else {
      // The first mention has been deleted, and the later ones are still of one thing.
      terms.push_back(workspace_.terms.intern(fmt::format("lost {} {}", reference.text, text_of(noun, "idy")),
                                              {.kind = Term::Kind::thing, .core = reference.text}));
    }
  }
  return terms;
}

const Term* Referents::participant(const Proplet& pronoun) const {
  const Phrasebook& book = workspace_.book;
  const bool speaks = book.speaker.has(pronoun.core);
  if (!is_pronoun(pronoun) || mood_ == Mood::question || !(speaks || book.addressee.has(pronoun.core)))
    return nullptr;
  const Sentence& sentence = tree_.sentence();
  const std::string name(star::value(sentence, speaks ? star::author : star::recipient));
  if (!name.empty()) return workspace_.terms.name(name);
  const std::string& core = speaks ? book.speaker_word : book.addressee_word;
  Term term{.kind = Term::Kind::thing,
            .core = core,
            .is_name = true,
            .is_participant = sentence.document.file.empty()};
  if (star::is_steady(sentence))
    return workspace_.terms.intern(fmt::format("participant {} {}", core, sentence.document_number),
                                   std::move(term));
  term.mention = pronoun.address();
  term.has_one_sentence = true;
  return workspace_.terms.intern(fmt::format("participant {} at {}", core, sentence.number), std::move(term));
}

const Term* Referents::introduced_by(const Proplet& noun) const {
  Term term{.kind = Term::Kind::thing,
            .core = noun.core,
            .mention = noun.address(),
            .modifiers = modifiers_of(tree_, noun),
            .is_name = is_name(noun),
            .is_generic = noun.mode == Mode::absolute && !is_definite(noun),
            .in_context = noun.area == Area::context};
  if (is_plural(noun) && !term.is_name) term.count = std::nullopt;
  for (const Proplet* child : tree_.children(noun)) {
    if (const auto number = workspace_.book.number(child->core); number && !is_nominal(*child))
      term.count = number;
  }
  std::string key = "noun " + to_string(noun.address());
  if (mood_ == Mood::statement && term.is_name) {
    key = "name";
    for (const Proplet* part : name_parts(tree_, noun)) {
      key += ' ' + part->core;
      if (part != &noun) term.further_names.push_back(part->core);
    }
  } else if (mood_ == Mood::statement && is_pronoun(noun) && is_definite(noun) &&
             star::is_steady(tree_.sentence())) {
    key = fmt::format("pronoun {} {}", noun.core, tree_.sentence().document_number);  // the "it" that rains
  }
  return workspace_.terms.intern(key, std::move(term));
}

Evidence Referents::evidence(const Proplet& noun) const {
  Evidence evidence;
  for (const Value& reference : noun.values("ref")) {
    if (reference.kind != Value::Kind::link || tree_.at(reference.target) != nullptr) continue;
    if (!is_pronoun(noun) && reference.text == noun.core) continue;
    const std::vector<Value>& earlier = tree_.top_down().front()->values("prev");
    const Frames* source = earlier.empty() ? nullptr : workspace_.sentence(earlier.front().target.prn);
    const auto refers_too = [&](const Proplet& other) {
      return !is_pronoun(other) && std::ranges::count(other.values("ref"), reference) > 0;
    };
    if (source == nullptr || std::ranges::none_of(source->sentence().proplets, refers_too))
      source = workspace_.sentence(reference.target.prn);
    if (source != nullptr) evidence.add({{source->first_prn()}});
  }
  return evidence;
}

}  // namespace proplet::inference
