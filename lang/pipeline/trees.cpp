#include "lang/pipeline/trees.hpp"

#include <algorithm>

#include "lang/lexicon/prose/whole_text.hpp"
#include "lang/meaning/sentence/lifted_proplets.hpp"
#include "lang/meaning/sentence/placing.hpp"
#include "lang/pipeline/annotated_conllu.hpp"
#include "storage/base/text.hpp"
#include "storage/write/spelling_out.hpp"

namespace proplet::hearing {
namespace {

namespace conllu = corpus::conllu;
using meaning::chain;
using meaning::has_tree;

Value link_to(const Sentence& sentence, const Proplet& target) {
  Value link = Value::link(target.core, target.address());
  link.ambiguous = std::ranges::count_if(sentence.proplets, [&](const Proplet& one) {
                     return one.prn == target.prn && one.core == target.core;
                   }) > 1;
  return link;
}

/// Links the roots as the load of a treebank does. False if one of the two has none.
bool chain_trees(Sentence& earlier, Sentence& later) {
  if (!has_tree(later)) return false;
  if (!earlier.treebank) return chain(earlier, later);
  if (!has_tree(earlier)) return false;
  Proplet& from = *std::find_if(earlier.proplets.rbegin(), earlier.proplets.rend(),
                                [](const Proplet& proplet) { return proplet.head == 0; });
  Proplet& to = *std::ranges::find(later.proplets, 0U, &Proplet::head);
  from.set("next", {link_to(later, to)});
  to.set("prev", {link_to(earlier, from)});
  return true;
}

/// `id_of` gives the sent_id of the sentence with this index.
storage::SentenceBatch annotate(const Grammar& grammar, std::string_view text, const HearOptions& options,
                                const std::function<std::string(std::size_t)>& id_of) {
  std::string spelt;
  std::size_t index = 0;
  for (const prose::TreeSentence& sentence :
       prose::annotate_text(grammar, text, {options.tokenised, options.cancel, options.trace}))
    conllu::spell_tree(sentence, {.sent_id = id_of(index++)}, spelt);
  return conllu::map_trees(std::move(spelt));
}

Parse as_parse(storage::SentenceBatch batch, Prn first_prn) {
  if (batch.sentences.empty())
    return {.refusal =
                Refusal{.cause = Refusal::Cause::incomplete, .message = "there is no word in the input"}};
  Parse parse{.readings = {storage::spell_out(std::move(batch), first_prn)}, .reading_count = 1};
  std::vector<Sentence>& sentences = parse.readings.front();
  for (std::size_t i = 1; i < sentences.size(); ++i) chain_trees(sentences[i - 1], sentences[i]);
  return parse;
}

/// What the ids of the document's next sentences count on from.
std::uint64_t last_number(const Sentence& last) {
  const std::string_view id = last.meta_value("sent_id");
  const std::int64_t number = text::parse_integer(id.substr(id.rfind('-') + 1)).value_or(0);
  const bool is_counted = id == conllu::sentence_id(last.document.id, static_cast<std::uint64_t>(number));
  // No document has had more sentences than the bank.
  return is_counted ? static_cast<std::uint64_t>(number) : last.number;
}

}  // namespace

Parse parse_trees(const Grammar& grammar, std::string_view text, const HearOptions& options) {
  return as_parse(
      annotate(grammar, text, options, [](std::size_t index) { return std::to_string(index + 1); }), 1);
}

Parse hear_trees(WordBank& bank, const Grammar& grammar, std::string_view text, const HearOptions& options) {
  Transaction transaction = bank.begin();
  if (!options.document.empty()) transaction.continue_document(options.document);
  std::optional<Sentence> last = transaction.last_sentence();
  const std::string document = options.document.empty() ? "running" : options.document;
  const std::uint64_t before = last ? last_number(*last) : 0;
  storage::SentenceBatch batch = annotate(grammar, text, options, [&](std::size_t index) {
    return conllu::sentence_id(document, before + index + 1);
  });
  for (const auto& [name, is_link] : batch.attributes()) {
    if (is_link) transaction.declare_link(name);
  }
  Parse parse = as_parse(std::move(batch), transaction.next_prn());
  if (!parse.ok()) return parse;

  const bool revises_last = last && chain_trees(*last, parse.readings.front().front());
  for (const Sentence& sentence : parse.readings.front()) {
    options.cancel.throw_if_cancelled();
    transaction.append(sentence);
  }
  if (revises_last) transaction.replace(std::move(*last));
  transaction.commit();
  return parse;
}

}  // namespace proplet::hearing
