#pragma once

#include <proplet/word_bank.hpp>

#include <condition_variable>
#include <thread>

#include "storage/read/version.hpp"
#include "storage/store/marker.hpp"
#include "storage/store/migration.hpp"
#include "storage/store/sealer.hpp"

namespace proplet::storage {

class Interner;

/// What the copies of a WordBank share: the open database, its newest version, and the lock that keeps
/// other handles away while it is in use.
class Bank : public std::enable_shared_from_this<Bank> {
 public:
  /// The one writer's turn, which ends with this object.
  class Turn {
   public:
    explicit Turn(std::shared_ptr<Bank> bank);
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;
    ~Turn();

    [[nodiscard]] const std::shared_ptr<const Version>& base() const { return base_; }
    /// What the writer before has left, to spare looking its words up again; may be null.
    std::unique_ptr<Interner> take_interner();
    /// Call just before writing: if publish() does not follow, the outcome is unknown until reopening.
    void begin_commit() { in_doubt_ = true; }
    void publish(const Catalog& catalog, std::shared_ptr<const AttributeTable> attributes,
                 std::unique_ptr<Interner> interner);

   private:
    std::shared_ptr<Bank> bank_;
    std::shared_ptr<const Version> base_;
    bool in_doubt_ = false;
  };

  /// `env` stands for the file system; null is the real one.
  Bank(const std::filesystem::path& path, OpenOptions options, std::shared_ptr<rocksdb::Env> env,
       Migrations migrations = released_migrations());
  ~Bank();

  /// The bank stays locked while the result, or a copy, lives.
  std::shared_ptr<const Version> read();
  void release();

 private:
  using Lock = std::unique_lock<std::mutex>;

  /// `attempt` hears whether half of the wait is still to come.
  void await(Lock& lock, const std::function<bool(bool early)>& attempt);
  bool try_start_reading(bool gives_way);
  void open_for_reading(const std::string& seal_text);
  bool try_start_writing();
  void open_for_writing();
  void create(const std::shared_ptr<rocksdb::Env>& env);
  void confirm_first_commit();
  void stop_writing() noexcept;
  std::shared_ptr<const Version> lease();
  void end_lease() noexcept;
  void settle_if_idle() noexcept;

  std::string path_;
  OpenOptions options_;
  std::shared_ptr<rocksdb::Env> env_;
  Migrations migrations_;
  std::optional<Marker> marker_;  // none for a scratch bank
  std::optional<Sealer> sealer_;  // while it writes

  std::mutex mutex_;
  std::condition_variable turn_ended_;
  std::shared_ptr<const Version> version_;
  std::unique_ptr<Interner> interner_;
  std::string seal_text_;  // when the database was opened to read
  std::size_t leases_ = 0;
  std::optional<std::thread::id> writer_;
  bool writable_ = false;
  bool stop_writing_ = false;  // as soon as it is idle
  bool in_doubt_ = false;
  bool never_committed_ = false;
};

}  // namespace proplet::storage
