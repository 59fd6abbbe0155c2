#pragma once

#include "engine/run/stages.hpp"

namespace proplet::engine {

/// For the steps that only think rules use: along a token line, by seeking, on to the next sentence, and
/// the test that a proplet is new.
std::unique_ptr<Stage> make_cursor_stage(const Step& step, Stage& next);

}  // namespace proplet::engine
