#include "lang/la/learn/model_source.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>

#include "lang/io/text/byte_source.hpp"
#include "lang/lag/model_mark.hpp"

// The build puts the built-in model, or nothing, between these.
extern "C" const char proplet_model_begin[];
extern "C" const char proplet_model_end[];

namespace proplet::learning {
namespace {

namespace fs = std::filesystem;

std::unique_ptr<corpus::ByteSource> open_bytes(const fs::path& path) {
  return corpus::decompressed(corpus::open_file(path, {}, corpus::Pace::blocks), path.string());
}

/// A file beside the target, which is removed unless it takes the target's place.
class Draft {
 public:
  explicit Draft(fs::path target) : target_(std::move(target)) {
    static std::atomic<unsigned> drafts = 0;
    if (fs::is_symlink(target_)) target_ = fs::weakly_canonical(target_);
    path_ = fs::path(target_).concat(fmt::format(".{}-{}.part", getpid(), ++drafts));
    file_ = std::fopen(path_.c_str(), "wbx");
    if (file_ == nullptr) fail();
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    std::fclose(file_);
    std::remove(path_.c_str());
  }

  void publish(std::string_view bytes) {
    if (std::fwrite(bytes.data(), 1, bytes.size(), file_) != bytes.size() || std::fflush(file_) != 0 ||
        fsync(fileno(file_)) != 0 || std::rename(path_.c_str(), target_.c_str()) != 0)
      fail();
  }

 private:
  [[noreturn]] void fail() const {
    throw Error(ErrorKind::io,
                fmt::format("cannot write {}: {}", target_.string(), std::generic_category().message(errno)));
  }

  fs::path target_;
  fs::path path_;
  std::FILE* file_;
};

}  // namespace

std::optional<ModelFile> built_in_model() {
  const std::string_view bytes(proplet_model_begin, proplet_model_end);
  if (bytes.empty()) return std::nullopt;
  return ModelFile::in_place(bytes, "the built-in model");
}

ModelFile read_model(const fs::path& path) {
  const std::unique_ptr<corpus::ByteSource> source = open_bytes(path);
  std::string bytes;
  while (source->read(bytes) && grammar::looks_like_model(bytes)) {
    if (bytes.size() > max_model_bytes) {
      throw Error(ErrorKind::limit,
                  fmt::format("{}: a model is limited to {} MiB", path.string(), max_model_bytes >> 20U));
    }
  }
  return ModelFile::checked(bytes, path.string());
}

void check_model_target(const fs::path& path) {
  std::error_code ignored;
  const bool is_free =
      !fs::exists(path, ignored) || (fs::is_regular_file(path, ignored) && fs::is_empty(path, ignored));
  if (!path.has_filename() || (!is_free && !grammar::is_model_file(path))) {
    throw Error(ErrorKind::input,
                fmt::format("{} is not a model, and is left as it is: name a new file for the "
                            "model, such as mine.hear",
                            path.string()));
  }
  const Draft trial(path);
}

void write_model(std::string_view bytes, const fs::path& path) { Draft(path).publish(bytes); }

}  // namespace proplet::learning
