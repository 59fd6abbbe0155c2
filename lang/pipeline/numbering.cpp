#include "lang/pipeline/numbering.hpp"

#include <algorithm>

#include "lang/meaning/reference/mention.hpp"
#include "lang/meaning/sentence/placing.hpp"
#include "storage/access.hpp"
#include "storage/base/text.hpp"
#include "storage/read/materialise.hpp"

namespace proplet::hearing {
namespace {

// After so many sentences without a new number, the count is noted.
constexpr std::size_t longest_trail = 32;

std::string note_key(const std::string& attribute) { return "last_" + attribute; }

std::uint64_t number_in(std::string_view text) {
  return static_cast<std::uint64_t>(std::max<std::int64_t>(text::parse_integer(text).value_or(0), 0));
}

struct Count {
  std::uint64_t highest = 0;
  bool is_latest = false;  // no earlier sentence has a higher one
};

/// A number beside a `ref` is an old one, and one that was inserted and not heard may be any.
Count count_in(const Sentence& sentence, const std::string& attribute) {
  Count count{.highest = number_in(sentence.meta_value(note_key(attribute)))};
  count.is_latest = count.highest > 0;
  const bool is_heard = !sentence.meta_value("text").empty();
  for (const Proplet& proplet : sentence.proplets) {
    for (const Value& value : proplet.values(attribute)) {
      count.highest = std::max(count.highest, number_in(value.text));
      count.is_latest |= is_heard && proplet.values(reference::reference_attribute).empty();
    }
  }
  return count;
}

/// From the last, until `visit` returns false. Those of treebanks are not read, and come as null.
void for_each_sentence_back(storage::Reader& reader, const std::function<bool(const Sentence*)>& visit) {
  for (Prn last = reader.catalog().next_prn - 1; last != 0; reader.unpin()) {
    const storage::SentencePage* page = reader.page_before(last);
    if (page == nullptr) return;
    for (std::uint32_t i = page->sentences(); i-- > 0;) {
      const bool is_treebank = (page->sentence_flags[i] & 1U) != 0;
      const Sentence sentence = is_treebank ? Sentence() : read_sentence(reader, *page, i);
      if (!visit(is_treebank ? nullptr : &sentence)) return;
    }
    last = page->first_prn() - 1;
  }
}

}  // namespace

Numbering::Numbering(const Program& program, const Snapshot* bank)
    : counts(program.counters.size()), program_(&program), trails_(counts.size()) {
  if (bank == nullptr) return;
  storage::Reader reader(storage::Access::version(*bank));
  next_prn = reader.catalog().next_prn;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (!reader.attributes().find(attribute(i))) continue;
    for_each_sentence_back(reader, [&](const Sentence* sentence) {
      const Count count = sentence != nullptr ? count_in(*sentence, attribute(i)) : Count();
      trails_[i] = {std::max(trails_[i].highest, count.highest), trails_[i].sentences + 1};
      return !count.is_latest;
    });
    counts[i] = trails_[i].highest;
  }
}

void Numbering::number(Sentence& sentence) const {
  meaning::shift_propositions(sentence, next_prn - 1);
  for (Proplet& proplet : sentence.proplets) {
    for (Feature& feature : proplet.features) {
      for (std::size_t i = 0; i < counts.size(); ++i) {
        if (feature.attribute != attribute(i)) continue;
        for (Value& value : feature.values) {
          if (const auto number = text::parse_integer(value.text))
            value.text = std::to_string(static_cast<std::uint64_t>(*number) + counts[i]);
        }
      }
    }
  }
}

void Numbering::pass(const Sentence& sentence) {
  for (const Proplet& proplet : sentence.proplets) next_prn = std::max(next_prn, proplet.prn + 1);
  for (std::size_t i = 0; i < counts.size(); ++i) {
    const Count count = count_in(sentence, attribute(i));
    counts[i] = std::max(counts[i], count.highest);
    if (count.is_latest) trails_[i] = {};
    trails_[i] = {std::max(trails_[i].highest, count.highest), trails_[i].sentences + 1};
  }
}

void Numbering::leave_note(Sentence& last) const {
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts[i] > 0 && (trails_[i].highest < counts[i] || trails_[i].sentences > longest_trail))
      last.meta.emplace_back(note_key(attribute(i)), std::to_string(counts[i]));
  }
}

}  // namespace proplet::hearing
