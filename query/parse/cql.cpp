// The language of CQP and Sketch Engine, read into the syntax tree of a sequence.

#include <algorithm>
#include <array>
#include <iterator>

#include "query/parse/parser.hpp"
#include "query/parse/reading.hpp"

namespace proplet::syntax::grammar {
namespace {

/// A condition on one word, as alternatives that each need all their features.
using Alternatives = std::vector<std::vector<Feature>>;

bool is_name_part(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' || c == '.' ||
         static_cast<unsigned char>(c) >= 0x80;
}

std::string own_name(const std::string& attribute) {
  constexpr std::array<std::pair<std::string_view, const char*>, 3> names = {
      {{"word", "sur"}, {"pos", "upos"}, {"tag", "xpos"}}};
  const auto* found = std::ranges::find(names, attribute, [](const auto& pair) { return pair.first; });
  return found == names.end() ? attribute : found->second;
}

/// A quote within a value is doubled, or else follows a backslash.
std::string undoubled(std::string_view value, char quote) {
  std::string text;
  for (std::size_t i = 0; i < value.size(); ++i) {
    if (value[i] == '\\') text += value[i];
    if (value[i] == '\\' || value[i] == quote) ++i;
    text += value.substr(i, 1);
  }
  return text;
}

/// Plain words can be found by their token lines, which is faster than trying an expression.
std::vector<Atom> atoms_of(const std::string& regex, bool ignores_case, Span span) {
  if (ignores_case || regex.find_first_of(R"(\.^$?*+()[]{})") != std::string::npos)
    return {{Atom::Kind::regex, regex, ignores_case, {}, {}, span}};
  std::vector<Atom> words;
  for (std::size_t begin = 0, end = 0; end != std::string::npos; begin = end + 1) {
    end = regex.find('|', begin);
    words.push_back({Atom::Kind::quoted, regex.substr(begin, end - begin), false, {}, {}, span});
  }
  return words;
}

class CqlReader {
 public:
  CqlReader(Reading& reading, Position& at) : reading_(reading), at_(at) {}

  Clause read() {
    const Position begin = next();
    Clause clause;
    clause.kind = Clause::Kind::sequence;
    clause.is_shortest = true;
    clause.pattern.label = "match";
    clause.elements = {read_choice()};
    if (take_word("within") && !take("<s/>") && !take("<s />") && !take_word("s"))
      fail(
          "a match always lies within a sentence; to choose texts, test a word for them, as in "
          "[doc.genre=\"news\"]");
    if (take_word("containing") || take("::") || take("&"))
      fail(
          "this part of CQL is not supported; give words labels, as in a:[], and add a condition such as "
          "where "
          "$a.lemma = $b.lemma");
    if (take_word("cut")) fail("write limit for cut, as in [pos=\"NOUN\"] limit 10");
    clause.pattern.span = clause.span = reading_.span(begin, at_);
    return clause;
  }

 private:
  [[nodiscard]] Position next() const { return skip_space(at_, reading_.end()); }
  bool take(std::string_view text) { return reading_.take(at_, text); }
  [[nodiscard]] std::string_view name_ahead() const {
    return {next(), std::find_if_not(next(), reading_.end(), is_name_part)};
  }
  bool take_word(std::string_view word) { return name_ahead() == word && take(word); }
  [[noreturn]] void fail(std::string_view message) const {
    reading_.source.fail(reading_.span(at_ - 1, at_), message);
  }
  void close(std::string_view mark, std::string_view expected) {
    if (!take(mark)) reading_.fail_expecting(at_, expected);
    --reading_.depth;
  }
  bool open(std::string_view mark) {
    if (!take(mark)) return false;
    if (++reading_.depth > max_nesting) reading_.fail_too_deep(reading_.span(at_ - 1, at_));
    return true;
  }

  Element read_choice() {
    Element choice{.kind = Element::Kind::choice};
    const Position begin = next();
    do {
      std::vector<Element>& elements = choice.choices.emplace_back();
      for (std::optional<Element> element; (element = read_element());)
        elements.push_back(std::move(*element));
      if (elements.empty()) reading_.fail_expecting(at_, R"(a word, as in "time" or [pos="NOUN"])");
    } while (take("|"));
    choice.span = reading_.span(begin, at_);
    return choice;
  }

