#include "lang/io/text/encoding_guess.hpp"

#include <re2/re2.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <bitset>
#include <memory>
#include <set>

#include "lang/io/text/pieces.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t npos = std::string_view::npos;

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

/// The next run of bytes that are not ASCII after `previous`, which is part of `text`. Empty at the end.
std::string_view next_run(std::string_view text, std::string_view previous) {
  const auto* begin = std::find_if(previous.end(), text.end(), is_high);
  return {begin, std::find_if_not(begin, text.end(), is_high)};
}

std::string_view first_run(std::string_view text) { return next_run(text, text.substr(0, 0)); }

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
  for (auto run = first_run(telling); !run.empty(); run = next_run(telling, run)) {
    balance += std::ssize(run) >= long_run ? std::ssize(run) : -std::ssize(run);
  }
  return balance > 0;
}

/// ISO's code pages have control codes where their twins on Windows have quotes and dashes.
std::string_view windows_twin(std::string_view guess, std::string_view telling) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> twins = {
      {{"ISO-8859-2", "WINDOWS-1250"},
       {"ISO-8859-7", "WINDOWS-1253"},
       {"ISO-8859-8", "WINDOWS-1255"},
       {"ISO-8859-9", "WINDOWS-1254"},
       {"ISO-8859-11", "CP874"},
       {"ISO-8859-13", "WINDOWS-1257"},
       {"ISO-8859-15", western}}};
  const auto is_control = [](char c) { return is_high(c) && static_cast<unsigned char>(c) < 0xA0; };
  for (const auto& [iso, windows] : twins) {
    if (guess == iso && std::any_of(telling.begin(), telling.end(), is_control)) return windows;
  }
  return guess;
}

/// `low` and `high` are the places of a unit's lowest and highest byte. No character is above U+10FFFF.
bool is_utf32(std::string_view start, std::size_t low, std::size_t high) {
  const std::size_t units = start.size() / 4;
  for (std::size_t i = 0; i < units; ++i) {
    const std::string_view unit = start.substr(4 * i, 4);
    if (unit[high] != 0 || static_cast<unsigned char>(unit[high == 0 ? 1 : 2]) > 0x10) return false;
  }
  return units >= 2 && start[low] != 0;
}

}  // namespace

std::optional<std::string> marked_encoding(std::string_view start) {
  const auto encoding = recognise(start, marks);
  return encoding ? std::optional(std::string(*encoding)) : std::nullopt;
}

std::optional<std::string> unmarked_wide_encoding(std::string_view start) {
  start = start.substr(0, 4096);
  if (is_utf32(start, 0, 3)) return "UTF-32LE";
  if (is_utf32(start, 3, 0)) return "UTF-32BE";
  const std::size_t units = start.size() / 2;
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

std::optional<std::string> escaped_encoding(std::string_view sample) {
  if (sample.find("\x1B$B") != npos || sample.find("\x1B$@") != npos) return "ISO-2022-JP";
  if (sample.find("\x1B$)C") != npos) return "ISO-2022-KR";
  return std::nullopt;
}

std::optional<std::string> declared_code_page(std::string_view start) {
  static const RE2 declaration(R"((?i)<\?xml [^>]*encoding=["'](iso-8859-\d+|windows-125\d|koi8-[ru])["'])");
  re2::StringPiece rest(start.data(), start.size());
  std::string name;
  if (!RE2::Consume(&rest, declaration, &name)) return std::nullopt;
  return text::upper(name) == "ISO-8859-1" ? std::string(western) : text::upper(name);
}

std::optional<std::string_view> foreign_kind(std::string_view start) {
  return recognise(start, foreign_files);
}

Utf8Census::Utf8Census(std::string_view sample) {
  if (text::is_ascii(sample)) return;
  for (auto run = first_run(sample); !run.empty(); run = next_run(sample, run)) {
    bytes += run.size();
    std::size_t invalid = text::find_invalid_utf8(run);
    ++(invalid == npos ? valid_runs : invalid_runs);
    for (std::string_view rest = run; invalid != npos; invalid = text::find_invalid_utf8(rest)) {
      ++invalid_bytes;
      rest.remove_prefix(invalid + 1);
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
  if (!is_western && !is_weak_guess(guess, telling)) return std::string(windows_twin(guess, telling));
  return is_mostly_long_runs(telling) ? std::nullopt : std::optional(std::string(western));
}

bool has_only_windows_punctuation(std::string_view sample) {
  constexpr std::string_view shared =
      "\x82\x84\x85\x91\x92\x93\x94\x95\x96\x97\x99\xA0\xA7\xA9\xAB\xAE\xB0\xBB";
  return std::all_of(sample.begin(), sample.end(),
                     [&](char c) { return !is_high(c) || shared.find(c) != npos; });
}

std::size_t find_utf8_passage(std::string_view sample, std::string_view code_page) {
  // A word comes as text, form and lemma. Chinese code pages make UTF-8 of one character in seven.
  const std::size_t enough_runs = code_page == western ? 3 : 24;
  std::set<std::string_view> passage;
  std::size_t start = npos;
  std::size_t runs = 0;
  bool all_valid = true;
  for (auto run = first_run(sample); !run.empty(); run = next_run(sample, run)) {
    if (text::find_invalid_utf8(run) != npos) {
      passage.clear();
      all_valid = false;
      continue;
    }
    if (passage.empty()) start = static_cast<std::size_t>(run.data() - sample.data());
    passage.insert(run);
    if (passage.size() == enough_runs) return start;
    ++runs;
  }
  constexpr std::size_t enough_alone = 4;
  return all_valid && runs >= enough_alone ? start : npos;
}

std::size_t find_other_script(std::string_view sample) {
  constexpr std::size_t long_word = 5;
  constexpr std::size_t enough_words = 3;
  const auto is_letter = [](char c) { return static_cast<unsigned char>(c) >= 0xC0; };
  std::set<std::string_view> words;
  std::size_t start = npos;
  for (auto run = first_run(sample); !run.empty(); run = next_run(sample, run)) {
    if (run.size() < long_word || run[0] == run[1] || !std::all_of(run.begin(), run.end(), is_letter))
      continue;
    start = std::min(start, static_cast<std::size_t>(run.data() - sample.data()));
    words.insert(run);
    if (words.size() == enough_words) return start;
  }
  return npos;
}

}  // namespace proplet::corpus
