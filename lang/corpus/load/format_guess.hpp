#pragma once

#include "lang/io/session/load_context.hpp"
#include "lang/io/text/byte_source.hpp"

namespace proplet::corpus {

/// What the extension says, in any case, and before .gz or .zst too.
std::optional<CorpusFormat> format_by_name(const std::filesystem::path& path);
/// What the first lines clearly are. It reads none of them.
std::optional<CorpusFormat> format_by_content(TextInput& input);
/// By content, else by name. Throws an input error if neither tells.
CorpusFormat tell_format(TextInput& input, const LoadOptions& options);
/// Whether JSON Lines seem to be records with a text in each, and not proplets.
bool may_hold_texts(TextInput& input, const LoadOptions& options);

}  // namespace proplet::corpus
