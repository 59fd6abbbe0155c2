// Reads plain text: cuts it into sentences, and lets a hear grammar derive them on all threads.

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <utility>

#include "lang/corpus/format.hpp"
#include "lang/grammar/compiled.hpp"
#include "lang/hear/met_names.hpp"
#include "lang/hear/numbering.hpp"
#include "lang/hear/sentences.hpp"
#include "lang/reference/resolve.hpp"
#include "storage/ordered_jobs.hpp"
#include "storage/text.hpp"

namespace proplet::corpus {
namespace {

using hearing::Program;

constexpr std::size_t bytes_for_a_job = std::size_t{32} << 10U;

constexpr std::string_view lost_byte = "\uFFFF";  // no text has this character

const Program& program_of(const Grammar& grammar) {
  const Program& program = *grammar::Compiled::of(grammar, Grammar::Kind::hear).hear;
  if (program.tokeniser.sentence_ends.empty()) {
    throw Error(ErrorKind::input,
                fmt::format("the grammar {} has no sentence-end line, so it cannot load text: use hear",
                            grammar.name()));
  }
  return program;
}

struct Heard {
  Sentence sentence;
  /// The names that its words may stand for. Which have been met depends on what other threads derive.
  std::vector<std::string> possible_names;
};

Sentence hear_one(hearing::SentenceHearer& hearer, std::string_view text, hearing::Words words) {
  Parse parse = hearer.hear(text, words);
  return parse.refusal ? hearing::unparsed_sentence(text, words, *parse.refusal)
                       : std::move(parse.readings.front().front());
}

std::vector<Heard> hear_each(const Program& program, const std::vector<std::string>& texts,
                             const HearOptions& options) {
  std::vector<std::string> possible_names;
  hearing::SentenceHearer hearer(program, options, [&](const std::string& name, bool is_common) {
    if (!is_common) possible_names.push_back(name);
    return false;
  });
  std::vector<Heard> heard;
  for (const std::string& text : texts) {
    const std::vector<hearing::Word> words = program.tokeniser.split(text);
    // A line that would be too long for a bank is cut after all.
    const bool is_whole = words.size() <= max_sentence_words && !words.empty();
    for (const hearing::Words part :
         is_whole ? std::vector{hearing::Words(words)} : program.tokeniser.sentences(text, words)) {
      Sentence sentence = hear_one(hearer, text, part);
      heard.push_back({std::move(sentence), std::exchange(possible_names, {})});
    }
  }
  return heard;
}

class TextReader {
 public:
  explicit TextReader(LoadContext& context)
      : context_(context),
        grammar_(context.options().grammar ? *context.options().grammar : Grammar::load("english")),
        program_(program_of(grammar_)),
        options_{.max_readings = 1, .cancel = context.options().cancel},
        bank_(context.transaction().snapshot()),
        numbering_(program_, context.last_counts().empty() ? &bank_ : nullptr),
        names_(program_, &bank_),
        hearer_(program_, options_,
                [this](const std::string& name, bool is_common) { return !is_common && names_.has(name); }),
        jobs_(storage::thread_count(context.options().threads), [this](std::vector<Heard> batch) {
          for (Heard& heard : batch) admit(with_met_names(std::move(heard)));
        }) {
    numbering_.next_prn = context.transaction().next_prn();
    if (program_.reference) discourse_.emplace(*program_.reference, nullptr);
    if (!context.last_counts().empty()) numbering_.counts = context.last_counts();
  }

  void add_line(const TextInput& input, std::string_view line) {
    std::string sound;
    while (const std::optional<Damage> damage = find_damage(line)) {
      faults_.push_back(fmt::format("{}:{}: {}", input.name(), input.line_number(), damage->cause));
      if (!context_.options().skip_bad) throw Error(ErrorKind::input, faults_.back());
      sound.append(line.substr(0, damage->offset)).append(lost_byte);
      line.remove_prefix(damage->offset + 1);
    }
    const std::string text = text::nfc(sound.append(line));
    if (context_.options().by_line) return add_sentence(text);
    pending_.append(text) += '\n';
    if (pending_.size() >= cut_at_) cut_sentences(true);
  }

