#include "lang/words/dictionary.hpp"

#include <algorithm>
#include <charconv>
#include <string>

// The build puts the compiled text between these.
extern "C" const char proplet_wordnet_begin[];
extern "C" const char proplet_wordnet_end[];

namespace proplet::words {
namespace {

std::string_view take_until(std::string_view& text, char end) {
  const std::string_view taken = text.substr(0, text.find(end));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  while (!text.empty()) pieces.push_back(take_until(text, separator));
  return pieces;
}

std::uint32_t number_in(std::string_view digits) {
  std::uint32_t number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  return number;
}

std::string prefix_of(std::string_view key, std::string_view sign, std::string_view word_class) {
  return std::string(key).append("\t").append(sign).append(word_class).append("\t");
}

}  // namespace

Dictionary Dictionary::wordnet() { return Dictionary({proplet_wordnet_begin, proplet_wordnet_end}); }

std::string_view Dictionary::seek(std::string_view prefix) const {
  std::size_t low = 0;  // always the start of a line
  for (std::size_t high = lines_.size(); low < high;) {
    const std::size_t middle = low + (high - low) / 2;
    const std::size_t line = middle == 0 ? 0 : lines_.rfind('\n', middle - 1) + 1;
    if (lines_.substr(line, prefix.size()) < prefix) {
      low = lines_.find('\n', middle) + 1;
    } else {
      high = line;
    }
  }
  const std::string_view rest = lines_.substr(low);
  return rest.starts_with(prefix) ? rest : std::string_view();
}

std::optional<Dictionary::Entry> Dictionary::find(std::string_view word, std::string_view word_class) const {
  const std::string prefix = prefix_of(word, "", word_class);
  std::string_view rest = seek(prefix);
  if (rest.empty()) return std::nullopt;
  rest.remove_prefix(prefix.size());
  return Entry{number_in(take_until(rest, '\t')), take_until(rest, '\t'), take_until(rest, '\n')};
}

std::vector<std::string_view> Dictionary::words_of(std::string_view form, std::string_view word_class) const {
  const std::string prefix = prefix_of(form, ">", word_class);
  std::vector<std::string_view> words;
  for (std::string_view rest = seek(prefix); rest.starts_with(prefix);)
    words.push_back(take_until(rest, '\n').substr(prefix.size()));
  return words;
}

std::vector<Dictionary::Sense> Dictionary::Entry::read_senses() const {
  std::vector<Sense> read;
  for (std::string_view sense : split(senses, ' ')) {
    const std::uint32_t weight = number_in(take_until(sense, ':'));
    read.push_back({weight, split(sense, ',')});
  }
  return read;
}

std::vector<std::string_view> Dictionary::Entry::read_forms() const { return split(forms, ' '); }

}  // namespace proplet::words
