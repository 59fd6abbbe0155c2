#include "lang/la/hear/words.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <cctype>

namespace proplet::hearing {
namespace {

std::size_t character_length(std::string_view text) {
  std::size_t length = 1;
  while (length < text.size() && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80U) ++length;
  return length;
}

/// In bytes; 0 if the text starts with something else.
std::size_t space_length(std::string_view text) {
  if (text[0] == ' ' || (text[0] >= '\t' && text[0] <= '\r')) return 1;
  if (text.starts_with("\xC2\xA0")) return 2;
  const bool is_typographic =
      text.size() > 2 && text.starts_with("\xE2\x80") && (text[2] <= '\x8B' || text[2] == '\xAF');
  return is_typographic ? 3 : 0;
}

bool is_alphanumeric(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; }

bool ends_with_in_any_case(std::string_view text, std::string_view end) {
  const auto lower = [](char c) { return std::tolower(static_cast<unsigned char>(c)); };
  return text.size() > end.size() &&
         std::ranges::equal(text.substr(text.size() - end.size()), end, {}, lower, lower);
}

/// Most marks that are tried differ in their first byte, which is quick to see. Neither text is empty.
bool begins_with(std::string_view text, std::string_view mark) {
  return text.front() == mark.front() && text.starts_with(mark);
}

class Splitter {
 public:
  Splitter(const Tokeniser& tokeniser, std::string_view input) : tokeniser_(tokeniser) {
    origins_.reserve(input.size() + 1);
    for (std::size_t at = 0; at < input.size();) {
      const std::string_view rest = input.substr(at);
      const auto respelling = std::ranges::find_if(
          tokeniser.respellings, [&](const auto& pair) { return begins_with(rest, pair.first); });
      const bool is_respelt = respelling != tokeniser.respellings.end();
      text_ += is_respelt ? std::string_view(respelling->second) : rest.substr(0, 1);
      while (origins_.size() < text_.size()) origins_.push_back(at);
      at += is_respelt ? respelling->first.size() : 1;
    }
    origins_.push_back(input.size());
  }

  std::vector<Word> split() && {
    for (std::size_t at = 0; at < text_.size();) {
      if (const std::size_t space = space_length(from(at))) {
        at += space;
        continue;
      }
      std::size_t length = token_length(at);
      if (length == 0) length = prefix_length(tokeniser_.punctuation, at);
      if (length == 0 && tokeniser_.splits_letters) length = character_length(from(at));
      if (length == 0) length = prefix_length(tokeniser_.edges, at);
      at = length == 0 ? add_with_clitics(at) : add(at, at + length);
    }
    return std::move(words_);
  }

 private:
  [[nodiscard]] std::string_view from(std::size_t at) const { return std::string_view(text_).substr(at); }

  [[nodiscard]] std::size_t prefix_length(const std::vector<std::string>& marks, std::size_t at) const {
    const std::string_view rest = from(at);
    const auto found = std::ranges::find_if(marks, [&](const auto& mark) { return begins_with(rest, mark); });
    return found == marks.end() ? 0 : found->size();
  }

  [[nodiscard]] std::size_t token_length(std::size_t at) const {
    constexpr std::size_t longest_token = 2000;
    const std::string_view rest = from(at).substr(0, longest_token);
    re2::StringPiece token;
    if (!tokeniser_.tokens ||
        !tokeniser_.tokens->Match({rest.data(), rest.size()}, 0, rest.size(), RE2::ANCHOR_START, &token, 1))
      return 0;
    const bool goes_on = !token.empty() && token.size() < rest.size() &&
                         is_alphanumeric(rest[token.size() - 1]) && is_alphanumeric(rest[token.size()]);
    return goes_on ? 0 : token.size();
  }

  std::size_t add(std::size_t begin, std::size_t end) {
    words_.push_back({text_.substr(begin, end - begin), origins_[begin], origins_[end]});
    return end;
  }

  std::size_t add_with_clitics(std::size_t begin) {
    std::size_t end = begin;
    while (end < text_.size() && space_length(from(end)) == 0 &&
           prefix_length(tokeniser_.punctuation, end) == 0)
      end += character_length(from(end));
    std::vector<std::size_t> cuts{end};
    const auto cut_off = [&](const std::string& piece) {
      if (!ends_with_in_any_case(from(begin).substr(0, cuts.back() - begin), piece)) return false;
      cuts.push_back(cuts.back() - piece.size());
      return true;
    };
    while (std::ranges::any_of(tokeniser_.edges, cut_off) ||
           std::ranges::any_of(tokeniser_.clitics, cut_off)) {
    }
    for (; !cuts.empty(); cuts.pop_back()) begin = add(begin, cuts.back());
    return end;
  }

  const Tokeniser& tokeniser_;
  std::string text_;                  // respelt
  std::vector<std::size_t> origins_;  // in the input, of each of its bytes and of its end
  std::vector<Word> words_;
};

}  // namespace

std::vector<Word> Tokeniser::split(std::string_view text) const { return Splitter(*this, text).split(); }

std::vector<Word> Tokeniser::split_at_spaces(std::string_view text) const {
  Tokeniser only_respelling;
  only_respelling.respellings = respellings;
  return only_respelling.split(text);
}

std::string line_of(std::string_view text, Words words) {
  std::string line(text.substr(words.front().begin, words.back().end - words.front().begin));
  std::ranges::replace_if(
      line, [](char c) { return c >= '\t' && c <= '\r'; }, ' ');
  return line;
}

}  // namespace proplet::hearing
