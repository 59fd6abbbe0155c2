// What `explain` shows: where a plan starts, and how much work its steps pass on.

#include <proplet/proplet.hpp>

#include "tests/support.hpp"

namespace proplet::testing {
namespace {

constexpr std::uint64_t sentences = 1000;
constexpr std::uint64_t words = 3 * sentences;

/// Sentence N is "dog see thingN", but in one the subject is an aardvark, and in another the verb is
/// "admire".
Snapshot plain_bank() {
  std::string content;
  const auto add = [&](const std::string& id, const std::string& lemma, const std::string& tag_to_relation) {
    content += id + "\t" + lemma + "\t" + lemma + "\t" + tag_to_relation + "\t_\t_\n";
  };
  for (std::uint64_t number = 1; number <= sentences; ++number) {
    add("1", number == 400 ? "aardvark" : "dog", "NOUN\t_\t_\t2\tnsubj");
    add("2", number == 700 ? "admire" : "see", "VERB\t_\t_\t0\troot");
    add("3", "thing" + std::to_string(number), "NOUN\t_\t_\t2\tobj");
    content += "\n";
  }
  WordBank bank = WordBank::open(":memory:");
  load_text(bank, content, "plain.conllu");
  return bank.snapshot();
}

std::string first_step(const Snapshot& bank, const std::string& text) {
  return query(bank, "explain " + text).next()->cells.at(0);
}

/// The most rows that any step passes on.
std::uint64_t widest_step(const Snapshot& bank, const std::string& text) {
  std::uint64_t widest = 0;
  for (const Row& line : query(bank, "explain analyze " + text)) {
    const std::size_t measure = line[0].rfind("  -- ");
    if (measure != std::string::npos)
      widest = std::max<std::uint64_t>(widest, std::stoull(line[0].substr(measure + 5)));
  }
  return widest;
}

TEST_CASE("a plan starts from the rarest word, wherever it is written") {
  const Snapshot bank = plain_bank();
  const std::vector<std::pair<std::string, std::string>> rarest_words = {
      {"aardvark", "[noun: aardvark, fnc: $v] $v[verb: see]"},
      {"aardvark", "[verb: see, arg: $s ...] $s[noun: aardvark]"},
      {"aardvark", "$v[verb: see] [noun: aardvark, head: $v] count"},
      {"admire", "[noun: dog, fnc: $v] $v[verb: admire]"},
      {"admire", "[noun: dog, sent: $s] [verb: admire, sent: $s]"},
      {"thing9", "[noun: dog, fnc: $v] $v[verb: see, dep+: $o] $o[noun: thing9]"},
  };
  for (const auto& entry : rarest_words) {
    INFO(entry.second);
    CHECK(first_step(bank, entry.second).starts_with("read the token line of " + entry.first + " "));
    CHECK(widest_step(bank, entry.second) <= 3);
  }
}

TEST_CASE("a join on the sentence or on equal values is no cross product") {
  const Snapshot bank = plain_bank();
  for (const std::string text : {
           "[noun: $a, sent: $s] [verb: $b, sent: $s]",
           "[noun: $a, prn: $p] [verb: $b, prn: $p] count",
           "[noun: $a] [verb: $b] where $a.sent = $b.sent",
           "[noun: $a] [verb: $b] where $a.sent + 1 = $b.sent",
           "[rel: obj, sur: $form] [noun: $b, sur: $form]",
           "$a[rel: obj] [noun: $b] where $a = $b",
           "$a[rel: obj] [noun: $b] where lower($a.sur) = lower($b.sur) count",
           "[noun: $a, sent: $s] not [verb: admire, sent: $s]",
           "[noun: $a, sent: $s] maybe [verb: $b, sent: $s]",
           "[rel: obj, sur: $form] maybe [verb: $v, arg: $form]",
           "$a[rel: obj] not ([verb: $v, arg: $b] where $b = $a)",
           "$a[verb: see] [verb: $b, prev: $a]",
       }) {
    INFO(text);
    CHECK(widest_step(bank, text) >= sentences - 1);
    CHECK(widest_step(bank, text) <= words);
  }
}

TEST_CASE("a limit, or a sentence number, spares most of the bank") {
  const Snapshot bank = plain_bank();
  CHECK(widest_step(bank, "[verb: $v, dep: $d] limit 2") < sentences / 4);
  CHECK(widest_step(bank, "[core: $w, sent: 500]") == 3);
}

}  // namespace
}  // namespace proplet::testing
