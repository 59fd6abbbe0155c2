#include "tests/lift/support.hpp"

namespace proplet::testing {
namespace {

std::string without_coreference(const Sentence& sentence) {
  std::string lines = "\n";
  for (Proplet proplet : sentence.proplets) {
    proplet.set("ref", {});
    proplet.set("idy", {});
    proplet.mode = Mode::episodic;
    lines += to_string(proplet) + '\n';
  }
  return lines;
}

Sentence first_sentence(const WordBank& bank) { return bank.snapshot().sentence(1).value_or(Sentence()); }

Grammar lift_grammar(const std::string& lines) {
  const TemporaryFolder folder;
  write_file(folder / "mine.lag", "grammar lift\n" + lines);
  return Grammar::load((folder / "mine.lag").string());
}

TEST_CASE("a lifted tree has the proplets that english gives, and is spoken back") {
  std::istringstream lines(read_file(source_path("tests/lift/same.txt")));
  int count = 0;
  for (std::string text; std::getline(lines, text); ++count) {
    INFO(text);
    const WordBank bank = treebank_of(text);
    const Parse heard = parse(Grammar::load("english"), text);
    REQUIRE(heard.ok());
    CHECK(without_coreference(lift(first_sentence(bank))) == without_coreference(heard.readings.at(0).at(0)));
    CHECK(spoken(bank) == Texts{text});
  }
  CHECK(count > 80);
}

TEST_CASE("a sentence that is no tree is returned as it is, or as unlinked words") {
  const Sentence heard = parse(Grammar::load("english"), "Dogs bark.").readings.at(0).at(0);
  CHECK(without_coreference(lift(heard)) == without_coreference(heard));
  const ScratchCorpus words(tabbed("1 Dogs _ _ _ _ _ _ _ _\n2 bark _ _ _ _ _ _ _ _\n\n"));
  const Sentence lifted = lift(first_sentence(words.bank));
  CHECK(std::ranges::count(lifted.proplets, "word", &Proplet::kind) == 2);
}

TEST_CASE("each operation of a lift grammar does its part") {
  const Sentence tree = first_sentence(treebank_of("The Dogs lied."));
  const auto lifted = [&](const std::string& rules) {
    return without_coreference(lift(tree, lift_grammar("include english/forms\nkeep x\n" + rules)));
  };
  const auto mentions = [&](const std::string& rules, const std::string& part) {
    check_mentions(lifted(rules), part);
  };
  mentions("pass p\n  $n[core: lie] => $n.x = a b, $n.x += b c, $n.x -= a\n", "x: b c");
  mentions("pass p\n  $n[core: lie] => $n.x ~= a $n\n", "x: \"a lie\"");
  mentions("pass p\n  $n[sur: Dogs] => $n.x &= $n.sur !, lower $n.x\n", "x: \"dogs!\"");
  mentions("pass p 3\n  $n[core: lie] => $n.x = $n.x a\n", "x: a a a");
  mentions("choose p\n  $n[core: lie] => $n.x += a\n  $n[core: lie] => $n.x += b\n", "x: a,");
  mentions("pass p\n  $n[core: lie] => look-up $n.sur verb past, $n.x = $n.stem $n.traits\n",
           "x: lie variant");
  mentions("pass p\n  $v[core: lie] $d[before: $v, upos: DET] => $v.x = $d\n", "x: the");
  CHECK(lifted("pass p\n  $d[upos: DET] => absorb $d\n").find("the") == std::string::npos);
}

TEST_CASE("a fault in a lift grammar is named with its place") {
  const auto fault = [](const std::string& lines) { return message_of([&] { lift_grammar(lines); }); };
  check_mentions(fault("pass p\n  $x[upos: NOUN]\n"), "mine.lag:3:3: expected patterns, then =>");
  check_mentions(fault("pass p\n  $x[upos: NOUN] => $y.cat = snp\n"), "mine.lag:3:21");
  check_mentions(fault("pass p 20\n  $x[upos: NOUN] => absorb $x\n"), "from 1 to 9");
  check_mentions(fault("pass p\n  $x[upos: NOUN] => look-up $x.core noun dual\n"), "no inflection dual");
  check_mentions(fault("shell word\n"), "no such declaration");
}

}  // namespace
}  // namespace proplet::testing
