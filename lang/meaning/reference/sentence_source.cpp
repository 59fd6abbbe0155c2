#include "lang/meaning/reference/sentence_source.hpp"

#include <algorithm>

#include "lang/io/conllu/written_sentence.hpp"
#include "lang/meaning/reference/resolve.hpp"
#include "lang/meaning/sentence/placing.hpp"
#include "storage/access.hpp"

namespace proplet::reference {
namespace {

Prn first_prn(const Sentence& sentence) {
  return std::ranges::min_element(sentence.proplets, {}, &Proplet::prn)->prn;
}

const Rules& no_rules() {
  static const Rules none;
  return none;
}

}  // namespace

SentenceSource::SentenceSource(const Snapshot& bank, const grammar::Compiled& grammar, const Rules* rules,
                               const CancelToken& cancel)
    : bank_(bank),
      grammar_(grammar),
      rules_(rules != nullptr ? rules : &no_rules()),
      cancel_(cancel),
      reader_(storage::Access::version(bank)) {}

std::optional<Sentence> SentenceSource::sentence(Prn prn) {
  std::optional<Sentence> stored = bank_.sentence(prn);
  if (stored && stored->treebank) return in_context(*stored);
  if (stored && stored->meta_value(generic_key) == "yes") make_absolute(*stored);
  return stored;
}

Sentence SentenceSource::in_context(const Sentence& tree) {
  if (auto known = passed_.extract(tree.number)) return std::move(known.mapped());
  reader_.unpin();
  const storage::Place start = reader_.start_of_document(tree.document_number);
  const std::uint64_t opening = start.page->number_of(start.page->sentence[start.slot]);
  const std::uint64_t first = tree.number - (tree.number - opening) % stretch_length;
  Stretch& stretch =
      stretches_.try_emplace({tree.document_number, first}, Stretch{{*rules_, nullptr}}).first->second;
  if (context_sentences_ >= most_context_sentences || (stretch.last && stretch.last->number >= tree.number)) {
    Stretch alone{{*rules_, nullptr}};
    return lifted(tree, alone);
  }

  const std::uint64_t from =
      stretch.last ? stretch.last->number + 1 : first - std::min<std::uint64_t>(first, Discourse::reach);
  StoredDocument document(bank_, tree.document_number);
  std::vector<Sentence> before;
  for (auto earlier = document.sentence_before(first_prn(tree)); earlier && earlier->number >= from;
       earlier = document.sentence_before(first_prn(before.back())))
    before.push_back(std::move(*earlier));
  context_sentences_ += before.size();
  for (auto earlier = before.rbegin(); earlier != before.rend(); ++earlier) {
    if (!earlier->treebank) continue;
    Sentence passed = lifted(*earlier, stretch);
    if (passed.number >= first) passed_.emplace(earlier->number, std::move(passed));
  }
  return lifted(tree, stretch);
}

Sentence SentenceSource::lifted(const Sentence& tree, Stretch& stretch) {
  if (lift_ == nullptr) lift_ = meaning::Lift::named_by(grammar_);
  // A grammar that names none is taken for a grammar of English.
  if (lift_ == nullptr) lift_ = grammar_.load("english-lift", {}, Grammar::Kind::lift)->lift.get();
  Sentence sentence = meaning::lift(*lift_, tree, meaning::Numbers::as_stored, cancel_);
  const std::string_view text = tree.meta_value("text");
  sentence.meta = {{"text", text.empty() ? corpus::conllu::as_written(tree).text : std::string(text)},
                   {std::string(lifted_key), "yes"}};
  for (const char* key : {"space", "time", "author", "recipient"}) {
    if (const std::string_view value = tree.meta_value(key); !value.empty())
      sentence.meta.emplace_back(key, value);
  }
  if (stretch.last) meaning::chain(*stretch.last, sentence);
  if (Scene::can_show(sentence)) {
    const Scene scene(*rules_, sentence);
    if (scene.is_absolute()) make_absolute(sentence);
    resolve(sentence, scene, stretch.discourse, {});
    stretch.discourse.add(scene);
  }
  stretch.last = sentence;
  return sentence;
}

}  // namespace proplet::reference
