#include "storage/bank.hpp"

#include <fmt/core.h>

#include "storage/store/writes.hpp"
#include "storage/write/interner.hpp"

namespace proplet::storage {
namespace {

constexpr std::chrono::milliseconds poll_interval{10};

void write_empty_catalog(const std::shared_ptr<Database>& database) {
  if (DatabaseView(database).find(Family::catalog, keys::catalog)) return;
  const std::unique_ptr<Writes> writes = batch_writes(database);
  const std::unique_ptr<WriteStream> stream = writes->open(Family::catalog);
  stream->put(keys::attributes, AttributeTable().encode());
  stream->put(keys::catalog, Catalog().encode());
  writes->commit();
}

}  // namespace

Bank::Bank(const std::filesystem::path& path, OpenOptions options, std::shared_ptr<rocksdb::Env> env)
    : options_(std::move(options)), env_(std::move(env)) {
  if (path == ":memory:") {
    path_ = "/:memory:";
    env_ = Database::memory_env();
    open_for_writing(true);
    return;
  }
  if (path.empty()) throw Error(ErrorKind::input, "the path of the bank is empty");
  // Absolute, so that the program may change its working folder.
  path_ = std::filesystem::absolute(path).string();
  while (path_.size() > 1 && path_.back() == '/') path_.pop_back();
  marker_.emplace(path_);
}

Bank::~Bank() { version_.reset(); }  // the database closes before the marker's lock goes

void Bank::await(Lock& lock, const std::function<bool()>& attempt) {
  if (attempt()) return;
  const auto deadline = std::chrono::steady_clock::now() + options_.lock_wait;
  do {
    options_.cancel.throw_if_cancelled();
    if (std::chrono::steady_clock::now() >= deadline) {
      throw Error(ErrorKind::busy, fmt::format("the bank {} is held by {}; gave up after {:g} s", path_,
                                               marker_->describe_holder(),
                                               std::chrono::duration<double>(options_.lock_wait).count()));
    }
    turn_ended_.wait_for(lock, poll_interval);
  } while (!attempt());
}

bool Bank::try_start_reading() {
  if (writable_ || leases_ > 0) return true;
  if (!marker_->try_lock_shared()) return false;
  std::string stamp = marker_->read_stamp();
  if (stamp.empty()) throw Error(ErrorKind::not_found, "nothing has been written to the bank " + path_);
  if (!version_ || stamp != stamp_) {
    version_.reset();
    version_ = std::make_shared<Version>(std::make_shared<Database>(path_, Database::Mode::read, env_),
                                         options_.cache_bytes);
    stamp_ = std::move(stamp);
  }
  return true;
}

bool Bank::try_start_writing() {
  if (in_doubt_) {
    throw Error(ErrorKind::io, "a write to the bank " + path_ +
                                   " has failed: let go of its snapshots and results, and try again");
  }
  if (writable_) return true;
  if (!marker_->try_lock_exclusive()) return false;
  const bool is_new = marker_->read_stamp().empty();
  // A bank whose marker was emptied by accident is not ours to remove.
  never_committed_ = is_new && !std::filesystem::exists(path_ + "/CURRENT");
  if (!is_new) marker_->write_stamp();
  open_for_writing(is_new);
  if (is_new) marker_->write_stamp();
  return true;
}

void Bank::open_for_writing(bool is_new) {
  auto database =
      std::make_shared<Database>(path_, is_new ? Database::Mode::create : Database::Mode::write, env_);
  if (is_new) write_empty_catalog(database);
  version_ = std::make_shared<Version>(std::move(database), options_.cache_bytes);
  writable_ = true;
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
  if (writable_ && (stop_writing_ || in_doubt_ || never_committed_)) {
    version_.reset();
    interner_.reset();
    writable_ = false;
  }
  if (never_committed_) marker_->remove_new_bank();
  stop_writing_ = in_doubt_ = never_committed_ = false;
  if (!writable_) marker_->unlock();
}

std::shared_ptr<const Version> Bank::read() {
  Lock lock(mutex_);
  try {
    await(lock, [this] { return try_start_reading(); });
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
    bank_->await(lock, [this] { return bank_->try_start_writing(); });
    base_ = bank_->lease();
  } catch (...) {
    bank_->writer_.reset();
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
  bank_->version_ = std::move(version);
  bank_->interner_ = std::move(interner);
  bank_->never_committed_ = false;
  in_doubt_ = false;
}

}  // namespace proplet::storage
