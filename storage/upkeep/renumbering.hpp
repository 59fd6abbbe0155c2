#pragma once

#include <bit>

#include "storage/upkeep/pass.hpp"

namespace proplet::storage {

/// Closes the gaps between the numbers that are kept. Their order stays, and so does that of sorted keys.
class KeptNumbers {
 public:
  explicit KeptNumbers(std::uint32_t count) : bits_(count / 64 + 1) {}

  void keep(std::uint32_t number) { bits_[number / 64] |= bit(number); }
  /// Comes after the last keep(), and before the first look-up.
  void finish();

  [[nodiscard]] bool keeps(std::uint32_t number) const { return (bits_[number / 64] & bit(number)) != 0; }
  [[nodiscard]] std::uint32_t size() const { return kept_before_.back(); }
  /// The new number.
  std::uint32_t operator[](std::uint32_t number) const {
    return kept_before_[number / 64] +
           static_cast<std::uint32_t>(std::popcount(bits_[number / 64] & (bit(number) - 1)));
  }

 private:
  static std::uint64_t bit(std::uint32_t number) { return std::uint64_t{1} << (number % 64); }

  std::vector<std::uint64_t> bits_;
  std::vector<std::uint32_t> kept_before_;  // each word of bits, and the end
};

/// The numbers of a bank without the symbols, shells and attributes that nothing uses.
struct Renumbering {
  /// The version must have passed the check: no number in it is tested again.
  Renumbering(const Version& version, const UpkeepOptions& options);

  KeptNumbers symbols;
  KeptNumbers shells;
  KeptNumbers attributes;
  std::vector<Shell> new_shells;
  std::shared_ptr<AttributeTable> new_attributes = std::make_shared<AttributeTable>();

  void apply(PlainValue& value) const { value = {attributes[value.attribute], symbols[value.symbol]}; }
  void apply(SentenceRecord& sentence) const;
  /// To MemberRows.
  void apply(std::span<std::uint32_t> rows) const;
};

}  // namespace proplet::storage
