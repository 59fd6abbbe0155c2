#include "storage/store/marker.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>
#include <proplet/error.hpp>

#include <algorithm>
#include <array>
#include <fstream>

#include "storage/store/seal.hpp"

namespace proplet::storage {
namespace fs = std::filesystem;
namespace {

// Beyond every process number, so that a lock on this byte meets none of those on the bank.
constexpr off_t waiting_writer_byte = off_t{1} << 30U;

// Locks of an open file description keep two handles in one process apart too, but do not tell who holds
// them. So each locks as many bytes as its process number, and the length tells.
struct flock lock_request(short type, off_t length, off_t start = 0) {
  struct flock request {};
  request.l_type = type;
  request.l_whence = SEEK_SET;
  request.l_start = start;
  request.l_len = length;
  return request;
}

std::string command_of(off_t process) {
  constexpr std::size_t longest = 80;
  std::string command;
  std::getline(std::ifstream(fmt::format("/proc/{}/cmdline", process)), command);
  std::replace_if(
      command.begin(), command.end(), [](char c) { return c >= 0 && c < ' '; }, ' ');
  command.erase(std::min(longest, command.find_last_not_of(' ') + 1));
  return command.empty() ? "" : " (" + command + ")";
}

bool sync_folder(const fs::path& folder) {
  const int descriptor = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return errno == EACCES;
  const bool synced = ::fsync(descriptor) == 0 || errno == EINVAL;
  ::close(descriptor);
  return synced;
}

bool is_database_file(const std::string& name) {
  return name == "CURRENT" || name == "IDENTITY" || name == "LOCK" || name == "staging" || is_log(name) ||
         name.starts_with("OPTIONS-") || name.ends_with(".sst") || name.ends_with(".dbtmp");
}

}  // namespace

Marker::Marker(fs::path folder) : folder_(std::move(folder)), file_(folder_ / Seal::file_name) {}

Marker::~Marker() { close(); }

void Marker::close() noexcept {
  if (descriptor_ >= 0) ::close(descriptor_);
  descriptor_ = -1;
}

void Marker::fail(const std::string& action) const {
  throw Error(ErrorKind::io, fmt::format("cannot {} the bank {}: {}", action, folder_.string(),
                                         std::generic_category().message(errno)));
}

void Marker::refuse_unmarked_bank() const {
  std::error_code ignored;
  if (!fs::exists(folder_ / "CURRENT", ignored) || !fs::exists(folder_ / "IDENTITY", ignored)) return;
  throw Error(ErrorKind::corrupt, folder_.string() + " is not a Word Bank, or is damaged: it holds a " +
                                      "RocksDB database, but no file PROPLET");
}

void Marker::open_existing() {
  descriptor_ = ::open(file_.c_str(), O_RDWR | O_CLOEXEC);
  writable_ = descriptor_ >= 0;
  if (!writable_) descriptor_ = ::open(file_.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor_ >= 0) return;
  if (errno != ENOENT && errno != ENOTDIR) fail("read");
  refuse_unmarked_bank();
  std::error_code ignored;
  throw Error(ErrorKind::not_found, fs::exists(folder_, ignored)
                                        ? folder_.string() + " is not a Word Bank"
                                        : "there is no Word Bank at " + folder_.string());
}

void Marker::open_or_create() {
  std::error_code error;
  if (!fs::exists(folder_, error)) {
    made_folder_ = folder_;
    while (!fs::exists(made_folder_.parent_path(), error) && made_folder_.has_relative_path()) {
      made_folder_ = made_folder_.parent_path();
    }
    fs::create_directories(folder_, error);
    errno = error.value();
    if (error) fail("make");
    for (fs::path made = folder_; made != made_folder_.parent_path(); made = made.parent_path()) {
      if (!sync_folder(made.parent_path())) fail("make");
    }
  } else if (!fs::is_directory(folder_, error)) {
    throw Error(ErrorKind::input, folder_.string() + " is a file, not a Word Bank");
  } else if (!fs::is_empty(folder_, error) && !fs::exists(file_, error) && !error) {
    refuse_unmarked_bank();
    throw Error(ErrorKind::input, folder_.string() + " is not a Word Bank, and holds other files: " +
                                      "name a new or an empty folder");
  }
  descriptor_ = ::open(file_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor_ < 0) fail("write");
  writable_ = true;
}

bool Marker::try_lock(short type) {
  struct flock request = lock_request(type, ::getpid());
  if (::fcntl(descriptor_, F_OFD_SETLK, &request) == 0) return true;
  if (errno != EAGAIN && errno != EACCES) fail("lock");
  return false;
}

// The bank may have been removed, or moved away and made anew, since the file was opened.
bool Marker::is_current() const {
  struct stat held {};
  struct stat named {};
  return ::fstat(descriptor_, &held) == 0 && ::stat(file_.c_str(), &named) == 0 &&
         held.st_ino == named.st_ino && held.st_dev == named.st_dev;
}

bool Marker::try_lock_shared() {
  for (;; close()) {
    if (descriptor_ < 0) open_existing();
    if (!try_lock(F_RDLCK)) return false;
    if (is_current()) return true;
  }
}

bool Marker::try_lock_exclusive() {
  if (descriptor_ >= 0 && !writable_) {
    if (::access(file_.c_str(), W_OK) != 0) fail("write");
    close();
  }
  for (;; close()) {
    if (descriptor_ < 0) open_or_create();
    if (!try_lock(F_WRLCK)) return false;
    if (is_current()) return true;
  }
}

void Marker::unlock() const noexcept {
  struct flock request = lock_request(F_UNLCK, 0);
  if (descriptor_ >= 0) ::fcntl(descriptor_, F_OFD_SETLK, &request);
}

void Marker::announce_writer(bool waiting) const noexcept {
  struct flock request = lock_request(waiting ? F_RDLCK : F_UNLCK, 1, waiting_writer_byte);
  if (descriptor_ >= 0) ::fcntl(descriptor_, F_OFD_SETLK, &request);
}

bool Marker::has_waiting_writer() const {
  struct flock request = lock_request(F_WRLCK, 1, waiting_writer_byte);
  return ::fcntl(descriptor_, F_OFD_GETLK, &request) == 0 && request.l_type != F_UNLCK;
}

std::string Marker::describe_holder() const {
  struct flock request = lock_request(F_WRLCK, 1);
  if (::fcntl(descriptor_, F_OFD_GETLK, &request) != 0 || request.l_type == F_UNLCK) return "another process";
  const char* doing = request.l_type == F_WRLCK ? "writing" : "reading";
  if (request.l_len == ::getpid()) return fmt::format("another handle in this process, which is {}", doing);
  return fmt::format("process {}{}, which is {}", request.l_len, command_of(request.l_len), doing);
}

std::string Marker::read_text() const {
  std::array<char, Seal::size + 1> buffer{};
  const ssize_t length = ::pread(descriptor_, buffer.data(), buffer.size(), 0);
  if (length < 0) fail("read");
  std::string text(buffer.data(), static_cast<std::size_t>(length));
  if (text.find_first_not_of('\0') != std::string::npos) return text;
  // The first seal is synced before any other file is made.
  std::error_code error;
  for (fs::directory_iterator entry(folder_, error), end; !error && entry != end; entry.increment(error)) {
    if (!is_database_file(entry->path().filename())) continue;
    throw Error(ErrorKind::corrupt,
                fmt::format("the bank {} is damaged: its file PROPLET is empty", folder_.string()));
  }
  errno = error.value();
  if (error) fail("read");
  return {};
}

void Marker::remove_database() const {
  std::error_code error;
  for (fs::directory_iterator entry(folder_, error), end; !error && entry != end;) {
    if (is_database_file(entry->path().filename())) fs::remove_all(entry->path(), error);
    if (!error) entry.increment(error);
  }
  errno = error.value();
  if (error || !sync_folder(folder_)) fail("write");
}

void Marker::remove_new_bank() noexcept {
  try {
    remove_database();
  } catch (const std::exception&) {
    return;  // the marker stays, so the next writer knows what the rest is
  }
  std::error_code error;
  fs::remove(file_, error);
  for (fs::path folder = folder_; !made_folder_.empty() && fs::remove(folder, error);) {
    if (folder == made_folder_) break;
    folder = folder.parent_path();
  }
  made_folder_.clear();
  close();
}

}  // namespace proplet::storage
