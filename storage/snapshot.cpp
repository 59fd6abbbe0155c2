#include <proplet/word_bank.hpp>

#include <algorithm>

#include "storage/base/text.hpp"
#include "storage/read/materialise.hpp"

namespace proplet {
namespace {

std::vector<std::string> names_used(const storage::AttributeTable& attributes, unsigned uses) {
  std::vector<std::string> names;
  for (storage::AttributeId i = 0; i < attributes.size(); ++i) {
    if ((attributes.uses(i) & uses) != 0) names.push_back(attributes.name(i));
  }
  std::sort(names.begin(), names.end());
  return names;
}

}  // namespace

std::optional<Proplet> Snapshot::proplet(Address address) const {
  storage::Reader reader(*version_);
  const std::optional<storage::Place> place = reader.find(address);
  if (!place) return std::nullopt;
  return read_proplet(reader, *place);
}

std::optional<Sentence> Snapshot::sentence(Prn prn) const {
  storage::Reader reader(*version_);
  const storage::SentencePage* page = reader.page_before(prn);
  const auto index = page != nullptr ? page->find_sentence(prn) : std::nullopt;
  if (!index) return std::nullopt;
  return read_sentence(reader, *page, *index);
}

Comments Snapshot::document_comments(const Sentence& sentence) const {
  if (sentence.document_number == 0) return {};
  return storage::Reader(*version_).document_comments(sentence.document_number);
}

void Snapshot::for_each_sentence(const std::function<bool(const Sentence&)>& visit) const {
  storage::Reader reader(*version_);
  for (storage::Bucket bucket = 0; const storage::SentencePage* page = reader.page_from(bucket);
       reader.unpin()) {
    for (std::uint32_t i = 0; i < page->sentences(); ++i) {
      if (!visit(read_sentence(reader, *page, i))) return;
    }
    bucket = storage::bucket_of(page->first_prn()) + 1;
  }
}

Stats Snapshot::stats() const {
  const storage::Catalog& catalog = version_->catalog();
  return {catalog.documents, catalog.sentences,   catalog.propositions,
          catalog.proplets,  catalog.token_lines, version_->records().database()->file_bytes(),
          catalog.format};
}

std::vector<std::string> Snapshot::attributes() const {
  std::vector<std::string> names = names_used(version_->attributes(), ~0U);
  names.insert(std::lower_bound(names.begin(), names.end(), "sur"), "sur");
  return names;
}

std::vector<std::string> Snapshot::link_attributes() const {
  return names_used(version_->attributes(), storage::as_link);
}

std::vector<std::string> Snapshot::core_values(std::string_view prefix, std::size_t limit) const {
  storage::Reader reader(*version_);
  const std::string start = text::nfc(prefix);
  std::vector<std::string> values;
  reader.scan_symbols(start, [&](std::string_view text, storage::Symbol symbol) {
    if (values.size() == limit || !text.starts_with(start)) return false;
    if (reader.line(symbol).members() > 0) values.emplace_back(text);
    reader.unpin();
    return true;
  });
  return values;
}

}  // namespace proplet
