#pragma once

// A bank as plain lists: what each attribute of each proplet holds, worked out from whole sentences.

#include <proplet/word_bank.hpp>

#include <set>

#include "query/syntax.hpp"

namespace proplet::testing {

/// A value of an attribute or of a variable. Terms sort as rows do.
struct Term {
  enum class Kind { empty, gap, plain, proplet };
  Kind kind = Kind::empty;
  std::size_t node = 0;  // of a proplet: its place in the bank, by sentence, then word
  std::string text{};    // as it prints

  [[nodiscard]] bool is_proplet() const { return kind == Kind::proplet; }
  friend auto operator<=>(const Term&, const Term&) = default;
};

using Terms = std::vector<Term>;

class NaiveBank {
 public:
  explicit NaiveBank(const Snapshot& snapshot);
  NaiveBank(const NaiveBank&) = delete;
  NaiveBank& operator=(const NaiveBank&) = delete;
  ~NaiveBank() = default;

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] const Proplet& proplet(std::size_t node) const { return *nodes_[node].proplet; }
  [[nodiscard]] Term term(std::size_t node) const { return {Term::Kind::proplet, node, proplet(node).core}; }

  [[nodiscard]] bool is_core(const std::string& attribute) const { return cores_.contains(attribute); }
  [[nodiscard]] bool is_link(const std::string& attribute) const { return links_.contains(attribute); }

  /// A core attribute holds the proplet itself, if that is of its kind.
  const Terms& values(std::size_t node, const std::string& attribute, syntax::Path path = syntax::Path::none);
  /// The proplets that have a value which prints as `text`, in order.
  const std::set<std::size_t>& holders(const std::string& attribute, const std::string& text);

 private:
  struct Node {
    const Proplet* proplet;
    const Sentence* sentence;
    const Sentence* document_start;
    std::size_t sentence_start;  // the node of the sentence's first proplet
  };

  Terms direct(std::size_t node, const std::string& attribute);
  [[nodiscard]] bool is_of_kind(std::size_t node, const std::string& core_attribute) const;
  [[nodiscard]] Terms within_sentence(std::size_t node, const std::string& attribute) const;
  [[nodiscard]] Terms stored(std::size_t node, const std::string& attribute) const;
  /// `start`, and all that the attribute leads to from there.
  Terms closure(Terms start, const std::string& attribute);
  Terms coordinated(std::size_t node, const std::string& attribute);
  Terms subjects(std::size_t node);
  bool borrows_subject(std::size_t node);

  std::vector<Sentence> sentences_;
  std::vector<Node> nodes_;
  std::map<Address, std::size_t> by_address_;
  std::set<std::string> cores_{"core", "lemma", "noun", "verb", "adj", "fw", "n/v", "a/v"};
  std::set<std::string> links_{"head", "dep", "left", "right", "fnc",  "arg",
                               "mdr",  "mdd", "nc",   "pc",    "next", "prev"};
  std::map<std::string, std::map<syntax::Path, std::vector<std::optional<Terms>>>> values_;
  std::map<std::string, std::map<std::string, std::set<std::size_t>>> holders_;
};

}  // namespace proplet::testing