  std::optional<Element> read_element() {
    const Position begin = next();
    if (take("<s>")) return Element{.kind = Element::Kind::first_word};
    if (take("</s>")) return Element{.kind = Element::Kind::after_words};
    if (take("<")) fail("the only tags that can be matched are <s> and </s>");
    if (take("@")) fail("give the word a label in place of @, as in a:[pos=\"ADJ\"], and use $a");
    if (take_word("meet") || take_word("union") || take_word("MU"))
      fail("meet and union are not supported; write a sequence with a gap, as in \"dog\" []{0,3} \"bark\"");
    std::string label(name_ahead());
    if (label.empty() || !take(label + ':') || take(":")) {
      label.clear();
      at_ = std::min(at_, begin);
    }
    Element element;
    if (label.empty() && open("(")) {
      element = read_choice();
      close(")", "a word, | or )");
    } else if (open("[")) {
      const Position first = next();
      const bool is_any = first != reading_.end() && *first == ']';
      const Alternatives condition = is_any ? Alternatives(1) : read_either(false);
      close("]", "&, | or ]");
      element = element_of(condition, label, reading_.span(begin, at_));
    } else if (is_at_quote()) {
      const Feature word = read_value("sur", reading_.span(next(), next() + 1), false, false);
      element = element_of({{word}}, label, reading_.span(begin, at_));
    } else {
      if (!label.empty()) reading_.fail_expecting(at_, "a word after the label");
      return std::nullopt;
    }
    read_repetition(reading_, at_, element);
    return element;
  }

  Element element_of(const Alternatives& condition, const std::string& label, Span span) {
    Element choice{.kind = Element::Kind::choice, .span = span};
    for (const std::vector<Feature>& features : condition) {
      reading_.count_pattern(span);
      choice.choices.push_back({{.pattern = {label, features, span}, .span = span}});
    }
    return choice;
  }

  // A negation is carried down to the comparisons, and turns | into & on its way.
  Alternatives read_either(bool is_negated) {
    Alternatives all = read_both(is_negated);
    while (take("|")) all = joined(std::move(all), read_both(is_negated), is_negated);
    return all;
  }

  Alternatives read_both(bool is_negated) {
    Alternatives all = read_test(is_negated);
    while (take("&")) all = joined(std::move(all), read_test(is_negated), !is_negated);
    return all;
  }

  [[nodiscard]] Alternatives joined(Alternatives these, const Alternatives& those, bool needs_both) const {
    if ((needs_both ? these.size() * those.size() : these.size() + those.size()) > max_patterns)
      reading_.fail_limit(reading_.span(at_ - 1, at_), "this condition has too many alternatives");
    if (!needs_both) {
      std::ranges::copy(those, std::back_inserter(these));
      return these;
    }
    Alternatives all;
    for (const std::vector<Feature>& first : these) {
      for (const std::vector<Feature>& second : those)
        std::ranges::copy(second, std::back_inserter(all.emplace_back(first)));
    }
    return all;
  }

  Alternatives read_test(bool is_negated) {
    while (take("!")) is_negated = !is_negated;
    if (open("(")) {
      Alternatives inner = read_either(is_negated);
      close(")", "&, | or )");
      return inner;
    }
    const std::string name = reading_.text(name_ahead().begin(), name_ahead().end());
    const Span span = reading_.span(name_ahead().begin(), name_ahead().end());
    if (name.empty()) reading_.fail_expecting(at_, R"(an attribute, as in [lemma="time"])");
    at_ = name_ahead().end();
    if (++reading_.parts > max_comparisons) reading_.fail_limit(span, "a query has at most 1000 comparisons");
    const bool denies = take("!");
    if (!take("=")) reading_.fail_expecting(at_, R"(= or !=, as in [lemma="time"])");
    const bool is_literal = take("=");
    return {{read_value(own_name(name), span, denies != is_negated, is_literal)}};
  }

  [[nodiscard]] bool is_at_quote() const {
    return next() != reading_.end() && (*next() == '"' || *next() == '\'');
  }

  Feature read_value(std::string attribute, Span name, bool is_negated, bool is_literal) {
    if (!is_at_quote()) reading_.fail_expecting(at_, "a value in quotes");
    const Position begin = next();
    Position end = begin + 1;
    const auto begins_pair = [&] {
      return end + 1 != reading_.end() && (*end == '\\' || (*end == *begin && end[1] == *begin));
    };
    while (end != reading_.end() && (begins_pair() || *end != *begin)) end += begins_pair() ? 2 : 1;
    if (end == reading_.end())
      reading_.source.fail(reading_.span(begin, begin + 1), "this quote is not closed");
    at_ = end + 1;
    bool ignores_case = false;
    for (const char flag : take("%") ? std::string(name_ahead()) : "") {
      ++at_;
      if (flag != 'c' && flag != 'l') fail("the flags are %c, which ignores case, and %l for literal text");
      (flag == 'c' ? ignores_case : is_literal) = true;
    }
    const std::string text = undoubled(reading_.text(begin + 1, end), *begin);
    const Span span = reading_.span(begin, at_);
    Item item{is_negated, atoms_of(is_literal ? "\\Q" + text + "\\E" : text, ignores_case, span), span};
    return {std::move(attribute), Path::none, {std::move(item)}, name};
  }

  static constexpr std::size_t max_comparisons = 1000;

  Reading& reading_;
  Position& at_;
};

}  // namespace

bool read_cql(Reading& reading, Position& at, Clause& result) {
  if (reading.is_cql) result = CqlReader(reading, at).read();
  return reading.is_cql;
}

}  // namespace proplet::syntax::grammar
