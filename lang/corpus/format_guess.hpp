#pragma once

#include "lang/corpus/format.hpp"

namespace proplet::corpus {

/// What the extension says, in any case, and before .gz or .zst too.
std::optional<CorpusFormat> format_by_name(const std::filesystem::path& path);
/// What the first lines clearly are. It reads none of them.
std::optional<CorpusFormat> format_by_content(TextInput& input);
/// By content, else by name. Throws an input error if neither tells.
CorpusFormat tell_format(TextInput& input, const LoadOptions& options);

}  // namespace proplet::corpus
