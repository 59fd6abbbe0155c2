#include "benchmarks/corpus.hpp"

#include <fmt/format.h>
#include <fmt/os.h>

#include <algorithm>
#include <sstream>

namespace proplet::bench {
namespace {

std::string suffix_of(Number copy) { return fmt::format("q{}", copy); }

std::string csv_text(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string first_text(const Proplet& proplet, std::string_view attribute) {
  return proplet.values(attribute).empty() ? "" : proplet.values(attribute).front().text;
}

std::string bundle(const Proplet& proplet, bool misc) {
  constexpr std::array<std::string_view, 5> columns = {"sur", "upos", "xpos", "rel", "base"};
  std::string text;
  for (const Feature& feature : proplet.features) {
    if (std::ranges::count(columns, feature.attribute) > 0 || feature.attribute.starts_with("misc") != misc)
      continue;
    for (const Value& value : feature.values) {
      if (value.kind == Value::Kind::plain) text += fmt::format("{}={}|", feature.attribute, value.text);
    }
  }
  return text;
}

}  // namespace

Number Columns::symbol(const std::string& text) {
  const auto [found, added] = numbers_.try_emplace(text, static_cast<Number>(texts.size()));
  if (added) texts.push_back(text);
  is_lemma.resize(texts.size());
  return found->second;
}

Number Columns::find(const std::string& text) const {
  const auto found = numbers_.find(text);
  return found == numbers_.end() ? static_cast<Number>(texts.size()) : found->second;
}

Number Columns::end_of(Number sentence) const {
  return sentence + 1 < sentences.size() ? sentences[sentence + 1].first_word
                                         : static_cast<Number>(words.size());
}

void Columns::write_csv(const std::filesystem::path& folder) const {
  auto symbols = fmt::output_file((folder / "symbols.csv").string());
  for (std::size_t i = 0; i < texts.size(); ++i)
    symbols.print("{},{},{:d}\n", i, csv_text(texts[i]), bool{is_lemma[i]});
  auto comments = fmt::output_file((folder / "sentences.csv").string());
  for (std::size_t i = 1; i < sentences.size(); ++i) {
    comments.print("{},{},{}\n", i, sentences[i].document, csv_text(sentences[i].comments));
  }
  auto rows = fmt::output_file((folder / "words.csv").string());
  for (std::size_t i = 1; i < words.size(); ++i) rows.print("{},{}\n", i, fmt::join(words[i].cells(), ","));
}

Corpus::Corpus(const Snapshot& original, const std::filesystem::path& folder) {
  std::ostringstream exported;
  export_corpus(original, exported);
  text_ = std::move(exported).str();
  // Read again as one file, in which it has the documents that each copy will have.
  WordBank bank = WordBank::open(folder / "one-copy.wb");
  load_text(bank, text_, "copy.conllu");
  bank.snapshot().for_each_sentence([&](const Sentence& sentence) {
    add(sentence);
    return true;
  });
  if (columns_.words.size() == 1) throw Error(ErrorKind::input, "the corpus has no words");
  counts_.resize(columns_.texts.size());
  for (const Word& word : columns_.words) ++counts_[word.lemma];
}

void Corpus::add(const Sentence& sentence) {
  const auto first = static_cast<Number>(columns_.words.size());
  Columns::SentenceRow& row = columns_.sentences.emplace_back();
  row = {static_cast<Number>(sentence.document_number), first};
  for (const auto& [key, value] : sentence.meta) row.comments += fmt::format("# {} = {} ", key, value);
  const std::vector<Proplet>& proplets = sentence.proplets;
  std::vector<std::tuple<Number, std::size_t, Number>> order;  // head, rank, id
  for (const Proplet& proplet : proplets) {
    const auto id = static_cast<Number>(columns_.words.size());
    const auto symbol = [&](std::string_view attribute) {
      return columns_.symbol(first_text(proplet, attribute));
    };
    Word word{static_cast<Number>(sentence.number),
              static_cast<Number>(proplet.prn),
              proplet.wrn,
              columns_.symbol(proplet.core),
              symbol("sur"),
              columns_.symbol(proplet.kind),
              symbol("upos"),
              symbol("xpos"),
              columns_.symbol(bundle(proplet, false)),
              symbol("rel"),
              columns_.symbol(bundle(proplet, true)),
              0,
              0,
              0};
    columns_.is_lemma[word.lemma] = true;
    std::size_t rank = 0;
    if (proplet.head != 0) {
      const auto head = std::ranges::lower_bound(proplets, proplet.head, {}, &Proplet::wrn);
      word.head = first + static_cast<Number>(head - proplets.begin());
      const std::vector<Value>& arguments = head->values("arg");
      const auto place = std::ranges::find(arguments, proplet.address(), &Value::target);
      if (place != arguments.end()) word.place = static_cast<Number>(place - arguments.begin()) + 1;
      const std::size_t later = max_sentence_words + (proplet.values("mdd").empty() ? 3 : 2);
      rank = proplet.kind == "fw" ? 0 : word.place != 0 ? word.place : later;
    }
    order.emplace_back(word.head, rank, id);
    columns_.words.push_back(word);
  }
  std::sort(order.begin(), order.end());
  for (std::size_t i = 0; i < order.size(); ++i) {
    const auto& [head, rank, id] = order[i];
    columns_.words[id].turn = head == 0 ? id : static_cast<Number>(i);
  }
}

// Of the words that stand at most three times, a share that falls as the corpus grows (Heaps' law).
bool Corpus::is_renamed(Number lemma, Number copy) const {
  const double chance = static_cast<double>((lemma * 2654435761U + copy * 40503U) % 1024) / 1024;
  return copy > 0 && lemma < counts_.size() && counts_[lemma] <= 3 && chance * chance * copy < 1;
}

void Corpus::write(std::uint64_t words, const std::filesystem::path& folder) const {
  std::filesystem::create_directories(folder);
  std::uint64_t written = 0;
  for (Number copy = 0; written < words; ++copy) {
    std::string text;
    std::size_t id = 0;
    for (std::size_t begin = 0, end = 0; begin < text_.size(); begin = end) {
      end = text_.find('\n', begin) + 1;
      const std::string_view line = std::string_view(text_).substr(begin, end - begin);
      const std::size_t digits = line.find_first_not_of("0123456789");
      const bool is_word = digits > 0 && line[digits] == '\t';
      if (is_word && is_renamed(columns_.words[++id].lemma, copy)) {
        const Word& word = columns_.words[id];
        const std::size_t rest = line.find('\t', line.find('\t', digits + 1) + 1);
        text += fmt::format("{0}\t{1}{3}\t{2}{3}{4}", line.substr(0, digits), columns_.texts[word.form],
                            columns_.texts[word.lemma], suffix_of(copy), line.substr(rest));
      } else if (line.starts_with("# newdoc id = ")) {
        text += fmt::format("{}-{}\n", line.substr(0, line.size() - 1), copy);
      } else {
        text += line;
      }
      if (line == "\n" && written + id >= words) break;
    }
    written += id;
    fmt::output_file((folder / fmt::format("copy-{:06}.conllu", copy)).string()).print("{}", text);
  }
}

Columns Corpus::cut(std::uint64_t words) const {
  Columns grown = columns_;
  grown.words.resize(1);
  grown.sentences.resize(1);
  const Number propositions = std::ranges::max_element(columns_.words, {}, &Word::prn)->prn;
  for (Number copy = 0; grown.words.size() <= words; ++copy) {
    const auto shift = static_cast<Number>(grown.words.size() - 1);
    for (Number sentence = 1; sentence < columns_.sentences.size() && grown.words.size() <= words;
         ++sentence) {
      const Columns::SentenceRow& row = columns_.sentences[sentence];
      grown.sentences.push_back(
          {row.document + copy * columns_.sentences.back().document, row.first_word + shift, row.comments});
      for (Number id = row.first_word; id < columns_.end_of(sentence); ++id) {
        Word word = columns_.words[id];
        word.sent = static_cast<Number>(grown.sentences.size() - 1);
        word.prn += copy * propositions;
        (word.head != 0 ? word.head : word.turn) += shift;
        if (is_renamed(word.lemma, copy)) {
          word.form = grown.symbol(columns_.texts[word.form] + suffix_of(copy));
          word.lemma = grown.symbol(columns_.texts[word.lemma] + suffix_of(copy));
          grown.is_lemma[word.lemma] = true;
        }
        grown.words.push_back(word);
      }
    }
  }
  return grown;
}

}  // namespace proplet::bench
