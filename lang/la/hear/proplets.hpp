#pragma once

// Between the motor's proplets and the bank's.

#include <proplet/model.hpp>

#include "lang/la/hear/branch.hpp"

namespace proplet::hearing {

std::string text_of(const Term& term, const Symbols& symbols);
/// The values of `sur`, run together.
std::string surface_of(const Node& node, const Symbols& symbols);
/// The values of the core attribute with spaces between, as in "on table"; else the surface.
std::string core_of(const Node& node, const Symbols& symbols);

/// The sentence that a derivation goes on from.
struct StoredSentence {
  Sentence sentence{};
  Nodes nodes{};
  std::vector<Value> links{};  // which its terms of the kind `stored` index
};

StoredSentence restore(Sentence sentence, const Program& program, Symbols& symbols);

/// A finished branch as sentences.
class Transcript {
 public:
  Transcript(const Branch& branch, const StoredSentence& stored, const Program& program,
             const Symbols& symbols);

  [[nodiscard]] std::vector<Sentence> sentences(std::string_view text, Words words) const;
  /// The stored sentence, if the rules have changed it.
  [[nodiscard]] std::optional<Sentence> revised() const;

 private:
  struct Start {
    NodeId node;
    std::size_t word;
  };
  void renumber_propositions();
  [[nodiscard]] Proplet proplet(NodeId id) const;
  [[nodiscard]] std::vector<Value> values(NodeId id, Attribute attribute) const;

  const StoredSentence& stored_;
  const Program& program_;
  const Symbols& symbols_;
  std::vector<Start> starts_;  // of the new sentences
  // These three go by NodeId.
  std::vector<const Node*> nodes_;
  std::vector<std::string> cores_;
  std::vector<Address> addresses_;
  absl::flat_hash_map<std::pair<Prn, std::string_view>, std::size_t> namesakes_;
};

}  // namespace proplet::hearing
