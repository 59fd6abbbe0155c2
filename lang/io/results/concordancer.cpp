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

std::optional<Span> Concordancer::place_of(const Context& context, Address match) {
  const auto word = std::ranges::lower_bound(context.words, match.wrn, {}, &Address::wrn);
  if (word == context.words.end() || *word != match) return std::nullopt;
  return context.written.spans[static_cast<std::size_t>(word - context.words.begin())];
}

/// The places of the row's spans and other matches in this sentence, each with whether it is the row's first.
std::vector<std::pair<Span, bool>> Concordancer::places_of(const Context& context, const Row& row) {
  std::vector<std::pair<Span, bool>> places;
  auto span = row.spans.begin();
  for (std::size_t match = 0; match < row.matches.size();) {
    std::optional<Span> place = place_of(context, row.matches[match]);
    const bool is_span = span != row.spans.end() && span->first_match == match;
    if (place && is_span) {
      const bool has_bytes = span->text_end != 0 && span->text_end <= context.written.text.size();
      place = has_bytes ? Span{span->text_begin, span->text_end}
                        : Span{place->begin,
                               place_of(context, row.matches.at(span->end_match - 1)).value_or(*place).end};
    }
    if (place) places.emplace_back(*place, match == 0);
    match = is_span ? std::max(match + 1, span++->end_match) : match + 1;
  }
  std::ranges::sort(
      places, {}, [](const auto& place) { return std::pair(place.first.begin, SIZE_MAX - place.first.end); });
  return places;
}

void Concordancer::append_sentence(const Context& context, const Row& row, Concordance& line) {
  const std::string_view text = context.written.text;
  std::size_t done = 0;
  for (const auto& [place, is_first] : places_of(context, row)) {
    if (place.begin >= done) {
      append_text(text.substr(done, place.begin - done), line);
      line.pieces.push_back({"", true});
      done = place.begin;
    }
    // The words of a contraction share their place, and spans may overlap.
    if (place.end > done) line.pieces.back().text += text.substr(done, place.end - done);
    done = std::max(done, place.end);
    if (is_first) {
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
    append_sentence(context, row, line);
    previous = context.number;
  }
  return line;
}

}  // namespace output

Concordance concordance(const Snapshot& snapshot, const Row& row) {
  return output::Concordancer(snapshot).line_of(row);
}

}  // namespace proplet
