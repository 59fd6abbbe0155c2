#include "storage/bank.hpp"

#include <fmt/core.h>

#include "storage/store/writes.hpp"
#include "storage/write/interner.hpp"

namespace proplet::storage {
namespace {

constexpr std::chrono::milliseconds poll_interval{10};

}  // namespace

Bank::Bank(const std::filesystem::path& path, OpenOptions options, std::shared_ptr<rocksdb::Env> env,
           Migrations migrations)
    : options_(std::move(options)), env_(std::move(env)), migrations_(migrations) {
  if (path == ":memory:") {
    path_ = "/:memory:";
    env_ = Database::memory_env();
    create(env_);
    return;
  }
  if (path.empty()) throw Error(ErrorKind::input, "the path of the bank is empty");
  // Absolute, so that the program may change its working folder.
  path_ = std::filesystem::absolute(path).string();
  while (path_.size() > 1 && path_.back() == '/') path_.pop_back();
  marker_.emplace(path_);
}

Bank::~Bank() { version_.reset(); }  // the database closes before the marker's lock goes

void Bank::await(Lock& lock, const std::function<bool(bool early)>& attempt) {
  using Clock = std::chrono::steady_clock;
  if (attempt(options_.lock_wait.count() > 0)) return;
  const Clock::time_point start = Clock::now();
  const auto waited = [&] {
    return std::chrono::duration_cast<std::chrono::milliseconds>(Clock::now() - start);
  };
  while (waited() < options_.lock_wait) {
    options_.cancel.throw_if_cancelled();
    turn_ended_.wait_for(lock, poll_interval);
    if (attempt(waited() < options_.lock_wait / 2)) return;
  }
  if (attempt(false)) return;
  throw Error(ErrorKind::busy, fmt::format("the bank {} is held by {}; gave up after {:g} s", path_,
                                           marker_->describe_holder(),
                                           std::chrono::duration<double>(options_.lock_wait).count()));
}

bool Bank::try_start_reading(bool gives_way) {
  if (writable_ || leases_ > 0) return true;
  if (!marker_->try_lock_shared()) return false;
  // Else readers that overlap could keep a writer out for ever.
  if (gives_way && marker_->has_waiting_writer()) {
    marker_->unlock();
    return false;
  }
  std::string text = marker_->read_text();
  if (!version_ || text != seal_text_) {
    version_.reset();
    open_for_reading(text);
    seal_text_ = std::move(text);
  }
  return true;
}

void Bank::open_for_reading(const std::string& seal_text) {
  const std::uint32_t newest = newest_format(migrations_);
  const Seal seal = seal_text.empty() ? Seal() : Seal::decode(seal_text, path_, newest);
  if (!seal.made) {
    throw Error(ErrorKind::not_found,
                "there is no Word Bank at " + path_ + ": its first write did not finish");
  }
  seal.verify_logs(env_.get(), path_);
  auto database = std::make_shared<Database>(path_, Database::Mode::read, env_);
  const std::uint32_t format = stored_format(database);
  refuse_newer_format(format, path_, newest);
  if (format < newest) {
    throw Error(ErrorKind::version,
                fmt::format("the bank {} has format version {}, and this release reads version {}: "
                            "`proplet compact` converts it",
                            path_, format, newest));
  }
  version_ = std::make_shared<Version>(std::move(database), options_.cache_bytes);
}

bool Bank::try_start_writing() {
  if (in_doubt_) {
    throw Error(ErrorKind::io, "a write to the bank " + path_ +
                                   " has failed: let go of its snapshots and results, and try again");
  }
  if (writable_ && marker_ && leases_ == 0 && version_->records().database()->has_failed()) stop_writing();
  if (writable_) return true;
  const bool locked = marker_->try_lock_exclusive();
  marker_->announce_writer(!locked);
  if (locked) open_for_writing();
  return locked;
}

void Bank::open_for_writing() {
  const std::uint32_t newest = newest_format(migrations_);
  const std::string text = marker_->read_text();
  const Seal seal = text.empty() ? Seal() : Seal::decode(text, path_, newest);
  if (!seal.made) {
    never_committed_ = true;
    // Readers are told that there is no bank until the first commit, so what a crash has left can go.
    sealer_.emplace(path_, Seal{.format = newest}, env_);
    if (!text.empty()) marker_->remove_database();
    return create(sealer_->env());
  }
  // Before RocksDB, which would remove the files that a damaged MANIFEST no longer names.
  seal.verify_logs(env_.get(), path_);
  sealer_.emplace(path_, seal, env_);
  auto database = std::make_shared<Database>(path_, Database::Mode::write, sealer_->env());
  refuse_newer_format(stored_format(database), path_, newest);
  if (seal.format < newest) sealer_->change([&](Seal& changed) { changed.format = newest; });
  migrate(database, migrations_);
  version_ = std::make_shared<Version>(std::move(database), options_.cache_bytes);
  writable_ = true;
}

void Bank::create(const std::shared_ptr<rocksdb::Env>& env) {
  auto database = std::make_shared<Database>(path_, Database::Mode::create, env);
  const std::unique_ptr<Writes> writes = batch_writes(database);
  const std::unique_ptr<WriteStream> stream = writes->open(Family::catalog);
  stream->put(keys::attributes, AttributeTable().encode());
  stream->put(keys::catalog, Catalog{.format = newest_format(migrations_)}.encode());
  writes->commit();
  version_ = std::make_shared<Version>(std::move(database), options_.cache_bytes);
  writable_ = true;
}

void Bank::confirm_first_commit() {
  // Even if the seal fails, it may say that the bank is made, and then the files must stay.
  never_committed_ = false;
  try {
    sealer_->change([](Seal& seal) { seal.made = true; });
  } catch (const Error&) {
    if (Seal::decode(marker_->read_text(), path_, newest_format(migrations_)).made) {
      sealer_->change([](Seal& seal) { seal.made = false; });
    }
    never_committed_ = true;
    throw;
  }
}

void Bank::stop_writing() noexcept {
  version_.reset();
  interner_.reset();
  writable_ = false;
}

std::shared_ptr<const Version> Bank::lease() {
  struct Lease {
    Lease(std::shared_ptr<Bank> owner, std::shared_ptr<const Version> held)
        : bank(std::move(owner)), version(std::move(held)) {}
    ~Lease() {
      version.reset();
      bank->end_lease();
    }
    std::shared_ptr<Bank> bank;
    std::shared_ptr<const Version> version;
  };
  const auto lease = std::make_shared<Lease>(shared_from_this(), version_);
  ++leases_;
  return {lease, version_.get()};
}

void Bank::end_lease() noexcept {
  const std::lock_guard lock(mutex_);
  --leases_;
  settle_if_idle();
}

void Bank::settle_if_idle() noexcept {
  if (leases_ > 0 || !marker_) return;
  if (writable_ && (stop_writing_ || in_doubt_ || never_committed_)) stop_writing();
  if (!writable_) sealer_.reset();
  if (never_committed_) marker_->remove_new_bank();
  stop_writing_ = in_doubt_ = never_committed_ = false;
  if (!writable_) marker_->unlock();
}

std::shared_ptr<const Version> Bank::read() {
  Lock lock(mutex_);
  try {
    await(lock, [this](bool early) { return try_start_reading(early); });
    return lease();
  } catch (...) {
    settle_if_idle();
    throw;
  }
}

void Bank::release() {
  const std::lock_guard lock(mutex_);
  stop_writing_ = true;
  settle_if_idle();
}

Bank::Turn::Turn(std::shared_ptr<Bank> bank) : bank_(std::move(bank)) {
  Lock lock(bank_->mutex_);
  if (bank_->writer_ == std::this_thread::get_id()) {
    throw Error(ErrorKind::busy, "this thread already has an open transaction on the bank");
  }
  while (bank_->writer_) {
    bank_->options_.cancel.throw_if_cancelled();
    bank_->turn_ended_.wait_for(lock, poll_interval);
  }
  bank_->writer_ = std::this_thread::get_id();
  try {
    bank_->await(lock, [this](bool /*early*/) { return bank_->try_start_writing(); });
    base_ = bank_->lease();
  } catch (...) {
    bank_->writer_.reset();
    if (bank_->marker_) bank_->marker_->announce_writer(false);
    bank_->settle_if_idle();
    throw;
  }
}

Bank::Turn::~Turn() {
  const std::lock_guard lock(bank_->mutex_);
  bank_->writer_.reset();
  bank_->in_doubt_ = in_doubt_ && bank_->marker_;
  bank_->turn_ended_.notify_all();
}

std::unique_ptr<Interner> Bank::Turn::take_interner() {
  const std::lock_guard lock(bank_->mutex_);
  return std::move(bank_->interner_);
}

void Bank::Turn::publish(const Catalog& catalog, std::shared_ptr<const AttributeTable> attributes,
                         std::unique_ptr<Interner> interner) {
  auto version = std::make_shared<Version>(base_->records().database(), bank_->options_.cache_bytes, catalog,
                                           std::move(attributes));
  const std::lock_guard lock(bank_->mutex_);
  if (bank_->never_committed_) bank_->confirm_first_commit();
  bank_->version_ = std::move(version);
  bank_->interner_ = std::move(interner);
  in_doubt_ = false;
}

}  // namespace proplet::storage