  void finish() {
    cut_sentences(false);
    submit();
    jobs_.finish();
    if (held_) {
      numbering_.leave_note(*held_);
      context_.append(std::move(*held_));
    }
    context_.last_counts() = numbering_.counts;
  }

 private:
  void cut_sentences(bool may_go_on) {
    const std::vector<hearing::Word> words = program_.tokeniser.split(pending_);
    std::vector<hearing::Words> sentences = program_.tokeniser.sentences(pending_, words);
    std::size_t kept = pending_.size();
    if (may_go_on && !sentences.empty()) {
      kept = sentences.back().front().begin;
      sentences.pop_back();
    }
    for (const hearing::Words& sentence : sentences) add_sentence(hearing::line_of(pending_, sentence));
    pending_.erase(0, kept);
    cut_at_ = 2 * pending_.size() + bytes_for_a_job;
  }

  void add_sentence(std::string text) {
    std::optional<std::string> fault;
    for (auto at = text.find(lost_byte); at != std::string::npos && !faults_.empty();
         at = text.find(lost_byte, at + 1)) {
      if (!fault) fault = std::move(faults_.front());
      faults_.pop_front();
    }
    if (fault) return context_.reject(CorpusFormat::text, {*fault, text + "\n\n"});
    batch_bytes_ += text.size() + 1;
    batch_.push_back(std::move(text));
    if (batch_bytes_ >= bytes_for_a_job) submit();
  }

  void submit() {
    batch_bytes_ = 0;
    jobs_.submit([this, texts = std::exchange(batch_, {})] { return hear_each(program_, texts, options_); });
  }

  Sentence with_met_names(Heard heard) {
    if (std::ranges::none_of(heard.possible_names, [&](const std::string& name) { return names_.has(name); }))
      return std::move(heard.sentence);
    const std::string_view text = heard.sentence.meta_value("text");
    return hear_one(hearer_, text, program_.tokeniser.split(text));
  }

  /// Each sentence waits for the next, to which its root is linked.
  void admit(Sentence sentence) {
    if (!held_) {
      hearing::declare_links(program_, context_.transaction());
      context_.begin_document(context_.file_document());
    }
    numbering_.number(sentence);
    if (discourse_ && reference::Scene::can_show(sentence)) {
      const reference::Scene scene(*program_.reference, sentence);
      reference::resolve(sentence, scene, *discourse_, {});
      discourse_->add(scene);
      names_.add(scene);
    }
    numbering_.pass(sentence);
    if (sentence.proplets.front().kind == "word") context_.count_unparsed();
    if (held_) {
      hearing::chain(*held_, sentence);
      context_.append(std::move(*held_));
    }
    held_ = std::move(sentence);
  }

  LoadContext& context_;
  Grammar grammar_;
  const Program& program_;
  const HearOptions options_;
  const Snapshot bank_;
  hearing::Numbering numbering_;
  hearing::MetNames names_;
  hearing::SentenceHearer hearer_;  // for the sentences that are heard again
  std::optional<reference::Discourse> discourse_;
  std::string pending_;             // lines whose last sentence may not have ended
  std::deque<std::string> faults_;  // one for each lost byte in them
  std::size_t cut_at_ = bytes_for_a_job;
  std::vector<std::string> batch_;
  std::size_t batch_bytes_ = 0;
  std::optional<Sentence> held_;
  storage::OrderedJobs<std::vector<Heard>> jobs_;  // last, as its threads use the rest
};

}  // namespace

void read_text(TextInput& input, LoadContext& context) {
  TextReader reader(context);
  while (const auto line = input.read_line()) reader.add_line(input, *line);
  reader.finish();
}

}  // namespace proplet::corpus
