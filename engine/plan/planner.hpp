#pragma once

#include "engine/plan/plan.hpp"

namespace proplet::engine {

/// Unless `optimise`, the plan scans the bank for the first pattern, and goes on in the order written.
Plan make_plan(Context& context, const Search& search, bool optimise);

}  // namespace proplet::engine
