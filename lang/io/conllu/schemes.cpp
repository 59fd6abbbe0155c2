#include "lang/io/conllu/schemes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "lang/io/text/pieces.hpp"

namespace proplet::corpus::conllu {
namespace {

using Words = std::vector<std::string_view>;

Words split(std::string_view text, std::string_view separators) {
  Words words;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (end > 0) words.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return words;
}

bool contains(const Words& words, std::string_view word) {
  return std::ranges::find(words, word) != words.end();
}

Role role_named(std::string_view name) {
  constexpr std::array<std::string_view, 6> others = {"agent",  "recipient", "patient",
                                                      "clause", "modifier",  "conjunct"};
  if (const auto* link = std::ranges::find(function_links, name); link != function_links.end())
    return static_cast<Role>(link - function_links.begin());
  const auto* other = std::ranges::find(others, name);
  if (other == others.end()) throw std::logic_error(fmt::format("a scheme has the unknown word {}", name));
  return static_cast<Role>(function_links.size() + static_cast<std::size_t>(other - others.begin()));
}

RelationRule read_meaning(const Words& words) {
  RelationRule rule;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (words[i] == "if") {
      rule.own_tags = split(words.at(++i), "|");
    } else if (words[i] == "under") {
      rule.head_tags = split(words.at(++i), "|");
    } else if (words[i] == "of") {
      rule.head_relations = split(words.at(++i), "|");
    } else if (words[i] == "after") {
      rule.head_lemmas = split(words.at(++i), "|");
    } else if (!contains({"replaces", "passive", "subject", "proposition"}, words[i])) {
      rule.relation.role = role_named(words[i]);
    }
  }
  rule.replaces_head = contains(words, "replaces");
  rule.makes_passive = contains(words, "passive");
  rule.relation.is_subject = contains(words, "subject");
  rule.relation.opens_proposition = contains(words, "proposition");
  return rule;
}

/// Calls `visit` with the words before and after the `=` of each line that has one.
void for_each_entry(std::string_view text, const auto& visit) {
  for (const std::string_view line : Pieces(text, '\n')) {
    const std::size_t equals = line.find(" = ");
    if (equals != std::string_view::npos && !line.starts_with('#'))
      visit(split(line.substr(0, equals), " "), split(line.substr(equals + 3), " "));
  }
}

/// The rest of the line that starts with this keyword, or "".
std::string_view setting(std::string_view text, std::string_view keyword) {
  for (const std::string_view line : Pieces(text, '\n')) {
    if (line.starts_with(keyword)) return line.substr(keyword.size());
  }
  return {};
}

std::vector<Scheme> read_schemes() {
  std::vector<Scheme> all;
  std::map<std::string_view, std::size_t> numbers;
  for (const auto& [name, text] : scheme_files()) {
    if (!name.starts_with("relations/")) continue;
    Scheme scheme;
    for_each_entry(text, [&](const Words& labels, const Words& meaning) {
      const RelationRule rule = read_meaning(meaning);
      for (const std::string_view label : labels) scheme.rules.emplace_back(rule).label = label;
    });
    if (const std::string_view base = setting(text, "extends "); !base.empty())
      std::ranges::copy(all[numbers.at(fmt::format("relations/{}.txt", base))].rules,
                        std::back_inserter(scheme.rules));
    numbers[name] = all.size();
    all.push_back(std::move(scheme));
  }
  return all;
}

std::map<std::string_view, WordClass> read_tags() {
  std::map<std::string_view, WordClass> classes;
  for_each_entry(
      std::ranges::find(scheme_files(), "tags.txt", &SchemeFile::name)->text,
      [&](const Words& tags, const Words& meaning) {
        for (const std::string_view tag : tags)
          classes[tag] = meaning.size() > 1 ? WordClass{meaning[0], meaning[1]} : WordClass{meaning.at(0)};
      });
  return classes;
}

}  // namespace

WordClass word_class(std::string_view upos, std::string_view xpos) {
  static const std::map<std::string_view, WordClass> classes = read_tags();
  for (const std::string_view tag : {upos, xpos}) {
    if (const auto found = classes.find(tag); found != classes.end()) return found->second;
  }
  return {};
}

bool RelationRule::holds(const WordFacts& word, const WordFacts& head) const {
  const auto fits = [](const Words& tags, const WordFacts& facts) {
    return tags.empty() || contains(tags, facts.word_class) || contains(tags, facts.xpos);
  };
  return fits(own_tags, word) && fits(head_tags, head) &&
         (head_lemmas.empty() || contains(head_lemmas, head.lemma)) &&
         (head_relations.empty() || contains(head_relations, head.deprel));
}

std::vector<const RelationRule*> Scheme::rules_for(std::string_view deprel) const {
  const std::string_view base = base_of(deprel);
  const Words parts = split(deprel, ":@");
  std::vector<const RelationRule*> fitting;
  for (const RelationRule& rule : rules) {
    if (!rule.label.starts_with(base) || base_of(rule.label) != base) continue;
    if (std::ranges::all_of(split(rule.label, ":"),
                            [&](std::string_view part) { return contains(parts, part); }))
      fitting.push_back(&rule);
  }
  return fitting;
}

std::span<const Scheme> schemes() {
  static const std::vector<Scheme> all = read_schemes();
  return all;
}

}  // namespace proplet::corpus::conllu
