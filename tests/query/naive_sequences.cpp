#include "tests/query/naive_sequences.hpp"

#include <fmt/format.h>

#include <sstream>

#include "storage/base/text.hpp"

namespace proplet::testing::sequences {
namespace {

using Matches = std::set<Match>;

bool gives(Match& match, const std::string& variable, const std::string& value) {
  return variable.empty() || match.bindings.emplace(variable, value).first->second == value;
}

void take_word(const Element& element, const Words& words, Match match, Matches& out) {
  if (match.end == words.size()) return;
  const Word& word = words[match.end++];
  if (!element.lemma.empty() && element.lemma != text::lower(word.form)) return;
  if (!element.upos.empty() && element.upos != word.upos) return;
  if (!element.head_variable.empty() && word.head == 0) return;
  if (gives(match, element.label, std::to_string(match.end)) &&
      gives(match, element.upos_variable, word.upos) &&
      gives(match, element.head_variable, std::to_string(word.head)))
    out.insert(match);
}

void take_part(const std::string& part, const Words& words, Match match, Matches& out) {
  const std::size_t from = match.end;
  if (from < words.size() && text::lower(words[from].form) == part)
    out.insert({match.first, from + 1, match.bindings});
  if (from > 0 && !words[from - 1].token.empty()) return;
  for (std::string written; match.end < words.size();) {
    const Word& word = words[match.end];
    written += text::lower(word.token.empty() ? word.form : word.token);
    match.end += word.token.empty() ? 1 : 2;
    if (written == part) out.insert(match);
    if (!words[match.end - 1].is_glued) return;
  }
}

Matches after_all(const Elements& elements, const Words& words, Matches before);

Matches after_one(const Element& element, const Words& words, Matches before) {
  Matches after;
  for (const Elements& choice : element.choices) after.merge(after_all(choice, words, before));
  if (!element.choices.empty()) return after;
  if (element.quoted.empty()) {
    for (const Match& match : before) take_word(element, words, match, after);
    return after;
  }
  std::istringstream parts(text::lower(element.quoted));
  for (std::string part; parts >> part; before = std::exchange(after, {})) {
    for (const Match& match : before) take_part(part, words, match, after);
  }
  return before;
}

Matches after_all(const Elements& elements, const Words& words, Matches before) {
  for (const Element& element : elements) {
    Matches after;
    const std::size_t most = element.most == 0 ? element.least + words.size() : element.most;
    for (std::size_t times = 0; times <= most; ++times, before = after_one(element, words, before)) {
      if (times >= element.least) after.insert(before.begin(), before.end());
    }
    before = std::move(after);
  }
  return before;
}

std::string spelt(const Element& element) {
  if (!element.quoted.empty()) return '"' + element.quoted + '"';
  std::vector<std::string> parts;
  parts.reserve(element.choices.size());
  for (const Elements& choice : element.choices) parts.push_back(sequences::spelt(choice));
  if (!parts.empty()) return fmt::format("({})", fmt::join(parts, " | "));
  if (!element.lemma.empty()) parts.push_back("lemma: " + element.lemma);
  if (!element.upos.empty()) parts.push_back("upos: " + element.upos);
  if (!element.upos_variable.empty()) parts.push_back("upos: $" + element.upos_variable);
  if (!element.head_variable.empty()) parts.push_back("head: $" + element.head_variable);
  return fmt::format("{}{}[{}]", element.label.empty() ? "" : "$", element.label, fmt::join(parts, ", "));
}

}  // namespace

Words generate_words(Dice& dice) {
  Words words(1 + dice.below(8));
  for (std::size_t i = 0; i < words.size(); ++i) {
    words[i] = {dice.one_of({"a", "a", "A", "b", "b", "ab", "c", "É"}),
                dice.one_of({"NOUN", "NOUN", "ADJ", "SYM"}), i == 0 ? 0 : 1 + dice.below(i), dice.chance(20)};
    const bool may_begin_token = i + 1 < words.size() && (i == 0 || words[i - 1].token.empty());
    if (may_begin_token && dice.chance(8)) words[i].token = dice.one_of({"du", "Du", "zum"});
  }
  return words;
}

std::string as_conllu(const Words& words) {
  const auto misc = [](bool is_glued) { return is_glued ? "SpaceAfter=No" : "_"; };
  std::string lines;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Word& word = words[i];
    if (!word.token.empty())
      lines += fmt::format("{}-{}\t{}\t_\t_\t_\t_\t_\t_\t_\t{}\n", i + 1, i + 2, word.token,
                           misc(words[i + 1].is_glued));
    const bool is_in_token = !word.token.empty() || (i > 0 && !words[i - 1].token.empty());
    lines += fmt::format("{}\t{}\t{}\t{}\t_\t_\t{}\t{}\t_\t{}\n", i + 1, word.form, text::lower(word.form),
                         word.upos, word.head, i == 0 ? "root" : "dep", misc(word.is_glued && !is_in_token));
  }
  return lines + '\n';
}

Elements generate_elements(Dice& dice, bool may_have_variables, int depth) {
  Elements elements(1 + dice.below(depth == 0 ? 3 : 2));
  for (Element& element : elements) {
    if (dice.chance(40)) {
      element.least = dice.below(3) / 2;
      element.most = dice.below(3);
    }
    const bool has_variables = may_have_variables && element.most == 1;
    if (depth < 2 && dice.chance(20)) {
      element.choices.resize(1 + dice.below(2));
      for (Elements& choice : element.choices) choice = generate_elements(dice, has_variables, depth + 1);
    } else if (dice.chance(30)) {
      element.quoted = dice.one_of({"a", "B", "ab", "a b", "du", "é", "aab", "adu"});
    } else {
      if (dice.chance(40)) element.lemma = dice.one_of({"a", "b", "c"});
      if (dice.chance(40)) element.upos = dice.one_of({"NOUN", "ADJ", "SYM"});
      if (has_variables && dice.chance(40)) element.label = dice.one_of({"a", "a", "b"});
      if (has_variables && dice.chance(20)) element.upos_variable = "t";
      if (has_variables && dice.chance(15)) element.head_variable = dice.one_of({"a", "b"});
    }
  }
  return elements;
}

std::string spelt(const Elements& elements) {
  std::vector<std::string> parts;
  for (const Element& element : elements) {
    const std::string counts =
        fmt::format("{{{},{}}}", element.least, element.most == 0 ? "" : std::to_string(element.most));
    const std::map<std::string, std::string> marks = {
        {"{1,1}", ""}, {"{0,1}", "?"}, {"{0,}", "*"}, {"{1,}", "+"}};
    parts.push_back(spelt(element) + (marks.contains(counts) ? marks.at(counts) : counts));
  }
  return fmt::format("{}", fmt::join(parts, " "));
}

std::set<Match> matches_of(const Elements& elements, const Words& words) {
  Matches starts;
  for (std::size_t first = 0; first < words.size(); ++first) starts.insert({first, first});
  Matches all = after_all(elements, words, starts);
  std::erase_if(all, [](const Match& match) {
    const Bindings& bound = match.bindings;
    return match.first == match.end ||
           (bound.contains("a") && bound.contains("b") && bound.at("a") == bound.at("b"));
  });
  return all;
}

}  // namespace proplet::testing::sequences
