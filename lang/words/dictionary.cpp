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

std::size_t place_at(std::string_view places, std::size_t index) {
  std::size_t place = 0;
  for (const char digit : places.substr(index * Dictionary::place_digits, Dictionary::place_digits))
    place = place * Dictionary::place_base + static_cast<std::size_t>(digit - '0');
  return place;
}

template <typename Item>
void add_once(std::vector<Item>& items, Item item) {
  if (std::ranges::find(items, item) == items.end()) items.push_back(item);
}

}  // namespace

Dictionary::Dictionary(std::string_view text) {
  const std::size_t lines_size = number_in(take_until(text, ' '));
  const std::size_t index_size = number_in(take_until(text, '\n'));
  lines_ = text.substr(0, lines_size);
  index_ = text.substr(lines_size, index_size);
  synsets_ = text.substr(lines_size + index_size);
}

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

std::vector<std::size_t> Dictionary::usual_synsets(std::string_view noun) const {
  const auto member_at = [&](std::size_t index) {
    const std::string_view rest = synsets_.substr(place_at(index_, index));
    return rest.substr(0, rest.find_first_of("\t\n"));
  };
  const std::size_t size = index_.size() / place_digits;
  std::size_t low = 0;
  for (std::size_t high = size; low < high;) {
    const std::size_t middle = low + (high - low) / 2;
    if (member_at(middle) < noun) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  std::vector<std::size_t> places;
  for (; low < size && member_at(low) == noun; ++low)
    places.push_back(synsets_.rfind('\n', place_at(index_, low)) + 1);
  return places;
}

std::vector<std::string_view> Dictionary::kinds_of(std::string_view noun) const {
  std::vector<std::string_view> kinds;
  std::vector<std::size_t> queue = usual_synsets(noun);
  for (std::size_t next = 0; next < queue.size(); ++next) {
    std::string_view rest = synsets_.substr(queue[next]);
    const std::string_view hypernyms = take_until(rest, '\t');
    for (std::size_t i = 0; i < hypernyms.size() / place_digits; ++i) add_once(queue, place_at(hypernyms, i));
    for (const std::string_view member : split(take_until(rest, '\n'), '\t')) {
      if (member != noun) add_once(kinds, member);
    }
  }
  return kinds;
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
