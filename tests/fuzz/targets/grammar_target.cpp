// Grammar files: one that compiles is checked, drawn, and run.

#include <set>

#include "lang/lag/compiled.hpp"
#include "tests/files.hpp"
#include "tests/fuzz/targets/oracles.hpp"
#include "tests/fuzz/targets/samples.hpp"
#include "tests/fuzz/targets/sources.hpp"
#include "tests/fuzz/targets/targets.hpp"

namespace proplet::fuzz {
namespace {

namespace fs = std::filesystem;

struct Content {
  Snapshot snapshot;
  std::vector<Sentence> sentences;  // one of the treebank, and some that were typed or heard
};

const Content& content() {
  static ReusedBank scratch;
  static const Content made = [] {
    const WordBank& bank = scratch.holding(sample_records());
    std::vector<Sentence> sentences = sentences_of(bank);
    sentences.erase(sentences.begin() + 1, sentences.end() - 4);
    return Content{bank.snapshot(), sentences};
  }();
  return made;
}

void hear_with(const Grammar& grammar, std::string_view text) {
  constexpr std::size_t longest_text = 200;  // a rule may double a list at each word
  static ReusedBank scratch;
  const HearOptions options{.max_branches = 20, .trace = [](const DerivationStep& step) { to_string(step); }};
  text = text.substr(0, longest_text);
  if (!parse(grammar, text, options).ok()) return;
  WordBank& bank = scratch.empty();
  hear(bank, grammar, text, options);
  hear(bank, grammar, text, options);  // it resumes the first
  require_sound(bank);
}

void think_with(const Grammar& grammar) {
  constexpr std::uint64_t most_steps = 20;
  Navigation navigation(content().snapshot, grammar,
                        {.timeout = std::chrono::milliseconds(500), .idle_steps = 1000});
  for (const Sentence& sentence : content().sentences) {
    for (const Proplet& proplet : sentence.proplets) {
      if (!navigation.start(proplet.address())) continue;
      while (navigation.step() < most_steps && navigation.next()) static_cast<void>(navigation.final_state());
      require(content().snapshot.proplet(navigation.position()).has_value(),
              "a navigation stays in the bank");
      for (const Mark& mark : navigation.marks()) {
        require(content().snapshot.proplet(mark.proplet).has_value(), "a mark is on a proplet of the bank");
      }
    }
  }
}

void speak_with(const Grammar& grammar) {
  Speaker speaker(content().snapshot, grammar, {.trace = true});
  for (const Sentence& sentence : content().sentences) {
    const Utterance utterance = speaker.say(sentence);
    require(utterance.ok() || utterance.text.empty(), "a sentence with a fault is not said");
  }
}

/// With the text of its includes in their place, so that the fragments are mutated too.
std::string spelt_out(const fs::path& file, std::set<fs::path>& taken) {
  const bool is_main = taken.empty();
  if (!taken.insert(file).second) return {};
  std::istringstream lines(testing::read_file(file));
  std::string text;
  for (std::string line; std::getline(lines, line);) {
    if (line.empty() || line.starts_with("--")) continue;
    if (!is_main && (line.starts_with("grammar ") || line.starts_with("speak "))) continue;
    if (!line.starts_with("include ")) {
      text += line + '\n';
      continue;
    }
    std::string name;
    std::istringstream(line) >> name >> name;
    fs::path included = (file.parent_path() / name).replace_extension(".lag");
    if (!fs::exists(included))
      included = (testing::source_path("lang/grammars") / name).replace_extension(".lag");
    text += fs::exists(included) ? spelt_out(included.lexically_normal(), taken) : line + '\n';
  }
  return text;
}

void infer_with(const Grammar& knowledge) {
  static const WordBank story = [] {
    WordBank bank = WordBank::open(":memory:");
    hear(bank, Grammar::load("english"), "Ann took a red key. She went to the barn. It is north of a shed.");
    return bank;
  }();
  Dialogue dialogue(story, {.knowledge = knowledge});
  for (const char* question : {"Where is the key?", "Does Ann have a key?", "What is south of the barn?"})
    require(!dialogue.ask(question).answer.empty(), "a question gets an answer");
}

void complete_with(const Grammar& grammar, std::string_view text) {
  static ReusedBank scratch;
  WordBank& bank = scratch.empty();
  for (const auto interpretation :
       {CompleteOptions::Interpretation::of_grammar, CompleteOptions::Interpretation::delayed}) {
    Completer completer(grammar, {interpretation});
    const Completion completion = completer.evaluate(text, bank);
    require(completion.ok() != completion.structure.proplets.empty(), "an input has a structure or an error");
    require(completion.draw().starts_with("digraph"), "a structure can be drawn");
    is_accepted([&] { completer.evaluate(completer.generate(text.size())); });
  }
  if (bank.stats().sentences > 0) require_sound(bank);
}

}  // namespace

bool run_grammar(std::string_view input) {
  const std::string_view source = input.substr(0, input.find('\0'));
  const std::string_view text = input.substr(std::min(source.size() + 1, input.size()));
  std::optional<Grammar> compiled;
  if (names_outside_file(source) || !is_accepted([&] { compiled = Grammar::from_text(source); }))
    return false;
  const Grammar& grammar = *compiled;
  require(grammar.draw().starts_with("digraph"), "a grammar can be drawn");
  const bool has_states = grammar.kind() <= Grammar::Kind::speak && !grammar::Compiled::of(grammar).annotator;
  is_accepted(
      [&] { require((grammar.check().start_states > 0) == has_states, "a grammar has a start state"); });
  is_accepted([&] {
    if (grammar.kind() == Grammar::Kind::hear) hear_with(grammar, text);
    if (grammar.kind() == Grammar::Kind::think) think_with(grammar);
    if (grammar.kind() == Grammar::Kind::speak) speak_with(grammar);
    if (grammar.kind() == Grammar::Kind::infer) infer_with(grammar);
    if (grammar.kind() == Grammar::Kind::complete) complete_with(grammar, text);
  });
  return true;
}

Inputs grammar_seeds() {
  constexpr std::size_t longest_seed = 16384;
  Inputs seeds = {"grammar think\ninclude think2\n",
                  testing::read_file(testing::source_path("examples/errands-think.lag"))};
  seeds.push_back(testing::read_file(testing::source_path("tests/fuzz/ranked.lag")) + '\0' +
                  "(1.5 [Julia's vaxen half a dozen) 'flies'). (zorks).");
  for (const std::string& name : Grammar::built_in_names()) {
    std::set<fs::path> taken;
    std::string seed = spelt_out(testing::source_path("lang/grammars") / (name + ".lag"), taken);
    for (const SampleText& sample : sample_texts) {
      if (sample.grammar == name) seed.append(1, '\0').append(sample.text);
    }
    if (const Grammar grammar = Grammar::load(name); grammar.kind() == Grammar::Kind::complete)
      seed += '\0' + Completer(grammar).generate(1) + " ?";
    if (seed.size() <= longest_seed) seeds.push_back(std::move(seed));
  }
  return seeds;
}

}  // namespace proplet::fuzz
