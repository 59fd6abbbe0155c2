#include "storage/read/version.hpp"

namespace proplet::storage {
namespace {

std::uint64_t next_serial() {
  static std::atomic<std::uint64_t> last{0};
  return ++last;
}

}  // namespace

Version::Version(std::shared_ptr<Database> database, std::size_t cache_bytes)
    : Version(std::move(database), cache_bytes, {}, nullptr) {
  catalog_ = Catalog::decode(records_.get(Family::catalog, keys::catalog));
  if (catalog_.is_untouched()) records_.hide_content();
  attributes_ = std::make_shared<AttributeTable>(records_.get(Family::catalog, keys::attributes));
}

Version::Version(std::shared_ptr<Database> database, std::size_t cache_bytes, const Catalog& catalog,
                 std::shared_ptr<const AttributeTable> attributes)
    : records_(std::move(database)),
      catalog_(catalog),
      attributes_(std::move(attributes)),
      cache_(cache_bytes),
      serial_(next_serial()) {}

}  // namespace proplet::storage
