#include "lang/io/text/byte_source.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

namespace proplet::corpus {
namespace {

double share_of(std::uint64_t part, std::uint64_t whole) {
  return part >= whole ? 1.0 : static_cast<double>(part) / static_cast<double>(whole);
}

class FileSource final : public ByteSource {
 public:
  FileSource(const std::filesystem::path& path, CancelToken cancel, Pace pace)
      : name_(path == "-" ? "standard input" : path.string()),
        cancel_(std::move(cancel)),
        pace_(pace),
        descriptor_(path == "-" ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) fail();
    struct stat status = {};
    if (::fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) size_ = status.st_size;
  }
  FileSource(const FileSource&) = delete;
  FileSource& operator=(const FileSource&) = delete;
  ~FileSource() override { ::close(descriptor_); }

  bool read(std::string& out) override {
    if (at_end_) return false;
    const std::size_t start = out.size();
    out.resize(start + block_bytes);
    std::size_t filled = 0;
    bool has_line = false;
    while (filled < block_bytes && !at_end_ && !(has_line && would_wait())) {
      if (!size_) wait_for_bytes();
      const ssize_t count = ::read(descriptor_, out.data() + start + filled, block_bytes - filled);
      if (count < 0 && errno != EINTR && errno != EAGAIN) fail();
      const std::string_view fresh(out.data() + start + filled, std::max<ssize_t>(count, 0));
      has_line = has_line || fresh.find('\n') != std::string_view::npos;
      filled += fresh.size();
      at_end_ = count == 0;
    }
    out.resize(start + filled);
    position_ += filled;
    return filled != 0;
  }

  [[nodiscard]] std::optional<double> share() const override {
    return size_ ? std::optional(share_of(position_, *size_)) : std::nullopt;
  }

  [[nodiscard]] bool would_wait() const override {
    pollfd request{descriptor_, POLLIN, 0};
    return pace_ == Pace::lines && !at_end_ && ::poll(&request, 1, 0) <= 0;
  }

 private:
  void wait_for_bytes() const {
    constexpr int patience_ms = 50;
    pollfd request{descriptor_, POLLIN, 0};
    for (int ready = 0; ready <= 0;) {
      cancel_.throw_if_cancelled();
      ready = ::poll(&request, 1, patience_ms);
      if (ready < 0 && errno != EINTR) fail();
    }
  }

  [[noreturn]] void fail() const {
    const int cause = errno;
    throw Error(cause == ENOENT ? ErrorKind::not_found : ErrorKind::io,
                fmt::format("cannot read {}: {}", name_, std::generic_category().message(cause)));
  }

  std::string name_;
  CancelToken cancel_;
  Pace pace_;
  int descriptor_;
  std::optional<std::uint64_t> size_;
  std::uint64_t position_ = 0;
  bool at_end_ = false;
};

class MemorySource final : public ByteSource {
 public:
  explicit MemorySource(std::string_view content) : content_(content) {}

  bool read(std::string& out) override {
    const std::string_view block = content_.substr(position_, block_bytes);
    out += block;
    position_ += block.size();
    return !block.empty();
  }

  [[nodiscard]] std::optional<double> share() const override { return share_of(position_, content_.size()); }

 private:
  std::string_view content_;
  std::size_t position_ = 0;
};

}  // namespace

std::unique_ptr<ByteSource> open_file(const std::filesystem::path& path, CancelToken cancel, Pace pace) {
  return std::make_unique<FileSource>(path, std::move(cancel), pace);
}

std::unique_ptr<ByteSource> open_memory(std::string_view content) {
  return std::make_unique<MemorySource>(content);
}

}  // namespace proplet::corpus
