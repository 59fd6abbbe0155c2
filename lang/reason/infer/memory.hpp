#pragma once

// What the bank says in so many words. A goal becomes a query for the sentences that could state it.

#include <absl/container/flat_hash_set.h>
#include <absl/container/node_hash_map.h>

#include <deque>

#include "lang/meaning/facts/workspace.hpp"

namespace proplet::inference {

/// The core attribute of a concept type.
inline constexpr std::string_view concept_kind = "concept";

class Memory {
 public:
  explicit Memory(Workspace& workspace);

  /// The facts that fit the goal, newest first.
  Facts stated(const Pattern& goal);
  /// The rules of the absolute propositions that have one of the goal's verbs.
  std::vector<const Rule*> rules(const Pattern& goal);
  /// The concept types of a word, or of all.
  std::vector<Proplet> concept_types(const Words& words);
  /// That a context proplet matches one of these types, as a fact about its kind.
  Facts recognised(const Words& kinds);

  /// Those that have been run, in order, but for the searches for rules and orders that found none.
  [[nodiscard]] const std::vector<std::string>& queries() const { return queries_; }

 private:
  struct Content {
    std::vector<Fact> facts;
    std::vector<Rule> rules;
  };

  [[nodiscard]] std::vector<std::string> queries_for(const Pattern& goal);
  [[nodiscard]] bool has_one_sentence(const Term& term) const;
  [[nodiscard]] std::vector<Words> anchors_of(const Pattern& goal) const;
  /// Those of the words that have a token line, as an item of a query; empty if none has.
  std::string item(const Words& words);
  /// One that is not of note is listed only if it has a match.
  const std::vector<Address>& run(const std::string& query, bool is_of_note = true);
  /// Of treebanks, whose pronouns are resolved only as they are read.
  std::vector<Address> sentences_with_anaphors(const Pattern& goal);
  const Content& content(Prn prn);

  Workspace& workspace_;
  bool has_references_ = false;
  bool has_trees_ = false;
  bool has_generics_ = false;
  bool has_concepts_ = false;
  std::vector<std::string> queries_;
  absl::flat_hash_map<std::size_t, std::string> items_;
  absl::node_hash_map<std::string, std::vector<Address>> matches_;
  absl::node_hash_map<const Frames*, Content> contents_;
  absl::flat_hash_map<std::size_t, Facts> recognised_;
  std::deque<Fact> recognitions_;
  absl::flat_hash_map<const Term*, Facts> by_term_;
  absl::flat_hash_set<std::string> read_queries_;
};

}  // namespace proplet::inference
