#include "lang/io/conllu/label_census.hpp"

#include <fmt/format.h>

namespace proplet::corpus::conllu {

void LabelCensus::Unknown::note(std::string_view label, std::uint64_t times) {
  constexpr std::size_t most_examples = 3;
  constexpr std::size_t longest_example = 30;
  words += times;
  if (examples.size() < most_examples && !label.empty() && label != "_" && label.size() <= longest_example)
    examples.emplace(label);
}

std::string LabelCensus::Unknown::described(std::string_view what) const {
  if (examples.empty()) return fmt::format("words have no {}", what);
  return fmt::format("{} such as {} are of no known scheme", what, fmt::join(examples, ", "));
}

void LabelCensus::add(const LabelCensus& other) {
  words_ += other.words_;
  for (Unknown LabelCensus::*const part : {&LabelCensus::tags_, &LabelCensus::relations_}) {
    (this->*part).words += (other.*part).words;
    for (const std::string& example : (other.*part).examples) (this->*part).note(example, 0);
  }
}

std::vector<std::string> LabelCensus::remarks() const {
  // A few odd labels are usual in any treebank.
  const auto are_many = [&](std::uint64_t words) { return words * 10 > words_; };
  std::vector<std::string> remarks;
  if (are_many(tags_.words)) {
    remarks.push_back(tags_.described("tags") +
                      ". These words get the kind adj, so [noun: ...], [verb: ...] and questions miss them; "
                      "search with lemma, upos or xpos");
  }
  if (are_many(relations_.words)) {
    remarks.push_back(relations_.described("relations") +
                      ". These words are taken for modifiers, so arg, fnc and questions miss them; head, dep "
                      "and rel work");
  }
  return remarks;
}

}  // namespace proplet::corpus::conllu
