#include "storage/write/stored_sentences.hpp"

#include <algorithm>

#include "storage/format/sentence_page.hpp"

namespace proplet::storage {
namespace {

bool same_member(const SentenceRecord& a, const SentenceRecord& b, std::size_t word) {
  return a.words[word].core == b.words[word].core && a.words[word].shell == b.words[word].shell &&
         std::ranges::equal(
             a.links_of(word), b.links_of(word), [&](const LinkRecord& x, const LinkRecord& y) {
               return x.attribute == y.attribute && x.kind == y.kind && a.symbol_of(x) == b.symbol_of(y);
             });
}

/// Throws unless the sentence has what a change relies on, and follows `prn_before`.
void verify(const SentenceRecord& sentence, Prn prn_before, const AttributeTable& attributes) {
  const auto is_unknown = [&](const auto& value) { return value.attribute >= attributes.size(); };
  if (std::ranges::any_of(sentence.links, is_unknown) || std::ranges::any_of(sentence.own, is_unknown)) {
    throw_damaged("a proplet has an unknown attribute");
  }
  if (sentence.first_prn <= prn_before) throw_damaged("the sentences of a page are out of order");
}

}  // namespace

StoredSentences::Record& StoredSentences::load(Prn key, std::string_view page) {
  const auto [found, added] = records_.try_emplace(key);
  Record& record = found->second;
  if (!added) return record;
  const SentencePage stored{Bytes(page)};
  const TextPage notes(base_.records().get(Family::notes, keys::sentences(key)));
  Prn prn_before = std::max<Prn>(key, 1) - 1;
  for (std::uint32_t i = 0; i < stored.sentences(); ++i) {
    SentenceRecord& sentence = record.sentences.emplace_back(stored.decode(i));
    verify(sentence, prn_before, base_.attributes());
    prn_before = sentence.last_prn();
    sentence.meta = notes[2 * std::size_t{i}];
    sentence.source = notes[2 * std::size_t{i} + 1];
  }
  record.first_prn = record.sentences.front().first_prn;
  record.last_prn = record.sentences.back().last_prn();
  return record;
}

StoredSentences::Record* StoredSentences::record_spanning(Prn prn) {
  const auto after = records_.upper_bound(prn);
  Record* record = after == records_.begin() ? nullptr : &std::prev(after)->second;
  if (record != nullptr && record->first_prn <= prn && prn <= record->last_prn) return record;
  record = nullptr;
  base_.records().scan_back(Family::propositions, keys::sentences(prn),
                            [&](std::string_view key, std::string_view page) {
                              record = &load(keys::last_number(key), page);
                              return record->first_prn > prn;
                            });
  return record;
}

const SentenceRecord* StoredSentences::find(Prn prn) {
  Record* record = record_spanning(prn);
  if (record == nullptr) return nullptr;
  const auto found = sentence_spanning(record->sentences, prn);
  return found == record->sentences.end() ? nullptr : &*found;
}

std::vector<SentenceRecord>::iterator StoredSentences::edit(Prn first_prn, Record*& record) {
  record = record_spanning(first_prn);
  if (record == nullptr) throw_damaged("a page of propositions has the wrong key");
  record->changed = true;
  const auto sentence = sentence_spanning(record->sentences, first_prn);
  if (sentence == record->sentences.end()) throw_damaged("the pages of propositions overlap");
  drop(*sentence);
  return sentence;
}

void StoredSentences::drop(const SentenceRecord& sentence) {
  const auto after = dropped_.upper_bound(sentence.first_prn);
  if (after != dropped_.begin() && std::prev(after)->second + 1 >= sentence.first_prn) {
    std::prev(after)->second = std::max(std::prev(after)->second, sentence.last_prn());
  } else {
    dropped_.emplace(sentence.first_prn, sentence.last_prn());
  }
}

void StoredSentences::rewrite(SentenceRecord sentence) {
  Record* record = nullptr;
  SentenceRecord& old = *edit(sentence.first_prn, record);
  for (std::size_t word = 0; word < old.words.size(); ++word) {
    if (!same_member(old, sentence, word))
      revised_lines_.insert({old.words[word].core, sentence.words[word].core});
  }
  rewritten_.insert(sentence.first_prn);
  old = std::move(sentence);
}

SentenceRecord StoredSentences::erase(Prn first_prn) {
  Record* record = nullptr;
  const auto found = edit(first_prn, record);
  SentenceRecord sentence = std::move(*found);
  record->sentences.erase(found);
  if (record->sentences.empty()) record->sentences.shrink_to_fit();
  for (const WordRecord& word : sentence.words) revised_lines_.insert(word.core);
  rewritten_.erase(first_prn);
  return sentence;
}

void StoredSentences::extend(std::span<const SentenceRecord> sentences) {
  const Prn first = sentences.front().first_prn;
  records_[first] = {{sentences.begin(), sentences.end()}, first, sentences.back().last_prn(), true};
}

MemberRun StoredSentences::revision() {
  std::vector<SentenceRecord> sentences;
  sentences.reserve(rewritten_.size());
  for (const Prn prn : rewritten_) sentences.push_back(*find(prn));
  return MemberRun::of(sentences, std::vector<Symbol>(revised_lines_.begin(), revised_lines_.end()));
}

void StoredSentences::join_open_bucket() {
  const Prn start = start_of(base_.catalog().open_bucket);
  base_.records().scan(Family::propositions, keys::sentences(start),
                       [&](std::string_view key, std::string_view page) {
                         load(keys::last_number(key), page);
                         return true;
                       });
  Record& whole = records_[start];
  for (auto at = records_.upper_bound(start); at != records_.end(); ++at) {
    std::ranges::move(at->second.sentences, std::back_inserter(whole.sentences));
    at->second.sentences.clear();
    whole.changed = at->second.changed = true;
  }
}

void StoredSentences::write(Writes& writes, bool close_bucket) {
  if (close_bucket) join_open_bucket();
  const std::unique_ptr<WriteStream> pages = writes.open(Family::propositions);
  const std::unique_ptr<WriteStream> notes = writes.open(Family::notes);
  for (const auto& [prn, record] : records_) {
    const std::string key = keys::sentences(prn);
    if (record.changed && !record.sentences.empty()) {
      pages->put(key, encode_sentences(record.sentences));
      notes->put(key, encode_notes(record.sentences));
    } else if (record.changed) {
      pages->erase(key);
      notes->erase(key);
    }
  }
  pages->finish();
  notes->finish();
}

}  // namespace proplet::storage
