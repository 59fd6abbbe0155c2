#pragma once

// What a bank knows about itself: counters, attributes, shells and documents.

#include <absl/container/flat_hash_map.h>

#include <optional>

#include "storage/format/bytes.hpp"
#include "storage/format/keys.hpp"

namespace proplet::storage {

struct Catalog {
  std::uint32_t format = format_version;
  Prn next_prn = 1;
  std::uint64_t next_sentence = 1;
  std::uint64_t next_document = 1;
  /// The newest sentence's bucket. It alone may consist of several short records.
  Bucket open_bucket = 0;
  Symbol symbols = 0;
  ShellId shells = 0;

  std::uint64_t documents = 0;
  std::uint64_t sentences = 0;
  std::uint64_t propositions = 0;
  std::uint64_t proplets = 0;
  std::uint64_t token_lines = 0;

  /// Some link between sentences may have no link back, so finding those into a sentence takes a scan.
  bool loose_links = false;
  /// Some proplet links to itself or twice to one target, so a member's links need not all differ.
  bool tangled_links = false;

  /// True until the first commit, which adds symbol 0.
  [[nodiscard]] bool is_untouched() const { return symbols == 0; }

  static Catalog decode(const Bytes& bytes);
  [[nodiscard]] std::string encode() const;
};

/// Where an attribute's values have ever been stored. A reader looks only there.
enum AttributeUse : std::uint8_t {
  as_kind = 1,
  in_shells = 2,
  in_own = 4,
  as_link = 8,
  as_far_link = 16,
  as_plain_link = 32,
  as_meta = 64,  // the name is `meta.` and a key that some sentence has
};

/// All attribute names. Stored as a TextPage, each text a byte of AttributeUse bits and the name.
/// The standard links come first, in the order of spelling::standard_links.
class AttributeTable {
 public:
  static constexpr AttributeId fnc = 0, arg = 1, mdd = 2, mdr = 3, pc = 4, nc = 5, prev = 6, next = 7;
  static constexpr std::size_t max_size = 65'536;
  /// Meta keys are listed only to tell typos, and only while the table is smaller than this.
  static constexpr std::size_t max_size_for_meta = 4096;

  AttributeTable();
  explicit AttributeTable(Bytes bytes);
  [[nodiscard]] std::string encode() const;

  [[nodiscard]] std::optional<AttributeId> find(std::string_view name) const;
  AttributeId add(std::string_view name);
  void add_use(AttributeId attribute, unsigned use) { uses_[attribute] |= static_cast<std::uint8_t>(use); }

  [[nodiscard]] AttributeId size() const { return static_cast<AttributeId>(names_.size()); }
  [[nodiscard]] const std::string& name(AttributeId attribute) const;
  [[nodiscard]] unsigned uses(AttributeId attribute) const { return uses_[attribute]; }

 private:
  std::vector<std::string> names_;
  std::vector<std::uint8_t> uses_;
  absl::flat_hash_map<std::string, AttributeId> numbers_;
};

/// shell = kind:varint flags:varint (attribute:varint symbol:varint)*; flags: 1 context, 2 absolute,
/// 4 subject.
std::string encode_shell(const Shell& shell);
Shell decode_shell(std::string_view bytes);

struct DocumentRecord {
  Symbol id = 0;
  Symbol file = 0;
  /// Its sentences start within these prns, among those of other documents if it was continued later.
  Prn first_prn = 0;
  Prn last_prn = 0;
  std::uint64_t sentences = 0;

  static DocumentRecord decode(const Bytes& bytes);
  [[nodiscard]] std::string encode() const;
};

}  // namespace proplet::storage
