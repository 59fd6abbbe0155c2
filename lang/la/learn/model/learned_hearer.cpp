#include "lang/la/learn/model/learned_hearer.hpp"

#include <absl/container/flat_hash_map.h>

#include "lang/la/learn/model/trace.hpp"

namespace proplet::learning {
namespace {

/// Universal Dependencies' relation for a mark, or else for what has no other, joins an aside to its
/// sentence.
std::string_view relation_of_aside(std::string_view upos) { return upos == "PUNCT" ? "punct" : "dep"; }

/// The numbers of the words, from 0: first those of the sentence proper, then those of each aside.
std::vector<std::vector<std::uint32_t>> parts_of(const prose::TreeSentence& sentence) {
  std::vector<std::vector<std::uint32_t>> parts(1 + sentence.asides.size());
  std::size_t aside = 0;
  std::uint32_t word = 0;
  for (const prose::Token& token : sentence.tokens) {
    while (aside < sentence.asides.size() && sentence.asides[aside].end <= token.span.begin) ++aside;
    const bool is_aside = aside < sentence.asides.size() && sentence.asides[aside].begin <= token.span.begin;
    for (std::uint32_t i = 0; i < token.words; ++i) parts[is_aside ? 1 + aside : 0].push_back(word++);
  }
  std::erase_if(parts, [](const auto& part) { return part.empty(); });
  return parts;
}

}  // namespace

/// Gathers sentences until there are enough for the network.
class LearnedHearer::Batch {
 public:
  Batch(const LearnedHearer& hearer, const prose::AnnotateOptions& options)
      : hearer_(hearer), options_(options), linker_(hearer.network_, hearer.costs_) {
    constexpr std::size_t usual_forms = 2048;
    form_numbers_.reserve(usual_forms);
    input_.forms.reserve(usual_forms * hearer.network_.shape().embedding);
  }

  void add(prose::TreeSentence& sentence) {
    const std::vector<Spacing> spacings = spacing_of(sentence);
    const bool knows_spacing = !options_.is_tokenised && sentence.asides.empty();
    for (std::vector<std::uint32_t>& words : parts_of(sentence)) {
      for (const std::uint32_t word : words) {
        input_.words.push_back(
            {number_of(sentence.words[word].form), knows_spacing ? spacings[word] : Spacing::unknown});
      }
      input_.sentence_starts.push_back(input_.words.size());
      parts_.push_back({&sentence, std::move(words)});
    }
    if (input_.words.size() >= rows_at_once) finish();
  }

  void finish() {
    hearer_.network_.score(input_, scores_, options_.cancel);
    std::uint32_t root = 0;
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      if (i == 0 || parts_[i].sentence != parts_[i - 1].sentence) root = 0;
      fill_in(parts_[i], input_.sentence_starts[i], root);
    }
    parts_.clear();
    input_.words.clear();
    input_.sentence_starts.resize(1);
  }

 private:
  struct Part {
    prose::TreeSentence* sentence;
    std::vector<std::uint32_t> words;
  };

  /// Most words are of a few forms, so the work on each is kept.
  struct Form {
    bool opens_quotation;
    std::optional<std::pair<std::uint32_t, bool>> tag_and_firstness{};  // that it had last
    std::string lemma{};
  };

  std::uint32_t number_of(const std::string& form) {
    const auto [entry, is_new] = form_numbers_.try_emplace(form);
    if (!is_new) return entry->second;
    letters_.read(form);
    keys_.read(letters_, hearer_.lexicon_);
    forms_.push_back({opens_quotation(letters_)});
    return entry->second = hearer_.network_.add_form(keys_, input_);
  }

  /// A sentence's first part sets `root`, and the later ones hang from it.
  void fill_in(const Part& part, std::size_t first_row, std::uint32_t& root) {
    std::vector<std::vector<Link>> rivals;
    const std::vector<Link> links =
        linker_.link(scores_, first_row, part.words.size(), options_.trace ? &rivals : nullptr);
    bool is_first = true;
    for (std::size_t i = 0; i < links.size(); ++i) {
      prose::TreeWord& word = part.sentence->words[part.words[i]];
      const std::uint32_t tag_number = scores_.tags[first_row + i];
      const Tag& tag = hearer_.tags_[tag_number];
      Form& form = forms_[input_.words[first_row + i].form];
      if (const std::pair now(tag_number, is_first); std::exchange(form.tag_and_firstness, now) != now) {
        letters_.read(word.form);
        form.lemma = hearer_.lemmatiser_.lemma({word.form, letters_, tag.upos, tag_number, is_first});
      }
      is_first = form.opens_quotation;
      word.lemma = form.lemma;
      word.upos = tag.upos;
      word.xpos = tag.xpos;
      word.feats = tag.feats;
      word.head = links[i].head == 0 ? root : part.words[links[i].head - 1] + 1;
      word.deprel = links[i].head == 0 && root != 0 ? relation_of_aside(tag.upos)
                                                    : hearer_.relations_[links[i].relation];
      if (word.head == 0) root = part.words[i] + 1;
    }
    if (options_.trace)
      trace({*part.sentence, part.words, links, rivals, hearer_.relations_}, options_.trace);
  }

  const LearnedHearer& hearer_;
  const prose::AnnotateOptions& options_;
  std::vector<Part> parts_;
  absl::flat_hash_map<std::string_view, std::uint32_t> form_numbers_;
  std::vector<Form> forms_;
  NetworkInput input_;
  WordScores scores_;
  Linker linker_;
  Letters letters_;
  WordKeys keys_;
};

LearnedHearer::LearnedHearer(ModelFile file, const Kernels& kernels)
    : file_(std::move(file)),
      segmenter_(file_),
      lexicon_(file_),
      lemmatiser_(file_, lexicon_),
      network_(file_, kernels),
      relations_(file_.lines("relations")),
      costs_(file_.array<float>("costs")) {
  for (const std::string_view line : file_.lines("tags")) tags_.push_back(Tag::read(line));
  file_.require(tags_.size() == network_.shape().tags, "tags");
  file_.require(relations_.size() == network_.shape().relations, "relations");
  file_.require(costs_.size() == 1 + relations_.size(), "costs");
}

void LearnedHearer::annotate(std::span<prose::TreeSentence> sentences,
                             const prose::AnnotateOptions& options) const {
  for (prose::TreeSentence& sentence : sentences) segmenter_.cut(sentence, options.is_tokenised);
  annotate_words(sentences, options);
}

void LearnedHearer::annotate_words(std::span<prose::TreeSentence> sentences,
                                   const prose::AnnotateOptions& options) const {
  std::vector<prose::TreeSentence*> order;
  for (prose::TreeSentence& sentence : sentences) order.push_back(&sentence);
  // Sentences of one length keep the vector units busy at every step, but a trace follows the text.
  if (!options.trace)
    std::ranges::sort(order, {}, [](const prose::TreeSentence* one) { return one->words.size(); });
  Batch batch(*this, options);
  for (prose::TreeSentence* sentence : order) batch.add(*sentence);
  batch.finish();
}

}  // namespace proplet::learning
