#pragma once

// From a heard question to conditions on facts.

#include "lang/meaning/facts/reading.hpp"
#include "lang/reason/infer/reasoner.hpp"

namespace proplet::dialogue {

using inference::Binding;
using inference::Frames;
using inference::Reasoner;
using inference::Term;
using inference::Workspace;

/// It refers to the reading that it was made from.
class Question {
 public:
  using Parts = std::vector<const inference::Reading::Part*>;

  /// Each term that the tree introduces becomes a variable, unless it is among `given`.
  Question(Reasoner& reasoner, Workspace& workspace, const Frames& tree, const inference::Reading& reading,
           const Parts& parts, const inference::TermList& given = {});

  /// The ways to answer it: more than one if it has "or". The first condition of each is its main clause.
  std::vector<inference::Rule> ways;
  /// What the nouns tell of their variables before any search.
  Binding start;

  [[nodiscard]] std::optional<std::size_t> variable(const Term* term) const;
  [[nodiscard]] const inference::TermList& variables() const { return variables_; }

 private:
  [[nodiscard]] inference::Condition condition_of(const inference::Reading::Part& part) const;
  void narrow(Reasoner& reasoner, std::size_t variable, const Parts& parts);

  Workspace& workspace_;
  const Frames& tree_;
  const inference::Reading& reading_;
  inference::TermList variables_;
};

Question::Parts all_parts(const inference::Reading& reading);
/// Those that the noun and its modifiers state.
Question::Parts parts_within(const Frames& tree, const inference::Reading& reading, const Proplet& noun);

}  // namespace proplet::dialogue
