#pragma once

// A compiled completion grammar.

#include <absl/container/flat_hash_map.h>

#include <map>

#include "lang/la/hear/words.hpp"

namespace proplet::completing {

/// An index into Language::types. An argument fits where exactly its type is asked for.
using TypeId = std::size_t;

struct Type {
  std::string category;
  std::map<std::string, std::string> features{};  // such as prep: VAN

  /// `NUM`, or `[cat: NUM, prep: VAN]`.
  [[nodiscard]] std::string spelling() const;
  friend auto operator<=>(const Type&, const Type&) = default;
};

struct Rule {
  std::vector<TypeId> inputs{};
  TypeId output = 0;
  std::vector<std::string> words{};
  bool is_depending = false;  // its output is its first input, and it preferably follows that
  bool is_postfix = false;    // it preferably follows all its inputs
  bool is_leading = false;    // it takes what stands before it only if the input fails otherwise
  bool is_delayed = false;
  bool is_generated = true;
  grammar::Line line{};
};

struct Entry {
  enum class Role { procedure, constant, dummy, variable, opening, closing };
  Role role = Role::constant;
  std::string spelling{};
  TypeId type = 0;          // of an argument
  std::size_t rule = 0;     // of a procedure
  std::string procedure{};  // the name of what it does
};

/// All words of one shape, such as numbers.
struct OpenClass {
  Entry::Role role = Entry::Role::constant;
  TypeId type = 0;
  grammar::Regex shape{};
  std::vector<std::string> samples{};  // for generation
};

struct Language {
  std::vector<Type> types;
  std::vector<Rule> rules;
  std::vector<Entry> entries;
  absl::flat_hash_map<std::string, std::size_t> entry_by_key;
  std::vector<OpenClass> open_classes;
  std::vector<std::pair<std::string, std::string>> brackets;
  hearing::Tokeniser tokeniser;
  bool ignores_case = false;

  /// The same for all spellings of one word.
  [[nodiscard]] std::string key(std::string_view word) const;
  /// From the lexicon, or else from the first open class that has the word's shape.
  [[nodiscard]] std::optional<Entry> look_up(std::string_view word) const;
  /// Its network of types and procedures, as the statements of a DOT graph.
  [[nodiscard]] std::string draw() const;
};

}  // namespace proplet::completing
