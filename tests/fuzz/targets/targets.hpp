#pragma once

// What the fuzzers run. Each target takes any bytes, and returns whether the product accepted them. It
// catches proplet::Error where that is a right answer, so whatever it throws is a finding.

#include <array>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace proplet::fuzz {

using Inputs = std::vector<std::string>;

/// The bytes of a CoNLL-U file, in any encoding and compression.
bool run_conllu(std::string_view input);
Inputs conllu_seeds();

/// The bytes of a file in proplet notation or JSON Lines.
bool run_notation(std::string_view input);
Inputs notation_seeds();

/// The bytes of a vertical file.
bool run_vrt(std::string_view input);
Inputs vrt_seeds();

/// Statements, which run on the sample bank. They are in CQL if they start with `cql `.
bool run_query(std::string_view input);
Inputs query_seeds();

/// A grammar of any kind; then, optionally, a zero byte and a text for it to hear.
bool run_grammar(std::string_view input);
Inputs grammar_seeds();

/// A record to put into a small bank: a byte for its family, one for the length of its key, the key, and the
/// value. Without a value, the record is removed. With the top bit of the first byte set, column edits
/// stand in place of the value.
bool run_page(std::string_view input);
Inputs page_seeds();

/// A byte that chooses a built-in grammar, from '0' on, and a text for it to hear.
bool run_text(std::string_view input);
Inputs text_seeds();

struct Target {
  std::string_view name;
  bool (*run)(std::string_view input);
  Inputs (*seeds)();
};

inline constexpr std::array<Target, 7> targets = {{
    {"conllu", run_conllu, conllu_seeds},
    {"notation", run_notation, notation_seeds},
    {"vrt", run_vrt, vrt_seeds},
    {"query", run_query, query_seeds},
    {"grammar", run_grammar, grammar_seeds},
    {"page", run_page, page_seeds},
    {"text", run_text, text_seeds},
}};

/// The files of past findings.
std::vector<std::filesystem::path> kept_inputs(const Target& target);

}  // namespace proplet::fuzz
