#pragma once

// The open classes of a language, as the build compiles them. It is one text, searched in place:
//
//   line   = word TAB class TAB count TAB senses TAB forms NL     a word
//          | form TAB ">" class TAB word NL                       one of those forms
//   senses = (weight ":" mark ("," mark)* " ")*
//   forms  = (form " ")*                                          the irregular ones
//
// Lines are in byte order. A mark is the number of a verb frame, or a field of meaning such as noun.animal.

#include <cstdint>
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

    [[nodiscard]] std::vector<Sense> read_senses() const;
    [[nodiscard]] std::vector<std::string_view> read_forms() const;
  };

  /// An empty one.
  Dictionary() = default;
  /// Princeton's WordNet.
  static Dictionary wordnet();

  [[nodiscard]] std::optional<Entry> find(std::string_view word, std::string_view word_class) const;
  /// The words of which this is listed as an irregular form.
  [[nodiscard]] std::vector<std::string_view> words_of(std::string_view form,
                                                       std::string_view word_class) const;

 private:
  explicit Dictionary(std::string_view lines) : lines_(lines) {}
  /// From the first line that starts with `prefix` to the end; empty if there is none.
  [[nodiscard]] std::string_view seek(std::string_view prefix) const;

  std::string_view lines_;
};

}  // namespace proplet::words
