#pragma once

#include "engine/plan/think_program.hpp"
#include "engine/run/stages.hpp"

namespace proplet::engine {

/// The plan in words, a step a line. With `measures`, each line also has its rows and its time.
std::vector<std::string> explain(storage::Reader& reader, const Search& search, const Plan& plan,
                                 const Measures* measures);

std::vector<std::string> explain(storage::Reader& reader, const ThinkProgram& program,
                                 const Measures* measures);

/// In bracket notation, such as `arg: $s ...`.
std::string describe(const FeatureTest& feature, const std::vector<std::string>& names);

}  // namespace proplet::engine
