#pragma once

// A compiled `grammar dialogue`: the words of a language that facts, questions and answers turn on.
// english-dialogue.lag says what each is for.

#include <map>
#include <optional>

#include "lang/meaning/facts/words.hpp"

namespace proplet::inference {

struct Phrasebook {
  // Classes.
  Words negation, disjunction, conditional, temporal, supposing, modal, implied_modal, factive, implicative,
      later;
  Words definite, universal, genitive, idle, anything, speaker, addressee, here, relative_time, comparison,
      lessening, anaphor;
  Words asks_person, asks_owner, asks_count, asks_property, person_fields;

  // Single words and phrases.
  std::string speaker_word, addressee_word, writer, reader, any_verb, because, copula, recipient, place,
      and_word, then_word, perhaps, probably, on_date, stand_in, stand_in_as;
  std::string yes, no, maybe, unknown, noted, done, unable, not_found, ambiguous;

  std::map<std::string, Words, std::less<>> asks;          // the roles that "where" asks for
  std::map<std::string, std::string, std::less<>> turned;  // "my" becomes "your"
  std::vector<std::string> numbers;                        // from zero

  [[nodiscard]] std::optional<std::uint64_t> number(std::string_view word) const;
};

}  // namespace proplet::inference
