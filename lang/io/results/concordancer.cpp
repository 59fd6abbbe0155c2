#include "lang/io/results/concordancer.hpp"

#include <algorithm>
#include <utility>

namespace proplet {
namespace output {
namespace {

void append_text(std::string_view text, Concordance& line) {
  if (text.empty()) return;
  if (line.pieces.empty() || line.pieces.back().matched) line.pieces.emplace_back();
  line.pieces.back().text += text;
}

}  // namespace

Concordancer::Context Concordancer::context_of(const Sentence& sentence) {
  Context context{sentence.number,
                  std::string(sentence.meta_value("sent_id")),
                  corpus::conllu::as_written(sentence),
                  {},
                  max_prn};
  if (context.sent_id.empty()) context.sent_id = std::to_string(sentence.number);
  for (const Proplet& proplet : sentence.proplets) {
    context.words.push_back(proplet.address());
    context.first_prn = std::min(context.first_prn, proplet.prn);
    context.last_prn = std::max(context.last_prn, proplet.prn);
  }
  return context;
}

void Concordancer::read_contexts(const std::vector<Address>& matches) {
  std::vector<Context> earlier = std::exchange(contexts_, {});
  for (const Address& match : matches) {
    const auto holds_match = [&](const Context& context) {
      return context.first_prn <= match.prn && match.prn <= context.last_prn;
    };
    if (std::ranges::any_of(contexts_, holds_match)) continue;
    if (const auto known = std::ranges::find_if(earlier, holds_match); known != earlier.end()) {
      contexts_.push_back(std::move(*known));
    } else if (const auto sentence = snapshot_.sentence(match.prn)) {
      contexts_.push_back(context_of(*sentence));
    }
  }
  std::ranges::sort(contexts_, {}, &Context::number);
}

void Concordancer::append_sentence(const Context& context, const std::vector<Address>& matches,
                                   Concordance& line) {
  std::vector<std::size_t> matched;
  for (const Address& match : matches) {
    const auto word = std::ranges::lower_bound(context.words, match.wrn, {}, &Address::wrn);
    if (word != context.words.end() && *word == match)
      matched.push_back(static_cast<std::size_t>(word - context.words.begin()));
  }
  std::ranges::sort(matched);
  matched.erase(std::unique(matched.begin(), matched.end()), matched.end());

  const std::string_view text = context.written.text;
  std::size_t done = 0;
  for (const std::size_t word : matched) {
    const auto [begin, end] = context.written.spans[word];
    const bool shares_last_span = begin < done;
    if (!shares_last_span) {
      append_text(text.substr(done, begin - done), line);
      line.pieces.push_back({std::string(text.substr(begin, end - begin)), true});
      done = end;
    }
    if (context.words[word] == matches.front()) {
      line.keyword = line.pieces.size() - 1;
      line.sent_id = context.sent_id;
    }
  }
  append_text(text.substr(done), line);
}

Concordance Concordancer::line_of(const Row& row) {
  read_contexts(row.matches);
  Concordance line;
  std::uint64_t previous = 0;
  for (const Context& context : contexts_) {
    if (previous != 0) append_text(context.number == previous + 1 ? " " : " … ", line);
    append_sentence(context, row.matches, line);
    previous = context.number;
  }
  return line;
}

}  // namespace output

Concordance concordance(const Snapshot& snapshot, const Row& row) {
  return output::Concordancer(snapshot).line_of(row);
}

}  // namespace proplet
