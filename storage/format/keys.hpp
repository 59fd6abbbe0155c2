#pragma once

// The key of every record. Numbers are big-endian, so that keys sort as the numbers do.

#include "storage/records.hpp"

namespace proplet::storage {

inline constexpr std::uint32_t format_version = 1;

enum class Family : std::uint8_t { catalog, symbols, lines, propositions, notes };
inline constexpr std::size_t family_count = 5;

/// A page of propositions holds the sentences whose first prn is in one bucket, so a prn leads to its
/// page by arithmetic.
using Bucket = std::uint64_t;
inline constexpr Prn bucket_size = 128;
constexpr Bucket bucket_of(Prn prn) { return prn / bucket_size; }
constexpr Prn start_of(Bucket bucket) { return bucket * bucket_size; }

/// Symbols or shells in one page.
inline constexpr std::uint32_t dictionary_page_size = 128;

namespace keys {

inline std::string big_endian(std::uint64_t number, std::size_t bytes) {
  std::string key(bytes, '\0');
  for (; bytes > 0; --bytes, number >>= 8U) key[bytes - 1] = static_cast<char>(number);
  return key;
}

/// The number in a key's last eight bytes.
inline std::uint64_t last_number(std::string_view key) {
  std::uint64_t number = 0;
  for (const char byte : key.substr(key.size() < 8 ? 0 : key.size() - 8)) {
    number = number << 8U | static_cast<std::uint8_t>(byte);
  }
  return number;
}

// Family::catalog
inline constexpr std::string_view attributes = "A";
inline constexpr std::string_view catalog = "C";
inline std::string document(std::uint64_t number) { return 'D' + big_endian(number, 8); }
inline std::string documents_named(Symbol id) { return 'N' + big_endian(id, 4); }
inline std::string document_name(Symbol id, std::uint64_t number) {
  return documents_named(id) + big_endian(number, 8);
}

// Family::symbols
inline std::string symbol_page(std::uint32_t page) { return 'I' + big_endian(page, 4); }
inline std::string shell_page(std::uint32_t page) { return 'S' + big_endian(page, 4); }
inline std::string symbol_text(std::string_view text) { return 'T' + std::string(text); }

// Family::lines. The owner sorts last, since a sorted writer knows the counts only then.
inline std::string member_page(Symbol core, Prn first) { return big_endian(core, 4) + big_endian(first, 8); }
inline std::string owner(Symbol core) { return member_page(core, UINT64_MAX); }

// Family::propositions and Family::notes
inline std::string sentences(Prn first) { return big_endian(first, 8); }

}  // namespace keys
}  // namespace proplet::storage
