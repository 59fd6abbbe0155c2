#pragma once

#include <proplet/error.hpp>

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

namespace proplet::corpus {

inline constexpr std::size_t block_bytes = std::size_t{256} << 10U;

/// Whether a pipe is read in full blocks, or as it comes, for a writer who waits for the answer to each line.
enum class Pace { blocks, lines };

class ByteSource {
 public:
  virtual ~ByteSource() = default;
  /// Appends a block to `out`, which is a full one unless the source ends or would wait. False if there was
  /// nothing left.
  virtual bool read(std::string& out) = 0;
  /// How much has been read, 0 to 1; none for a pipe.
  [[nodiscard]] virtual std::optional<double> share() const = 0;
  /// Only at the pace of lines: nothing more has come yet.
  [[nodiscard]] virtual bool would_wait() const { return false; }
  /// After read() has returned false: the source shows that there should have been more.
  [[nodiscard]] virtual bool is_cut() const { return false; }
};

/// In small letters and with its dot, and without a .gz or .zst after it.
std::string extension_of(const std::filesystem::path& path);

/// The path "-" is standard input. `cancel` ends the wait for a silent pipe.
std::unique_ptr<ByteSource> open_file(const std::filesystem::path& path, CancelToken cancel, Pace pace);
std::unique_ptr<ByteSource> open_memory(std::string_view content);
/// The content of `source`, unpacked if its first bytes say that it is gzip or zstd. That may take a quarter
/// of `memory`, or 128 MiB if that is more.
std::unique_ptr<ByteSource> decompressed(std::unique_ptr<ByteSource> source, const std::string& name,
                                         std::size_t memory = 0);

}  // namespace proplet::corpus
