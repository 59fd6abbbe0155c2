#pragma once

// The procedures that any completion grammar may name.

#include <proplet/complete.hpp>

namespace proplet::completing {

struct BuiltIn {
  std::size_t inputs = 0;  // 0 for any number
  Completer::Procedure run;
};

/// Null if there is none of this name.
const BuiltIn* find_built_in(std::string_view name);

}  // namespace proplet::completing
