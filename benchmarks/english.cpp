// Measures the grammar `english` beside Link Grammar: what each accepts and refuses, its links, and its
// speed.

#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <ctime>
#include <fstream>

#include "benchmarks/evaluations.hpp"
#include "benchmarks/report.hpp"
#include "benchmarks/treebank_sentences.hpp"

namespace proplet::bench {
namespace {

using Row = std::vector<std::string>;
using Rows = std::vector<Row>;

constexpr int timed_passes = 3;

/// Every third item is not looked at while the grammar is written.
bool is_set_aside(std::size_t index) { return index % 3 == 2; }

struct Result {
  double all = 0;
  double set_aside = 0;
};

class Share {
 public:
  void add(std::size_t index, double part, double whole = 1) {
    parts_.all += part;
    wholes_.all += whole;
    parts_.set_aside += is_set_aside(index) ? part : 0;
    wholes_.set_aside += is_set_aside(index) ? whole : 0;
  }
  [[nodiscard]] Result percent() const {
    return {100 * parts_.all / std::max(wholes_.all, 1.0),
            100 * parts_.set_aside / std::max(wholes_.set_aside, 1.0)};
  }
  [[nodiscard]] std::size_t whole() const { return static_cast<std::size_t>(wholes_.all); }

 private:
  Result parts_;
  Result wholes_;
};

struct Measure {
  std::string name;
  std::size_t items;
  Result result;
  double aim;  // in percent, or as a multiple of the peer's speed
  bool is_speed = false;
};

struct Data {
  Rows csli;    // id, 1 if grammatical, sentence
  Rows tanaka;  // the same
  Rows blimp;   // paradigm, good, bad
  std::vector<std::pair<std::string, std::vector<TreebankSentence>>> treebanks{};
};

Rows read_rows(const std::filesystem::path& file) {
  std::ifstream input(file);
  if (!input) throw std::runtime_error("cannot read " + file.string());
  Rows rows;
  for (std::string line; std::getline(input, line);) {
    Row row = absl::StrSplit(line, '\t');
    rows.push_back(std::move(row));
    if (rows.back().size() != 3)
      throw std::runtime_error(fmt::format("{}:{}: expected three columns", file.string(), rows.size()));
  }
  return rows;
}

class Examination {
 public:
  Examination(std::unique_ptr<Parser> (*start)(), bool shows_wrong)
      : start_(start), shows_wrong_(shows_wrong) {}

  std::vector<Measure> run(const Data& data) && {
    judge("CSLI, grammatical, accepted", data.csli, true, 85);
    judge("CSLI, ungrammatical, refused", data.csli, false, 75);
    judge_pairs("BLiMP agreement, both right", data.blimp, 80);
    judge("Tanaka, accepted", data.tanaka, true, 75);
    for (const auto& [name, sentences] : data.treebanks) score_links(name, sentences);
    time("Tanaka, words a second", data.tanaka, 20);
    return std::move(measures_);
  }

 private:
  void show(std::string_view name, std::size_t index, std::string_view mistake) const {
    if (shows_wrong_ && !is_set_aside(index)) fmt::print("{}: item {}: {}\n", name, index + 1, mistake);
  }

  bool is_right(const std::string& name, std::size_t index, const std::string& text, bool is_grammatical) {
    if (parser_->accepts(text) == is_grammatical) return true;
    show(name.substr(0, name.find_first_of(", ")), index,
         (is_grammatical ? "refused: " : "accepted: ") + text);
    return false;
  }

  void judge(const std::string& name, const Rows& rows, bool is_grammatical, double aim) {
    Share right;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if ((rows[i][1] == "1") == is_grammatical) right.add(i, is_right(name, i, rows[i][2], is_grammatical));
    }
    measures_.push_back({name, right.whole(), right.percent(), aim});
  }

  void judge_pairs(const std::string& name, const Rows& rows, double aim) {
    Share right;
    for (std::size_t i = 0; i < rows.size(); ++i)
      right.add(i, is_right(name, i, rows[i][1], true) && is_right(name, i, rows[i][2], false));
    measures_.push_back({name, right.whole(), right.percent(), aim});
  }

  void score_links(const std::string& name, const std::vector<TreebankSentence>& sentences) {
    Share accepted;
    Share f_score;
    std::size_t scored = 0;
    for (std::size_t i = 0; i < sentences.size(); ++i) {
      const TreebankSentence& sentence = sentences[i];
      const std::optional<ArgumentLinks> found = parser_->argument_links(sentence.text);
      accepted.add(i, found.has_value());
      if (!found) {
        show(name, i, "refused: " + sentence.text);
        continue;
      }
      const ArgumentLinks links = sentence.aligned(*found);
      ArgumentLinks wrong;
      std::ranges::set_symmetric_difference(links, sentence.links, std::back_inserter(wrong));
      const std::size_t both = links.size() + sentence.links.size();
      f_score.add(i, static_cast<double>(both - wrong.size()), static_cast<double>(both));
      ++scored;
      std::string mistakes;
      for (const ArgumentLink& link : wrong)
        mistakes +=
            (std::ranges::binary_search(links, link) ? " extra " : " missing ") + sentence.spell(link);
      if (!wrong.empty()) show(name, i, "links: " + sentence.text + " |" + mistakes);
    }
    measures_.push_back({name + ", short sentences, accepted", sentences.size(), accepted.percent(), 65});
    measures_.push_back({name + ", their argument links, F", scored, f_score.percent(), 85});
  }

