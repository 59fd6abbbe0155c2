// Text for the built-in grammars: what parses must be stored, survive an export, and reach the speaker.

#include <algorithm>

#include "tests/files.hpp"
#include "tests/fuzz/targets/oracles.hpp"
#include "tests/fuzz/targets/samples.hpp"
#include "tests/fuzz/targets/targets.hpp"

namespace proplet::fuzz {
namespace {

/// A load keeps the sentences that do not parse too. It is slow, so only a text of several lines gets one.
void load_as_file(std::string_view text, const Grammar& grammar, ReusedBank& scratch) {
  if (text.find('\n') == std::string_view::npos) return;
  WordBank& bank = scratch.empty();
  constexpr std::array formats = {CorpusFormat::text, CorpusFormat::markdown, CorpusFormat::csv};
  const LoadOptions options{.format = formats.at(text.size() % formats.size()),
                            .grammar = grammar,
                            .by_line = text.size() % 2 == 0,
                            .threads = 1,
                            .text_field = "text"};
  if (is_accepted([&] { load_text(bank, text, "input.txt", options); })) require_sound(bank);
}

/// The text has been heard, so that a question in it has something to find.
void talk_about(std::string_view text, WordBank& bank) {
  Dialogue dialogue(bank);
  for (const std::string_view input :
       {text, std::string_view("Where is she?"), std::string_view("What is it?")}) {
    is_accepted([&] {
      const Reply reply = dialogue.talk(input);
      require(reply.ok() != reply.answer.empty(), "an input gets a reply or an error");
    });
  }
}

}  // namespace

bool run_text(std::string_view input) {
  if (input.empty()) return false;
  const SampleText& sample =
      sample_texts.at(static_cast<unsigned char>(input.front() - '0') % sample_texts.size());
  const Grammar grammar = Grammar::load(sample.grammar);
  const std::string_view text = input.substr(1);
  const HearOptions options{.max_branches = 50};

  static ReusedBank scratch;
  if (sample.grammar == "english" || sample.grammar == "words") load_as_file(text, grammar, scratch);

  Parse parsed;
  if (!is_accepted([&] { parsed = parse(grammar, text, options); })) return false;
  if (parsed.refusal) {
    require(!parsed.refusal->message.empty() && parsed.readings.empty(),
            "a refusal has a message and no reading");
    return false;
  }
  require(!parsed.readings.empty(), "text that is not refused has a reading");

  WordBank& bank = scratch.empty();
  require(hear(bank, grammar, text, options).ok(), "text that parses can be heard");
  require(bank.stats().sentences == parsed.readings.front().size(), "the first reading is stored");
  require_round_trip(bank, CorpusFormat::proplets);
  const std::string conllu = to_conllu(parsed.readings.front());
  static ReusedBank reloaded;
  require(load_text(reloaded.empty(), conllu, "heard.conllu").sentences == bank.stats().sentences,
          "its CoNLL-U loads");
  if (sample.is_spoken) {
    Speaker(bank.snapshot(), grammar).say_all("", [](const Utterance& utterance) {
      require(utterance.ok() != utterance.text.empty(), "a sentence is said, or has a fault");
    });
  }
  if (sample.grammar == "english") talk_about(text, bank);
  return true;
}

Inputs text_seeds() {
  Inputs seeds;
  for (const SampleText& sample : sample_texts) {
    seeds.push_back(static_cast<char>('0' + seeds.size()) + std::string(sample.text));
  }
  const char english = static_cast<char>(
      '0' + (std::ranges::find(sample_texts, "english", &SampleText::grammar) - sample_texts.begin()));
  seeds.push_back(english + std::string("Dogs bark.\nThe of and\n\n\"Do they?\" I don't\nknow.\n"));
  std::istringstream cases(testing::read_file(testing::source_path("tests/english/constructions.txt")));
  for (std::string line; std::getline(cases, line);) {
    if (line.starts_with("> ")) seeds.push_back(english + line.substr(2));
  }
  return seeds;
}

}  // namespace proplet::fuzz
