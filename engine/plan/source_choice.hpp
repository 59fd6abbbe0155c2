#pragma once

#include "engine/plan/plan.hpp"

namespace proplet::engine {

/// The narrowest way to reach the proplets of `variable` that its constant features allow.
Source choose_source(Context& context, Variable variable, const std::vector<FeatureTest>& features);
/// The same for any of a scope's patterns. For a span or an `or`, it gives the sentences that may match.
Source choose_source(Context& context, Variable variable, const Scope& scope);
/// All proplets of the bank.
Source full_scan(const storage::Reader& reader, Variable variable);

/// Roughly the nanoseconds to read the source, and to spend `cost_each` on every proplet that it gives.
double estimate_cost(Context& context, const Source& source, double cost_each);

/// The first prn of the sentence that spans `prn`, or `prn` if none does.
Prn sentence_boundary(storage::Reader& reader, Prn prn);

}  // namespace proplet::engine
