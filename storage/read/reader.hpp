#pragma once

#include "storage/format/line_pages.hpp"
#include "storage/format/sentence_page.hpp"
#include "storage/format/text_page.hpp"
#include "storage/read/version.hpp"

namespace proplet::storage {

/// Where a proplet is. It lasts as long as its page.
struct Place {
  const SentencePage* page = nullptr;
  Slot slot = 0;
};

/// One thread's access to the pages of a version. All that it returns stays valid until unpin().
class Reader {
 public:
  /// The version must outlive it.
  explicit Reader(const Version& version) : version_(&version), generation_(version.cache().current()) {}

  [[nodiscard]] const Version& version() const { return *version_; }
  [[nodiscard]] const Catalog& catalog() const { return version_->catalog(); }
  [[nodiscard]] const AttributeTable& attributes() const { return version_->attributes(); }

  /// Lets the cache drop what was read so far. Long work must call it now and then.
  void unpin() {
    outgrown_.clear();
    if (std::ssize(passing_) > passing_pages_kept)
      passing_.erase(passing_.begin(), passing_.end() - passing_pages_kept);
  }
  /// True if unpin() would end the life of anything.
  [[nodiscard]] bool holds_outgrown_pages() const {
    return !outgrown_.empty() || std::ssize(passing_) > passing_pages_kept;
  }

  /// Null if no sentence starts in the bucket.
  const SentencePage* page(Bucket bucket) {
    const auto& page = fetch<std::optional<SentencePage>>(Shelf::sentences, bucket, &Reader::load_page);
    return page ? &*page : nullptr;
  }
  /// The first page from this bucket on, or null.
  const SentencePage* page_from(Bucket bucket);
  /// The last page that starts at or before `prn`, or null.
  const SentencePage* page_before(Prn prn) {
    const SentencePage* found = page(bucket_of(prn));
    return found != nullptr && found->first_prn() <= prn ? found : page_before_bucket(bucket_of(prn));
  }
  /// For an address that a member or a link gave.
  Place locate(Address address) {
    const SentencePage* found = page_before(address.prn);
    if (found == nullptr) throw_damaged("a link points at no proplet");
    return {found, found->slot_of(address)};
  }
  std::optional<Place> find(Address address);

  /// An empty line for a symbol that is no core value.
  const Line& line(Symbol core) { return fetch<Line>(Shelf::lines, core, &Reader::load_line); }
  const MemberPage& members(Symbol core, const Line& line, std::size_t part) {
    if (part >= line.stored_pages()) return line.recent();
    return fetch<StoredMemberPage>(Shelf::members, member_key(core, part), &Reader::load_members);
  }
  void prefetch_line(Symbol core) const { generation_->prefetch(Shelf::lines, core); }
  void prefetch_members(Symbol core, std::size_t part) const {
    generation_->prefetch(Shelf::members, member_key(core, part));
  }

  /// The page of texts that has this symbol's.
  const TextPage& texts_around(Symbol symbol) {
    return fetch<TextPage>(Shelf::texts, symbol / dictionary_page_size, &Reader::load_texts);
  }
  std::string_view text(Symbol symbol) { return texts_around(symbol)[symbol % dictionary_page_size]; }
  /// 0 if the bank has no such text.
  Symbol symbol(std::string_view text);
  /// In byte order from `from`, until `visit` returns false.
  void scan_symbols(std::string_view from, const std::function<bool(std::string_view, Symbol)>& visit) const;
  const Shell& shell(ShellId id);
  /// The catalog's counts, for sizing a table. They read the last entry, so that a damaged count is an error.
  Symbol checked_symbol_count();
  ShellId checked_shell_count();

  /// Of the sentence with this index in its page. take_meta reads the meta.
  std::string_view meta(const SentencePage& page, std::uint32_t sentence);
  std::string_view source(const SentencePage& page, std::uint32_t sentence);

  const DocumentRecord& document(std::uint64_t number) {
    return fetch<DocumentRecord>(Shelf::documents, number, &Reader::load_document);
  }
  /// Their numbers, ascending.
  [[nodiscard]] std::vector<std::uint64_t> documents_named(Symbol id) const;
  /// From this number on, until `visit` returns false.
  void for_each_document(std::uint64_t first,
                         const std::function<bool(std::uint64_t, const DocumentRecord&)>& visit) const;
  /// The first proplet of the document's first sentence.
  Place start_of_document(std::uint64_t number);
  /// The comments of that sentence.
  Comments document_comments(std::uint64_t number);

 private:
  template <class T>
  struct Entry : CacheEntry {
    template <class... Arguments>
    explicit Entry(Arguments&&... arguments) : value(std::forward<Arguments>(arguments)...) {}
    T value;
  };
  using Loaded = std::shared_ptr<const CacheEntry>;
  using Load = Loaded (Reader::*)(std::uint64_t key);

  static std::uint64_t member_key(Symbol core, std::size_t part) { return std::uint64_t{core} << 32U | part; }
  template <class T>
  const T& fetch(Shelf shelf, std::uint64_t key, Load load) {
    const CacheEntry* entry = generation_->find(shelf, key);
    if (entry == nullptr) [[unlikely]]
      entry = fetch_missing(shelf, key, load);
    return static_cast<const Entry<T>*>(entry)->value;
  }
  const CacheEntry* fetch_missing(Shelf shelf, std::uint64_t key, Load load);
  const CacheEntry* hold(PageCache::Held held);
  template <class T, class... Arguments>
  static std::shared_ptr<Entry<T>> make_entry(std::size_t bytes, Arguments&&... arguments);

  const SentencePage* page_before_bucket(Bucket bucket);
  [[nodiscard]] std::vector<Bytes> records_of(Family family, Bucket bucket) const;
  Loaded load_page(std::uint64_t bucket);
  Loaded load_notes(std::uint64_t bucket);
  Loaded load_line(std::uint64_t core);
  Loaded load_members(std::uint64_t key);
  Loaded load_texts(std::uint64_t page);
  Loaded load_shells(std::uint64_t page);
  Loaded load_document(std::uint64_t number);

  const Version* version_;
  std::shared_ptr<const Generation> generation_;
  std::vector<std::shared_ptr<const Generation>> outgrown_;
  static constexpr std::ptrdiff_t passing_pages_kept = 2;
  std::vector<std::pair<Bucket, Loaded>> passing_;  // pages that the cache has not admitted, oldest first
};

}  // namespace proplet::storage
