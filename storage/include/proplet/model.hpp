#pragma once

// Proplets and sentences as plain values. They own their text and refer to no bank. Threads may share
// one that none changes. Nothing here throws proplet::Error: a bank checks them when they are written.

#include <compare>
#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace proplet {

/// A proposition number, from 1.
using Prn = std::uint64_t;

inline constexpr Prn max_prn = Prn{1} << 62U;
inline constexpr std::uint32_t max_sentence_words = 100'000;

/// Identifies one proplet in a bank. It prints as `27.3`, which is the proplet's `id`.
struct Address {
  Prn prn = 0;
  std::uint32_t wrn = 0;
  friend auto operator<=>(const Address&, const Address&) = default;
};

enum class Area : std::uint8_t { language, context };
enum class Mode : std::uint8_t { episodic, absolute };

struct Value {
  enum class Kind : std::uint8_t { plain, link, gap };

  Kind kind = Kind::plain;
  std::string text;  // of a link: the core value of its target
  /// When writing, prn 0 means the proplet's own proposition and wrn 0 the proplet there with this core
  /// value. A link that names no proplet is stored as a plain value. When reading, both are set.
  Address target{};
  /// Set when reading: the core value alone would name another proplet, or, if plain, any proplet.
  bool ambiguous = false;

  static Value plain(std::string text) { return {Kind::plain, std::move(text)}; }
  static Value link(std::string core, Address target = {}) { return {Kind::link, std::move(core), target}; }
  static Value gap() { return {Kind::gap, "#"}; }

  friend bool operator==(const Value& a, const Value& b) {
    return a.kind == b.kind && a.text == b.text && a.target == b.target;
  }
};

struct Feature {
  std::string attribute;
  std::vector<Value> values;
  friend bool operator==(const Feature&, const Feature&) = default;
};

struct Proplet {
  std::string kind;  // the name of the core attribute
  std::string core;
  /// A bank gives them back as `sur`, the plain attributes, then the links, and drops the empty ones.
  std::vector<Feature> features{};
  Prn prn = 0;             // when writing, 0 means that of the proplet before it, or the next free one
  std::uint32_t wrn = 0;   // ascends in a sentence; when writing, 0 means one more than the one before
  std::uint64_t sent = 0;  // set by the bank
  std::uint32_t head = 0;  // wrn of the proplet that it depends on; 0 for none
  bool subject = false;    // it is the subject of its head, which `arg&` shares among conjuncts
  Area area = Area::language;
  Mode mode = Mode::episodic;

  [[nodiscard]] Address address() const { return {prn, wrn}; }
  /// Empty if the proplet lacks the attribute.
  [[nodiscard]] const std::vector<Value>& values(std::string_view attribute) const;
  /// Replaces the attribute's values in place, or appends the attribute; no values remove it.
  void set(std::string_view attribute, std::vector<Value> values);

  friend bool operator==(const Proplet&, const Proplet&) = default;
};

struct Document {
  std::string id;
  std::string file{};  // the base name of the file that it came from, if any
  friend bool operator==(const Document&, const Document&) = default;
};

/// Keys and values, in order. A key may repeat.
using Comments = std::vector<std::pair<std::string, std::string>>;

struct Sentence {
  std::vector<Proplet> proplets;  // in word order
  Comments meta{};                // `text`, `sent_id` and any other keys
  /// Its links and kinds were derived from a treebank's columns.
  bool treebank = false;
  /// What a file format needs, beyond the rest, to write the sentence again as it came. Opaque to the bank.
  std::string source{};
  /// When writing: derive `head` and `subject` from the links, unless a proplet already has a head.
  bool derive_heads = true;

  // Set by the bank.
  std::uint64_t number = 0;
  std::uint64_t document_number = 0;  // tells apart documents that share an id
  Document document{};

  /// The first value of a meta key, or "".
  [[nodiscard]] std::string_view meta_value(std::string_view key) const;
};

/// The values that a query finds for any attribute of one of the sentence's proplets, such as `dep`, `lemma`
/// or `meta.speaker`. `document` is needed only for `doc.KEY`, and comes from Snapshot::document_comments().
std::vector<Value> values_of(const Proplet& proplet, std::string_view attribute, const Sentence& sentence,
                             const Comments& document = {});

std::string to_string(Address address);
/// Bracket notation, such as `[noun: girl, fnc: walk, prn: 10]`. As a query, it matches the proplet.
std::string to_string(const Proplet& proplet);
std::ostream& operator<<(std::ostream& out, const Proplet& proplet);

}  // namespace proplet
