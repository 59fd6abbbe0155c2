#pragma once

// Finding a grammar's file, and the files that it includes.

#include "lang/lag/built_in.hpp"
#include "lang/lag/definition.hpp"

namespace proplet::grammar {

// Past these, reading ends with a limit error.
inline constexpr std::size_t max_file_bytes = std::size_t{16} << 20U;
inline constexpr std::size_t max_include_depth = 32;

/// One of the two is set, or neither where the text was handed in.
struct Origin {
  const BuiltInFile* built_in = nullptr;
  std::filesystem::path file{};
};

/// In the order of read_definition. Throws a not_found error that lists the built-in grammars.
Origin find_grammar(std::string_view name_or_path, const std::filesystem::path& beside);
std::vector<std::string> built_in_grammar_names();
syntax::SourceText read_source(const Origin& origin, std::vector<std::string>& notices);

/// The heading, then all other declarations, with each `include` replaced by what it names.
std::vector<Declaration> gather_declarations(syntax::SourceText source, const Origin& origin,
                                             std::vector<std::string>& notices);

}  // namespace proplet::grammar
