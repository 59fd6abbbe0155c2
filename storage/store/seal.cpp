#include "storage/store/seal.hpp"

#include <fmt/core.h>
#include <zlib.h>
#include <proplet/error.hpp>

#include <algorithm>
#include <charconv>
#include <sstream>

#include "storage/store/rocks.hpp"

namespace proplet::storage {
namespace {

constexpr std::string_view heading = "PropletDB Word Bank\nformat ";
constexpr std::size_t body_size = Seal::size - std::string_view("\ncheck 12345678\n").size();

std::string with_check(std::string_view body) {
  Seal::Prefix all;
  all.extend(body);
  return fmt::format("{}\ncheck {:08x}\n", body, all.crc);
}

[[noreturn]] void throw_damaged_file(const std::string& folder, std::string_view name, std::string_view how) {
  throw Error(ErrorKind::corrupt, fmt::format("the bank {} is damaged: its file {} {}", folder, name, how));
}

Seal::Prefix read_prefix(rocksdb::SequentialFile& file, std::uint64_t bytes, const std::string& folder) {
  std::string buffer(std::min<std::uint64_t>(bytes, 1U << 18U), '\0');
  Seal::Prefix found;
  while (found.bytes < bytes) {
    rocksdb::Slice part;
    check(file.Read(std::min(bytes - found.bytes, buffer.size()), &part, buffer.data()), "read", folder);
    if (part.empty()) break;
    found.extend(part.ToStringView());
  }
  return found;
}

}  // namespace

bool is_log(std::string_view name) { return name.starts_with("MANIFEST-") || name.ends_with(".log"); }

void refuse_newer_format(std::uint32_t format, const std::string& path, std::uint32_t newest_format) {
  if (format <= newest_format) return;
  throw Error(ErrorKind::version,
              fmt::format("the bank {} has format version {}, and this release reads up to version {}: "
                          "open it with a newer PropletDB",
                          path, format, newest_format));
}

void Seal::Prefix::extend(std::string_view data) {
  if (data.empty()) return;  // zlib would start afresh on a null pointer
  crc = static_cast<std::uint32_t>(crc32_z(crc, reinterpret_cast<const Bytef*>(data.data()), data.size()));
  bytes += data.size();
}

Seal Seal::decode(std::string_view text, const std::string& folder, std::uint32_t newest_format) {
  Seal seal{.format = 0, .made = true};
  // The check comes first, so that a damaged number is not taken for a newer format.
  const bool whole = text.size() == size;
  if (text.starts_with(heading) && (!whole || text == with_check(text.substr(0, body_size)))) {
    std::from_chars(text.data() + heading.size(), text.data() + text.size(), seal.format);
  }
  refuse_newer_format(seal.format, folder, newest_format);
  if (seal.format == 0 || (!whole && text != fmt::format("{}{}\n", heading, seal.format))) {
    throw_damaged_file(folder, file_name, "is unreadable");
  }
  std::istringstream words{std::string(text)};
  for (std::string word; words >> word;) {
    if (word == "unmade") seal.made = false;
    if (word == "stamp") words >> seal.stamp;
    if (word == "log" && words >> word) words >> seal.logs[word].bytes >> seal.logs[word].crc;
  }
  return seal;
}

std::string Seal::encode() const {
  std::string body = fmt::format("{}{}\nstamp {}\n{}", heading, format, stamp, made ? "" : "unmade\n");
  // The MANIFEST sorts last, and matters most. To leave a log out is always safe.
  for (auto log = logs.rbegin(); log != logs.rend(); ++log) {
    const std::string line = fmt::format("log {} {} {}\n", log->first, log->second.bytes, log->second.crc);
    if (body.size() + line.size() <= body_size) body += line;
  }
  body.resize(body_size, ' ');
  return with_check(body);
}

void Seal::verify_logs(rocksdb::Env* env, const std::string& folder) const {
  if (env == nullptr) env = rocksdb::Env::Default();
  for (const auto& [name, known] : logs) {
    std::unique_ptr<rocksdb::SequentialFile> file;
    const rocksdb::Status opened = env->NewSequentialFile(fmt::format("{}/{}", folder, name), &file, {});
    if (opened.IsPathNotFound()) throw_damaged_file(folder, name, "is missing");
    check(opened, "read", folder);
    const Prefix found = read_prefix(*file, known.bytes, folder);
    if (found.bytes < known.bytes) {
      throw_damaged_file(folder, name, fmt::format("is cut to {} of {} bytes", found.bytes, known.bytes));
    }
    if (found != known) throw_damaged_file(folder, name, "does not match its checksum");
  }
}

}  // namespace proplet::storage
