#include <fmt/core.h>
#include <rocksdb/cache.h>
#include <rocksdb/env.h>
#include <rocksdb/filter_policy.h>
#include <rocksdb/listener.h>
#include <rocksdb/table.h>
#include <sys/resource.h>
#include <unistd.h>
#include <proplet/error.hpp>

#include <algorithm>
#include <thread>

#include "storage/store/rocks.hpp"
#include "storage/store/small_files.hpp"

namespace proplet::storage {
namespace {

constexpr std::size_t kib = 1024;
constexpr std::size_t mib = 1024 * kib;

class SilentLogger : public rocksdb::Logger {
 public:
  SilentLogger() : Logger(rocksdb::InfoLogLevel::HEADER_LEVEL) {}
  using Logger::Logv;
  void Logv(const char* /*format*/, va_list /*arguments*/) override {}
  void LogHeader(const char* /*format*/, va_list /*arguments*/) override {}
};

/// RocksDB's own recovery would go on with a log whose last write has failed. Reopening does not.
class FailureWatch : public rocksdb::EventListener {
 public:
  explicit FailureWatch(std::atomic<bool>& failed) : failed_(failed) {}
  void OnBackgroundError(rocksdb::BackgroundErrorReason /*reason*/, rocksdb::Status* /*error*/) override {
    failed_ = true;
  }
  void OnErrorRecoveryBegin(rocksdb::BackgroundErrorReason /*reason*/, rocksdb::Status /*error*/,
                            bool* recover) override {
    *recover = false;
  }

