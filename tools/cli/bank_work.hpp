#pragma once

// The work on a bank that both the commands and the shell do, with its messages.

#include <proplet/corpus.hpp>
#include <proplet/output.hpp>

#include <span>

namespace proplet::tools {

inline constexpr std::array<std::pair<std::string_view, CorpusFormat>, 7> corpus_formats = {{
    {"conllu", CorpusFormat::conllu},
    {"proplets", CorpusFormat::proplets},
    {"jsonl", CorpusFormat::jsonl},
    {"vrt", CorpusFormat::vrt},
    {"text", CorpusFormat::text},
    {"markdown", CorpusFormat::markdown},
    {"csv", CorpusFormat::csv},
}};
inline constexpr auto export_formats = std::span(corpus_formats).first<5>();

/// How long open_bank's handles wait for another process, from now on.
void set_lock_wait(std::chrono::milliseconds wait);

/// Ctrl-C ends a wait for the bank. Its page cache is held to `memory` too.
WordBank open_bank(const std::filesystem::path& path, std::size_t memory = OpenOptions().cache_bytes);

/// Shows progress, then a summary.
void load_and_report(WordBank& bank, const std::vector<std::filesystem::path>& paths, LoadOptions options);

/// Prints each statement's rows, and returns how many in all, or none if all only wrote. Reads share one
/// snapshot until a write. If the reader of the rows goes away, the writes are still carried out.
std::optional<std::uint64_t> run_and_print(WordBank& bank, const std::vector<Statement>& statements,
                                           QueryOptions query, OutputOptions output);

/// As a table, a line for each figure; else one row.
void print_stats(const Stats& stats, OutputFormat format);

/// Warns if the encoding of a file had to be guessed.
Grammar load_grammar(std::string_view name_or_path);

/// Says that the fallback has heard an input. `place` is empty, or ends in a colon and a space.
void warn_of_guess(std::string_view place, std::string_view grammar);

}  // namespace proplet::tools
