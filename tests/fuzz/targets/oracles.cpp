#include "tests/fuzz/targets/oracles.hpp"

#include <fmt/core.h>
#include <proplet/output.hpp>

#include <algorithm>
#include <sstream>

#include "storage/base/printable.hpp"
#include "tests/fuzz/targets/reused_bank.hpp"

namespace proplet::fuzz {
namespace {

/// The order of link attributes depends on when a bank first met them.
Proplet with_sorted_features(Proplet proplet) {
  std::ranges::sort(proplet.features, {}, &Feature::attribute);
  return proplet;
}

void require_same_proplets(const Sentence& before, const Sentence& after) {
  require(before.proplets.size() == after.proplets.size(), "an export keeps the length of a sentence");
  for (std::size_t i = 0; i < before.proplets.size(); ++i) {
    const Proplet first = with_sorted_features(before.proplets[i]);
    const Proplet second = with_sorted_features(after.proplets[i]);
    if (first == second) continue;
    require(false, fmt::format("an export keeps each proplet:\n{}\n{}", to_string(first), to_string(second)));
  }
}

}  // namespace

void require(bool holds, std::string_view promise) {
  if (!holds) throw std::logic_error(fmt::format("it is not true that {}", promise));
}

void require_equal(std::string_view first, std::string_view second, std::string_view promise) {
  if (first != second)
    require(false, fmt::format("{}:\n{}\n{}", promise, printable(first), printable(second)));
}

bool is_accepted(const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const Error& error) {
    if (error.kind() == ErrorKind::corrupt || error.kind() == ErrorKind::io ||
        error.kind() == ErrorKind::busy) {
      require(false, fmt::format("bad input is reported as such: {}", error.what()));
    }
    return false;
  }
}

std::vector<Sentence> sentences_of(const WordBank& bank) {
  std::vector<Sentence> sentences;
  bank.snapshot().for_each_sentence([&](const Sentence& sentence) {
    sentences.push_back(sentence);
    return true;
  });
  return sentences;
}

std::string exported(const WordBank& bank, CorpusFormat format) {
  std::ostringstream out;
  export_corpus(bank.snapshot(), out, {.format = format});
  return out.str();
}

void require_sound(const WordBank& bank) {
  for (const Fault& fault : check(bank.snapshot()).faults) {
    require(false, fmt::format("the bank is sound: {}: {}", fault.place, fault.cause));
  }
}

void require_round_trip(const WordBank& bank, CorpusFormat format) {
  const std::vector<Sentence> before = sentences_of(bank);
  if (before.empty()) return;
  static ReusedBank scratch;
  WordBank& copy = scratch.empty();
  const std::string text = exported(bank, format);
  load_text(copy, text, before.front().document.file, {.format = format, .threads = 1});

  const std::vector<Sentence> after = sentences_of(copy);
  require(before.size() == after.size(), "an export keeps the number of sentences");
  for (std::size_t i = 0; i < before.size(); ++i) {
    require_same_proplets(before[i], after[i]);
    require_equal(before[i].document.id, after[i].document.id, "an export keeps the documents");
    // CoNLL-U may gain a comment, and loses what was untidy.
    if (format == CorpusFormat::conllu) continue;
    require(before[i].meta == after[i].meta && before[i].source == after[i].source &&
                before[i].treebank == after[i].treebank && before[i].document == after[i].document,
            "an export keeps what a sentence has beside its proplets");
  }
  if (format == CorpusFormat::conllu)
    require_equal(text, exported(copy, format), "a second export is the same");
}

}  // namespace proplet::fuzz
