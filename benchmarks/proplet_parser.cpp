#include <proplet/hear.hpp>

#include <numeric>

#include "benchmarks/parsers.hpp"
#include "benchmarks/treebank_sentences.hpp"
#include "lang/la/hear/program.hpp"
#include "lang/lag/compiled.hpp"

namespace proplet::bench {
namespace {

bool is_connected(const Sentence& sentence) {
  const std::vector<Proplet>& proplets = sentence.proplets;
  std::vector<std::size_t> groups(proplets.size());
  std::iota(groups.begin(), groups.end(), 0);
  for (std::size_t from = 0; from < proplets.size(); ++from) {
    for (const Feature& feature : proplets[from].features) {
      for (const Value& value : feature.values) {
        if (value.kind != Value::Kind::link || feature.attribute == "ref") continue;
        const auto to = std::ranges::find(proplets, value.target, &Proplet::address);
        if (to == proplets.end()) continue;
        const std::size_t joined = groups[to - proplets.begin()];
        const std::size_t joining = groups[from];
        std::ranges::replace(groups, joined, joining);
      }
    }
  }
  return std::ranges::adjacent_find(groups, std::not_equal_to()) == groups.end();
}

class PropletParser final : public Parser {
 public:
  bool accepts(const std::string& text) override { return best_reading(text).has_value(); }

  std::optional<ArgumentLinks> argument_links(const std::string& text) override {
    const std::optional<Sentence> sentence = best_reading(text);
    if (!sentence) return std::nullopt;
    std::vector<std::size_t> places;
    for (const hearing::Word& word : grammar::Compiled::of(grammar_).hear->tokeniser.split(text))
      places.push_back(word.begin);
    return argument_links_of(*sentence, places);
  }

 private:
  [[nodiscard]] std::optional<Sentence> best_reading(const std::string& text) const {
    Parse result = parse(grammar_, text, options_);
    if (!result.ok() || result.readings[0].size() != 1 || !is_connected(result.readings[0][0]))
      return std::nullopt;
    return std::move(result.readings[0][0]);
  }

  // Grammar::load would give the same one each time, with the words that it has looked up.
  Grammar grammar_ = Grammar::from_text("grammar hear\ninclude english\n");
  HearOptions options_{.max_readings = 1};
};

}  // namespace

std::unique_ptr<Parser> start_proplet_parser() { return std::make_unique<PropletParser>(); }

}  // namespace proplet::bench
