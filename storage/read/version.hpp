#pragma once

#include "storage/format/catalog.hpp"
#include "storage/read/page_cache.hpp"
#include "storage/store/database.hpp"

namespace proplet::storage {

/// One committed state of a bank. Each has its own cache, so no cached page can be stale.
class Version {
 public:
  /// Reads the catalog.
  Version(std::shared_ptr<Database> database, std::size_t cache_bytes);
  /// For a writer, which has just committed this catalog.
  Version(std::shared_ptr<Database> database, std::size_t cache_bytes, const Catalog& catalog,
          std::shared_ptr<const AttributeTable> attributes);

  [[nodiscard]] const DatabaseView& records() const { return records_; }
  [[nodiscard]] const Catalog& catalog() const { return catalog_; }
  [[nodiscard]] const AttributeTable& attributes() const { return *attributes_; }
  [[nodiscard]] const std::shared_ptr<const AttributeTable>& shared_attributes() const { return attributes_; }
  [[nodiscard]] PageCache& cache() const { return cache_; }
  /// No other version in this process has it, so it tells whether a plan made earlier still holds.
  [[nodiscard]] std::uint64_t serial() const { return serial_; }

 private:
  DatabaseView records_;
  Catalog catalog_;
  std::shared_ptr<const AttributeTable> attributes_;
  mutable PageCache cache_;
  std::uint64_t serial_;
};

}  // namespace proplet::storage
