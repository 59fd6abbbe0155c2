#include "lang/lexicon/words/dictionary.hpp"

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

/// Takes the field and its tab, if the text starts with them.
bool take_field(std::string_view& text, std::string_view field) {
  if (text.size() <= field.size() || text[field.size()] != '\t' || !text.starts_with(field)) return false;
  text.remove_prefix(field.size() + 1);
  return true;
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
  const std::size_t table_size = number_in(take_until(text, ' '));
  const std::size_t index_size = number_in(take_until(text, '\n'));
  lines_ = text.substr(0, lines_size);
  table_ = text.substr(lines_size, table_size);
  index_ = text.substr(lines_size + table_size, index_size);
  synsets_ = text.substr(lines_size + table_size + index_size);
}

Dictionary Dictionary::wordnet() { return Dictionary({proplet_wordnet_begin, proplet_wordnet_end}); }

std::string_view Dictionary::seek(std::string_view key) const {
  const auto slots = static_cast<std::uint32_t>(table_.size() / place_digits);
  if (slots == 0) return {};
  for (std::uint32_t slot = hash(key) % slots;; slot = (slot + 1) % slots) {
    const std::size_t place = place_at(table_, slot);
    if (place == 0) return {};
    if (std::string_view line = lines_.substr(place - 1); take_field(line, key))
      return lines_.substr(place - 1);
  }
}

std::optional<Dictionary::Entry> Dictionary::find(std::string_view word, std::string_view word_class) const {
  for (std::string_view rest = seek(word); take_field(rest, word); take_until(rest, '\n')) {
    if (take_field(rest, word_class))
      return Entry{number_in(take_until(rest, '\t')), take_until(rest, '\t'), take_until(rest, '\n')};
  }
  return std::nullopt;
}

std::vector<std::string_view> Dictionary::words_of(std::string_view form, std::string_view word_class) const {
  std::vector<std::string_view> words;
  // The lines of a form come before those of a word with its spelling.
  for (std::string_view rest = seek(form); take_field(rest, form) && rest.starts_with('>');) {
    std::string_view line = take_until(rest, '\n').substr(1);
    if (take_field(line, word_class)) words.push_back(line);
  }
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

void Dictionary::Entry::for_each_sense(const std::function<void(const Sense&)>& visit) const {
  Sense sense;
  for (std::string_view rest = senses; !rest.empty();) {
    std::string_view text = take_until(rest, ' ');
    sense.weight = number_in(take_until(text, ':'));
    sense.marks.clear();
    while (!text.empty()) sense.marks.push_back(take_until(text, ','));
    visit(sense);
  }
}

std::vector<Dictionary::Sense> Dictionary::Entry::read_senses() const {
  std::vector<Sense> read;
  for_each_sense([&](const Sense& sense) { read.push_back(sense); });
  return read;
}

std::vector<std::string_view> Dictionary::Entry::read_forms() const { return split(forms, ' '); }

}  // namespace proplet::words
