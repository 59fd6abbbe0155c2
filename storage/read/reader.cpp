#include "storage/read/reader.hpp"

#include <absl/hash/hash.h>

namespace proplet::storage {

template <class T, class... Arguments>
std::shared_ptr<Reader::Entry<T>> Reader::make_entry(std::size_t bytes, Arguments&&... arguments) {
  auto entry = std::make_shared<Entry<T>>(std::forward<Arguments>(arguments)...);
  entry->bytes = bytes + sizeof(Entry<T>);
  return entry;
}

const CacheEntry* Reader::hold(PageCache::Held held) {
  if (held.entry != nullptr && held.generation != generation_) {
    outgrown_.push_back(std::exchange(generation_, std::move(held.generation)));
  }
  return held.entry;
}

const CacheEntry* Reader::fetch_missing(Shelf shelf, std::uint64_t key, Load load) {
  const bool is_page = shelf == Shelf::sentences;
  const std::ptrdiff_t latest = is_page ? std::min(std::ssize(passing_), passing_pages_kept) : 0;
  for (const auto& [bucket, entry] : std::span(passing_).last(static_cast<std::size_t>(latest))) {
    if (bucket == key) return entry.get();
  }
  PageCache& cache = version_->cache();
  if (const CacheEntry* entry = hold(cache.find(shelf, key))) return entry;
  Loaded loaded = (this->*load)(key);
  if (is_page && !cache.admits(key)) return passing_.emplace_back(key, std::move(loaded)).second.get();
  return hold(cache.add(shelf, key, std::move(loaded)));
}

std::vector<Bytes> Reader::records_of(Family family, Bucket bucket) const {
  std::vector<Bytes> records;
  const std::string key = keys::sentences(start_of(bucket));
  if (bucket == catalog().open_bucket) {
    version_->records().scan(family, key, [&](std::string_view /*key*/, std::string_view value) {
      records.emplace_back(value);
      return true;
    });
  } else if (std::optional<Bytes> record = version_->records().find(family, key)) {
    records.push_back(std::move(*record));
  }
  return records;
}

Reader::Loaded Reader::load_page(std::uint64_t bucket) {
  std::vector<Bytes> records = records_of(Family::propositions, bucket);
  if (records.empty()) return make_entry<std::optional<SentencePage>>(0);
  if (records.size() > 1) {
    std::vector<SentenceRecord> sentences;
    for (Bytes& record : records) {
      const SentencePage part(std::move(record));
      for (std::uint32_t i = 0; i < part.sentences(); ++i) sentences.push_back(part.decode(i));
    }
    records.front() = Bytes(encode_sentences(sentences));
  }
  const std::size_t bytes = records.front().size();
  const auto entry =
      make_entry<std::optional<SentencePage>>(bytes, std::in_place, std::move(records.front()));
  // A scan goes on from the bucket that a page names, and so could go round for ever.
  if (bucket_of(entry->value->first_prn()) != bucket)
    throw_damaged("a page of propositions has the wrong key");
  return entry;
}

Reader::Loaded Reader::load_notes(std::uint64_t bucket) {
  std::vector<Bytes> records = records_of(Family::notes, bucket);
  if (records.empty()) throw_damaged("the notes of a sentence are missing");
  if (records.size() > 1) {
    TextPageBuilder joined;
    for (Bytes& record : records) joined.add_all(TextPage(std::move(record)));
    records.front() = Bytes(joined.encode());
  }
  return make_entry<TextPage>(records.front().size(), std::move(records.front()));
}

Reader::Loaded Reader::load_line(std::uint64_t core) {
  std::optional<Bytes> owner =
      version_->records().find(Family::lines, keys::owner(static_cast<Symbol>(core)));
  Line line = owner ? Line(std::move(*owner)) : Line();
  const std::size_t bytes = line.bytes();
  const auto entry = make_entry<Line>(bytes, std::move(line));
  entry->searched = entry->value.searched_bytes();
  return entry;
}

Reader::Loaded Reader::load_members(std::uint64_t key) {
  const auto core = static_cast<Symbol>(key >> 32U);
  const Prn first = line(core).first_prn_of(key & UINT32_MAX);
  Bytes page = version_->records().get(Family::lines, keys::member_page(core, first));
  const std::size_t bytes = page.size();
  const auto entry = make_entry<StoredMemberPage>(bytes, std::move(page));
  entry->searched = entry->value.address_bytes();
  return entry;
}

Reader::Loaded Reader::load_texts(std::uint64_t page) {
  Bytes texts = version_->records().get(Family::symbols, keys::symbol_page(static_cast<std::uint32_t>(page)));
  const std::size_t bytes = texts.size();
  return make_entry<TextPage>(bytes, std::move(texts));
}

Reader::Loaded Reader::load_shells(std::uint64_t page) {
  const TextPage stored(
      version_->records().get(Family::symbols, keys::shell_page(static_cast<std::uint32_t>(page))));
  std::vector<Shell> shells;
  shells.reserve(stored.size());
  for (std::uint32_t i = 0; i < stored.size(); ++i) shells.push_back(decode_shell(stored[i]));
  const std::size_t bytes = shells.size() * sizeof(Shell) + stored.bytes() * 4;
  return make_entry<std::vector<Shell>>(bytes, std::move(shells));
}

Reader::Loaded Reader::load_document(std::uint64_t number) {
  return make_entry<DocumentRecord>(
      0, DocumentRecord::decode(version_->records().get(Family::catalog, keys::document(number))));
}

const SentencePage* Reader::page_from(Bucket bucket) {
  if (bucket > catalog().open_bucket) return nullptr;
  if (const SentencePage* found = page(bucket)) return found;
  std::optional<Bucket> next;
  version_->records().scan(Family::propositions, keys::sentences(start_of(bucket)),
                           [&](std::string_view key, std::string_view /*value*/) {
                             next = bucket_of(keys::last_number(key));
                             return false;
                           });
  return next ? page(*next) : nullptr;
}

const SentencePage* Reader::page_before_bucket(Bucket bucket) {
  if (bucket == 0) return nullptr;
  if (const SentencePage* found = page(bucket - 1)) return found;
  std::optional<Bucket> earlier;
  version_->records().scan_back(Family::propositions, keys::sentences(start_of(bucket) - 1),
                                [&](std::string_view key, std::string_view /*value*/) {
                                  earlier = bucket_of(keys::last_number(key));
                                  return false;
                                });
  return earlier ? page(*earlier) : nullptr;
}

std::optional<Place> Reader::find(Address address) {
  const SentencePage* found = address.prn < catalog().next_prn ? page_before(address.prn) : nullptr;
  const std::optional<Slot> slot = found != nullptr ? found->find(address) : std::nullopt;
  if (!slot) return std::nullopt;
  return Place{found, *slot};
}

Symbol Reader::symbol(std::string_view text) {
  using Known = std::pair<std::string, Symbol>;
  const std::uint64_t hash = absl::Hash<absl::string_view>()({text.data(), text.size()});
  const CacheEntry* entry = generation_->find(Shelf::symbols, hash);
  if (entry == nullptr) entry = hold(version_->cache().find(Shelf::symbols, hash));
  if (entry != nullptr) {
    const Known& known = static_cast<const Entry<Known>*>(entry)->value;
    if (known.first == text) return known.second;
  }
  const std::optional<Bytes> stored = version_->records().find(Family::symbols, keys::symbol_text(text));
  std::string_view number = stored ? stored->view() : std::string_view();
  const Symbol symbol = stored ? static_cast<Symbol>(take_varint(number)) : 0;
  hold(version_->cache().add(Shelf::symbols, hash, make_entry<Known>(text.size(), text, symbol)));
  return symbol;
}

void Reader::scan_symbols(std::string_view from,
                          const std::function<bool(std::string_view, Symbol)>& visit) const {
  version_->records().scan(Family::symbols, keys::symbol_text(from),
                           [&](std::string_view key, std::string_view value) {
                             return visit(key.substr(1), static_cast<Symbol>(take_varint(value)));
                           });
}

const Shell& Reader::shell(ShellId id) {
  const auto& shells =
      fetch<std::vector<Shell>>(Shelf::shells, id / dictionary_page_size, &Reader::load_shells);
  if (id % dictionary_page_size >= shells.size()) throw_damaged("a proplet has an unknown shell");
  return shells[id % dictionary_page_size];
}

Symbol Reader::checked_symbol_count() {
  if (catalog().symbols > 0) text(catalog().symbols - 1);
  return catalog().symbols;
}

ShellId Reader::checked_shell_count() {
  if (catalog().shells > 0) shell(catalog().shells - 1);
  return catalog().shells;
}

std::string_view Reader::meta(const SentencePage& page, std::uint32_t sentence) {
  return fetch<TextPage>(Shelf::notes, bucket_of(page.first_prn()),
                         &Reader::load_notes)[2 * std::size_t{sentence}];
}

std::string_view Reader::source(const SentencePage& page, std::uint32_t sentence) {
  const auto& notes = fetch<TextPage>(Shelf::notes, bucket_of(page.first_prn()), &Reader::load_notes);
  return notes[2 * std::size_t{sentence} + 1];
}

std::vector<std::uint64_t> Reader::documents_named(Symbol id) const {
  std::vector<std::uint64_t> numbers;
  const std::string prefix = keys::documents_named(id);
  version_->records().scan(Family::catalog, prefix, [&](std::string_view key, std::string_view /*value*/) {
    if (key.starts_with(prefix)) numbers.push_back(keys::last_number(key));
    return key.starts_with(prefix);
  });
  return numbers;
}

void Reader::for_each_document(std::uint64_t first,
                               const std::function<bool(std::uint64_t, const DocumentRecord&)>& visit) const {
  const std::string from = keys::document(first);
  version_->records().scan(Family::catalog, from, [&](std::string_view key, std::string_view value) {
    return key.front() == from.front() && visit(keys::last_number(key), DocumentRecord::decode(Bytes(value)));
  });
}

Place Reader::start_of_document(std::uint64_t number) {
  for (const SentencePage* at = page_from(bucket_of(document(number).first_prn)); at != nullptr;
       at = page_from(bucket_of(at->first_prn()) + 1)) {
    for (std::uint32_t i = 0; i < at->sentences(); ++i) {
      if (at->document_of(i) == number) return {at, at->sentence_start[i]};
    }
  }
  throw_damaged("a document has no sentence");
}

Comments Reader::document_comments(std::uint64_t number) {
  const Place start = start_of_document(number);
  std::string_view pairs = meta(*start.page, start.page->sentence[start.slot]);
  Comments comments;
  for (std::string_view key, value; take_meta(pairs, key, value);) comments.emplace_back(key, value);
  return comments;
}

}  // namespace proplet::storage
