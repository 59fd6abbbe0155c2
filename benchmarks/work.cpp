#include "benchmarks/work.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <random>

#include <proplet/corpus.hpp>

namespace proplet::bench {

std::vector<Series> choose_series(const Columns& columns) {
  std::vector<Number> counts(columns.texts.size());
  const Number verb = columns.find("verb");
  for (const Word& word : columns.words) counts[word.lemma] += word.kind == verb ? 1 : 0;
  std::vector<Number> verbs;
  for (Number lemma = 0; lemma < counts.size(); ++lemma) {
    if (counts[lemma] > 0) verbs.push_back(lemma);
  }
  if (verbs.empty()) throw Error(ErrorKind::input, "the corpus has no verbs, which the queries start from");
  const auto nearest = [&](double share, std::size_t wanted) {
    const double target = std::max(1.0, share * static_cast<double>(columns.words.size()));
    std::ranges::stable_sort(verbs, {},
                             [&](Number lemma) { return std::abs(std::log(counts[lemma] / target)); });
    std::vector<std::string> words;
    for (std::size_t i = 0; i < wanted && i < verbs.size(); ++i) words.push_back(columns.texts[verbs[i]]);
    return words;
  };
  const std::vector<std::pair<std::string, std::vector<std::string>>> classes = {
      {"frequent", nearest(1, 5)}, {"middling", nearest(1e-4, 15)}, {"rare", nearest(3e-6, 30)}};

  std::vector<Series> series;
  for (const Question question : {Question::line, Question::two_links}) {
    for (const auto& [label, words] : classes) series.push_back({question, label, words});
  }
  series.push_back({Question::pairs, "no word, grouped over the bank", {""}});
  series.push_back({Question::negation, "not", {""}});
  series.push_back({Question::path, "dep+", classes.front().second});
  series.push_back({Question::regex, "a regular expression", {".*ble", ".*(ful|less)", ".*[aeiou]{2}.*al"}});
  return series;
}

std::string query_of(Question question, std::string_view regex) {
  switch (question) {
    case Question::line:
      return "[verb: $w, arg: $s ...] count by $s limit 10";
    case Question::two_links:
      return "[verb: $w, arg: $o] [noun: $o, rel: obj|dobj, mdr: $a] [adj: $a, rel: amod] count by $a, $o "
             "limit 10";
    case Question::pairs:
      return "[verb: $v] [noun: $o, fnc: $v, rel: obj|dobj] count by $v, $o limit 10";
    case Question::negation:
      return "[verb: $v] not [head: $v, rel: obj|dobj] count by $v limit 10";
    case Question::path:
      return "[verb: $w, dep+: $x] [noun: $x, upos: PROPN] count by $x limit 10";
    default:
      return fmt::format("[adj: $a, core: /{}/] count by $a limit 10", regex);
  }
}

std::string sql_section(const std::string& file, std::string_view name) {
  const std::string text = read_text_file(std::filesystem::path(PROPLET_PEERS) / file);
  const std::size_t begin = text.find('\n', text.find(fmt::format("-- name: {}\n", name))) + 1;
  return text.substr(begin, text.find("-- name: ", begin) - begin);
}

std::string sql_of(Question question, const Columns& columns, std::string_view join) {
  constexpr std::array names = {"line", "two-links", "pairs", "not", "path", "regex"};
  std::string sql = sql_section("queries.sql", names.at(static_cast<std::size_t>(question)));
  for (std::size_t open = 0; (open = sql.find('{')) != std::string::npos;) {
    const std::string name = sql.substr(open + 1, sql.find('}', open) - open - 1);
    sql.replace(open, name.size() + 2,
                name == "then" ? std::string(join) : std::to_string(columns.find(name)));
  }
  return sql;
}

std::vector<LookUp> choose_look_ups(const Columns& columns, std::size_t count) {
  std::mt19937_64 random(1);
  const auto any_word = [&] { return columns.words[1 + random() % (columns.words.size() - 1)]; };
  std::vector<LookUp> look_ups(count);
  for (LookUp& look_up : look_ups) look_up = {any_word().lemma, any_word().prn};
  return look_ups;
}

double seconds_of(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

Timing time_passes(std::size_t values, const std::function<std::string(std::size_t index)>& answer) {
  Timing timing{HUGE_VAL, std::vector<std::string>(values)};
  const auto pass = [&] {
    for (std::size_t i = 0; i < values; ++i) timing.answers[i] = answer(i);
  };
  pass();
  pass();  // the page cache keeps what is read a second time
  double spent = 0;
  for (int done = 0; done < most_passes && spent < enough_seconds; ++done) {
    const double seconds = seconds_of(pass);
    timing.seconds = std::min(timing.seconds, seconds / static_cast<double>(values));
    spent += seconds;
  }
  return timing;
}

}  // namespace proplet::bench
