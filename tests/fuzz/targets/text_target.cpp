// Text for the built-in grammars: what parses must be stored, survive an export, and reach the speaker.

#include "tests/fuzz/targets/oracles.hpp"
#include "tests/fuzz/targets/samples.hpp"
#include "tests/fuzz/targets/targets.hpp"

namespace proplet::fuzz {

bool run_text(std::string_view input) {
  if (input.empty()) return false;
  const SampleText& sample =
      sample_texts.at(static_cast<unsigned char>(input.front() - '0') % sample_texts.size());
  const Grammar grammar = Grammar::load(sample.grammar);
  const std::string_view text = input.substr(1);
  const HearOptions options{.max_branches = 50};

  Parse parsed;
  if (!is_accepted([&] { parsed = parse(grammar, text, options); })) return false;
  if (parsed.refusal) {
    require(!parsed.refusal->message.empty() && parsed.readings.empty(),
            "a refusal has a message and no reading");
    return false;
  }
  require(!parsed.readings.empty(), "text that is not refused has a reading");

  static ReusedBank scratch;
  WordBank& bank = scratch.empty();
  require(hear(bank, grammar, text, options).ok(), "text that parses can be heard");
  require(bank.stats().sentences == parsed.readings.front().size(), "the first reading is stored");
  require_round_trip(bank, CorpusFormat::proplets);
  if (sample.is_spoken) {
    Speaker(bank.snapshot(), grammar).say_all("", [](const Utterance& utterance) {
      require(utterance.ok() != utterance.text.empty(), "a sentence is said, or has a fault");
    });
  }
  return true;
}

Inputs text_seeds() {
  Inputs seeds;
  for (const SampleText& sample : sample_texts) {
    seeds.push_back(static_cast<char>('0' + seeds.size()) + std::string(sample.text));
  }
  return seeds;
}

}  // namespace proplet::fuzz
