#pragma once

#include "engine/run/stages.hpp"

namespace proplet::engine {

std::unique_ptr<Stage> make_sequence_stage(const Step& step, Stage& next);
std::unique_ptr<Stage> make_alternatives_stage(const Step& step, Stage& next, Measures* measures);

}  // namespace proplet::engine
