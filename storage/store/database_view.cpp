#include "storage/store/rocks.hpp"

namespace proplet::storage {
namespace {

rocksdb::ReadOptions read_options(const rocksdb::Snapshot* snapshot) {
  rocksdb::ReadOptions options;
  options.snapshot = snapshot;
  // There are none. While RocksDB 7.8 looks for them, an error in the first block of a file ends a scan as
  // if the records had ended.
  options.ignore_range_deletions = true;
  return options;
}

}  // namespace

DatabaseView::DatabaseView(std::shared_ptr<Database> database)
    : database_(std::move(database)), snapshot_(database_->parts().db->GetSnapshot()) {}

DatabaseView::~DatabaseView() { database_->parts().db->ReleaseSnapshot(snapshot_); }

std::optional<Bytes> DatabaseView::find(Family family, std::string_view key) const {
  if (hides(family)) return std::nullopt;
  const Database::Parts& parts = database_->parts();
  rocksdb::PinnableSlice value;
  const rocksdb::Status status = parts.db->Get(read_options(snapshot_), parts.handle(family), key, &value);
  if (status.IsNotFound()) return std::nullopt;
  check(status, "read", database_->path());
  return Bytes(value.ToStringView());
}

Bytes DatabaseView::get(Family family, std::string_view key) const {
  std::optional<Bytes> value = find(family, key);
  if (!value) throw_damaged("a record is missing");
  return std::move(*value);
}

void DatabaseView::scan(Family family, std::string_view from, const Visit& visit) const {
  if (hides(family)) return;
  const Database::Parts& parts = database_->parts();
  const std::unique_ptr<rocksdb::Iterator> at(
      parts.db->NewIterator(read_options(snapshot_), parts.handle(family)));
  for (at->Seek(from); at->Valid() && visit(at->key().ToStringView(), at->value().ToStringView());)
    at->Next();
  check(at->status(), "read", database_->path());
}

void DatabaseView::scan_back(Family family, std::string_view from, const Visit& visit) const {
  if (hides(family)) return;
  const Database::Parts& parts = database_->parts();
  const std::unique_ptr<rocksdb::Iterator> at(
      parts.db->NewIterator(read_options(snapshot_), parts.handle(family)));
  for (at->SeekForPrev(from); at->Valid() && visit(at->key().ToStringView(), at->value().ToStringView());) {
    at->Prev();
  }
  check(at->status(), "read", database_->path());
}

}  // namespace proplet::storage
