#include "lang/la/learn/model/model_file.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <bit>
#include <cstring>

#include "lang/io/text/pieces.hpp"
#include "lang/la/learn/vectors/matrix.hpp"
#include "lang/lag/model_mark.hpp"
#include "storage/base/text.hpp"

namespace proplet::learning {
namespace {

static_assert(std::endian::native == std::endian::little, "a model is used in place");

constexpr std::string_view mark = grammar::model_mark;
constexpr std::size_t version_at = 16;
constexpr std::size_t checksum_at = 20;
constexpr std::size_t size_at = 24;
constexpr std::size_t count_at = 32;
constexpr std::size_t block = 64;
constexpr std::size_t name_bytes = 48;

template <class Number>
Number number_at(std::string_view bytes, std::size_t at) {
  Number number{};
  std::memcpy(&number, bytes.data() + at, sizeof number);
  return number;
}

template <class Number>
void put(std::string& bytes, std::size_t at, Number number) {
  std::memcpy(bytes.data() + at, &number, sizeof number);
}

std::uint32_t checksum_of(std::string_view bytes) {
  bytes.remove_prefix(size_at);
  return static_cast<std::uint32_t>(crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

}  // namespace

ModelFile::ModelFile(std::string_view bytes, std::string name) : bytes_(bytes), name_(std::move(name)) {
  if (!bytes.starts_with(mark)) {
    if (grammar::looks_like_model(bytes))
      fail(ErrorKind::corrupt, "the model is damaged: it has been copied as text");
    fail(ErrorKind::input, "this is not a model that proplet train has written");
  }
  if (bytes.size() < block) fail(ErrorKind::corrupt, "the model is damaged: it is cut off in its header");
  if (const auto version = number_at<std::uint32_t>(bytes, version_at); version != model_version) {
    fail(ErrorKind::version,
         fmt::format("the model has format version {}, and this PropletDB reads version {}; "
                     "it is damaged, or needs a newer PropletDB",
                     version, model_version));
  }
  if (const auto size = number_at<std::uint64_t>(bytes, size_at); size != bytes.size()) {
    fail(ErrorKind::corrupt,
         fmt::format("the model is damaged: it has {} bytes, and should have {}", bytes.size(), size));
  }
  arrays_ = number_at<std::uint32_t>(bytes, count_at);
  require(arrays_ < bytes.size() / block, "directory");
}

ModelFile ModelFile::checked(std::string_view bytes, std::string name) {
  ModelFile file(bytes, std::move(name));
  if (number_at<std::uint32_t>(bytes, checksum_at) != checksum_of(bytes))
    file.fail(ErrorKind::corrupt, "the model is damaged: its checksum is wrong");
  const auto aligned = std::make_shared<Table<char>>();
  aligned->resize(1, bytes.size());
  file.bytes_ = {(*aligned)[0], bytes.copy((*aligned)[0], bytes.size())};
  file.owner_ = aligned;
  return file;
}

ModelFile ModelFile::in_place(std::string_view bytes, std::string name) { return {bytes, std::move(name)}; }

std::string_view ModelFile::text(std::string_view name) const {
  for (std::size_t at = block; at <= arrays_ * block; at += block) {
    const std::string_view padded = bytes_.substr(at, name_bytes);
    if (padded.substr(0, padded.find('\0')) != name) continue;
    const auto offset = number_at<std::uint64_t>(bytes_, at + name_bytes);
    const auto size = number_at<std::uint64_t>(bytes_, at + name_bytes + sizeof offset);
    require(offset % block == 0 && offset <= bytes_.size() && size <= bytes_.size() - offset, name);
    return bytes_.substr(offset, size);
  }
  fail(ErrorKind::corrupt, fmt::format("the model is damaged: it lacks its part '{}'", name));
}

std::vector<std::string_view> ModelFile::lines(std::string_view name) const {
  const std::string_view whole = text(name);
  require(text::find_invalid_utf8(whole) == std::string_view::npos, name);
  std::vector<std::string_view> lines;
  for (const std::string_view line : corpus::Pieces(whole, '\n')) lines.push_back(line);
  lines.pop_back();
  return lines;
}

void ModelFile::require(bool condition, std::string_view name) const {
  if (!condition) fail(ErrorKind::corrupt, fmt::format("the model is damaged: its part '{}' is wrong", name));
}

void ModelFile::fail(ErrorKind kind, std::string_view cause) const {
  throw Error(kind, fmt::format("{}: {}", name_, cause));
}

void ModelWriter::set_lines(const std::string& name, const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text.append(line) += '\n';
  set_text(name, std::move(text));
}

std::string ModelWriter::bytes() const {
  std::string bytes(mark);
  bytes.resize(block * (1 + arrays_.size()));
  std::size_t entry = block;
  for (const auto& [name, array] : arrays_) {
    bytes.resize(round_up(bytes.size(), block));
    name.copy(bytes.data() + entry, name_bytes);
    put<std::uint64_t>(bytes, entry + name_bytes, bytes.size());
    put<std::uint64_t>(bytes, entry + name_bytes + sizeof(std::uint64_t), array.size());
    bytes += array;
    entry += block;
  }
  put(bytes, version_at, model_version);
  put<std::uint64_t>(bytes, size_at, bytes.size());
  put(bytes, count_at, static_cast<std::uint32_t>(arrays_.size()));
  put(bytes, checksum_at, checksum_of(bytes));
  return bytes;
}

}  // namespace proplet::learning
