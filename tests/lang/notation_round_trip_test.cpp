#include <doctest/doctest.h>
#include <proplet/proplet.hpp>

#include <algorithm>
#include <array>
#include <random>

#include "tests/fuzz/targets/oracles.hpp"
#include "tests/support.hpp"

namespace proplet {
namespace {

using fuzz::exported;
using fuzz::sentences_of;

constexpr std::array formats = {CorpusFormat::proplets, CorpusFormat::jsonl};

/// The format is told from the content.
WordBank reloaded(const WordBank& bank, CorpusFormat format) {
  WordBank copy = WordBank::open(":memory:");
  load_text(copy, exported(bank, format), "copy");
  return copy;
}

/// The order of link attributes depends on when a bank first met them.
std::vector<Proplet> with_sorted_features(std::vector<Proplet> proplets) {
  for (Proplet& proplet : proplets) std::ranges::sort(proplet.features, {}, &Feature::attribute);
  return proplets;
}

void check_same_content(const WordBank& original, const WordBank& copy) {
  const std::vector<Sentence> before = sentences_of(original);
  const std::vector<Sentence> after = sentences_of(copy);
  REQUIRE(before.size() == after.size());
  for (std::size_t i = 0; i < before.size(); ++i) {
    CAPTURE(i);
    REQUIRE(with_sorted_features(before[i].proplets) == with_sorted_features(after[i].proplets));
    REQUIRE(before[i].meta == after[i].meta);
    REQUIRE(before[i].source == after[i].source);
    REQUIRE(before[i].treebank == after[i].treebank);
    REQUIRE(before[i].document == after[i].document);
    REQUIRE(before[i].document_number == after[i].document_number);
  }
  CHECK(original.snapshot().link_attributes() == copy.snapshot().link_attributes());
}

class RandomBank {
 public:
  explicit RandomBank(unsigned seed) : random_(seed) {}

  WordBank make() {
    std::vector<Sentence> sentences(12);
    for (Sentence& sentence : sentences) add_words(sentence);
    WordBank bank = WordBank::open(":memory:");
    Transaction transaction = bank.begin();
    transaction.declare_link("unused");
    for (Sentence& sentence : sentences) {
      for (Proplet& proplet : sentence.proplets) add_features(proplet);
      if (below(3) == 0) transaction.begin_document({pick({"a", "b c", ""}), pick({"", "x.conllu"})});
      if (below(3) == 0) transaction.continue_document(pick({"a", "running"}));
      transaction.append(sentence);
    }
    transaction.commit();
    return bank;
  }

 private:
  std::uint32_t below(std::size_t bound) { return static_cast<std::uint32_t>(random_() % bound); }
  std::string pick(std::initializer_list<std::string_view> texts) {
    return std::string(texts.begin()[below(texts.size())]);
  }
  std::string text() {
    return pick({"dog",  "dog",   "dog", "3",       "#",      "NIL",    "_",    "a@1",
                 "fnc:", "prn:3", "--",  "a b",     "\"",     "\\",     "]",    "$x",
                 "/a/",  "“dog”", "犬",  "\u00A0a", "\uFEFF", "a\nb\t", "\x01", {"a\0", 2}});
  }

  void add_words(Sentence& sentence) {
    std::uint32_t wrn = 0;
    for (std::uint32_t left = 1 + below(5); left > 0; --left) {
      Proplet proplet{pick({"noun", "verb", "lett", "links", "source", "a:b", "ref"}), text()};
      proplet.prn = next_prn_ + below(3);
      proplet.wrn = wrn += 1 + below(2);
      const auto& earlier = sentence.proplets;
      if (!earlier.empty() && below(2) == 0) proplet.head = earlier[below(earlier.size())].wrn;
      proplet.subject = below(4) == 0;
      proplet.area = below(2) == 0 ? Area::language : Area::context;
      proplet.mode = below(2) == 0 ? Mode::episodic : Mode::absolute;
      targets_.push_back(Value::link(proplet.core, proplet.address()));
      sentence.proplets.push_back(proplet);
    }
    next_prn_ += 3;
    for (std::uint32_t left = below(4); left > 0; --left) {
      sentence.meta.emplace_back(pick({"text", "sent_id", "k", "a b", "", "meta.k"}),
                                 below(5) == 0 ? "" : text());
    }
    for (std::uint32_t left = below(6); left > 0; --left) sentence.source += static_cast<char>(below(256));
    sentence.treebank = below(2) == 0;
    if (sentence.treebank) sentence.source = pick({"", "N\n", "O0 # é\nD_\t+|1:x\n"});
    sentence.derive_heads = false;
  }

  Value link_value() {
    if (below(6) == 0) return Value::gap();
    return below(5) == 0 ? Value::plain(text()) : targets_[below(targets_.size())];
  }

  void add_features(Proplet& proplet) {
    if (below(2) == 0) proplet.set("sur", {Value::plain(text())});
    for (std::uint32_t left = below(5); left > 0; --left) {
      const bool link = below(2) == 0;
      std::vector<Value> values(1 + below(3));
      for (Value& value : values) value = link ? link_value() : Value::plain(below(9) == 0 ? "" : text());
      proplet.set(link ? pick({"fnc", "arg", "next", "ref", "see:also"})
                       : pick({"sem", "meta", "Number[psor]", "misc.a=b", "treebank", "\u00A0x"}),
                  values);
    }
  }

  std::mt19937 random_;
  Prn next_prn_ = 5;
  std::vector<Value> targets_;
};

TEST_CASE("any bank survives export and load") {
  for (unsigned seed = 1; seed <= 25; ++seed) {
    CAPTURE(seed);
    const WordBank bank = RandomBank(seed).make();
    for (const CorpusFormat format : formats) {
      CAPTURE(format);
      check_same_content(bank, reloaded(bank, format));
    }
  }
}

void check_treebank_survives(const std::filesystem::path& path) {
  WordBank bank = WordBank::open(":memory:");
  load(bank, path);
  for (const CorpusFormat format : formats) {
    const WordBank copy = reloaded(bank, format);
    check_same_content(bank, copy);
    const bool same_bytes = exported(copy, CorpusFormat::conllu) == exported(bank, CorpusFormat::conllu);
    CHECK(same_bytes);
  }
}

TEST_CASE("a treebank gives the same CoNLL-U after either format") {
  check_treebank_survives(testing::source_path("examples/sample.conllu"));
  if (const auto valid = testing::shared_path("corpora/conllu-validator/valid"))
    check_treebank_survives(*valid);
}

}  // namespace
}  // namespace proplet
