#pragma once

// Seeded generators of banks and of queries. Vocabularies are tiny, so that values meet often.

#include <proplet/query.hpp>

#include <random>

#include "tests/query/naive_bank.hpp"

namespace proplet::testing {

/// Gives the same draws with every standard library, which the standard distributions do not.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  std::size_t below(std::size_t bound) { return engine_() % bound; }
  bool chance(std::size_t percent) { return below(100) < percent; }
  std::string one_of(std::initializer_list<const char*> texts) { return texts.begin()[below(texts.size())]; }
  template <typename T>
  const T& pick(const std::vector<T>& list) {
    return list[below(list.size())];
  }
  template <typename T>
  void shuffle(std::vector<T>& list) {
    for (std::size_t size = list.size(); size > 1; --size) std::swap(list[size - 1], list[below(size)]);
  }

 private:
  std::mt19937_64 engine_;
};

/// Loads two CoNLL-U files, with several documents and roots, coordination, passives and clauses.
void add_treebank(WordBank& bank, Dice& dice, std::size_t sentences);

/// Appends what no treebank has: gaps, plain values among links, links across sentences, repeated targets,
/// cycles, links with no inverse, and skipped word and proposition numbers.
void add_free_sentences(WordBank& bank, Dice& dice, std::size_t sentences);

/// Erases a few sentences, which leaves holes in pages and turns links into plain values.
void erase_some_sentences(WordBank& bank, Dice& dice);

struct GeneratedQuery {
  std::string text;
  Parameters parameters;
};

/// A valid query that only reads. It is built around proplets of the bank, so it often has rows.
GeneratedQuery generate_query(NaiveBank& bank, Dice& dice);

}  // namespace proplet::testing
