#include "lang/corpus/encoding_guess.hpp"

#include <uchardet.h>

#include <algorithm>
#include <array>
#include <bitset>
#include <memory>

#include "lang/corpus/pieces.hpp"
#include "storage/text.hpp"

namespace proplet::corpus {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view western = "WINDOWS-1252";

struct Signature {
  std::size_t offset;
  std::string_view bytes;
  std::string_view meaning;
};

// UTF-32LE's mark starts with that of UTF-16LE, so it comes first.
constexpr std::array<Signature, 5> marks = {{{0, "\xEF\xBB\xBF", "UTF-8"},
                                             {0, "\xFF\xFE\0\0"sv, "UTF-32LE"},
                                             {0, "\0\0\xFE\xFF"sv, "UTF-32BE"},
                                             {0, "\xFF\xFE", "UTF-16LE"},
                                             {0, "\xFE\xFF", "UTF-16BE"}}};

constexpr std::array<Signature, 8> foreign_files = {{{0, "PK\3\4", "a zip archive or an office document"},
                                                     {0, "\xD0\xCF\x11\xE0", "an office document"},
                                                     {0, "%PDF-", "a PDF document"},
                                                     {0, "\3757zXZ\0"sv, "compressed with xz"},
                                                     {4, "1AY&SY", "compressed with bzip2"},
                                                     {0, "\x1F\x8B", "compressed twice"},
                                                     {257, "ustar\0"sv, "a tar archive"},
                                                     {257, "ustar  \0"sv, "a tar archive"}}};

template <std::size_t Count>
std::optional<std::string_view> recognise(std::string_view start, const std::array<Signature, Count>& known) {
  for (const auto& [offset, bytes, meaning] : known) {
    if (start.size() >= offset && start.substr(offset).starts_with(bytes)) return meaning;
  }
  return std::nullopt;
}

bool is_high(char c) { return static_cast<unsigned char>(c) >= 0x80; }

/// The tab-separated cells that are not ASCII: tags and numbers would drown the language's letters.
std::string telling_text(std::string_view sample) {
  constexpr std::size_t enough = std::size_t{64} << 10U;
  std::string telling;
  for (const std::string_view line : Pieces(sample, '\n')) {
    if (telling.size() >= enough) break;
    for (const std::string_view cell : Pieces(line, '\t')) {
      if (!text::is_ascii(cell)) telling.append(cell).push_back(' ');
    }
  }
  return telling;
}

/// Among the code pages for Latin letters, uchardet chooses at random where a text has only a few accents.
bool is_weak_guess(std::string_view guess, std::string_view telling) {
  constexpr std::array<std::string_view, 14> latin = {
      "IBM852",       "ISO-8859-2",   "ISO-8859-3",  "ISO-8859-4",       "ISO-8859-9",
      "ISO-8859-10",  "ISO-8859-13",  "ISO-8859-15", "ISO-8859-16",      "WINDOWS-1250",
      "WINDOWS-1257", "WINDOWS-1258", "VISCII",      "MAC-CENTRALEUROPE"};
  constexpr std::size_t enough_letters = 5;
  std::bitset<256> letters;
  for (const char c : telling) {
    if (static_cast<unsigned char>(c) >= 0xA0) letters.set(static_cast<unsigned char>(c));
  }
  return letters.count() < enough_letters && std::find(latin.begin(), latin.end(), guess) != latin.end();
}

/// Western text has its accents among ASCII letters, and hardly ever many in a row.
bool is_mostly_long_runs(std::string_view telling) {
  constexpr std::ptrdiff_t long_run = 4;
  std::ptrdiff_t balance = 0;
  for (const auto* end = telling.begin(); end != telling.end();) {
    const auto* begin = std::find_if(end, telling.end(), is_high);
    end = std::find_if_not(begin, telling.end(), is_high);
    balance += end - begin >= long_run ? end - begin : begin - end;
  }
  return balance > 0;
}

}  // namespace

std::optional<std::string> marked_encoding(std::string_view start) {
  const auto encoding = recognise(start, marks);
  return encoding ? std::optional(std::string(*encoding)) : std::nullopt;
}

std::optional<std::string> unmarked_utf16(std::string_view start) {
  const std::size_t units = std::min<std::size_t>(start.size(), 4096) / 2;
  std::size_t little = 0;
  std::size_t big = 0;
  for (std::size_t i = 0; i < units; ++i) {
    const char first = start[2 * i];
    const char second = start[2 * i + 1];
    if (first != 0 && second == 0) ++little;
    if (first == 0 && second != 0) ++big;
  }
  const auto [fewer, more] = std::minmax(little, big);
  if (more < 2 || more * 8 < units || fewer * 4 > more) return std::nullopt;
  return little > big ? "UTF-16LE" : "UTF-16BE";
}

std::optional<std::string_view> foreign_kind(std::string_view start) {
  return recognise(start, foreign_files);
}

Utf8Census::Utf8Census(std::string_view sample) {
  if (text::is_ascii(sample)) return;
  for (const auto* end = sample.begin();;) {
    const auto* begin = std::find_if(end, sample.end(), is_high);
    if (begin == sample.end()) return;
    end = std::find_if_not(begin, sample.end(), is_high);
    std::string_view run(begin, end);
    bytes += run.size();
    std::size_t invalid = text::find_invalid_utf8(run);
    ++(invalid == std::string_view::npos ? valid_runs : invalid_runs);
    for (; invalid != std::string_view::npos; invalid = text::find_invalid_utf8(run)) {
      ++invalid_bytes;
      run.remove_prefix(invalid + 1);
    }
  }
}

bool Utf8Census::suggests_utf8() const {
  return valid_runs * 3 >= invalid_runs || invalid_bytes * 6 <= bytes;
}

std::optional<std::string> guess_code_page(std::string_view sample) {
  const std::string telling = telling_text(sample);
  const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), telling.data(), telling.size());
  uchardet_data_end(detector.get());
  const std::string_view guess = uchardet_get_charset(detector.get());
  // Windows-1252 is Latin-1 with quotes and dashes in place of unused control codes.
  const bool is_western =
      guess.empty() || guess == "ASCII" || guess == "UTF-8" || guess == "ISO-8859-1" || guess == western;
  if (!is_western && !is_weak_guess(guess, telling)) return std::string(guess);
  return is_mostly_long_runs(telling) ? std::nullopt : std::optional(std::string(western));
}

}  // namespace proplet::corpus
