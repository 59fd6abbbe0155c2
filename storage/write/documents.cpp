#include "storage/write/documents.hpp"

#include <algorithm>

namespace proplet::storage {

void Documents::stage(std::uint64_t number, const DocumentRecord& record) {
  const bool exists = record.sentences > 0;
  staged_[keys::document(number)] = exists ? record.encode() : "";
  if (!exists || number >= base_.catalog().next_document) {
    staged_[keys::document_name(record.id, number)] = exists ? "+" : "";
  }
  constexpr std::size_t max_staged = 50'000;
  if (staged_.size() > max_staged) spill();
}

void Documents::spill() {
  if (!spilled_)
    spilled_ = std::make_unique<SpilledRecords>(*base_.version().records().database(), "documents");
  for (const auto& [key, value] : staged_) spilled_->put(key, value);
  spilled_->flush();
  staged_.clear();
}

std::optional<DocumentRecord> Documents::find(std::uint64_t number) const {
  const std::string key = keys::document(number);
  std::optional<Bytes> bytes;
  if (const auto staged = staged_.find(key); staged != staged_.end()) bytes.emplace(staged->second);
  if (!bytes && spilled_) bytes = spilled_->find(key);
  if (!bytes) bytes = base_.version().records().get(Family::catalog, key);
  if (bytes->size() == 0) return std::nullopt;
  return DocumentRecord::decode(*bytes);
}

void Documents::leave_current() {
  if (number_ != 0) stage(number_, current_);
  number_ = 0;
}

void Documents::begin(Symbol id, Symbol file) {
  leave_current();
  current_ = {id, file};
}

void Documents::resume(Symbol id) {
  begin(id, 0);
  std::vector<std::uint64_t> numbers = base_.documents_named(id);
  const std::string prefix = keys::documents_named(id);
  const auto collect = [&](std::string_view key, std::string_view /*value*/) {
    if (key.starts_with(prefix)) numbers.push_back(keys::last_number(key));
    return key.starts_with(prefix);
  };
  for (auto at = staged_.lower_bound(prefix); at != staged_.end() && collect(at->first, at->second);) ++at;
  if (spilled_) spilled_->scan(prefix, collect);
  std::sort(numbers.rbegin(), numbers.rend());
  for (const std::uint64_t number : numbers) {
    if (const std::optional<DocumentRecord> record = find(number)) {
      number_ = number;
      current_ = *record;
      return;
    }
  }
}

std::uint64_t Documents::add_sentence(Prn first_prn) {
  if (number_ == 0) {
    number_ = catalog_.next_document++;
    ++catalog_.documents;
    current_.first_prn = first_prn;
  }
  current_.last_prn = first_prn;
  ++current_.sentences;
  return number_;
}

void Documents::remove_sentence(std::uint64_t number) {
  DocumentRecord record = number == number_ ? current_ : find(number).value_or(DocumentRecord());
  if (record.sentences-- == 0) throw_damaged("a document has more sentences than it counts");
  stage(number, record);
  if (record.sentences == 0) --catalog_.documents;
  if (number != number_) return;
  current_ = record;
  if (record.sentences == 0) number_ = 0;
}

void Documents::write(WriteStream& out) {
  leave_current();
  const auto write_record = [&](std::string_view key, std::string_view value) {
    if (value.empty()) {
      out.erase(key);
    } else {
      out.put(key, value);
    }
    return true;
  };
  if (spilled_) {
    spill();
    spilled_->scan("", write_record);
    spilled_.reset();
    return;
  }
  for (const auto& [key, value] : staged_) write_record(key, value);
}

}  // namespace proplet::storage
