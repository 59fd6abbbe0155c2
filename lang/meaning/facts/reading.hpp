#pragma once

// From the proplets of a sentence to its facts.

#include "lang/meaning/facts/scopes.hpp"

namespace proplet::inference {

/// The name of the role that a wh-word asks for, where it may be one of several.
inline constexpr std::string_view asked_role = "?";

struct Reading {
  struct Part {
    Fact fact;
    Scope scope{};
    const Proplet* source = nullptr;  // the clause, or the noun that it describes
    bool describes = false;
  };
  struct Asked {
    const Term* term = nullptr;
    const Proplet* word = nullptr;
    Words roles{};   // those of asked_role
    Words values{};  // empty for any
  };
  std::vector<Part> parts{};
  TermList universals{};  // with the indefinite nouns of its conditions: what a rule is about
  std::vector<Asked> asked{};
};

/// Which way to read what is in doubt.
struct Leeway {
  bool attaches_low = false;          // "ate the apple on the table" is about an apple that is on the table
  bool drops_implied_modals = false;  // "can it fly" is answered by "it flies"
};

/// As a statement, a question says nothing, and a command only once it is carried out.
Reading read(Workspace& workspace, const Frames& tree, Mood mood, Leeway leeway = {});

}  // namespace proplet::inference
