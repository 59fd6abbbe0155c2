#pragma once

// What bytes say about their own encoding.

#include <optional>
#include <string>
#include <string_view>

namespace proplet::corpus {

inline constexpr std::string_view western = "WINDOWS-1252";

/// The encoding that a byte-order mark at the start declares.
std::optional<std::string> marked_encoding(std::string_view start);
/// UTF-16 or UTF-32 with its byte order, if the zero bytes fall as they do in such text.
std::optional<std::string> unmarked_wide_encoding(std::string_view start);
/// The encoding whose escape sequences stand in what looks like ASCII.
std::optional<std::string> escaped_encoding(std::string_view sample);
/// What an XML declaration at the start names. It may be left over from before a conversion to UTF-8.
std::optional<std::string> declared_code_page(std::string_view start);
/// What the file is, such as "a zip archive", if it is of a well-known kind that is not text.
std::optional<std::string_view> foreign_kind(std::string_view start);

/// Counts the runs of non-ASCII bytes in a sample. A code page hardly ever makes one that is UTF-8.
struct Utf8Census {
  explicit Utf8Census(std::string_view sample);
  /// True also of UTF-8 with some damage.
  [[nodiscard]] bool suggests_utf8() const;

  std::size_t valid_runs = 0;
  std::size_t invalid_runs = 0;
  std::size_t bytes = 0;
  std::size_t invalid_bytes = 0;
};

/// The likeliest legacy encoding, by a name that iconv knows; none if nothing is likely.
std::optional<std::string> guess_code_page(std::string_view sample);
/// Nothing but ASCII and the quotes, dashes and signs that all of Windows' code pages share.
bool has_only_windows_punctuation(std::string_view sample);

// Where a text stops fitting the code page that was guessed for it, or npos.

/// More UTF-8 in a row than that code page could make by chance, as where files were joined.
std::size_t find_utf8_passage(std::string_view sample, std::string_view code_page);
/// Whole words of letters that, in western text, would be accents.
std::size_t find_other_script(std::string_view sample);

}  // namespace proplet::corpus
