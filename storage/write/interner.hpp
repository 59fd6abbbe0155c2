#pragma once

#include <absl/container/flat_hash_set.h>

#include "storage/base/string_table.hpp"
#include "storage/format/text_page.hpp"
#include "storage/read/version.hpp"
#include "storage/store/spill.hpp"

namespace proplet::storage {

/// Gives texts, shells and attributes their numbers in the bank, and writes the new ones.
class Interner {
 public:
  struct InternedShell {
    ShellId id = 0;
    std::size_t values = 0;  // how many it holds, from the first; each proplet must own the rest
  };

  /// Starts a transaction. Texts beyond `budget` bytes spill to disk.
  void begin(const Version& base, Writes& writes, std::size_t budget);
  /// Ends it, and records the new counts.
  void finish(Catalog& catalog);

  Symbol symbol(std::string_view text);
  /// 0 if it has none yet.
  Symbol find_symbol(std::string_view text);
  InternedShell shell(const Shell& whole);
  /// The ways back. They are slow, and meant for a sentence now and then.
  [[nodiscard]] std::string text_of(Symbol symbol) const;
  [[nodiscard]] Shell shell_of(ShellId shell) const { return decode_shell(shell_bytes_.at(shell)); }
  /// By shell. Valid while nothing is interned.
  [[nodiscard]] std::span<const AttributeId> shell_kinds() const { return shell_kinds_; }

  AttributeId attribute(std::string_view name);
  void use(AttributeId attribute, unsigned use) {
    if ((attributes_->uses(attribute) & use) != use) edit_attributes().add_use(attribute, use);
  }
  void use_meta_key(std::string_view key);
  [[nodiscard]] const std::shared_ptr<const AttributeTable>& attributes() const { return attributes_; }

 private:
  /// Numbered texts, written page by page as they fill.
  class Dictionary {
   public:
    using Key = std::string (*)(std::uint32_t page);
    Dictionary(const Version& base, Writes& writes, Key key, std::uint32_t size);
    std::uint32_t add(std::string_view text);
    void finish();
    [[nodiscard]] std::uint32_t size() const { return size_; }

   private:
    const Version* base_;
    std::unique_ptr<WriteStream> stream_;
    Key key_;
    std::uint32_t size_;
    TextPageBuilder page_;
  };

  AttributeTable& edit_attributes();
  void load_shells();
  void remember(const Shell& shell, std::string_view encoded);
  std::size_t values_worth_sharing(const Shell& shell);
  void spill();
  void write_symbol_keys();

  // For one transaction.
  const Version* base_ = nullptr;
  Writes* writes_ = nullptr;
  std::size_t budget_ = 0;
  std::optional<Dictionary> symbol_pages_;
  std::optional<Dictionary> shell_pages_;
  std::vector<std::pair<std::string_view, Symbol>> new_symbols_;  // since the last spill, ascending
  std::unique_ptr<SpilledRecords> spilled_;
  std::shared_ptr<const AttributeTable> attributes_;
  std::shared_ptr<AttributeTable> edited_attributes_;

  // Kept from one to the next.
  StringTable symbols_;
  StringTable shells_;
  StringTable meta_keys_;
  std::vector<std::string_view> shell_bytes_;  // in shells_
  std::vector<AttributeId> shell_kinds_;
  absl::flat_hash_map<AttributeId, absl::flat_hash_set<Symbol>> shared_values_;
};

}  // namespace proplet::storage
