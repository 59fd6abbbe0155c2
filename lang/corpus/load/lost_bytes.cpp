// A mark is the number of its fault, between two characters U+FFFF.

#include <fmt/core.h>

#include "lang/corpus/load/hearing.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus {
namespace {

constexpr std::string_view edge = "\uFFFF";
constexpr std::size_t npos = std::string_view::npos;

}  // namespace

bool LostBytes::has_mark(std::string_view text) { return text.find(edge) != npos; }

void LostBytes::disarm(std::string& text) {
  for (std::size_t at = 0; (at = text.find(edge, at)) != npos;) text.replace(at, edge.size(), "\uFFFD");
}

std::string LostBytes::add(std::string message) {
  if (messages_.empty() || messages_.back() != message) messages_.push_back(std::move(message));
  return fmt::format("{0}{1}{0}", edge, first_number_ + messages_.size() - 1);
}

BadSentence LostBytes::explain(std::string_view text) {
  BadSentence bad;
  for (std::size_t begin = 0; (begin = text.find(edge)) != npos;) {
    bad.text += text.substr(0, begin + edge.size());
    text.remove_prefix(begin + edge.size());
    const std::size_t end = text.find(edge);
    // The cut of an endless sentence may have gone through the mark.
    const std::optional<std::int64_t> number =
        end == npos ? std::nullopt : text::parse_integer(text.substr(0, end));
    if (!number) continue;
    text.remove_prefix(end + edge.size());
    for (; messages_.size() > 1 && std::cmp_less(first_number_, *number); ++first_number_)
      messages_.pop_front();
    if (bad.message.empty()) bad.message = messages_.front();
  }
  if (bad.message.empty()) bad.message = messages_.front();
  bad.text.append(text) += "\n\n";
  return bad;
}

}  // namespace proplet::corpus
