#pragma once

#include <proplet/query.hpp>

#include "engine/plan/think_program.hpp"
#include "query/think_grammar.hpp"

namespace proplet::binding {

/// Compiles the grammar for the context's bank. A fault is an input error that points into its file.
engine::ThinkProgram bind_think(const syntax::ThinkGrammar& grammar, const Parameters& parameters,
                                engine::Context& context);

}  // namespace proplet::binding
