#include "storage/store/migration.hpp"

#include <array>

namespace proplet::storage {
namespace {

// A new format version adds its step here, and a bank to tests/fixtures/.
constexpr std::array<MigrationStep, 0> released = {};
static_assert(released.size() + 1 == format_version);

Catalog stored_catalog(const DatabaseView& view) {
  const Catalog catalog = Catalog::decode(view.get(Family::catalog, keys::catalog));
  if (catalog.format == 0) throw_damaged("its catalog has no format version");
  return catalog;
}

}  // namespace

Migrations released_migrations() { return released; }

std::uint32_t stored_format(const std::shared_ptr<Database>& database) {
  return stored_catalog(DatabaseView(database)).format;
}

void migrate(const std::shared_ptr<Database>& database, Migrations steps) {
  for (std::uint32_t format = stored_format(database); format < newest_format(steps); ++format) {
    const DatabaseView old(database);
    Catalog catalog = stored_catalog(old);
    const std::unique_ptr<Writes> writes = file_writes(database, false);
    steps[format - 1](old, catalog, *writes);
    catalog.format = format + 1;
    const std::unique_ptr<WriteStream> out = writes->open(Family::catalog);
    out->put(keys::catalog, catalog.encode());
    out->finish();
    writes->commit();
  }
}

}  // namespace proplet::storage
