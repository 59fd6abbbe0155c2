#include <fmt/core.h>

#include <proplet/train.hpp>

#include "tools/cli/bank_work.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/cli/progress_bar.hpp"
#include "tools/cli/values.hpp"
#include "tools/commands/commands.hpp"

namespace proplet::tools {
namespace {

class Train final : public Action {
 public:
  void declare(Arguments& arguments) override {
    declare_bank(arguments, bank_);
    arguments.positional("MODEL", "The file to write, such as german.hear", text_into(model_));
    arguments.option("--query", "QUERY", "Only the sentences that it matches", text_into(options_.query));
    declare_parameters(arguments, options_.parameters);
    arguments.option("--lexicon", "FILE", "Word forms with their lemma, UPOS and any hints, between tabs",
                     text_into(options_.lexicon));
    arguments.option("--credit", "TEXT", "The sources and licence of the data, which the model keeps",
                     text_into(options_.credit));
    arguments.option("--seed", "N", "Of the random numbers; 0 by default",
                     [this](const std::string& text) { options_.seed = parse_count(text, 0, INT64_MAX); });
    arguments.option("--passes", "N",
                     "How often to go over the sentences; by default, as their number suggests",
                     [this](const std::string& text) {
                       options_.passes = static_cast<unsigned>(parse_count(text, 1, 10'000));
                     });
    arguments.option(
        "--set-aside", "N", "Sentences to score and not learn from; by default a twentieth, at most 300",
        [this](const std::string& text) { options_.set_aside = parse_count(text, 0, INT64_MAX); });
    declare_threads(arguments, options_.threads);
  }

  ExitStatus run() override {
    if (options_.query.empty() && !options_.parameters.empty()) throw UsageError("--param needs --query");
    stop_on_interrupt();
    const auto start = std::chrono::steady_clock::now();
    ProgressBar bar;
    options_.cancel = interrupt_token();
    options_.notice = [&](const std::string& notice) {
      bar.erase();
      warn(notice);
    };
    options_.progress = [&](const TrainProgress& now) {
      if (now.pass == 0) return bar.show("reading", std::nullopt);
      const std::string pass = fmt::format("pass {} of {}", now.pass, now.passes);
      if (!now.scores) return bar.show("learning", now.share, pass);
      bar.erase();
      tell(fmt::format("{}: UPOS {:.1f}, lemmas {:.1f}, UAS {:.1f}, LAS {:.1f} on {} set aside", pass,
                       now.scores->upos, now.scores->lemmas, now.scores->uas, now.scores->las,
                       quantity(now.scores->gold_sentences, "sentence")));
    };
    const TrainSummary done = train(open_bank(bank_).snapshot(), model_, options_);
    bar.erase();
    if (!done.scores && !options_.set_aside)
      warn("there were too few sentences to set any aside, so there is no score");
    tell(fmt::format("learned from {} with {} in {}, and wrote {} ({:.1f} MiB)",
                     quantity(done.sentences, "sentence"), quantity(done.words, "word"), time_since(start),
                     model_.string(), static_cast<double>(done.bytes) / (1U << 20U)));
    return ExitStatus::done;
  }

 private:
  std::filesystem::path bank_;
  std::filesystem::path model_;
  TrainOptions options_;
};

}  // namespace

Command train_command() {
  return {"train",
          "Learn a hear grammar from a bank's treebank sentences",
          {"train treebank german.hear", "train treebank news.hear --query '[doc.genre: news]' --seed 7"},
          std::make_shared<Train>()};
}

}  // namespace proplet::tools
