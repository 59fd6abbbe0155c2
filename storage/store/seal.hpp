#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "storage/format/keys.hpp"

namespace rocksdb {
class Env;
}

namespace proplet::storage {

/// The text of the file PROPLET. RocksDB takes a cut MANIFEST or write-ahead log for one that a crash has
/// interrupted, and opens an older state without a word. So the seal says what is known to be in them.
///
///     seal = "PropletDB Word Bank\nformat " N "\n" line* padding "\ncheck " crc32:8 "\n"
///     line = "stamp " hex "\n" | "unmade\n" | "log " name " " bytes " " crc32 "\n"
///
/// It fills one disk sector, so it is rewritten atomically and needs no free space. The first two lines
/// alone are a seal too, which vouches for no log.
struct Seal {
  /// The start of a log, which has been synced.
  struct Prefix {
    std::uint64_t bytes = 0;
    std::uint32_t crc = 0;
    void extend(std::string_view data);
    bool operator==(const Prefix&) const = default;
  };
  static constexpr std::string_view file_name = "PROPLET";
  static constexpr std::size_t size = 512;

  std::uint32_t format = format_version;
  bool made = false;    // the first write has been committed
  std::string stamp{};  // changes whenever a writer comes in
  std::map<std::string, Prefix> logs{};

  /// Throws if the text is damaged, or its format is above `newest_format`.
  static Seal decode(std::string_view text, const std::string& folder, std::uint32_t newest_format);
  [[nodiscard]] std::string encode() const;
  /// Throws unless every log is there and starts as it did.
  void verify_logs(rocksdb::Env* env, const std::string& folder) const;
};

/// True of a MANIFEST and of a write-ahead log.
bool is_log(std::string_view name);

/// Throws a version error if the format is above `newest_format`.
void refuse_newer_format(std::uint32_t format, const std::string& path, std::uint32_t newest_format);

}  // namespace proplet::storage
