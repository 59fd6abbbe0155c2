#pragma once

// The proplets of an answer's phrases, as seen from the one who answers.

#include <proplet/dialogue.hpp>

#include "lang/reason/dialogue/answer.hpp"

namespace proplet::dialogue {

class Phrases {
 public:
  /// `star` is that of the question.
  Phrases(Reasoner& reasoner, Workspace& workspace, const Star& star)
      : reasoner_(reasoner), workspace_(workspace), star_(star) {}

  /// Its core value, with "I" and "you" turned round.
  [[nodiscard]] std::string value(const Term& term) const;
  void add(const Answer::Phrase& phrase);
  void add_word(const std::string& word);
  [[nodiscard]] std::size_t size() const { return roots_.size(); }
  /// As conjuncts of one proposition, after the word `lead`, if there is one.
  Sentence join(const std::string& conjunction, const std::string& lead) &&;

 private:
  /// The word for it that depends on who asks and where, or "".
  [[nodiscard]] std::string indexical(const Term& term) const;
  [[nodiscard]] std::string concept_of(const Term& term) const;
  std::size_t append(std::string kind, std::string core, std::string_view cat,
                     const std::vector<std::string>& sem);
  std::size_t make(const Answer::Phrase& phrase);
  std::size_t copy(const Frames& tree, const Proplet& root);
  std::size_t describe_perceived(const Frames& tree, const Proplet& noun, const Term& term);
  void turn_round(const Frames& tree, const Proplet& original, Proplet& pronoun) const;
  void link(std::size_t from, std::string_view attribute, std::size_t to);

  Reasoner& reasoner_;
  Workspace& workspace_;
  const Star& star_;
  std::vector<Proplet> proplets_;
  std::vector<std::size_t> roots_;
  std::vector<std::string> said_;
};

}  // namespace proplet::dialogue
