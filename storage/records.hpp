#pragma once

// Sentences as integers: what writers fill in and what pages are encoded from.

#include <proplet/model.hpp>

#include <span>

namespace proplet::storage {

using Symbol = std::uint32_t;  // an interned text; 0 is none
using ShellId = std::uint32_t;
using AttributeId = std::uint32_t;

/// One value of a plain attribute. An attribute's values are adjacent.
struct PlainValue {
  AttributeId attribute = 0;
  Symbol symbol = 0;
  friend bool operator==(const PlainValue&, const PlainValue&) = default;
};

/// A bundle of features that many proplets share.
struct Shell {
  AttributeId kind = 0;
  Area area = Area::language;
  Mode mode = Mode::episodic;
  bool subject = false;
  std::vector<PlainValue> values{};
};

enum class LinkKind : std::uint8_t { near, far, plain, gap };

/// One value of a link attribute. An attribute's values are adjacent.
struct LinkRecord {
  AttributeId attribute = 0;
  LinkKind kind = LinkKind::near;
  std::uint32_t value = 0;  // near: an index into `words`; far: into `far_links`; plain: a symbol
};

/// A link that leaves its sentence.
struct FarLink {
  Address target;
  Symbol core = 0;
};

struct WordRecord {
  Symbol core = 0;
  Symbol sur = 0;
  ShellId shell = 0;
  std::uint32_t wrn = 0;
  std::uint32_t head = 0;        // 1 + its index in `words`; 0 for none
  std::uint32_t prn_offset = 0;  // from the sentence's first prn
  std::uint32_t links_end = 0;   // its links end here, and start where those of the word before end
  std::uint32_t own_end = 0;     // likewise
  bool is_root = false;          // in a batch: `next` and `prev` lead through it
};

struct SentenceRecord {
  std::vector<WordRecord> words;
  std::vector<LinkRecord> links;
  std::vector<FarLink> far_links;
  std::vector<PlainValue> own;  // plain values that are not worth a shell; they follow the shell's
  std::string meta;             // filled by append_meta
  std::string source;
  bool treebank = false;

  // Set by the bank.
  Prn first_prn = 0;
  std::uint64_t number = 0;
  std::uint64_t document = 0;

  [[nodiscard]] std::span<const LinkRecord> links_of(std::size_t word) const {
    const std::uint32_t begin = word == 0 ? 0 : words[word - 1].links_end;
    return {links.data() + begin, words[word].links_end - begin};
  }
  [[nodiscard]] std::span<const PlainValue> own_of(std::size_t word) const {
    const std::uint32_t begin = word == 0 ? 0 : words[word - 1].own_end;
    return {own.data() + begin, words[word].own_end - begin};
  }
  [[nodiscard]] Address address_of(std::size_t word) const {
    return {first_prn + words[word].prn_offset, words[word].wrn};
  }
  /// The core value that a link shows, or its plain value; 0 for a gap.
  [[nodiscard]] Symbol symbol_of(const LinkRecord& link) const {
    if (link.kind == LinkKind::near) return words[link.value].core;
    if (link.kind == LinkKind::far) return far_links[link.value].core;
    return link.kind == LinkKind::plain ? link.value : 0;
  }
  [[nodiscard]] Prn last_prn() const;
  [[nodiscard]] std::uint32_t count_propositions() const;
  /// The index of the word with this address, or words.size().
  [[nodiscard]] std::size_t find(Address address) const;
  /// Adds a link after the word's other links.
  void add_link(std::size_t word, LinkRecord link);
};

void append_meta(std::string& meta, std::string_view key, std::string_view value);
/// Takes the first pair off `meta`; false at the end.
bool take_meta(std::string_view& meta, std::string_view& key, std::string_view& value);

}  // namespace proplet::storage
