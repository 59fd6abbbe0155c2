#define ZLIB_CONST
#include <fmt/core.h>
#include <zlib.h>
#include <zstd.h>

#include <algorithm>
#include <span>

#include "lang/io/text/byte_source.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus {
namespace {

/// Passes on another source, whose first block has been read to tell what it is.
class Unpacker : public ByteSource {
 public:
  Unpacker(std::unique_ptr<ByteSource> source, std::string first_block, std::string name)
      : source_(std::move(source)), block_(std::move(first_block)), rest_(block_), name_(std::move(name)) {}
  Unpacker(const Unpacker&) = delete;
  Unpacker& operator=(const Unpacker&) = delete;

  bool read(std::string& out) final {
    const std::size_t start = out.size();
    out.resize(start + block_bytes);
    std::span<char> room(out.data() + start, block_bytes);
    while (!room.empty() && !is_cut_ && !(room.size() < block_bytes && would_wait())) {
      const bool has_input = !rest_.empty() || refill();
      if (!has_input && !inside_member_) break;
      const std::size_t written = unpack(rest_, room);
      is_cut_ = !has_input && inside_member_ && written == 0;
      room = room.subspan(written);
    }
    out.resize(out.size() - room.size());
    return out.size() > start;
  }

  [[nodiscard]] std::optional<double> share() const final { return source_->share(); }
  [[nodiscard]] bool would_wait() const final { return rest_.empty() && source_->would_wait(); }
  [[nodiscard]] bool is_cut() const final { return is_cut_; }

 protected:
  /// Takes bytes off `input`, and returns how many it wrote to `room`.
  virtual std::size_t unpack(std::string_view& input, std::span<char> room) = 0;
  void set_inside_member(bool inside) { inside_member_ = inside; }
  [[nodiscard]] bool inside_member() const { return inside_member_; }
  [[noreturn]] void fail(std::string_view cause, ErrorKind kind = ErrorKind::input) const {
    throw Error(kind, fmt::format("{}: {}", name_, cause));
  }

 private:
  bool refill() {
    block_.clear();
    source_->read(block_);
    rest_ = block_;
    return !rest_.empty();
  }

  std::unique_ptr<ByteSource> source_;
  std::string block_;
  std::string_view rest_;
  std::string name_;
  bool inside_member_ = false;
  bool is_cut_ = false;
};

class Uncompressed final : public Unpacker {
 public:
  using Unpacker::Unpacker;

 private:
  std::size_t unpack(std::string_view& input, std::span<char> room) override {
    const std::size_t count = input.copy(room.data(), room.size());
    input.remove_prefix(count);
    return count;
  }
};

class Gzip final : public Unpacker {
 public:
  Gzip(std::unique_ptr<ByteSource> source, std::string first_block, std::string name)
      : Unpacker(std::move(source), std::move(first_block), std::move(name)) {
    constexpr int gzip_header = 16;
    if (inflateInit2(&stream_, MAX_WBITS + gzip_header) != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() override { inflateEnd(&stream_); }

 private:
  std::size_t unpack(std::string_view& input, std::span<char> room) override {
    if (!inside_member()) {
      // Like gzip itself, allow zeros as padding after a member.
      input.remove_prefix(std::min(input.find_first_not_of('\0'), input.size()));
      if (input.empty()) return 0;
      inflateReset(&stream_);
    }
    stream_.next_in = reinterpret_cast<const Bytef*>(input.data());
    stream_.avail_in = static_cast<uInt>(input.size());
    stream_.next_out = reinterpret_cast<Bytef*>(room.data());
    stream_.avail_out = static_cast<uInt>(room.size());
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) {
      fail(
          fmt::format("the gzip data is damaged: {}", stream_.msg != nullptr ? stream_.msg : zError(status)));
    }
    set_inside_member(status != Z_STREAM_END);
    input.remove_prefix(input.size() - stream_.avail_in);
    return room.size() - stream_.avail_out;
  }

  z_stream stream_{};
};

class Zstd final : public Unpacker {
 public:
  Zstd(std::unique_ptr<ByteSource> source, std::string first_block, std::string name, std::size_t memory)
      : Unpacker(std::move(source), std::move(first_block), std::move(name)),
        allowance_(std::max(memory / memory_parts, usual_window_bytes)) {
    if (!context_) throw std::bad_alloc();
    ZSTD_DCtx_setParameter(context_.get(), ZSTD_d_windowLogMax,
                           ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
  }

 private:
  static constexpr std::size_t memory_parts = 4;
  static constexpr std::size_t usual_window_bytes = std::size_t{128} << 20U;

  /// A file from `zstd --long` declares a window of up to 2 GiB, but takes memory only as that fills.
  void check_window(std::size_t written) {
    constexpr std::size_t mib = std::size_t{1} << 20U;
    member_bytes_ = inside_member() ? member_bytes_ + written : 0;
    const std::size_t window = ZSTD_sizeof_DCtx(context_.get()) / mib * mib;
    if (std::min(member_bytes_, window) <= allowance_) return;
    fail(fmt::format("this zstd file needs {} MiB to be unpacked; --memory {}M allows that", window / mib,
                     window / mib * memory_parts),
         ErrorKind::limit);
  }

  std::size_t unpack(std::string_view& input, std::span<char> room) override {
    ZSTD_inBuffer from{input.data(), input.size(), 0};
    ZSTD_outBuffer to{room.data(), room.size(), 0};
    const std::size_t status = ZSTD_decompressStream(context_.get(), &to, &from);
    if (ZSTD_isError(status) != 0) {
      fail(fmt::format("the zstd data cannot be read: {}", ZSTD_getErrorName(status)));
    }
    set_inside_member(status != 0);
    check_window(to.pos);
    input.remove_prefix(from.pos);
    return to.pos;
  }

  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
  std::size_t allowance_;
  std::size_t member_bytes_ = 0;
};

bool is_zstd(std::string_view start) {
  const bool skippable_frame =
      start.size() >= 4 && (start[0] & 0xF0) == 0x50 && start.substr(1, 3) == "*M\x18";
  return skippable_frame || start.starts_with("\x28\xB5\x2F\xFD");
}

}  // namespace

std::string extension_of(const std::filesystem::path& path) {
  const std::string extension = text::lower(path.extension().string());
  return extension == ".gz" || extension == ".zst" ? text::lower(path.stem().extension().string())
                                                   : extension;
}

std::unique_ptr<ByteSource> decompressed(std::unique_ptr<ByteSource> source, const std::string& name,
                                         std::size_t memory) {
  std::string start;
  source->read(start);
  if (start.starts_with("\x1F\x8B")) return std::make_unique<Gzip>(std::move(source), std::move(start), name);
  if (is_zstd(start)) return std::make_unique<Zstd>(std::move(source), std::move(start), name, memory);
  return std::make_unique<Uncompressed>(std::move(source), std::move(start), name);
}

}  // namespace proplet::corpus
