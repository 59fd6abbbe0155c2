#include "lang/io/text/decoder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lang/io/text/damage.hpp"
#include "lang/io/text/encoding_guess.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus {
namespace {

/// A block may end, and the next one start, in the middle of a character.
std::string_view up_to_last_ascii(std::string_view block) {
  const auto last = std::find_if(block.rbegin(), block.rend(), [](char c) { return (c & 0x80) == 0; });
  return last == block.rend() ? block : block.substr(0, static_cast<std::size_t>(block.rend() - last));
}

}  // namespace

Decoder::Decoder(std::unique_ptr<ByteSource> source, std::string name, const std::string& encoding,
                 std::function<void(const std::string&)> notice, Pace pace)
    : source_(std::move(source)), name_(std::move(name)), notice_(std::move(notice)), pace_(pace) {
  check_encoding(encoding);
  source_->read(pending_);
  if (const auto kind = foreign_kind(pending_)) {
    throw Error(ErrorKind::input,
                fmt::format("{}: the file is {}; unpack it, or save it as plain text", name_, *kind));
  }
  const std::string given = iconv_name(encoding);
  const auto wide = unmarked_wide_encoding(pending_);
  if (const auto marked = marked_encoding(pending_)) {
    use(*marked);
  } else if (!given.empty()) {
    use(wide && wide->starts_with(given) ? *wide : given);
  } else if (wide) {
    use_guess(wide);
  } else if (pending_.find('\0') != std::string::npos) {
    use("UTF-8");  // no text at all, which is not worth a guess
  }
}

void Decoder::use(const std::string& encoding) {
  check_encoding(encoding);
  encoding_ = encoding;
  if (encoding != "UTF-8") converter_.emplace(encoding);
}

void Decoder::use_guess(const std::optional<std::string>& encoding) {
  if (!encoding || !can_convert(iconv_name(*encoding))) {
    throw Error(
        ErrorKind::input,
        fmt::format("{}: not UTF-8, and its encoding cannot be told; name it with --encoding", name_));
  }
  use(iconv_name(*encoding));
  if (notice_) {
    notice_(
        fmt::format("{}: not UTF-8, so read as {}; if that guess is wrong, name the encoding with --encoding",
                    name_, encoding_));
  }
}

/// Reads ahead until there is enough to guess from. True if that is UTF-8, perhaps with some damage.
bool Decoder::gather_sample() {
  constexpr std::size_t most_bytes = std::size_t{4} << 20U;
  constexpr std::size_t enough_runs = 500;
  bool more = true;
  const auto census = [&] { return Utf8Census(more ? up_to_last_ascii(pending_) : pending_); };
  Utf8Census found = census();
  while (more && pending_.size() < most_bytes && found.invalid_runs < enough_runs &&
         (found.valid_runs == 0 || found.invalid_runs != 0) && !source_->would_wait()) {
    more = source_->read(pending_);
    found = census();
  }
  return found.suggests_utf8();
}

void Decoder::detect() {
  if (pending_.starts_with("<?xml")) declared_ = declared_code_page(pending_);
  if (pending_.ends_with('\x1B') || pending_.ends_with("\x1B$")) source_->read(pending_);
  if (text::is_ascii(pending_)) {
    if (const auto escaped = escaped_encoding(pending_)) use_guess(escaped);
  } else if (gather_sample()) {
    use("UTF-8");
  } else if (declared_) {
    use_guess(declared_);
  } else {
    use_guess(guess_code_page(pending_));
    guessed_from_punctuation_ = encoding_ == western && has_only_windows_punctuation(pending_);
    guessed_code_page_ = true;
  }
}

/// The first letters have come. What was read before them is the same in any of Windows' code pages.
void Decoder::guess_again() {
  guessed_from_punctuation_ = false;
  if (gather_sample()) return;
  const std::optional<std::string> guess = guess_code_page(pending_);
  if (guess && *guess != encoding_ && guess->starts_with("WINDOWS-")) use_guess(guess);
}

/// Sets the fault, if that is not all of them.
std::string_view Decoder::part_that_fits_guess(std::string_view bytes) {
  const std::size_t utf8 = find_utf8_passage(bytes, encoding_);
  const std::size_t script = encoding_ == western ? find_other_script(bytes) : std::string_view::npos;
  if (utf8 != script) {
    fault_ = fmt::format(
        "{} follows text that was read as {}; mend the file, or name its encoding with --encoding",
        utf8 < script ? "UTF-8" : "another script", encoding_);
  }
  return bytes.substr(0, std::min(utf8, script));
}

bool Decoder::read(std::string& out) {
  if ((pending_.empty() || needs_more_) && !source_->read(pending_)) {
    finish(out);
    return false;
  }
  if (encoding_.empty()) detect();
  // Lines that come one by one gave little to guess from, so a bad one must not spoil those after it.
  const bool is_utf8_again = guessed_code_page_ && pace_ == Pace::lines && !needs_more_ &&
                             text::find_invalid_utf8(pending_) == std::string_view::npos;
  if (!converter_ || is_utf8_again) {
    out += pending_;
    pending_.clear();
    return true;
  }
  if (guessed_from_punctuation_ && !has_only_windows_punctuation(pending_)) guess_again();
  const std::string_view bytes = guessed_code_page_ ? part_that_fits_guess(pending_) : pending_;
  pending_.erase(0, converter_->convert(bytes, out));
  needs_more_ = !pending_.empty();
  return fault_.empty();
}

void Decoder::finish(std::string& out) {
  if (converter_) converter_->finish(out);
  is_cut_ = source_->is_cut() || needs_more_;
  if (source_->is_cut()) {
    out += damage_mark("the compressed data ends too early; was the file cut off?");
  } else if (needs_more_) {
    out += damage_mark(fmt::format("the file ends in the middle of a {} character", encoding_));
  }
}

}  // namespace proplet::corpus
