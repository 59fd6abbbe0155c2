#pragma once

// From a surface to its readings: the grammar's own entries, then the forms of its open classes.

#include <absl/container/node_hash_map.h>

#include "lang/la/hear/program.hpp"

namespace proplet::hearing {

struct Reading {
  Node node;
  int cost = 0;
  std::size_t words = 1;          // that it covers
  std::string_view word_class{};  // if it is of an open one
  bool only_first = false;        // it was found by lowering a capital
  /// For each package that has met this reading, the rules whose nw pattern it may fit.
  mutable std::vector<std::pair<const Package*, Package>> fitting{};
};

/// Whether a name has been met. `is_common` says that it is a word in lower case too, and no listed name.
using NameTest = std::function<bool(const std::string& name, bool is_common)>;

/// It remembers what it has looked up, so it serves one thread.
class Lexicon {
 public:
  Lexicon(const Program& program, Symbols& symbols) : program_(program), symbols_(symbols) {}

  void ask_for_names(NameTest is_met) { is_met_ = std::move(is_met); }
  /// Of what it remembers.
  [[nodiscard]] std::size_t rough_bytes() const { return rough_bytes_; }

  /// Of the first word, and of the entries of several words that start there. They last as long as this does.
  std::vector<const Reading*> look_up(Words words, bool is_first);

 private:
  using Readings = std::vector<Reading>;

  struct Found {
    bool is_closed = false;     // the grammar has an entry
    bool is_known = false;      // that, or it is a form of a known word
    bool is_inflected = false;  // of a word that is in use
  };

  /// The name that a word in lower case may stand for.
  struct LowerName {
    std::string name{};  // empty if there can be none
    bool is_common = false;
    bool is_listed = false;
    Readings if_met{};
    Readings if_listed{};
  };
  struct Entry {
    Readings readings;
    LowerName lower_name;
  };

  Entry entry_of(const std::string& surface, bool is_first);
  LowerName lower_name_of(const std::string& surface, Found found);
  const Readings& name_readings(const std::string& surface, LowerName& lower);
  Found add_spelling(const std::string& spelling, Readings& readings);
  void add_name(const std::string& surface, int cost, Readings& readings);
  /// Returns whether there were any.
  bool add_entries(const std::string& spelling, Readings& readings) const;
  /// Returns whether one of them is an inflected form.
  bool add_known(const std::string& spelling, bool only_listed, Readings& readings);
  void add_guessed(const std::string& spelling, bool only_inflected, Readings& readings);
  void add_open(const OpenClass& open, const words::Analysis& analysis, const std::string& surface, int cost,
                Readings& readings);
  [[nodiscard]] Reading reading_of(Node node, int cost) const;

  const Program& program_;
  Symbols& symbols_;
  std::size_t rough_bytes_ = 0;
  NameTest is_met_;  // its answers change, so they are not kept
  absl::node_hash_map<std::pair<std::string, bool>, Entry> known_;  // by surface, and whether it is first
};

}  // namespace proplet::hearing
