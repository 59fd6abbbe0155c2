#include <algorithm>

#include "engine/plan/source_choice.hpp"
#include "engine/run/worker.hpp"

namespace proplet::engine {

Prn Morsels::cut_in_lines(storage::Reader& reader) {
  // Each morsel seeks in every line, so many lines call for fewer morsels.
  const std::size_t pages_in_morsel = 2 + source_->lines->size() / 32;
  if (source_->proplets <= pages_in_morsel * storage::member_page_size) return 0;
  if (longest_line_ == 0) {
    longest_line_ = *std::ranges::max_element(*source_->lines, {},
                                              [&](Symbol core) { return reader.line(core).members(); });
  }
  const storage::Line& line = reader.line(longest_line_);
  if (backwards_) {
    const std::size_t part = line.part_of(left_.end - 1);
    return part < pages_in_morsel ? 0 : line.first_prn_of(part - pages_in_morsel + 1);
  }
  const std::size_t part = line.part_of(left_.first) + pages_in_morsel;
  return part < line.parts() ? line.first_prn_of(part) : 0;
}

Prn Morsels::cut_in_pages(storage::Reader& reader) const {
  constexpr storage::Bucket buckets_in_morsel = 16;
  const storage::SentencePage* page =
      backwards_ ? reader.page_before(left_.end - 1) : reader.page_from(storage::bucket_of(left_.first));
  if (page == nullptr) return 0;
  const storage::Bucket bucket = storage::bucket_of(page->first_prn());
  return storage::start_of(backwards_ ? bucket - std::min(bucket, buckets_in_morsel)
                                      : bucket + buckets_in_morsel);
}

PrnRange Morsels::take(storage::Reader& reader) {
  Prn cut = source_->lines ? cut_in_lines(reader) : cut_in_pages(reader);
  // A scan takes a sentence where it starts, but a token line has each of its propositions apart.
  if (source_->lines && whole_sentences_ && cut != 0) cut = sentence_boundary(reader, cut);
  PrnRange piece = left_;
  if (cut <= left_.first || cut >= left_.end) {
    left_ = {};
  } else if (backwards_) {
    piece.first = left_.end = cut;
  } else {
    piece.end = left_.first = cut;
  }
  return piece;
}

}  // namespace proplet::engine
