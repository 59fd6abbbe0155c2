#include "lang/corpus/decoder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "lang/corpus/encoding_guess.hpp"
#include "storage/text.hpp"

namespace proplet::corpus {
namespace {

/// iconv's name for an encoding, also where it is spelt as in Python.
std::string iconv_name(const std::string& encoding) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> aliases = {
      {{"utf8", "UTF-8"},
       {"utf8sig", "UTF-8"},
       {"utf16", "UTF-16"},
       {"utf16le", "UTF-16LE"},
       {"utf16be", "UTF-16BE"},
       {"latin1", "LATIN1"},
       {"latin2", "LATIN2"},
       {"koi8r", "KOI8-R"},
       {"macroman", "MACINTOSH"}}};
  std::string bare = text::lower(encoding);
  std::erase_if(bare, [](char c) { return c == '-' || c == '_' || c == ' '; });
  for (const auto& [alias, name] : aliases) {
    if (bare == alias) return std::string(name);
  }
  return encoding;
}

/// Null if iconv lacks the encoding.
iconv_t open_converter(const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  return reinterpret_cast<std::intptr_t>(converter) == -1 ? nullptr : converter;
}

bool can_convert(const std::string& encoding) {
  iconv_t converter = open_converter(encoding);
  return converter != nullptr && iconv_close(converter) == 0;
}

/// A block may end, and the next one start, in the middle of a character.
std::string_view up_to_last_ascii(std::string_view block) {
  const auto last = std::find_if(block.rbegin(), block.rend(), [](char c) { return (c & 0x80) == 0; });
  return last == block.rend() ? block : block.substr(0, static_cast<std::size_t>(block.rend() - last));
}

}  // namespace

void check_encoding(const std::string& encoding) {
  if (encoding.empty() || can_convert(iconv_name(encoding))) return;
  throw Error(ErrorKind::input, fmt::format("unknown encoding \"{}\"; `iconv -l` lists the names", encoding));
}

Decoder::Decoder(std::unique_ptr<ByteSource> source, std::string name, const std::string& encoding,
                 std::function<void(const std::string&)> notice)
    : source_(std::move(source)), name_(std::move(name)), notice_(std::move(notice)) {
  check_encoding(encoding);
  source_->read(pending_);
  if (const auto kind = foreign_kind(pending_)) {
    throw Error(ErrorKind::input,
                fmt::format("{}: the file is {}; unpack it, or save it as plain text", name_, *kind));
  }
  const std::string given = iconv_name(encoding);
  const auto utf16 = unmarked_utf16(pending_);
  if (const auto marked = marked_encoding(pending_)) {
    use(*marked);
  } else if (!given.empty()) {
    use(given == "UTF-16" && utf16 ? *utf16 : given);
  } else if (utf16) {
    use_guess(utf16);
  } else if (pending_.find('\0') != std::string::npos) {
    use("UTF-8");  // no text at all, which is not worth a guess
  }
}

void Decoder::use(const std::string& encoding) {
  check_encoding(encoding);
  encoding_ = encoding;
  if (encoding != "UTF-8") converter_.reset(open_converter(encoding));
}

void Decoder::use_guess(const std::optional<std::string>& encoding) {
  if (!encoding || !can_convert(*encoding)) {
    throw Error(
        ErrorKind::input,
        fmt::format("{}: not UTF-8, and its encoding cannot be told; name it with --encoding", name_));
  }
  use(*encoding);
  if (notice_) {
    notice_(
        fmt::format("{}: not UTF-8, so read as {}; if that guess is wrong, name the encoding with --encoding",
                    name_, encoding_));
  }
}

void Decoder::decide() {
  constexpr std::size_t most_bytes = std::size_t{4} << 20U;
  constexpr std::size_t enough_runs = 500;
  bool more = true;
  const auto census = [&] { return Utf8Census(more ? up_to_last_ascii(pending_) : pending_); };
  Utf8Census found = census();
  while (more && pending_.size() < most_bytes && found.invalid_runs < enough_runs &&
         (found.valid_runs == 0 || found.invalid_runs != 0)) {
    more = source_->read(pending_);
    found = census();
  }
  if (found.suggests_utf8()) {
    use("UTF-8");
    return;
  }
  use_guess(guess_code_page(pending_));
  guessed_code_page_ = true;
}

bool Decoder::read(std::string& out) {
  if (!fault_.empty()) return false;
  if ((pending_.empty() || needs_more_) && !source_->read(pending_)) {
    if (needs_more_) fault_ = fmt::format("the file ends in the middle of a {} character", encoding_);
    // Some converters hold back a letter, in case an accent follows.
    if (converter_ && !needs_more_) {
      const std::size_t size = out.size();
      convert(out);
      return out.size() > size;
    }
    return false;
  }
  if (encoding_.empty() && !text::is_ascii(pending_)) decide();
  if (guessed_code_page_) {
    const Utf8Census census(pending_);
    if (census.valid_runs >= 3 && census.valid_runs > 3 * census.invalid_runs) {
      fault_ = fmt::format(
          "UTF-8 follows text that was read as {}; mend the file, or name its encoding with "
          "--encoding",
          encoding_);
      return false;
    }
  }
  if (converter_) {
    convert(out);
  } else {
    out += pending_;
    pending_.clear();
  }
  return true;
}

void Decoder::convert(std::string& out) {
  constexpr std::size_t most_growth = 12;  // one byte of TSCII can be four characters
  char* from = pending_.data();
  std::size_t left = std::min(pending_.size(), block_bytes + 16);
  const bool takes_all = left == pending_.size();
  std::size_t room = (left + 1) * most_growth;
  out.resize(out.size() + room);
  char* to = out.data() + out.size() - room;
  const bool stopped =
      iconv(converter_.get(), left == 0 ? nullptr : &from, &left, &to, &room) == static_cast<std::size_t>(-1);
  const int cause = stopped ? errno : 0;
  if (cause == EILSEQ) {
    fault_ = fmt::format("byte 0x{:02X} is not {}; mend the file, or name its encoding with --encoding",
                         static_cast<unsigned char>(*from), encoding_);
  }
  needs_more_ = cause == EINVAL && takes_all;
  out.resize(out.size() - room);
  pending_.erase(0, static_cast<std::size_t>(from - pending_.data()));
}

}  // namespace proplet::corpus
