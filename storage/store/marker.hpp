#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

namespace proplet::storage {

/// The file PROPLET, which says that a folder is a bank and of which format, and which handles lock:
/// shared to read, exclusive to write. It is empty until the bank has been made.
class Marker {
 public:
  explicit Marker(std::filesystem::path folder);
  Marker(const Marker&) = delete;
  Marker& operator=(const Marker&) = delete;
  ~Marker();

  /// False if another handle is in the way. Throws not_found if there is no bank.
  bool try_lock_shared();
  /// Makes the folder and the file if need be, but refuses a folder that holds something else.
  bool try_lock_exclusive();
  void unlock() const noexcept;
  /// Who is in the way, such as "process 41 (proplet load b.wb), which is writing".
  [[nodiscard]] std::string describe_holder() const;

  // These need a lock.
  /// Changes whenever a writer has come in. Empty if the bank has not been made. Refuses a newer format.
  [[nodiscard]] std::string read_stamp() const;
  /// Gives the stamp a new value.
  void write_stamp() const;
  /// Removes all that this handle has made, when the first write has failed.
  void remove_new_bank() noexcept;

 private:
  void open_existing();
  void open_or_create();
  bool try_lock(short type);
  [[nodiscard]] bool is_current() const;
  void close() noexcept;
  [[noreturn]] void fail(const std::string& action) const;

  std::filesystem::path folder_;
  std::filesystem::path file_;
  int descriptor_ = -1;
  bool writable_ = false;
  std::filesystem::path made_folder_;  // the outermost one
};

/// Throws a version error if this release cannot read the format.
void refuse_newer_format(std::uint32_t format, const std::string& path);

}  // namespace proplet::storage