 private:
  std::atomic<bool>& failed_;
};

rocksdb::DBOptions database_options(Database::Mode mode, rocksdb::Env* env) {
  rocksdb::DBOptions options;
  options.env = env;
  options.create_if_missing = mode == Database::Mode::create || mode == Database::Mode::scratch;
  options.create_missing_column_families = options.create_if_missing;
  options.error_if_exists = mode == Database::Mode::scratch;
  options.info_log = std::make_shared<SilentLogger>();
  options.stats_dump_period_sec = 0;
  options.stats_persist_period_sec = 0;
  options.skip_stats_update_on_db_open = true;
  options.max_file_opening_threads = 1;
  options.allow_fallocate = false;
  options.advise_random_on_open = false;
  options.max_total_wal_size = 64 * mib;
  options.max_bgerror_resume_count = 0;
  // The default would drop all commits after a damaged one without a word.
  options.wal_recovery_mode = rocksdb::WALRecoveryMode::kTolerateCorruptedTailRecords;
  return options;
}

/// RocksDB keeps all table files open, which is fastest. A bank with too many for that opens them as needed.
void limit_open_files(rocksdb::DBOptions& options, const std::string& folder) {
  rlimit limit{};
  std::vector<std::string> names;
  if (getrlimit(RLIMIT_NOFILE, &limit) != 0 || !options.env->GetChildren(folder, &names).ok()) return;
  if (names.size() <= limit.rlim_cur / 2) return;
  options.max_open_files = static_cast<int>(limit.rlim_cur / 4);
  options.table_cache_numshardbits = 0;
}

std::vector<rocksdb::ColumnFamilyDescriptor> family_descriptors(Database::Mode mode) {
  struct Layout {
    const char* name;
    rocksdb::CompressionType compression;
    std::size_t block_size;
    bool shares_blocks;  // else a block is one page, which the page cache holds
  };
  // Packed columns gain little from compression, and first runs would pay for it.
  const std::array<Layout, family_count> layouts = {{
      {"default", rocksdb::kLZ4Compression, 4 * kib, true},
      {"symbols", rocksdb::kLZ4Compression, 4 * kib, true},
      {"token_lines", rocksdb::kLZ4Compression, 4 * kib, true},
      {"propositions", rocksdb::kNoCompression, 1 * kib, false},
      {"notes", rocksdb::kZSTD, 32 * kib, true},
  }};
  const auto block_cache = rocksdb::NewLRUCache(8 * mib, 2);
  std::vector<rocksdb::ColumnFamilyDescriptor> descriptors;
  for (const Layout& layout : layouts) {
    rocksdb::BlockBasedTableOptions table;
    // The default rises with RocksDB's version, and a build with an older one could not read the bank.
    table.format_version = 5;
    table.checksum = rocksdb::kXXH3;
    table.block_size = layout.block_size;
    table.no_block_cache = !layout.shares_blocks;
    if (layout.shares_blocks) table.block_cache = block_cache;
    if (mode == Database::Mode::scratch) table.filter_policy.reset(rocksdb::NewBloomFilterPolicy(10));
    rocksdb::ColumnFamilyOptions options;
    options.table_factory.reset(rocksdb::NewBlockBasedTableFactory(table));
    options.compression = layout.compression;
    options.compression_opts.level = 1;
    options.write_buffer_size = (mode == Database::Mode::scratch ? 4 : 16) * mib;
    options.arena_block_size = 64 * kib;
    options.level_compaction_dynamic_level_bytes = true;
    descriptors.emplace_back(layout.name, options);
  }
  return descriptors;
}

void remove_tree(rocksdb::Env& env, const std::string& folder) {
  std::vector<std::string> names;
  env.GetChildren(folder, &names).PermitUncheckedError();
  for (const std::string& name : names) {
    const std::string path = fmt::format("{}/{}", folder, name);
    // The memory environment would delete a folder like a file, and keep what it holds.
    std::vector<std::string> inner;
    if (env.GetChildren(path, &inner).ok() && !inner.empty()) remove_tree(env, path);
    if (!env.DeleteFile(path).ok()) env.DeleteDir(path).PermitUncheckedError();
  }
  env.DeleteDir(folder).PermitUncheckedError();
}

/// RocksDB writes its options at each opening, keeps the two newest, and needs none.
void remove_old_options(rocksdb::Env& env, const std::string& folder) {
  std::vector<std::string> names;
  env.GetChildren(folder, &names).PermitUncheckedError();
  std::erase_if(names, [](const std::string& name) { return !name.starts_with("OPTIONS-"); });
  const auto age = [](const std::string& name) {
    return std::tuple(!name.ends_with(".dbtmp"), name.size(), name);
  };
  std::ranges::sort(names, {}, age);
  if (!names.empty() && !names.back().ends_with(".dbtmp")) names.pop_back();
  for (const std::string& name : names) {
    env.DeleteFile(fmt::format("{}/{}", folder, name)).PermitUncheckedError();
  }
}

/// Without this, short-lived writers would pile up small files that none of them stays to merge.
void await_compactions(rocksdb::DB& db) {
  const auto count = [&](const std::string& property) {
    std::uint64_t value = 0;
    return db.GetAggregatedIntProperty(property, &value) ? value : 0;
  };
  using Properties = rocksdb::DB::Properties;
  constexpr int patience = 100;  // a pending compaction that does not start in this many polls never will
  for (int idle = 0; idle < patience && count(Properties::kBackgroundErrors) == 0;) {
    const bool running = count(Properties::kNumRunningCompactions) > 0;
    if (!running && count(Properties::kCompactionPending) == 0) return;
    idle = running ? 0 : idle + 1;
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

/// RocksDB starts its background threads once. A forked child lacks them, and a flush would wait for ever.
void check_has_background_threads(Database::Mode mode) {
  static const pid_t first_user = getpid();
  if (mode == Database::Mode::read || getpid() == first_user) return;
  throw Error(
      ErrorKind::io,
      "this process was forked after a bank had been used, so it can only read: to write, start it anew, "
      "as with Python's start method 'spawn'");
}

}  // namespace

Database::Database(std::string path, Mode mode, std::shared_ptr<rocksdb::Env> env)
    : path_(std::move(path)), mode_(mode), parts_(std::make_unique<Parts>()) {
  check_has_background_threads(mode);
  Parts& parts = *parts_;
  parts.own_env = std::move(env);
  parts.env = parts.own_env ? parts.own_env.get() : rocksdb::Env::Default();
  parts.options = database_options(mode, parts.env);
  limit_open_files(parts.options, path_);
  parts.options.listeners.push_back(std::make_shared<FailureWatch>(parts.failed));
  parts.descriptors = family_descriptors(mode);
  rocksdb::DB* db = nullptr;
  const rocksdb::Status status =
      mode == Mode::read
          ? rocksdb::DB::OpenForReadOnly(parts.options, path_, parts.descriptors, &parts.handles, &db)
          : rocksdb::DB::Open(parts.options, path_, parts.descriptors, &parts.handles, &db);
  parts.db.reset(db);
  check(status, "open", path_);
  if (mode == Mode::read || mode == Mode::scratch) return;
  clear_staging();
  remove_old_options(*parts.env, path_);
}

Database::~Database() {
  rocksdb::DB& db = *parts_->db;
  if ((mode_ == Mode::write || mode_ == Mode::create) && !has_failed()) {
    // If this fails, the write-ahead log still has every commit.
    if (db.Flush({}, parts_->handles).ok()) {
      await_compactions(db);
      merge_small_files(db, parts_->handles);
    }
  }
  for (rocksdb::ColumnFamilyHandle* handle : parts_->handles) {
    db.DestroyColumnFamilyHandle(handle).PermitUncheckedError();
  }
  db.Close().PermitUncheckedError();
}

std::shared_ptr<rocksdb::Env> Database::memory_env() {
  return std::shared_ptr<rocksdb::Env>(rocksdb::NewMemEnv(rocksdb::Env::Default()));
}

bool Database::has_failed() const { return parts_->failed; }

std::uint64_t Database::file_bytes() const {
  std::vector<std::string> names;
  check(parts_->env->GetChildren(path_, &names), "list", path_);
  std::uint64_t total = 0;
  for (const std::string& name : names) {
    std::uint64_t size = 0;
    if (parts_->env->GetFileSize(fmt::format("{}/{}", path_, name), &size).ok()) total += size;
  }
  return total;
}

std::string Database::staging_folder() const {
  std::string folder = path_ + "/staging";
  check(parts_->env->CreateDirIfMissing(folder), "write", path_);
  return folder;
}

void Database::clear_staging() const noexcept { remove_tree(*parts_->env, path_ + "/staging"); }

}  // namespace proplet::storage
