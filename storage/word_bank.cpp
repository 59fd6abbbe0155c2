#include <proplet/word_bank.hpp>

#include "storage/access.hpp"
#include "storage/bulk_load.hpp"
#include "storage/write/change.hpp"

namespace proplet {

using storage::Access;

std::string_view version() { return PROPLET_VERSION; }

WordBank WordBank::open(const std::filesystem::path& path, const OpenOptions& options) {
  return WordBank(std::make_shared<storage::Bank>(path, options, nullptr));
}

Snapshot WordBank::snapshot() const { return Access::snapshot(bank_->read()); }
Transaction WordBank::begin() {
  return Access::transaction(std::make_unique<storage::Change>(bank_, std::nullopt));
}
void WordBank::release() { bank_->release(); }

Transaction::Transaction(std::unique_ptr<storage::Change> change) : change_(std::move(change)) {}
Transaction::Transaction(Transaction&& other) noexcept = default;
Transaction& Transaction::operator=(Transaction&& other) noexcept = default;
Transaction::~Transaction() = default;

Snapshot Transaction::snapshot() const { return Access::snapshot(Access::change(*this).base()); }
Prn Transaction::next_prn() const { return Access::change(*this).next_prn(); }
void Transaction::declare_link(std::string_view attribute) { Access::change(*this).declare_link(attribute); }
void Transaction::begin_document(const Document& document) { Access::change(*this).begin_document(document); }
void Transaction::continue_document(std::string_view id) { Access::change(*this).continue_document(id); }
std::optional<Sentence> Transaction::last_sentence() { return Access::change(*this).last_sentence(); }
Prn Transaction::append(Sentence sentence) { return Access::change(*this).append(std::move(sentence)); }
void Transaction::replace(Sentence sentence) { Access::change(*this).replace(std::move(sentence)); }
bool Transaction::erase_sentence(Prn prn) { return Access::change(*this).erase_sentence(prn); }
std::uint64_t Transaction::erase_document(std::string_view id) {
  return Access::change(*this).erase_document(id);
}

void Transaction::commit() {
  storage::Change& change = Access::change(*this);
  const std::unique_ptr<storage::Change> ending = std::move(change_);
  change.commit();
}

namespace storage {

Transaction Access::transaction(std::unique_ptr<Change> change) { return Transaction(std::move(change)); }

Change& Access::change(const Transaction& transaction) {
  if (!transaction.change_) throw Error(ErrorKind::input, "the transaction has ended");
  return *transaction.change_;
}

Transaction begin_bulk(WordBank& bank, const BulkOptions& options) {
  return Access::transaction(std::make_unique<Change>(Access::bank(bank).shared_from_this(), options));
}

void append_batch(Transaction& transaction, SentenceBatch batch) {
  Access::change(transaction).append(std::move(batch));
}

std::size_t count_old_documents(Transaction& transaction, std::string_view id) {
  return Access::change(transaction).old_documents(id).size();
}

}  // namespace storage
}  // namespace proplet
