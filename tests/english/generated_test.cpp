#include <proplet/proplet.hpp>

#include <algorithm>
#include <cstdlib>

#include "tests/english/sentence_generator.hpp"
#include "tests/support.hpp"

namespace proplet::testing {
namespace {

/// Whether the reading has the expected relations and no others. A doubled phrase may have further heads.
bool has_relations(const Sentence& reading, const std::set<Relation>& expected) {
  std::set<Relation> found;
  for (const Proplet& proplet : reading.proplets) {
    std::size_t place = 0;
    for (const Value& value : proplet.values("arg"))
      found.emplace(proplet.wrn, "arg" + std::to_string(++place), value.target.wrn);
    for (const Value& value : proplet.values("nc")) found.emplace(proplet.wrn, "nc", value.target.wrn);
    for (const Value& value : proplet.values("mdd")) {
      const Relation relation{proplet.wrn, "mdd", value.target.wrn};
      if (proplet.values("mdd").size() == 1 || expected.contains(relation)) found.insert(relation);
    }
  }
  return found == expected;
}

TEST_CASE("generated sentences give their relations, and are spoken back") {
  const char* wanted = std::getenv("PROPLET_GENERATED_SENTENCES");
  const int count = wanted != nullptr ? std::stoi(wanted) : 900;
  const Grammar english = Grammar::load("english");
  WordBank bank = WordBank::open(":memory:");
  std::mt19937 random(11);
  std::vector<std::string> texts;
  int ranked_first = 0;
  for (int i = 0; i < count; ++i) {
    const GeneratedSentence made = generate_sentence(random, i % 3);
    INFO(made.text);
    const Parse heard = hear(bank, english, made.text);
    const auto is_meant = [&](const std::vector<Sentence>& reading) {
      return has_relations(reading.front(), made.relations);
    };
    CHECK(std::ranges::any_of(heard.readings, is_meant));
    if (!heard.ok()) continue;
    texts.push_back(made.text);
    ranked_first += is_meant(heard.readings.front()) ? 1 : 0;
  }
  // The others are ambiguous, mostly in where a conjunct attaches.
  MESSAGE("ranked first: ", ranked_first, " of ", count);
  CHECK(ranked_first >= count * 9 / 10);

  std::size_t said = 0;
  Speaker(bank.snapshot(), english).say_all("", [&](const Utterance& utterance) {
    CHECK(utterance.text + utterance.fault == texts.at(said++));
  });
  CHECK(said == texts.size());
}

TEST_CASE("the readings of earlier clauses do not crowd out a gapping at the end") {
  CHECK(
      parse(
          Grammar::load("english"),
          "When if every very angry woman, every very young lady, and the hungry pilots give Lucy this very "
          "angry horse, they chased, Susan chased, and Felix praised the gentle king, the king was greeting "
          "those doctors who carried those teachers, carried those mice, and grabbed this thief, and every "
          "mouse chased some sailors, Tom some foxes, and Lucy every mouse.")
          .ok());
}

}  // namespace
}  // namespace proplet::testing
