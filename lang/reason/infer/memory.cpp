#include "lang/reason/infer/memory.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <proplet/proplet.hpp>

#include "lang/meaning/facts/generalise.hpp"
#include "storage/access.hpp"
#include "storage/base/spelling.hpp"

namespace proplet::inference {
namespace {

constexpr std::size_t max_sentences = 200'000;
// More words than this are no better a start than the verb alone.
constexpr std::size_t max_anchor_words = 2'000;
// In a treebank, a pronoun is followed up if it stands at most so many sentences after a mention of the
// thing.
constexpr std::uint64_t anaphor_distance = 30;
// A word with more mentions than this names no one thing that pronouns would go on with.
constexpr std::size_t max_anchor_mentions = 200;
// A treebank's generic sentences can be told only by reading them, which is done for verbs with at most so
// many.
constexpr std::size_t max_tree_rule_sentences = 300;

/// An adjective or a genitive says what a copula would.
bool may_lack_verb(const Pattern& goal, const Phrasebook& book) {
  return goal.verbs.empty() || (goal.verbs.has(book.copula) && goal.place(role::self) == nullptr);
}

std::string in_one_sentence(const std::vector<std::string>& patterns) {
  return patterns.size() == 1 ? '[' + patterns.front() + ']'
                              : fmt::format("[{}, sent: $s]", fmt::join(patterns, ", sent: $s] ["));
}

/// A concept type is a pattern that is kept as a proplet.
std::string query_of(const Proplet& type) {
  std::string query = "[noun: _, area: context";
  for (const Feature& feature : type.features) {
    query += fmt::format(", {}:", spelling::attribute(feature.attribute));
    for (const Value& value : feature.values)
      query +=
          ' ' + (value.text.starts_with('$') || value.text == "_" ? value.text : spelling::word(value.text));
    query += " NIL";
  }
  return query + ']';
}

}  // namespace

Memory::Memory(Workspace& workspace) : workspace_(workspace) {
  if (!workspace.bank) return;
  const std::vector<std::string> attributes = workspace.bank->attributes();
  has_references_ = std::ranges::binary_search(attributes, "ref");
  has_trees_ = std::ranges::binary_search(attributes, "base");
  has_generics_ = storage::Access::version(*workspace.bank)
                      .attributes()
                      .find(fmt::format("meta.{}", reference::generic_key))
                      .has_value();
  has_concepts_ = std::ranges::binary_search(attributes, concept_kind);
}

std::string Memory::item(const Words& words) {
  const auto [known, is_new] = items_.try_emplace(words.hash());
  if (!is_new || !workspace_.bank) return known->second;
  for (const std::string& word : words.all()) {
    if (workspace_.bank->token_line(word).size() > 0)
      known->second += (known->second.empty() ? "" : "|") + spelling::word(word);
  }
  return known->second;
}

/// Words of which a sentence must have one each, if it is to state the goal. Things come first.
std::vector<Words> Memory::anchors_of(const Pattern& goal) const {
  const Phrasebook& book = workspace_.book;
  const Pattern::Place* kind = goal.place(role::kind);
  std::vector<Words> anchors;
  for (const bool of_kinds : {false, true}) {
    for (const auto& [names, slot, items] : goal.places) {
      const bool is_unsaid = names.has(role::modal) || names.has(role::time) || names.has(role::self) ||
                             names.has(role::adj) || names.has(role::adv) || names.has(role::more) ||
                             names.has(role::less) ||
                             (slot.term != nullptr && slot.term->kind == Term::Kind::clause);
      const bool is_vaguer_than_kind =
          !of_kinds && slot.term == nullptr && kind != nullptr && kind->slot.term != nullptr;
      if (is_unsaid || is_vaguer_than_kind || names.has(role::kind) != of_kinds) continue;
      Words cores = slot.term != nullptr ? Words::one(slot.term->core) : slot.cores;
      if (cores.has(book.speaker_word)) cores = cores.with(book.speaker);
      if (cores.has(book.addressee_word)) cores = cores.with(book.addressee);
      const bool is_new =
          std::ranges::none_of(anchors, [&](const Words& other) { return other.meets(cores); });
      if (!cores.empty() && cores.all().size() <= max_anchor_words && is_new)
        anchors.push_back(std::move(cores));
      if (is_new && slot.term != nullptr && !slot.term->further_names.empty() &&
          slot.term->further_names.back() != slot.term->core)
        anchors.push_back(Words::one(slot.term->further_names.back()));
    }
  }
  return anchors;
}

/// They ask only that the words share a sentence, since gapping, control and pronouns leave no direct link.
std::vector<std::string> Memory::queries_for(const Pattern& goal) {
  std::vector<Words> anchors = anchors_of(goal);
  std::vector<std::string> patterns;
  if (!may_lack_verb(goal, workspace_.book)) {
    if (item(goal.verbs).empty()) return {};
    patterns.push_back("core: " + item(goal.verbs));
  }
  if (anchors.empty()) {
    if (!may_lack_verb(goal, workspace_.book)) return {in_one_sentence(patterns)};
    const Pattern::Place* adjective = goal.place(role::adj);
    const Words words = adjective == nullptr              ? Words()
                        : adjective->slot.term != nullptr ? Words::one(adjective->slot.term->core)
                                                          : adjective->slot.cores;
    if (words.empty()) return {"[noun: _]"};
    std::vector<std::string> queries = {"[noun: _, area: context]"};
    if (!item(words).empty()) queries.push_back(fmt::format("[core: {}]", item(words)));
    return queries;
  }

  std::vector<std::string> queries;
  if (has_references_) {
    // An imperative that was carried out does not name who did it.
    const std::string orders = fmt::format("[verb: {}, cat: impv, meta.{}: _]", item(goal.verbs), star::done);
    if (!may_lack_verb(goal, workspace_.book) && !run(orders, false).empty()) queries.push_back(orders);
    anchors.resize(1);
    std::vector<std::string> names;
    std::ranges::transform(anchors.front().all(), std::back_inserter(names), spelling::word);
    patterns.push_back(fmt::format("ref: {}", fmt::join(names, "|")));
    queries.push_back(in_one_sentence(patterns));
    patterns.pop_back();
  }
  anchors.resize(std::min<std::size_t>(anchors.size(), 2));
  for (const Words& anchor : anchors) {
    if (item(anchor).empty()) return queries;
    patterns.push_back("core: " + item(anchor));
  }
  queries.insert(queries.begin(), in_one_sentence(patterns));
  return queries;
}

const std::vector<Address>& Memory::run(const std::string& query, bool is_of_note) {
  const auto [known, is_new] = matches_.try_emplace(query);
  if (!is_new || !workspace_.bank) return known->second;
  for (const Row& row :
       proplet::query(*workspace_.bank, query, {.cancel = workspace_.cancel, .newest_first = true})) {
    if (known->second.empty() || known->second.back() != row.matches.front())
      known->second.push_back(row.matches.front());
  }
  if (is_of_note || !known->second.empty()) queries_.push_back(query);
  return known->second;
}

std::vector<Address> Memory::sentences_with_anaphors(const Pattern& goal) {
  const std::vector<Words> anchors = has_trees_ ? anchors_of(goal) : std::vector<Words>();
  const std::string anaphors = item(workspace_.book.anaphor);
  if (anchors.empty() || item(anchors.front()).empty() || anaphors.empty() || !workspace_.bank) return {};
  std::vector<std::string> patterns = {"core: " + anaphors + ", base: _"};
  if (!may_lack_verb(goal, workspace_.book)) {
    if (item(goal.verbs).empty()) return {};
    patterns.insert(patterns.begin(), "core: " + item(goal.verbs));
  }
  const std::string anchor_query = fmt::format("[core: {}, base: _]", item(anchors.front()));
  const std::string anaphor_query = in_one_sentence(patterns);
  const auto [known, is_new] = matches_.try_emplace(anchor_query + anaphor_query);
  std::vector<Address>& found = known->second;
  if (!is_new) return found;

  storage::Reader reader(storage::Access::version(*workspace_.bank));
  const auto place_of = [&](Address address) {
    reader.unpin();
    const auto [page, slot] = reader.locate(address);
    return std::pair(page->document_of(page->sentence[slot]), page->number_of(page->sentence[slot]));
  };
  std::set<std::pair<std::uint64_t, std::uint64_t>> mentions;
  for (const Address& match : run(anchor_query, false)) mentions.insert(place_of(match));
  if (mentions.empty() || mentions.size() > max_anchor_mentions) return found;
  for (const Address& match : run(anaphor_query, false)) {
    const auto [document, number] = place_of(match);
    const auto mention = mentions.lower_bound({document, number - std::min(number, anaphor_distance)});
    if (mention != mentions.end() && *mention <= std::pair(document, number)) found.push_back(match);
  }
  return found;
}

const Memory::Content& Memory::content(Prn prn) {
  const Frames* tree = workspace_.sentence(prn);
  const auto [known, is_new] = contents_.try_emplace(tree);
  Content& content = known->second;
  if (!is_new || tree == nullptr) return content;
  if (contents_.size() > max_sentences) {
    throw Error(ErrorKind::limit,
                fmt::format("this question bears on more than {} sentences: name who or what it is about",
                            max_sentences));
  }
  Reading reading = read(workspace_, *tree, Mood::statement);
  if (tree->sentence().proplets.front().mode == Mode::absolute) content.rules = rules_of(reading);
  for (Reading::Part& part : reading.parts) {
    if (part.scope.is_conditioned || part.scope.is_if_clause) part.fact.certainty = Certainty::supposed;
    content.facts.push_back(std::move(part.fact));
  }
  for (const Fact& fact : content.facts) {
    for (const Role& role : fact.roles) {
      if (Facts& facts = by_term_[role.term]; facts.empty() || facts.back() != &fact) facts.push_back(&fact);
    }
  }
  return content;
}

bool Memory::has_one_sentence(const Term& term) const {
  return term.kind == Term::Kind::clause || (term.has_one_sentence && !has_references_);
}

Facts Memory::stated(const Pattern& goal) {
  const Term* known = nullptr;
  for (const Pattern::Place& place : goal.places) {
    const Term* term = place.slot.term;
    if (term != nullptr && term->kind != Term::Kind::word && (known == nullptr || has_one_sentence(*term)))
      known = term;
  }
  Facts facts;
  const auto consider = [&](const Fact& fact) {
    if (goal.fits(fact)) facts.push_back(&fact);
  };
  if (known != nullptr && has_one_sentence(*known)) {
    content(known->mention.prn);
  } else {
    absl::flat_hash_set<const Content*> seen;
    const auto read_all = [&](const std::vector<Address>& matches) {
      for (const Address& match : matches) {
        const Content& found = content(match.prn);
        if (known == nullptr && seen.insert(&found).second) std::ranges::for_each(found.facts, consider);
      }
    };
    for (const std::string& query : queries_for(goal)) {
      if (!read_queries_.insert(query).second && known != nullptr) continue;
      read_all(run(query));
    }
    read_all(sentences_with_anaphors(goal));
  }
  if (known != nullptr) {
    for (const Fact* fact : by_term_[known]) consider(*fact);
  }
  std::ranges::stable_sort(facts, std::greater(), [](const Fact* fact) { return fact->when.sentence; });
  return facts;
}

std::vector<const Rule*> Memory::rules(const Pattern& goal) {
  std::vector<const Rule*> rules;
  if (item(goal.verbs).empty()) return rules;
  absl::flat_hash_set<const Content*> seen;
  std::vector<Address> matches = run(fmt::format("[verb: {}, mode: absolute]", item(goal.verbs)), false);
  const auto add = [&](const std::string& query, std::size_t most) {
    const std::vector<Address>& more = run(query, false);
    if (more.size() <= most) matches.insert(matches.end(), more.begin(), more.end());
  };
  if (has_generics_)
    add(fmt::format("[verb: {}, meta.{}: yes]", item(goal.verbs), reference::generic_key), SIZE_MAX);
  if (has_trees_)
    add(fmt::format("[core: {}, base: _] limit {}", item(goal.verbs), max_tree_rule_sentences + 1),
        max_tree_rule_sentences);
  for (const Address& match : matches) {
    const Content& found = content(match.prn);
    if (!seen.insert(&found).second) continue;
    for (const Rule& rule : found.rules) rules.push_back(&rule);
  }
  return rules;
}

std::vector<Proplet> Memory::concept_types(const Words& words) {
  std::vector<Proplet> types;
  if (!has_concepts_ || (!words.empty() && item(words).empty())) return types;
  for (const Address& match : run(fmt::format("[{}: {}]", concept_kind, words.empty() ? "_" : item(words)))) {
    if (const Proplet* type = workspace_.proplet(match)) types.push_back(*type);
  }
  return types;
}

Facts Memory::recognised(const Words& kinds) {
  if (const auto known = recognised_.find(kinds.hash()); known != recognised_.end()) return known->second;
  Facts facts;
  for (const Proplet& type : concept_types(kinds)) {
    for (const Address& match : run(query_of(type))) {
      if (workspace_.proplet(match) == nullptr) continue;
      const Frames& tree = *workspace_.sentence(match.prn);
      Fact fact{.verb = workspace_.book.copula, .when = {.sentence = tree.sentence().number}};
      fact.roles = {{std::string(role::subject),
                     Referents(workspace_, tree, Mood::statement).of(*tree.at(match)).front()},
                    {std::string(role::kind), workspace_.terms.word(type.core)}};
      fact.evidence.add({{type.prn, tree.first_prn()}});
      facts.push_back(&recognitions_.emplace_back(std::move(fact)));
    }
  }
  return recognised_[kinds.hash()] = facts;
}

}  // namespace proplet::inference
