// Generated sequences on generated treebanks: the engine, however it is run, gives the plain matcher's rows.
// PROPLET_TEST_SEEDS=N tries N times as many.

#include <fmt/format.h>
#include <proplet/proplet.hpp>

#include <algorithm>

#include "tests/query/naive_sequences.hpp"
#include "tests/query/on_shards.hpp"
#include "tests/support.hpp"

namespace proplet::testing::sequences {
namespace {

/// The sentence, the first word and the length of a span, and then the values of the variables.
using Found = std::tuple<std::size_t, std::size_t, std::size_t, std::vector<std::string>>;
using Oracle = std::function<std::multiset<Match>(const Words&)>;

class Corpus {
 public:
  explicit Corpus(Dice& dice) {
    for (const std::size_t size : {200, 3, 100}) {
      std::string conllu;
      for (std::size_t i = 0; i < size; ++i)
        conllu += as_conllu(sentences_.emplace_back(generate_words(dice)));
      const std::string name = fmt::format("{}.conllu", size);
      load_text(whole_, conllu, name);
      load_text(shards_.emplace_back(WordBank::open(":memory:")), conllu, name);
    }
  }

  /// The clauses name their span s. Returns whether anything matches.
  bool compare(const std::string& clauses, const std::string& visible, const Oracle& oracle) {
    std::string text = clauses + " select $s.sent, size($s)";
    std::vector<std::string> variables;
    for (const std::string variable : {"a", "b", "t"}) {
      if (visible.find('$' + variable) == std::string::npos) continue;
      variables.push_back(variable);
      text += ", $" + variable + (variable == "t" ? "" : ".wrn");
    }
    INFO(text);
    const std::vector<Found> wanted = expected(oracle, variables);
    CHECK(rows_of(query(whole_, text, {.threads = 1})) == wanted);
    CHECK(rows_of(query(whole_, text, {.threads = 3, .optimise = false})) == wanted);
    CHECK(rows_of(on_shards(shards_, text)) == wanted);
    CHECK(query(whole_, clauses + " count", {.threads = 3}).next()->cells.at(0) ==
          std::to_string(wanted.size()));
    return !wanted.empty();
  }

 private:
  [[nodiscard]] std::vector<Found> expected(const Oracle& oracle,
                                            const std::vector<std::string>& variables) const {
    std::vector<Found> all;
    for (std::size_t i = 0; i < sentences_.size(); ++i) {
      for (Match match : oracle(sentences_[i])) {
        std::vector<std::string> values;
        values.reserve(variables.size());
        for (const std::string& variable : variables) values.push_back(match.bindings[variable]);
        all.emplace_back(i + 1, match.first + 1, match.end - match.first, values);
      }
    }
    std::ranges::sort(all);
    return all;
  }

  /// The rows of one span may come in any order, but the spans may not.
  static std::vector<Found> rows_of(Result result) {
    std::vector<Found> all;
    for (const Row& row : result) {
      all.emplace_back(std::stoul(row[0]), row.matches.at(0).wrn, std::stoul(row[1]),
                       std::vector(row.cells.begin() + 2, row.cells.end()));
    }
    CHECK(std::ranges::is_sorted(all, {}, [](const Found& one) {
      return std::tuple(std::get<0>(one), std::get<1>(one), std::get<2>(one));
    }));
    std::ranges::sort(all);
    return all;
  }

  std::vector<Words> sentences_;
  WordBank whole_ = WordBank::open(":memory:");
  std::vector<WordBank> shards_;
};

void for_each_case(std::size_t cases, const std::function<bool(Corpus&, Dice&)>& compare) {
  const char* factor = std::getenv("PROPLET_TEST_SEEDS");
  if (factor != nullptr) cases *= std::stoul(factor);
  Dice dice(7);
  Corpus corpus(dice);
  std::size_t with_matches = 0;
  for (std::size_t i = 0; i < cases; ++i) with_matches += compare(corpus, dice) ? 1 : 0;
  CHECK(with_matches > cases / 2);
}

std::multiset<Match> as_rows(const std::set<Match>& matches) { return {matches.begin(), matches.end()}; }

/// One in which the word a is in every match.
Elements around_a_word(Dice& dice) {
  Elements elements = generate_elements(dice, false);
  elements.insert(elements.begin() + static_cast<std::ptrdiff_t>(dice.below(elements.size() + 1)),
                  {.label = "a"});
  return elements;
}

TEST_CASE("a generated sequence, on any number of threads") {
  for_each_case(150, [](Corpus& corpus, Dice& dice) {
    const Elements elements = generate_elements(dice, true);
    const std::string text = "$s<" + spelt(elements) + '>';
    return corpus.compare(text, text,
                          [&](const Words& words) { return as_rows(matches_of(elements, words)); });
  });
}

TEST_CASE("one generated sequence or another") {
  for_each_case(60, [](Corpus& corpus, Dice& dice) {
    const Elements left = generate_elements(dice, true);
    const Elements right = generate_elements(dice, true);
    const std::string text = fmt::format("$s<{}> or $s<{}>", spelt(left), spelt(right));
    return corpus.compare(text, text, [&](const Words& words) {
      std::set<Match> both = matches_of(left, words);
      both.merge(matches_of(right, words));
      return as_rows(both);
    });
  });
}

TEST_CASE("a generated sequence beside a pattern, which may be the rarer") {
  for_each_case(40, [](Corpus& corpus, Dice& dice) {
    const Elements elements = around_a_word(dice);
    const std::string text = "$s<" + spelt(elements) + "> $b[head: $a, lemma: é]";
    return corpus.compare(text, text, [&](const Words& words) {
      std::multiset<Match> rows;
      for (Match match : matches_of(elements, words)) {
        for (std::size_t i = 0; i < words.size(); ++i) {
          match.bindings["b"] = std::to_string(i + 1);
          if (words[i].form == "É" && std::to_string(words[i].head) == match.bindings["a"])
            rows.insert(match);
        }
      }
      return rows;
    });
  });
}

TEST_CASE("a generated sequence under not") {
  for_each_case(40, [](Corpus& corpus, Dice& dice) {
    const Elements wanted = around_a_word(dice);
    const Elements unwanted = around_a_word(dice);
    const std::string text = fmt::format("$s<{}> not <{}>", spelt(wanted), spelt(unwanted));
    return corpus.compare(text, text, [&](const Words& words) {
      std::set<Match> rows = matches_of(wanted, words);
      for (const Match& other : matches_of(unwanted, words))
        std::erase_if(rows, [&](const Match& match) { return match.bindings == other.bindings; });
      return as_rows(rows);
    });
  });
}

}  // namespace
}  // namespace proplet::testing::sequences
