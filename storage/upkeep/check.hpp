#pragma once

#include <proplet/upkeep.hpp>

namespace proplet::storage {

/// Checks the version, and throws its first fault as a corrupt error.
void require_sound(const Version& version, const UpkeepOptions& options);

}  // namespace proplet::storage
