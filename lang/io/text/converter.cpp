#include "lang/io/text/converter.hpp"

#include <fmt/core.h>
#include <proplet/error.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

#include "lang/io/text/damage.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus {
namespace {

std::string bare_name(const std::string& encoding) {
  std::string bare = text::lower(encoding);
  std::erase_if(bare, [](char c) { return c == '-' || c == '_' || c == ' '; });
  return bare;
}

std::size_t unit_bytes_of(const std::string& encoding) {
  const std::string bare = bare_name(encoding);
  if (bare.starts_with("utf32") || bare.starts_with("ucs4")) return 4;
  return bare.starts_with("utf16") || bare.starts_with("ucs2") ? 2 : 1;
}

/// Null if iconv lacks the encoding.
iconv_t open_state(const std::string& encoding) {
  iconv_t state = iconv_open("UTF-8", encoding.c_str());
  return reinterpret_cast<std::intptr_t>(state) == -1 ? nullptr : state;
}

}  // namespace

std::string iconv_name(const std::string& encoding) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 14> aliases = {
      {{"utf8", "UTF-8"},
       {"utf8sig", "UTF-8"},
       {"utf16", "UTF-16"},
       {"utf16le", "UTF-16LE"},
       {"utf16be", "UTF-16BE"},
       {"latin1", "LATIN1"},
       {"latin2", "LATIN2"},
       {"koi8r", "KOI8-R"},
       {"macroman", "MACINTOSH"},
       {"shiftjis", "CP932"},  // iconv's own has a yen sign for the backslash
       {"sjis", "CP932"},
       {"euckr", "CP949"},
       {"gb2312", "GB18030"},
       {"tis620", "CP874"}}};
  const std::string bare = bare_name(encoding);
  for (const auto& [alias, name] : aliases) {
    if (bare == alias) return std::string(name);
  }
  return encoding;
}

bool can_convert(const std::string& encoding) {
  iconv_t state = open_state(encoding);
  return state != nullptr && iconv_close(state) == 0;
}

void check_encoding(const std::string& encoding) {
  if (encoding.empty() || can_convert(iconv_name(encoding))) return;
  throw Error(ErrorKind::input, fmt::format("unknown encoding \"{}\"; `iconv -l` lists the names", encoding));
}

Converter::Converter(std::string encoding)
    : encoding_(std::move(encoding)),
      unit_bytes_(unit_bytes_of(encoding_)),
      state_(open_state(encoding_), iconv_close) {
  if (!state_) throw std::bad_alloc();
}

std::size_t Converter::convert(std::string_view bytes, std::string& out) {
  char* from = const_cast<char*>(bytes.data());  // iconv only reads it
  std::size_t left = bytes.size();
  std::optional<std::size_t> last_fault;  // in `out`
  while (left > 0) {
    const int cause = step(&from, &left, out);
    if (cause == EINVAL) break;
    if (cause != EILSEQ || left == 0) continue;
    // One mark tells of a line, and one for each byte would blow up a binary file.
    const bool has_mark = last_fault && out.find_first_of("\r\n", *last_fault) == std::string::npos;
    out += has_mark ? "\uFFFD" : damage_mark(describe_bad_byte(*from, encoding_));
    last_fault = out.size();
    const std::size_t unit = std::min(unit_bytes_, left);
    from += unit;
    left -= unit;
  }
  return bytes.size() - left;
}

void Converter::finish(std::string& out) { step(nullptr, nullptr, out); }

/// Returns iconv's errno, or 0.
int Converter::step(char** from, std::size_t* left, std::string& out) {
  buffer_.resize(std::size_t{64} << 10U);
  char* to = buffer_.data();
  std::size_t room = buffer_.size();
  const int cause = iconv(state_.get(), from, left, &to, &room) == static_cast<std::size_t>(-1) ? errno : 0;
  out.append(buffer_.data(), to);
  return cause;
}

}  // namespace proplet::corpus
