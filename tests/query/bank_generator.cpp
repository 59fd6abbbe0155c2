#include <proplet/corpus.hpp>

#include <algorithm>
#include <numeric>

#include "tests/query/generators.hpp"

namespace proplet::testing {
namespace {

/// A few are frequent and many are rare, so that plans differ. Some look like numbers or like syntax.
std::string some_word(Dice& dice) {
  if (dice.chance(55)) return dice.one_of({"dog", "see", "big", "the", "cat", "eat"});
  if (dice.chance(50)) return "w" + std::to_string(dice.below(40));
  return dice.one_of({"Dog", "café", "犬", "2", "02", "10", "-3", "2b", ".", "#", "NIL", "...", "big dog"});
}

std::string some_relation(Dice& dice) {
  if (dice.chance(25)) return "conj";
  if (dice.chance(30)) return "nsubj";
  return dice.one_of({"obj",    "obj",   "iobj",  "nsubj:pass", "obl:agent", "obl",      "amod", "amod",
                      "advmod", "det",   "det",   "case",       "aux:pass",  "cop",      "cc",   "punct",
                      "ccomp",  "xcomp", "advcl", "acl:relcl",  "csubj",     "parataxis"});
}

/// The head of each word, from 1; 0 for a root.
std::vector<std::size_t> some_forest(Dice& dice, std::size_t words) {
  std::vector<std::size_t> order(words);
  std::iota(order.begin(), order.end(), 0);
  dice.shuffle(order);
  std::vector<std::size_t> heads(words, 0);
  for (std::size_t placed = 1; placed < words; ++placed)
    if (!dice.chance(4)) heads[order[placed]] = order[dice.below(dice.below(placed) + 1)] + 1;
  return heads;
}

std::string conllu_sentence(Dice& dice, std::size_t number) {
  const std::vector<std::size_t> heads = some_forest(dice, 1 + dice.below(10));
  const bool parsed = !dice.chance(4);
  std::string lines;
  std::string text;
  for (std::size_t word = 0; word < heads.size(); ++word) {
    const std::string lemma = some_word(dice);
    const std::string form = dice.chance(70) ? lemma : some_word(dice);
    const std::vector<std::string> cells = {
        form,
        dice.chance(5) ? "_" : lemma,
        dice.one_of({"NOUN", "NOUN", "VERB", "VERB", "ADJ", "PRON", "AUX", "DET", "_"}),
        dice.one_of({"NN", "VB", "_"}),
        dice.one_of({"_", "Number=Sing", "Number=Plur", "Number=Sing|PronType=Int,Rel", "PronType=Rel"}),
        parsed ? std::to_string(heads[word]) : "_",
        parsed ? (heads[word] == 0 ? "root" : some_relation(dice)) : "_",
        "_",
        dice.one_of({"_", "_", "_", "SpaceAfter=No", "Gloss=dog", "Gloss=2|Odd", "Gloss=see|SpaceAfter=No"})};
    lines += std::to_string(word + 1);
    for (const std::string& cell : cells) lines += "\t" + cell;
    lines += "\n";
    text += " " + form;
  }
  std::string comments;
  if (dice.chance(15)) comments += "# newdoc id = d" + std::to_string(dice.below(20)) + "\n";
  if (dice.chance(90)) comments += "# sent_id = s" + std::to_string(number) + "\n";
  if (dice.chance(90)) comments += "# text =" + text + "\n";
  for (int repeat = 0; repeat < 2; ++repeat)
    if (dice.chance(30)) comments += "# genre = " + dice.one_of({"news", "dog", "2"}) + "\n";
  return comments + lines + "\n";
}

Sentence unlinked_sentence(Dice& dice, Prn& next_prn) {
  Sentence sentence;
  const std::size_t propositions = 1 + dice.below(2);
  const std::size_t words = propositions + dice.below(5);
  const Prn step = dice.chance(20) ? 3 : 1;
  const Prn first = next_prn + (dice.chance(15) ? dice.below(1000) : 0);
  next_prn = first + (propositions - 1) * step + 1;
  std::uint32_t wrn = 0;
  for (std::size_t word = 0; word < words; ++word) {
    Proplet proplet{dice.one_of({"noun", "noun", "verb", "verb", "adj", "lett"}), some_word(dice)};
    proplet.prn = first + step * (word < propositions ? word : dice.below(propositions));
    proplet.wrn = wrn += dice.chance(20) ? 3 : 1;
    if (dice.chance(20)) proplet.area = Area::context;
    if (dice.chance(20)) proplet.mode = Mode::absolute;
    if (dice.chance(60)) proplet.set("sur", {Value::plain(dice.chance(50) ? proplet.core : some_word(dice))});
    std::vector<Value> sem(dice.below(4));
    for (Value& value : sem) value = Value::plain(dice.one_of({"sg", "past", "dog", "2"}));
    proplet.set("sem", sem);
    sentence.proplets.push_back(proplet);
  }
  if (dice.chance(50)) {
    sentence.derive_heads = false;
    const std::vector<std::size_t> heads = some_forest(dice, words);
    for (std::size_t word = 0; word < words; ++word) {
      if (heads[word] == 0) continue;
      sentence.proplets[word].head = sentence.proplets[heads[word] - 1].wrn;
      sentence.proplets[word].subject = dice.chance(30);
    }
  }
  if (dice.chance(50)) sentence.meta.emplace_back("text", some_word(dice));
  if (dice.chance(30)) sentence.meta.emplace_back("genre", dice.one_of({"news", "dog", "2"}));
  return sentence;
}

Value some_link(Dice& dice, const Sentence& near, const Sentence& far) {
  if (dice.chance(10)) return Value::gap();
  if (dice.chance(15)) return Value::plain(some_word(dice));
  const Proplet& target = dice.pick(dice.chance(80) ? near.proplets : far.proplets);
  return Value::link(target.core, target.address());
}

}  // namespace

void add_treebank(WordBank& bank, Dice& dice, std::size_t sentences) {
  for (const char* file : {"a.conllu", "b.conllu"}) {
    std::string content;
    for (std::size_t number = 0; number < (sentences + 1) / 2; ++number)
      content += conllu_sentence(dice, number);
    load_text(bank, content, file, {.threads = 1});
  }
}

void add_free_sentences(WordBank& bank, Dice& dice, std::size_t sentences) {
  Transaction transaction = bank.begin();
  transaction.declare_link("ref");
  Prn next_prn = transaction.next_prn();
  std::vector<Sentence> all;
  while (all.size() < sentences) all.push_back(unlinked_sentence(dice, next_prn));
  // The engine takes short cuts in banks that lack either.
  const bool crosses_sentences = dice.chance(70);
  const bool repeats_targets = dice.chance(50);
  for (Sentence& sentence : all) {
    for (Proplet& proplet : sentence.proplets) {
      std::vector<Value> taken = {Value::link(proplet.core, proplet.address())};
      const auto is_repeat = [&](const Value& link) {
        taken.push_back(link);
        return link != Value::gap() && std::ranges::count(taken, link) > 1;
      };
      for (const char* attribute : {"fnc", "arg", "mdr", "mdd", "nc", "pc", "next", "ref"}) {
        std::vector<Value> links(dice.chance(30) ? 1 + dice.below(1 + dice.below(4)) : 0);
        for (Value& link : links)
          link = some_link(dice, sentence, crosses_sentences ? dice.pick(all) : sentence);
        if (!repeats_targets) std::erase_if(links, is_repeat);
        proplet.set(attribute, links);
      }
    }
  }
  for (const Sentence& sentence : all) {
    const std::string id = "d" + std::to_string(dice.below(4));
    if (dice.chance(10)) transaction.begin_document({id, "free.proplets"});
    if (dice.chance(10)) transaction.continue_document(id);
    transaction.append(sentence);
  }
  transaction.commit();
}

void erase_some_sentences(WordBank& bank, Dice& dice) {
  Transaction transaction = bank.begin();
  bool is_first = true;  // it stays, so that the bank is never empty
  transaction.snapshot().for_each_sentence([&](const Sentence& sentence) {
    if (!std::exchange(is_first, false) && dice.chance(10))
      transaction.erase_sentence(sentence.proplets[0].prn);
    return true;
  });
  transaction.commit();
}

}  // namespace proplet::testing
