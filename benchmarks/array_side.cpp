#include <fmt/core.h>
#include <re2/re2.h>

#include <algorithm>
#include <numeric>

#include "benchmarks/systems.hpp"

namespace proplet::bench {
namespace {

std::uint64_t pair_of(Number first, Number second) { return std::uint64_t{second} << 32U | first; }

}  // namespace

Arrays::Index::Index(const Columns& columns, Number Word::*key, std::size_t keys)
    : starts(keys + 2), ids(columns.words.size() - 1) {
  for (Number id = 1; id < columns.words.size(); ++id) ++starts[columns.words[id].*key + 2];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (Number id = 1; id < columns.words.size(); ++id) ids[starts[columns.words[id].*key + 1]++] = id;
}

Arrays::Arrays(const Columns& columns)
    : columns_(columns),
      words_(columns.words),
      lines_(columns, &Word::lemma, columns.texts.size()),
      dependents_(columns, &Word::head, columns.words.size()),
      verb_(columns.find("verb")),
      noun_(columns.find("noun")),
      adj_(columns.find("adj")),
      obj_(columns.find("obj")),
      dobj_(columns.find("dobj")),
      amod_(columns.find("amod")),
      proper_(columns.find("PROPN")) {
  const auto sort_groups = [](Index& index, auto order) {
    for (std::size_t key = 0; key + 1 < index.starts.size(); ++key) {
      std::ranges::sort(index.ids.begin() + index.starts[key], index.ids.begin() + index.starts[key + 1], {},
                        order);
    }
  };
  sort_groups(lines_, [&](Number id) { return std::pair(words_[id].prn, id); });
  sort_groups(dependents_, [&](Number id) { return words_[id].turn; });
  for (const Number id : lines_.ids) line_prns_.push_back(words_[id].prn);
}

Arrays::Counts Arrays::count_from_word(Question question, Number lemma) const {
  Counts counts;
  std::vector<Number> below;
  for (const Number verb : lines_[lemma]) {
    if (words_[verb].kind != verb_) continue;
    below.assign(dependents_[verb].begin(), dependents_[verb].end());
    for (std::size_t i = 0; i < below.size(); ++i) {
      const Number id = below[i];
      const Word& word = words_[id];
      if (question == Question::line && word.place == 1) ++counts[word.lemma];
      if (question == Question::path) {
        if (word.kind == noun_ && word.upos == proper_) ++counts[word.lemma];
        below.insert(below.end(), dependents_[id].begin(), dependents_[id].end());
      }
      if (question != Question::two_links || !is_object(word) || word.kind != noun_) continue;
      for (const Number modifier : dependents_[id]) {
        const Word& adjective = words_[modifier];
        if (adjective.rel == amod_ && adjective.kind == adj_) ++counts[pair_of(adjective.lemma, word.lemma)];
      }
    }
  }
  return counts;
}

Arrays::Counts Arrays::count_all(Question question, const std::string& regex) const {
  Counts counts;
  if (question == Question::regex) {
    const RE2 compiled(regex);
    for (Number lemma = 0; lemma < columns_.texts.size(); ++lemma) {
      if (!columns_.is_lemma[lemma] || !RE2::FullMatch(columns_.texts[lemma], compiled)) continue;
      for (const Number id : lines_[lemma]) {
        if (words_[id].kind == adj_) ++counts[lemma];
      }
    }
    return counts;
  }
  for (Number id = 1; id < words_.size(); ++id) {
    const Word& word = words_[id];
    if (question == Question::pairs) {
      const bool counts_here = is_object(word) && word.kind == noun_ && words_[word.head].kind == verb_;
      if (counts_here) ++counts[pair_of(words_[word.head].lemma, word.lemma)];
    } else if (word.kind == verb_ && std::ranges::none_of(dependents_[id], [&](Number below) {
                 return is_object(words_[below]);
               })) {
      ++counts[word.lemma];
    }
  }
  return counts;
}

std::string Arrays::top_ten(const Counts& counts, bool pairs) const {
  using Group = std::pair<std::uint64_t, Number>;
  const auto texts = [&](const Group& group) {
    return std::tie(columns_.texts[group.first & UINT32_MAX], columns_.texts[group.first >> 32U]);
  };
  std::vector<Group> top(std::min<std::size_t>(10, counts.size()));
  std::partial_sort_copy(counts.begin(), counts.end(), top.begin(), top.end(),
                         [&](const Group& a, const Group& b) {
                           return a.second != b.second ? a.second > b.second : texts(a) < texts(b);
                         });
  std::string answer;
  for (const Group& group : top) {
    const auto& [first, second] = texts(group);
    answer += fmt::format("{}\t{}{}{}\n", first, second, pairs ? "\t" : "", group.second);
  }
  return answer;
}

Timing Arrays::ask(const Series& series) const {
  const Question question = series.question;
  const bool from_word =
      question == Question::line || question == Question::two_links || question == Question::path;
  return time_passes(series.values.size(), [&](std::size_t index) {
    const std::string& value = series.values[index];
    return top_ten(from_word ? count_from_word(question, columns_.find(value)) : count_all(question, value),
                   question == Question::two_links || question == Question::pairs);
  });
}

Timing Arrays::look_up(const std::vector<LookUp>& look_ups) const {
  return time_passes(1, [&](std::size_t /*index*/) {
    Digest digest;
    for (const LookUp& look_up : look_ups) {
      const auto end = line_prns_.begin() + lines_.starts[look_up.lemma + 1];
      const auto found =
          std::lower_bound(line_prns_.begin() + lines_.starts[look_up.lemma], end, look_up.prn);
      if (found != end)
        digest.add(*found, words_[lines_.ids[static_cast<std::size_t>(found - line_prns_.begin())]].wrn);
    }
    return std::to_string(digest.value);
  });
}

Timing Arrays::walk() const {
  return time_passes(1, [&](std::size_t /*index*/) {
    Digest digest;
    std::vector<Number> waiting;
    for (Number head = 0;; waiting.pop_back()) {
      waiting.insert(waiting.end(), dependents_[head].rbegin(), dependents_[head].rend());
      if (waiting.empty()) return std::to_string(digest.value);
      head = waiting.back();
      digest.add(words_[head].prn, words_[head].wrn);
    }
  });
}

}  // namespace proplet::bench
