#pragma once

// Random English sentences whose relations are known.

#include <cstddef>
#include <random>
#include <set>
#include <string>
#include <tuple>

namespace proplet::testing {

/// From one word to another, by their numbers in the sentence. A gap leads to 0.
using Relation = std::tuple<std::size_t, std::string, std::size_t>;

struct GeneratedSentence {
  std::string text;
  /// "arg1" to "arg3", "mdd" (one of them, where a phrase has several) and "nc".
  std::set<Relation> relations;
};

/// Constructions nest `depth` deep.
GeneratedSentence generate_sentence(std::mt19937& random, int depth);

}  // namespace proplet::testing
