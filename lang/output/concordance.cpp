#include <proplet/output.hpp>

#include <algorithm>

#include "lang/output/written_sentence.hpp"

namespace proplet {
namespace {

bool holds(const Sentence& sentence, Prn prn) {
  return std::ranges::any_of(sentence.proplets, [&](const Proplet& proplet) { return proplet.prn == prn; });
}

std::vector<Sentence> sentences_of(const Snapshot& snapshot, const std::vector<Address>& matches) {
  std::vector<Sentence> sentences;
  for (const Address& match : matches) {
    if (std::ranges::any_of(sentences, [&](const Sentence& known) { return holds(known, match.prn); })) {
      continue;
    }
    if (auto sentence = snapshot.sentence(match.prn)) sentences.push_back(std::move(*sentence));
  }
  std::ranges::sort(sentences, {}, &Sentence::number);
  return sentences;
}

void append_context(std::string_view text, Concordance& line) {
  if (text.empty()) return;
  if (line.pieces.empty() || line.pieces.back().matched) line.pieces.emplace_back();
  line.pieces.back().text += text;
}

void append_sentence(const Sentence& sentence, const std::vector<Address>& matches, Concordance& line) {
  const output::WrittenSentence written = output::as_written(sentence);
  const std::string_view text = written.text;
  std::size_t done = 0;
  for (std::size_t word = 0; word < sentence.proplets.size(); ++word) {
    const Address address = sentence.proplets[word].address();
    if (std::ranges::find(matches, address) == matches.end()) continue;
    const auto [begin, end] = written.spans[word];
    const bool shares_last_span = begin < done;
    if (!shares_last_span) {
      append_context(text.substr(done, begin - done), line);
      line.pieces.push_back({std::string(text.substr(begin, end - begin)), true});
      done = end;
    }
    if (address == matches.front()) {
      line.keyword = line.pieces.size() - 1;
      line.sent_id = sentence.meta_value("sent_id");
      if (line.sent_id.empty()) line.sent_id = std::to_string(sentence.number);
    }
  }
  append_context(text.substr(done), line);
}

}  // namespace

Concordance concordance(const Snapshot& snapshot, const Row& row) {
  Concordance line;
  std::uint64_t previous = 0;
  for (const Sentence& sentence : sentences_of(snapshot, row.matches)) {
    if (previous != 0) append_context(sentence.number == previous + 1 ? " " : " … ", line);
    append_sentence(sentence, row.matches, line);
    previous = sentence.number;
  }
  return line;
}

}  // namespace proplet
