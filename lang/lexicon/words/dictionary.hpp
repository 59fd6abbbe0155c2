#pragma once

// The open classes of a language, as the build compiles them. It is one text, searched in place:
//
//   text   = size " " size " " size NL line* table index synset*  the sizes of the next three parts
//   line   = word TAB class TAB count TAB senses TAB forms NL     a word
//          | form TAB ">" class TAB word NL                       one of those forms
//   senses = (weight ":" mark ("," mark)* " ")*
//   forms  = (form " ")*                                          the irregular ones
//
// Lines are in byte order. A mark is the number of a verb frame, or a field of meaning such as noun.animal.
//
//   table  = place*                                               a hash table, with linear probing
//
// It has, for each word or form, one more than the place of its first line, and 0 in a free slot.
//
// The hierarchy of the nouns stands apart, so that the search for a line never touches it:
//
//   index  = place*                                               of a member, for each usual sense of a noun
//   synset = place* (TAB member)+ NL                              the places are those of its hypernyms
//
// A place counts bytes from the first line or synset, in four digits of base 64, the highest first, from "0"
// up in ASCII. The index is in the byte order of the members, then in the order of each one's senses.

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

namespace proplet::words {

class Dictionary {
 public:
  struct Sense {
    std::uint32_t weight = 0;
    std::vector<std::string_view> marks{};
  };
  struct Entry {
    std::uint32_t count = 0;  // in a tagged corpus
    std::string_view senses{};
    std::string_view forms{};

    void for_each_sense(const std::function<void(const Sense&)>& visit) const;
    [[nodiscard]] std::vector<Sense> read_senses() const;
    [[nodiscard]] std::vector<std::string_view> read_forms() const;
  };

  /// An empty one.
  Dictionary() = default;
  /// Princeton's WordNet.
  static Dictionary wordnet();

  [[nodiscard]] std::optional<Entry> find(std::string_view word, std::string_view word_class) const;
  /// Whether it is a word of any class, or is listed as an irregular form.
  [[nodiscard]] bool has(std::string_view form) const { return !seek(form).empty(); }
  /// The words of which this is listed as an irregular form.
  [[nodiscard]] std::vector<std::string_view> words_of(std::string_view form,
                                                       std::string_view word_class) const;
  /// What the noun is in its usual senses: its synonyms, then the words of all its hypernyms, nearest first
  /// and each once. An instance has them too: Paris is a city. The usual senses are the first, and any other
  /// with a sixth of the noun's tagged uses, or all if it has none. Case matters, and the words of a compound
  /// have spaces between.
  [[nodiscard]] std::vector<std::string_view> kinds_of(std::string_view noun) const;

  static constexpr std::size_t place_digits = 4;
  static constexpr std::size_t place_base = 64;
  /// FNV-1a, which is the same in the build as at run time.
  static constexpr std::uint32_t hash(std::string_view key) {
    std::uint32_t value = 2166136261U;
    for (const char byte : key) value = (value ^ static_cast<unsigned char>(byte)) * 16777619U;
    return value;
  }

 private:
  explicit Dictionary(std::string_view text);
  /// From the first line of this word or form to the end; empty if there is none.
  [[nodiscard]] std::string_view seek(std::string_view key) const;
  /// Their places.
  [[nodiscard]] std::vector<std::size_t> usual_synsets(std::string_view noun) const;

  std::string_view lines_;
  std::string_view table_;
  std::string_view index_;
  std::string_view synsets_;
};

}  // namespace proplet::words
