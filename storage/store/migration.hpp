#pragma once

#include <span>

#include "storage/format/catalog.hpp"
#include "storage/store/writes.hpp"

namespace proplet::storage {

/// Turns the records of one format version into those of the next. It may change the catalog, which is
/// then written for it, in the same atomic commit.
using MigrationStep = void (*)(const DatabaseView& old, Catalog& catalog, Writes& writes);

/// The first step leads from version 1 to 2, and so on.
using Migrations = std::span<const MigrationStep>;

/// Those that lead to format_version.
Migrations released_migrations();

inline std::uint32_t newest_format(Migrations steps) { return static_cast<std::uint32_t>(steps.size()) + 1; }

std::uint32_t stored_format(const std::shared_ptr<Database>& database);

/// Takes the steps that the bank has not taken yet. If one fails, those before it stay.
void migrate(const std::shared_ptr<Database>& database, Migrations steps);

}  // namespace proplet::storage
