#pragma once

// Whether each match of a search lies within one document, so that a corpus can be searched piece by piece.

#include "engine/plan/search.hpp"

namespace proplet::engine {

struct Locality {
  /// A pattern that may match in another document than the others.
  std::optional<Variable> stray{};
  /// Of `doc` and `file`, those whose equal values are what keeps patterns together.
  std::vector<Attribute::Source> names{};
};

Locality locality_of(const Search& search);

}  // namespace proplet::engine
