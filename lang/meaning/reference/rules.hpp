#pragma once

// What a grammar declares about reference: its sorts of proplets, and which pronoun takes which of them.

#include <absl/container/flat_hash_set.h>

#include "lang/lag/pattern.hpp"
#include "lang/lexicon/words/dictionary.hpp"

namespace proplet::reference {

/// A bit for each sort.
using Sorts = std::uint64_t;

/// `head:copula` or `!subject:plural`
struct RelativeTest {
  enum class Relation { head, subject, object, modifier };
  Relation relation;
  Sorts sort;
  bool negated;
};

/// `senses noun noun.person`: most uses of the core value, as a word of that class, have the mark.
struct SenseTest {
  std::string word_class;
  std::string mark;
};

/// One line under `sort`. A proplet that passes all its tests is of the sort.
struct SortLine {
  Sorts sort = 0;
  Sorts required = 0;
  Sorts forbidden = 0;
  std::optional<absl::flat_hash_set<std::string>> cores{};
  std::vector<grammar::Condition> patterns{};
  std::vector<RelativeTest> relatives{};
  std::optional<SenseTest> senses{};
};

/// `anaphor SORT takes SORT [else SORT] [never SORT]`
struct Anaphor {
  Sorts sort = 0;
  Sorts takes = 0;
  Sorts otherwise = 0;
  Sorts never = 0;
};

/// The sorts whose names have a fixed meaning. One that is not declared is empty.
struct Roles {
  Sorts mention = 0, name = 0, name_part = 0, title = 0, definite = 0, plural = 0, group = 0;
  Sorts reflexive = 0, possessive = 0, loose = 0, local = 0, predicate = 0, identifying = 0;
  Sorts descriptor = 0, classifier = 0, restriction = 0, promising = 0, companion = 0, absolute = 0;
};

struct Rules {
  std::vector<SortLine> lines;  // each tests only the sorts of earlier ones
  std::vector<Anaphor> anaphors;
  Roles roles;
  words::Dictionary dictionary;

  /// True of the declarations that compile() reads.
  static bool declares(std::string_view keyword) { return keyword == "sort" || keyword == "anaphor"; }
  /// Null if the grammar has none. Throws an input error with file, line and cause.
  static std::shared_ptr<const Rules> compile(const grammar::Definition& definition);

  /// Null unless a proplet of these sorts is a pronoun that seeks an antecedent.
  [[nodiscard]] const Anaphor* anaphor_of(Sorts sorts) const;
  /// A pronoun that takes the one never takes the other, as with a man and a woman.
  [[nodiscard]] bool are_opposed(Sorts one, Sorts other) const;
};

}  // namespace proplet::reference
