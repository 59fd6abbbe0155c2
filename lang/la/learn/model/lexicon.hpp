#pragma once

// What a dictionary says of word forms, which the treebank may never show.
//
//   lexicon.hints    a line for each hint: a name; or a UPOS, a tab and the edit that gives the lemma
//   lexicon.entries  16-bit numbers: for each entry the number of its hints, then their lines
//   lexicon.forms    from the key of a folded form to the place of its entry

#include "lang/la/learn/model/edit.hpp"

namespace proplet::learning {

class Lexicon {
 public:
  using Entry = std::span<const std::uint16_t>;

  explicit Lexicon(const ModelFile& file)
      : forms_(file, "lexicon.forms"),
        entries_(file.array<std::uint16_t>("lexicon.entries")),
        hints_(file.lines("lexicon.hints")) {}

  static Key form_key(std::u32string_view folded) { return key_of(0, folded); }

  /// A form has its UPOS as a hint, and this one too if its lemma starts with a capital.
  static std::string hint_of_capital(std::string_view upos) { return std::string(upos) + '^'; }

  /// Empty for a form that it lacks. In a forged model, a number may lie beyond hints().
  [[nodiscard]] Entry find(std::u32string_view folded) const {
    const std::size_t at = forms_.find(form_key(folded)).value_or(entries_.size());
    if (at >= entries_.size() || entries_[at] >= entries_.size() - at) return {};
    return entries_.subspan(at + 1, entries_[at]);
  }
  [[nodiscard]] bool has(Entry entry, std::string_view hint) const {
    return std::ranges::any_of(
        entry, [&](std::size_t line) { return line < hints_.size() && hints_[line] == hint; });
  }
  [[nodiscard]] const std::vector<std::string_view>& hints() const { return hints_; }

 private:
  KeyTable forms_;
  std::span<const std::uint16_t> entries_;
  std::vector<std::string_view> hints_;
};

}  // namespace proplet::learning
