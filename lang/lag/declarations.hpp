#pragma once

#include "lang/lag/definition.hpp"

namespace proplet::grammar {

/// Splits the text of one file into tokens, lines and declarations, whatever they mean.
std::vector<Declaration> split_declarations(const std::shared_ptr<const syntax::SourceText>& source);

/// Whether the first word of the text, after any comments, is `grammar`. A fragment's is not.
bool has_heading(std::string_view text);
/// Whether it is a hear grammar with a `model` line, which stands in place of rules.
bool has_model(const Definition& definition);

}  // namespace proplet::grammar