  /// Each pass has a new parser, so that none gains by having seen the text. Spaces separate the words.
  [[nodiscard]] double words_a_second(const Rows& rows) const {
    double words = 0;
    for (const Row& row : rows) words += static_cast<double>(std::ranges::count(row[2], ' ') + 1);
    std::clock_t least = std::numeric_limits<std::clock_t>::max();
    for (int pass = 0; pass < timed_passes; ++pass) {
      const std::unique_ptr<Parser> parser = start_();
      const std::clock_t begin = std::clock();
      for (const Row& row : rows) parser->accepts(row[2]);
      least = std::min(least, std::clock() - begin);
    }
    return words * CLOCKS_PER_SEC / static_cast<double>(std::max<std::clock_t>(least, 1));
  }

  void time(const std::string& name, const Rows& rows, double aim) {
    Rows third;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (is_set_aside(i)) third.push_back(rows[i]);
    }
    measures_.push_back({name, rows.size(), {words_a_second(rows), words_a_second(third)}, aim, true});
  }

  std::unique_ptr<Parser> (*start_)();
  bool shows_wrong_;
  std::unique_ptr<Parser> parser_ = start_();
  std::vector<Measure> measures_;
};

Figures figures_of(const Measure& measure) {
  return {{"items", measure.items}, {"all", measure.result.all}, {"set aside", measure.result.set_aside}};
}

Figures report_alone(const std::vector<Measure>& own) {
  Figures figures;
  for (const Measure& measure : own) {
    fmt::print("{:<36}{:>9.1f}, set aside {:.1f}\n", measure.name, measure.result.all,
               measure.result.set_aside);
    figures.push_back({{"measure", measure.name}, {"PropletDB", figures_of(measure)}});
  }
  return figures;
}

Figures report(const std::vector<Measure>& own, const std::vector<Measure>& peer) {
  const auto print_row = [](const auto&... cells) {
    fmt::print("| {:<34} | {:>6} | {:>9} | {:>9} | {:>12} | {:>9} | {:<21} |\n", cells...);
  };
  print_row("English", "items", "PropletDB", "set aside", "Link Grammar", "set aside", "aim");
  print_row("---", "--:", "--:", "--:", "--:", "--:", "---");
  Figures figures;
  for (std::size_t i = 0; i < own.size(); ++i) {
    const auto& [name, items, result, aim, is_speed] = own[i];
    const Result& other = peer[i].result;
    const auto cell = [&, is_speed = is_speed](double value) {
      return is_speed ? fmt::format("{:.0f}", value) : fmt::format("{:.1f}%", value);
    };
    const double reached = is_speed ? result.all / other.all : result.all;
    const char* verdict = reached >= aim ? "met" : "missed";
    print_row(name, items, cell(result.all), cell(result.set_aside), cell(other.all), cell(other.set_aside),
              is_speed ? fmt::format("≥ {}× {} ({:.1f}×)", aim, verdict, reached)
                       : fmt::format("≥ {}% {}", aim, verdict));
    figures.push_back({{"measure", name},
                       {"PropletDB", figures_of(own[i])},
                       {"Link Grammar", figures_of(peer[i])},
                       {"aim", aim},
                       {"met", reached >= aim}});
  }
  fmt::print(
      "\nEvery third item is set aside. Each parser's links are scored on the sentences that it accepts.\n");
  return figures;
}

}  // namespace

Figures evaluate_english(const Evaluation& evaluation, bool with_peer) {
  const std::filesystem::path folder = evaluation.corpora / "sentences";
  if (!is_directory(folder)) {
    fmt::print(stderr, "skipped: English, since there is no folder {}\n", folder.string());
    return Figures::object();
  }
  if (with_peer && !start_link_grammar())
    throw std::runtime_error("this was built without Link Grammar: use ./dev bench");
  Data data{read_rows(folder / "csli.tsv"), read_rows(folder / "tanaka.tsv"),
            read_rows(folder / "blimp-agreement.tsv")};
  for (const char* name : {"ewt", "childes", "craft"}) {
    const std::filesystem::path treebank = evaluation.corpora / name;
    if (is_directory(treebank)) {
      data.treebanks.emplace_back(name, read_short_sentences(treebank));
    } else {
      fmt::print(stderr, "skipped: {}, since there is no folder {}\n", name, treebank.string());
    }
  }
  announce("English with PropletDB");
  const std::vector<Measure> own = Examination(start_proplet_parser, evaluation.show_wrong).run(data);
  if (!with_peer) return {{"english", report_alone(own)}};
  announce("English with Link Grammar");
  return {{"english", report(own, Examination(start_link_grammar, false).run(data))}};
}

}  // namespace proplet::bench
