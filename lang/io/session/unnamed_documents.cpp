#include "lang/io/session/unnamed_documents.hpp"

#include <algorithm>

#include "storage/access.hpp"
#include "storage/read/reader.hpp"

namespace proplet::corpus::conllu {
namespace {

/// `id` is that of a sentence without a sent_id.
Fingerprint fingerprint(std::string_view meta, std::string id, const std::function<std::string()>& words) {
  std::string text;
  for (std::string_view key, value; storage::take_meta(meta, key, value);) {
    if (key == "sent_id") id = value;
    if (key == "text") text = value;
  }
  if (text.empty()) text = words();
  std::erase(text, ' ');
  const std::hash<std::string> hash;
  return {hash(id), hash(id + '\n' + text)};
}

std::vector<Fingerprint> read_opening(storage::Reader& reader, std::uint64_t document) {
  std::vector<Fingerprint> opening;
  const storage::DocumentRecord record = reader.document(document);
  const std::size_t length = std::min<std::size_t>(record.sentences, UnnamedDocuments::opening_length);
  for (const storage::SentencePage* page = reader.start_of_document(document).page;
       page != nullptr && opening.size() < length;
       page = reader.page_from(storage::bucket_of(page->first_prn()) + 1)) {
    for (std::uint32_t i = 0; i < page->sentences() && opening.size() < length; ++i) {
      if (page->document_of(i) != document) continue;
      // An export gives a sentence that came from no treebank its number as an id.
      const std::string id = (page->sentence_flags[i] & 1U) != 0 ? "" : std::to_string(page->number_of(i));
      opening.push_back(fingerprint(reader.meta(*page, i), id, [&] {
        std::string words;
        for (const storage::WordRecord& word : page->decode(i).words)
          words += reader.text(word.sur == 0 ? word.core : word.sur);
        return words;
      }));
    }
  }
  return opening;
}

bool has(const auto& sentences, const Fingerprint& wanted) {
  return std::ranges::find(sentences, wanted.whole, &Fingerprint::whole) != sentences.end();
}

/// How many sentences of the opening follow; 0 unless they are at least half, and begin here.
std::size_t agreement(const std::vector<Fingerprint>& opening, const std::deque<Fingerprint>& ahead) {
  const auto same = static_cast<std::size_t>(
      std::ranges::count_if(opening, [&](const Fingerprint& old) { return has(ahead, old); }));
  if (same * 2 < opening.size()) return 0;
  if (ahead.front().whole == opening.front().whole) return same;
  if (has(ahead, opening.front())) return 0;
  // The first sentence was deleted or mended. Without an id, only its place can tell that it is the mended
  // one.
  if (has(opening, ahead.front())) return same;
  if (ahead.front().id != opening.front().id) return 0;
  for (std::size_t i = 1; i < std::min(opening.size(), ahead.size()); ++i) {
    if (has(opening, ahead[i])) return ahead[i].whole == opening[i].whole ? same : 0;
  }
  return 0;
}

}  // namespace

Fingerprint Fingerprint::of(const storage::SentenceBatch& batch, std::size_t sentence) {
  return fingerprint(batch.sentences[sentence].meta, "", [&] {
    std::string words;
    for (const storage::WordRecord& word : batch.sentences[sentence].words)
      words += batch.symbols()[word.sur == 0 ? word.core : word.sur];
    return words;
  });
}

UnnamedDocuments::UnnamedDocuments(const Snapshot& snapshot) {
  storage::Reader reader(storage::Access::version(snapshot));
  reader.for_each_document(0, [&](std::uint64_t number, const storage::DocumentRecord& record) {
    if (record.id != record.file) return true;
    const std::string name(reader.text(record.id));
    // Of the documents that one file has made with a bare `# newdoc`, only the first starts a file.
    if (!by_id_.try_emplace(name, known_.size()).second) return true;
    for (const Fingerprint& sentence :
         known_.emplace_back(Known{{name, name}, read_opening(reader, number)}).opening)
      by_sentence_[sentence.whole].push_back(known_.size() - 1);
    reader.unpin();
    return true;
  });
}

std::vector<Fingerprint> UnnamedDocuments::opening_of(const std::string& id) const {
  const auto found = by_id_.find(id);
  return found == by_id_.end() ? std::vector<Fingerprint>() : known_[found->second].opening;
}

const UnnamedDocuments::Known* UnnamedDocuments::starting(
    const std::deque<Fingerprint>& ahead, const std::function<bool(const Known&)>& is_free) const {
  // A sentence such as "Yes." may stand in thousands of openings, and tells nothing.
  constexpr std::size_t most_candidates = 64;
  const Known* best = nullptr;
  std::size_t most = 0;
  for (std::size_t i = 0; i < std::min(ahead.size(), opening_length / 2); ++i) {
    const auto found = by_sentence_.find(ahead[i].whole);
    if (found == by_sentence_.end() || found->second.size() > most_candidates) continue;
    for (const std::size_t index : found->second) {
      const std::size_t same = is_free(known_[index]) ? agreement(known_[index].opening, ahead) : 0;
      if (same > most) best = &known_[index];
      most = std::max(most, same);
    }
  }
  return best;
}

}  // namespace proplet::corpus::conllu
