#pragma once

// The tags and relations of the annotation schemes, as the files under lang/schemes give them.

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lang/io/conllu/relations.hpp"

namespace proplet::corpus::conllu {

struct WordClass {
  std::string_view name{};  // a universal tag; empty if the word's tags are unknown
  std::string_view kind = "adj";
};

WordClass word_class(std::string_view upos, std::string_view xpos);

/// What a rule's conditions may ask of a word.
struct WordFacts {
  std::string_view word_class;
  std::string_view xpos;
  std::string_view lemma;
  std::string_view deprel;
};

/// One line of a scheme, for one of its labels.
struct RelationRule {
  std::string_view label;
  /// If the word replaces its head, this is what the head becomes.
  Relation relation{};
  bool replaces_head = false;
  bool makes_passive = false;
  std::vector<std::string_view> own_tags{};
  std::vector<std::string_view> head_tags{};
  std::vector<std::string_view> head_lemmas{};
  std::vector<std::string_view> head_relations{};

  [[nodiscard]] bool holds(const WordFacts& word, const WordFacts& head) const;
};

struct Scheme {
  std::vector<RelationRule> rules;

  /// In their order.
  [[nodiscard]] std::vector<const RelationRule*> rules_for(std::string_view deprel) const;
};

/// The first is Universal Dependencies, whose rules have no conditions.
std::span<const Scheme> schemes();

struct SchemeFile {
  std::string_view name;
  std::string_view text;
};

/// In the order of their names. The build writes this function.
std::span<const SchemeFile> scheme_files();

}  // namespace proplet::corpus::conllu
