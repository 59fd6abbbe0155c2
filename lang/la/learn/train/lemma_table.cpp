// Each key of the lemmatiser is a poll among the treebank's words, and its winner is stored.

#include "lang/la/learn/model/lemmatiser.hpp"
#include "lang/la/learn/train/counts.hpp"
#include "lang/la/learn/train/tables.hpp"

namespace proplet::learning {
namespace {

/// An edit that serves fewer forms is taken for irregular.
constexpr std::size_t least_forms_of_regular_edit = 3;

/// The lemma of a misprint or an abbreviation mends or spells out its form, which is no inflection.
bool is_respelt(const GoldSentence& sentence, std::size_t word) {
  return sentence.is_misspelt[word] || sentence.words[word].feats.find("Abbr=Yes") != std::string_view::npos;
}

class LemmaCounter {
 public:
  explicit LemmaCounter(const Lexicon& lexicon) : lexicon_(lexicon) {}

  void add(const TaggedWord& word, const std::string& lemma, bool is_respelt) {
    const LemmaKeys keys(word);
    const bool keeps_letters = in_style(std::string(word.form), Style::ungrouped) == lemma;
    const Edit edit = keeps_letters ? Edit() : Edit::between(word.letters.folded, Letters(lemma).folded);
    const auto [entry, is_new_edit] = edit_lines_.try_emplace(edit.key(), edits_.size());
    if (is_new_edit) edits_.push_back(edit.spelt());
    const std::uint32_t line = entry->second;
    // A single slip tells nothing of the form's other uses, and one letter can stand for many things.
    const unsigned least_uses = word.letters.size() == 1 ? 10 : 2;
    if (is_respelt && ++respellings_[key_of(0, keys.edit_of_form(), line)] < least_uses) return;
    vote(keys.edit_of_tagged_form(), line, keys.edit_of_form());
    vote(keys.edit_of_form(), line);

    // An unknown word behaves like the rare ones, so each form has only one say in what holds for it.
    const Key its_like = keys.style_of_its_like(lexicon_);
    const bool is_new_form = seen_.insert(key_of(0, keys.style_of_form(), its_like)).second;
    const std::string edited = edit.apply(word.form, word.letters);
    for (std::uint32_t style = 0; style < style_count; ++style) {
      if (in_style(edited, static_cast<Style>(style)) != lemma) continue;
      vote(keys.style_of_form(), style);
      if (is_new_form) vote(its_like, style, keys.style_of_shape());
      if (is_new_form) vote(keys.style_of_shape(), style);
    }
    if (is_respelt || !seen_.insert(key_of(1, keys.edit_of_tagged_form(), line)).second) return;
    ++uses_[keys.uses_of(edit)];
    ++uses_[keys.forms_of_tag()];
    // An ending that is a whole word tells nothing of others.
    const std::size_t longest = std::min(word.letters.size() - 1, LemmaKeys::longest_ending);
    // An edit that undoes a doubling, as in "stopped", is known only by both letters.
    const std::u32string_view cut = edit.cut_back;
    const bool undoubles = !cut.empty() && last(word.letters.folded, cut.size() + 1).front() == cut.front();
    for (std::size_t length = cut.size() + (undoubles ? 1 : 0); length <= longest; ++length) {
      endings_.push_back(
          {keys.edit_of_ending(length), length > 0 ? keys.edit_of_ending(length - 1) : 0, line});
    }
    forms_of_edits_[line].insert(keys.edit_of_form());
  }

  void write(ModelWriter& writer) && {
    for (const auto& [key, shorter, line] : endings_) {
      if (forms_of_edits_[line].size() >= least_forms_of_regular_edit) vote(key, line, shorter);
    }
    std::map<Key, std::uint32_t> choices = uses_;
    for (const auto& [key, poll] : polls_) {
      const auto fallback = polls_.find(poll.fallback);
      if (fallback == polls_.end() || fallback->second.winner() != poll.winner())
        choices[key] = poll.winner();
    }
    writer.set_lines("lemma.edits", edits_);
    KeyTable::write(choices, "lemma.choices", writer);
  }

 private:
  struct Poll {
    Counts<std::uint32_t> votes;
    Key fallback = 0;  // is asked next, so a winner that it has too need not be stored

    [[nodiscard]] std::uint32_t winner() const { return votes.commonest(1).front(); }
  };
  struct Ending {
    Key key;
    Key shorter;
    std::uint32_t line;
  };

  void vote(Key key, std::uint32_t choice, Key fallback = 0) {
    Poll& poll = polls_[key];
    poll.votes.add(choice);
    poll.fallback = fallback;
  }

  const Lexicon& lexicon_;
  std::vector<std::string> edits_;
  std::map<Key, std::uint32_t> edit_lines_;
  std::map<std::uint32_t, std::set<Key>> forms_of_edits_;
  std::vector<Ending> endings_;
  std::map<Key, Poll> polls_;
  std::map<Key, std::uint32_t> uses_;
  std::map<Key, unsigned> respellings_;
  std::set<Key> seen_;
};

}  // namespace

void write_lemmatiser(std::span<const GoldSentence> sentences, const Labels& labels, const Lexicon& lexicon,
                      const CancelToken& cancel, ModelWriter& writer) {
  LemmaCounter counter(lexicon);
  for (const GoldSentence& sentence : sentences) {
    cancel.throw_if_cancelled();
    bool is_first = true;
    for (const prose::TreeWord& word : sentence.words) {
      const Letters letters(word.form);
      const std::optional<std::uint32_t> tag = labels.exact_tag(sentence, word);
      if (tag && !word.lemma.empty())
        counter.add({word.form, letters, word.upos, *tag, is_first}, word.lemma,
                    is_respelt(sentence, static_cast<std::size_t>(&word - sentence.words.data())));
      is_first = opens_quotation(letters);
    }
  }
  std::move(counter).write(writer);
}

}  // namespace proplet::learning
