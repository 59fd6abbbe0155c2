#pragma once

// Finds the lemma of a tagged word. Its letters come from the first of these that knows the word: the
// treebank's forms, the lexicon, and the longest ending that the treebank has with this tag. Its style, such
// as its capitals, is decided apart from that.
//
//   lemma.edits    a line for each edit
//   lemma.choices  from the keys below to the line of an edit, a Style, or a count

#include "lang/la/learn/model/lexicon.hpp"
#include "lang/la/learn/model/tag.hpp"

namespace proplet::learning {

/// `folded` is lower case with plain quotation marks, and `ungrouped` is for numbers such as 1,000.
enum class Style : std::uint8_t { lower, as_it_is, capitalised, upper, folded, ungrouped };
inline constexpr std::uint32_t style_count = 6;

std::string in_style(std::string word, Style style);

/// Any word may have a capital after such a mark.
inline bool opens_quotation(const Letters& word) {
  return word.folded == U"\"" || word.folded == U"'" || word.folded == U":";
}

struct TaggedWord {
  std::string_view form;
  const Letters& letters;  // of the form
  std::string_view upos;
  std::size_t tag;
  bool is_first;  // in its sentence, or after a word that opens_quotation()
};

/// The keys of `lemma.choices` for one word.
class LemmaKeys {
 public:
  static constexpr std::size_t longest_ending = 6;

  explicit LemmaKeys(const TaggedWord& word);

  [[nodiscard]] Key edit_of_tagged_form() const { return key_of(1, form_, word_.tag); }
  [[nodiscard]] Key edit_of_form() const { return key_of(2, form_, upos_); }
  [[nodiscard]] Key edit_of_ending(std::size_t length) const {
    return key_of(3, last(word_.letters.folded, length), word_.tag);
  }
  /// How many different forms with this tag the edit serves.
  [[nodiscard]] Key uses_of(const Edit& edit) const { return key_of(4, edit.key(), word_.tag); }
  [[nodiscard]] Key forms_of_tag() const { return key_of(8, word_.tag); }
  [[nodiscard]] Key style_of_form() const { return key_of(5, form_, shape_, upos_); }
  /// For words of this shape, tag and place, of which the lexicon says the same.
  [[nodiscard]] Key style_of_its_like(const Lexicon& lexicon) const;
  [[nodiscard]] Key style_of_shape() const { return key_of(7, shape_, upos_); }

 private:
  const TaggedWord& word_;
  Key form_;
  Key shape_;
  Key upos_ = 0;
};

class Lemmatiser {
 public:
  Lemmatiser(const ModelFile& file, const Lexicon& lexicon);

  /// Empty if the treebank had no lemmas.
  [[nodiscard]] std::string lemma(const TaggedWord& word) const;

 private:
  struct Reading {
    std::string_view upos;
    Edit edit;
  };

  [[nodiscard]] const Edit* fitting_edit(Key key, const Letters& letters) const;
  [[nodiscard]] const Edit* edit_from_lexicon(const LemmaKeys& keys, const TaggedWord& word) const;
  [[nodiscard]] Style style(const LemmaKeys& keys) const;

  const Lexicon& lexicon_;
  KeyTable choices_;
  std::vector<Edit> edits_;
  std::vector<std::optional<Reading>> readings_;  // for each hint of the lexicon
};

}  // namespace proplet::learning
