#include "storage/write/new_sentences.hpp"

#include "storage/format/sentence_page.hpp"

namespace proplet::storage {
namespace {

std::size_t count_in(std::span<const SentenceRecord> sentences, Bucket bucket) {
  std::size_t count = 0;
  while (count < sentences.size() && bucket_of(sentences[count].first_prn) == bucket) ++count;
  return count;
}

}  // namespace

NewSentences::NewSentences(const Version& base, Writes& writes, StoredSentences& stored, MemberRuns& runs,
                           unsigned threads)
    : old_open_bucket_(base.catalog().open_bucket),
      open_bucket_(old_open_bucket_),
      stored_(stored),
      runs_(runs),
      pages_(writes.open(Family::propositions)),
      notes_(writes.open(Family::notes)),
      jobs_(threads, [this](Encoded encoded) { store(std::move(encoded)); }) {}

void NewSentences::write(std::vector<SentenceRecord> sentences) {
  if (sentences.empty()) return;
  open_bucket_ = bucket_of(sentences.back().first_prn);
  const std::size_t joining = count_in(sentences, old_open_bucket_);
  if (joining > 0) stored_.extend(std::span(sentences).first(joining));
  jobs_.submit([sentences = std::move(sentences), joining]() mutable {
    const std::vector<SentenceRecord> freed_on_this_thread = std::move(sentences);
    return encode(freed_on_this_thread, joining);
  });
}

NewSentences::Encoded NewSentences::encode(std::span<const SentenceRecord> sentences,
                                           std::size_t first_paged) {
  Encoded encoded{{}, MemberRun::of(sentences)};
  for (auto rest = sentences.subspan(first_paged); !rest.empty();) {
    const Bucket bucket = bucket_of(rest.front().first_prn);
    const auto page = rest.first(count_in(rest, bucket));
    encoded.pages.push_back({keys::sentences(start_of(bucket)), encode_sentences(page), encode_notes(page)});
    rest = rest.subspan(page.size());
  }
  return encoded;
}

void NewSentences::store(Encoded encoded) {
  for (const Encoded::Page& page : encoded.pages) {
    pages_->put(page.key, page.sentences);
    notes_->put(page.key, page.notes);
  }
  runs_.add(std::move(encoded.members));
}

Bucket NewSentences::finish() {
  jobs_.finish();
  pages_->finish();
  notes_->finish();
  return open_bucket_;
}

}  // namespace proplet::storage
