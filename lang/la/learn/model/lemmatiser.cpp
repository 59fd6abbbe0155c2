#include "lang/la/learn/model/lemmatiser.hpp"

#include "storage/base/text.hpp"

namespace proplet::learning {

std::string in_style(std::string word, Style style) {
  if (style == Style::lower) return text::lower(word);
  if (style == Style::capitalised) return text::capitalised(text::lower(word));
  if (style == Style::upper) return text::upper(word);
  if (style == Style::folded) return to_utf8(Letters(word).folded);
  if (style == Style::ungrouped && !word.starts_with(',')) std::erase(word, ',');
  return word;
}

LemmaKeys::LemmaKeys(const TaggedWord& word)
    : word_(word), form_(key_of(0, word.letters.folded)), shape_(shape_of(word.letters.classes, 3)) {
  for (const char byte : word.upos) upos_ = mix(upos_, static_cast<unsigned char>(byte));
}

Key LemmaKeys::style_of_its_like(const Lexicon& lexicon) const {
  const std::string as_name = Lexicon::hint_of_capital(word_.upos);
  const Lexicon::Entry entry = lexicon.find(word_.letters.folded);
  return key_of(6, shape_, word_.tag, word_.is_first, lexicon.has(entry, word_.upos),
                lexicon.has(entry, as_name));
}

Lemmatiser::Lemmatiser(const ModelFile& file, const Lexicon& lexicon)
    : lexicon_(lexicon), choices_(file, "lemma.choices") {
  for (const std::string_view line : file.lines("lemma.edits")) edits_.push_back(Edit::read(line));
  for (const std::string_view hint : lexicon.hints()) {
    std::optional<Reading>& reading = readings_.emplace_back();
    if (const std::size_t tab = hint.find('\t'); tab != std::string_view::npos)
      reading = {hint.substr(0, tab), Edit::read(hint.substr(tab + 1))};
  }
}

std::string Lemmatiser::lemma(const TaggedWord& word) const {
  if (edits_.empty()) return {};
  const Letters& letters = word.letters;
  const LemmaKeys keys(word);
  const Edit* edit = fitting_edit(keys.edit_of_tagged_form(), letters);
  if (edit == nullptr) edit = fitting_edit(keys.edit_of_form(), letters);
  if (edit == nullptr) edit = edit_from_lexicon(keys, word);
  for (std::size_t length = std::min(letters.size(), LemmaKeys::longest_ending) + 1;
       edit == nullptr && length-- > 0;) {
    edit = fitting_edit(keys.edit_of_ending(length), letters);
  }
  const Style chosen = style(keys);
  if (edit == nullptr) return in_style(std::string(word.form), chosen);
  // New letters are small, and would make "DECember" of "DEC".
  const bool would_mix =
      chosen == Style::as_it_is && !edit->new_back.empty() && letters.classes.ends_with('A');
  return in_style(edit->apply(word.form, letters), would_mix ? Style::capitalised : chosen);
}

const Edit* Lemmatiser::fitting_edit(Key key, const Letters& letters) const {
  const std::size_t line = choices_.find(key).value_or(edits_.size());
  return line < edits_.size() && edits_[line].fits(letters.folded) ? &edits_[line] : nullptr;
}

const Edit* Lemmatiser::edit_from_lexicon(const LemmaKeys& keys, const TaggedWord& word) const {
  const auto rank = [&](const Edit& edit) {
    const std::uint64_t uses = choices_.find(keys.uses_of(edit)).value_or(0);
    // With a tag that mostly inflects, "wound" is a form of "wind", however rare that edit is.
    const bool is_unlikely = edit.is_empty() && 4 * uses < choices_.find(keys.forms_of_tag()).value_or(0);
    return std::pair(!is_unlikely, uses);
  };
  const Edit* best = nullptr;
  for (const std::uint16_t hint : lexicon_.find(word.letters.folded)) {
    if (hint >= readings_.size() || !readings_[hint] || readings_[hint]->upos != word.upos) continue;
    const Edit& edit = readings_[hint]->edit;
    if (edit.fits(word.letters.folded) && (best == nullptr || rank(edit) > rank(*best))) best = &edit;
  }
  return best;
}

Style Lemmatiser::style(const LemmaKeys& keys) const {
  std::optional<std::uint32_t> found = choices_.find(keys.style_of_form());
  if (!found) found = choices_.find(keys.style_of_its_like(lexicon_));
  if (!found) found = choices_.find(keys.style_of_shape());
  return found ? static_cast<Style>(*found % style_count) : Style::as_it_is;
}

}  // namespace proplet::learning
