#pragma once

#include <filesystem>
#include <string>

namespace proplet::storage {

/// The file PROPLET, which says that a folder is a bank, and which handles lock: shared to read, exclusive
/// to write. Its text is a Seal.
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
  /// While a writer has announced that it waits, readers that come later can let it go first.
  void announce_writer(bool waiting) const noexcept;
  [[nodiscard]] bool has_waiting_writer() const;
  /// Who is in the way, such as "process 41 (proplet load b.wb), which is writing".
  [[nodiscard]] std::string describe_holder() const;

  // These need a lock.
  /// Empty if no writer has got as far as a seal.
  [[nodiscard]] std::string read_text() const;
  /// Removes the files of a database, and nothing else. The seal must not say that the bank is made.
  void remove_database() const;
  /// The same, and then the marker and the folders that this handle has made.
  void remove_new_bank() noexcept;

 private:
  void open_existing();
  void open_or_create();
  void refuse_unmarked_bank() const;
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

}  // namespace proplet::storage
