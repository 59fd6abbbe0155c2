#include "storage/store/marker.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>
#include <proplet/error.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <fstream>
#include <random>

#include "storage/format/keys.hpp"

namespace proplet::storage {
namespace fs = std::filesystem;
namespace {

constexpr std::string_view heading = "PropletDB Word Bank\nformat ";

// Locks of an open file description keep two handles in one process apart too, but do not tell who holds
// them. So each locks as many bytes as its process number, and the length tells.
struct flock lock_request(short type, off_t length) {
  struct flock request {};
  request.l_type = type;
  request.l_whence = SEEK_SET;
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

}  // namespace

void refuse_newer_format(std::uint32_t format, const std::string& path) {
  if (format <= format_version) return;
  throw Error(ErrorKind::version,
              fmt::format("the bank {} has format version {}, and this release reads up to version {}: "
                          "open it with a newer PropletDB",
                          path, format, format_version));
}

Marker::Marker(fs::path folder) : folder_(std::move(folder)), file_(folder_ / "PROPLET") {}

Marker::~Marker() { close(); }

void Marker::close() noexcept {
  if (descriptor_ >= 0) ::close(descriptor_);
  descriptor_ = -1;
}

void Marker::fail(const std::string& action) const {
  throw Error(ErrorKind::io, fmt::format("cannot {} the bank {}: {}", action, folder_.string(),
                                         std::generic_category().message(errno)));
}

void Marker::open_existing() {
  descriptor_ = ::open(file_.c_str(), O_RDWR | O_CLOEXEC);
  writable_ = descriptor_ >= 0;
  if (!writable_) descriptor_ = ::open(file_.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor_ >= 0) return;
  if (errno != ENOENT && errno != ENOTDIR) fail("read");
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
    if (error || !sync_folder(folder_.parent_path())) fail("make");
  } else if (!fs::is_directory(folder_, error)) {
    throw Error(ErrorKind::input, folder_.string() + " is a file, not a Word Bank");
  } else if (!fs::is_empty(folder_, error) && !fs::exists(file_, error) && !error) {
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

std::string Marker::describe_holder() const {
  struct flock request = lock_request(F_WRLCK, 1);
  if (::fcntl(descriptor_, F_OFD_GETLK, &request) != 0 || request.l_type == F_UNLCK) return "another process";
  const char* doing = request.l_type == F_WRLCK ? "writing" : "reading";
  if (request.l_len == ::getpid()) return fmt::format("another handle in this process, which is {}", doing);
  return fmt::format("process {}{}, which is {}", request.l_len, command_of(request.l_len), doing);
}

std::string Marker::read_stamp() const {
  std::array<char, 128> buffer{};
  const ssize_t length = ::pread(descriptor_, buffer.data(), buffer.size(), 0);
  if (length < 0) fail("read");
  std::string content(buffer.data(), static_cast<std::size_t>(length));
  if (content.empty()) return content;
  std::uint32_t format = 0;
  if (content.starts_with(heading)) std::from_chars(&buffer[heading.size()], buffer.data() + length, format);
  if (format == 0) {
    throw Error(ErrorKind::corrupt,
                fmt::format("the bank {} is damaged: its file PROPLET is unreadable", folder_.string()));
  }
  refuse_newer_format(format, folder_.string());
  return content;
}

void Marker::write_stamp() const {
  std::random_device random;
  const bool first = ::lseek(descriptor_, 0, SEEK_END) == 0;
  const std::string content =
      fmt::format("{}{}\nstamp {:08x}{:08x}\n", heading, format_version, random(), random());
  if (::pwrite(descriptor_, content.data(), content.size(), 0) != static_cast<ssize_t>(content.size())) {
    fail("write");
  }
  if (first && (::fsync(descriptor_) != 0 || !sync_folder(folder_))) fail("write");
}

void Marker::remove_new_bank() noexcept {
  // The marker goes last, and empty, so that a crash in between leaves a folder that a writer accepts.
  if (::ftruncate(descriptor_, 0) != 0) return;
  std::error_code error;
  for (fs::directory_iterator entry(folder_, error), end; !error && entry != end; entry.increment(error)) {
    if (entry->path() != file_) fs::remove_all(entry->path(), error);
  }
  if (!error) fs::remove(file_, error);
  for (fs::path folder = folder_; !made_folder_.empty() && fs::remove(folder, error);) {
    if (folder == made_folder_) break;
    folder = folder.parent_path();
  }
  made_folder_.clear();
  close();
}

}  // namespace proplet::storage
