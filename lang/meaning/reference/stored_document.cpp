#include "lang/meaning/reference/stored_document.hpp"

#include <algorithm>

#include "storage/access.hpp"
#include "storage/base/text.hpp"
#include "storage/read/line_cursor.hpp"
#include "storage/read/materialise.hpp"

namespace proplet::reference {
namespace {

using storage::SentencePage;

constexpr std::string_view running_document = "running";

// On one token line.
constexpr int most_members_passed = 4096;
constexpr int most_sentences_read = 256;

bool has_core(const SentencePage& page, std::uint32_t sentence, storage::Symbol core) {
  for (storage::Slot slot = page.sentence_start[sentence]; slot < page.sentence_start[sentence + 1]; ++slot) {
    if (page.core[slot] == core) return true;
  }
  return false;
}

}  // namespace

std::uint64_t StoredDocument::number_of(const Snapshot& bank, std::string_view id) {
  storage::Reader reader(storage::Access::version(bank));
  if (reader.catalog().sentences == 0) return 0;
  if (const storage::Symbol symbol = reader.symbol(text::nfc(id.empty() ? running_document : id))) {
    const std::vector<std::uint64_t> numbers = reader.documents_named(symbol);
    if (!numbers.empty()) return numbers.back();
  }
  const SentencePage* page = id.empty() ? reader.page_before(reader.catalog().next_prn - 1) : nullptr;
  return page != nullptr ? page->document_of(page->sentences() - 1) : 0;
}

StoredDocument::StoredDocument(Snapshot bank, std::uint64_t number)
    : bank_(std::move(bank)), reader_(storage::Access::version(bank_)), number_(number) {
  if (number_ != 0) record_ = reader_.document(number_);
}

std::optional<Sentence> StoredDocument::sentence_before(Prn prn) {
  for (Prn last = std::min(prn - 1, record_.last_prn); last != 0 && last >= record_.first_prn;
       reader_.unpin()) {
    const SentencePage* page = reader_.page_before(last);
    if (page == nullptr) break;
    for (std::uint32_t i = page->sentences(); i-- > 0;) {
      if (page->first_prn_of(i) <= last && page->document_of(i) == number_)
        return read_sentence(reader_, *page, i);
    }
    last = page->first_prn() - 1;
  }
  return std::nullopt;
}

void StoredDocument::for_each_with(std::span<const std::string_view> cores,
                                   absl::FunctionRef<bool(const Sentence&)> visit) {
  if (number_ == 0) return;
  std::vector<storage::Symbol> symbols;
  for (const std::string_view core : cores) {
    if (symbols.emplace_back(reader_.symbol(core)) == 0) return;
  }
  // Later documents may have many members, so the search starts at this one's last sentence.
  storage::LineCursor cursor;
  if (!cursor.seek(reader_, symbols.front(), record_.last_prn)) cursor.last(reader_, symbols.front());
  const auto start_of = [&](Address address) {
    const storage::Place place = reader_.locate(address);
    return place.page->first_prn_of(place.page->sentence[place.slot]);
  };
  if (cursor.valid() && start_of(cursor.address()) > record_.last_prn) cursor.previous(reader_);

  Prn visited = 0;
  int read = 0;
  for (int passed = 0; cursor.valid() && passed < most_members_passed && read < most_sentences_read;
       ++passed, reader_.unpin(), cursor.previous(reader_)) {
    if (cursor.address().prn < record_.first_prn) return;
    const storage::Place place = reader_.locate(cursor.address());
    const SentencePage& page = *place.page;
    const std::uint32_t sentence = page.sentence[place.slot];
    if (std::exchange(visited, page.first_prn_of(sentence)) == page.first_prn_of(sentence)) continue;
    const bool is_treebank = (page.sentence_flags[sentence] & 1U) != 0;
    if (page.document_of(sentence) != number_ || is_treebank) continue;
    if (reader_.shell(page.shell[place.slot]).area == Area::context) continue;
    if (!std::ranges::all_of(symbols, [&](storage::Symbol core) { return has_core(page, sentence, core); }))
      continue;
    ++read;
    if (!visit(read_sentence(reader_, page, sentence))) return;
  }
}

}  // namespace proplet::reference
