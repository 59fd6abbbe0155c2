#pragma once

// What is remembered of a noun once its sentence has passed.

#include <proplet/model.hpp>

#include "lang/meaning/reference/rules.hpp"

namespace proplet::reference {

inline constexpr std::string_view identity_attribute = "idy";
inline constexpr std::string_view reference_attribute = "ref";

struct Referent {
  Value first;      // a link to its first mention; plain if that has been deleted
  std::string idy;  // empty if that has none

  [[nodiscard]] bool is(const Referent& other) const {
    return (!idy.empty() && idy == other.idy) ||
           (first.kind == Value::Kind::link && first.target == other.first.target);
  }
};
using Referents = std::vector<Referent>;

bool overlap(const Referents& some, const Referents& others);

/// A modifier that tells one thing from another, or a part of a name.
struct Descriptor {
  std::string core;
  std::string detail{};        // its degree, or its own descriptors
  std::string idy{};           // of a noun
  bool is_particular = false;  // as in "John's" or "of the house", so that the idy counts and not the words
  bool is_classifier = false;
  friend bool operator==(const Descriptor&, const Descriptor&) = default;
};

/// What a name or a definite phrase is compared by.
struct Description {
  std::vector<Descriptor> descriptors{};
  std::string title{};
  std::string restriction{};  // what its relative clauses say
  friend bool operator==(const Description&, const Description&) = default;
};

struct Mention {
  std::string core;
  Sorts sorts = 0;
  Referents referents{};
  Description description{};
  std::uint32_t wrn = 0;
  bool is_anaphor = false;
  bool is_group = false;     // it stands for conjoined nouns together
  bool is_supposed = false;  // an absolute sentence brought its referent up, as no particular thing
};
/// The most prominent first.
using Mentions = std::vector<Mention>;

enum class Fit {
  none,
  partly,
  exactly,
  contrary
};  // contrary: nor does any other mention of that referent fit

/// How a name or a definite phrase fits an earlier mention.
Fit fit(const Rules& rules, const Mention& later, const Mention& earlier);

/// The core values by which a later name or definite phrase finds it. It looks by its last.
std::vector<std::string_view> keys_of(const Rules& rules, const Mention& mention);

}  // namespace proplet::reference
