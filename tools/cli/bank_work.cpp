#include "tools/cli/bank_work.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tools/cli/console.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/cli/progress_bar.hpp"

namespace proplet::tools {
namespace {

std::chrono::milliseconds& lock_wait() {
  static std::chrono::milliseconds wait = OpenOptions().lock_wait;
  return wait;
}

}  // namespace

void set_lock_wait(std::chrono::milliseconds wait) { lock_wait() = wait; }

WordBank open_bank(const std::filesystem::path& path, std::size_t memory) {
  constexpr std::size_t least_useful_cache = std::size_t{16} << 20U;
  return WordBank::open(path, {.cache_bytes = std::max(memory, least_useful_cache),
                               .lock_wait = lock_wait(),
                               .cancel = interrupt_token()});
}

void load_and_report(WordBank& bank, const std::vector<std::filesystem::path>& paths, LoadOptions options) {
  const auto start = std::chrono::steady_clock::now();
  ProgressBar bar;
  options.cancel = interrupt_token();
  options.progress = [&](const LoadProgress& progress) {
    bar.show(progress.phase == LoadProgress::Phase::reading ? "reading" : "indexing", progress.share,
             quantity(progress.proplets, "proplet"));
  };
  options.notice = [&](const std::string& notice) {
    bar.erase();
    warn(notice);
  };
  const LoadSummary loaded = load(bank, paths, options);
  bar.erase();

  std::string summary =
      fmt::format("loaded {}, {} and {} from {} in {}", quantity(loaded.documents, "document"),
                  quantity(loaded.sentences, "sentence"), quantity(loaded.proplets, "proplet"),
                  quantity(loaded.files, "file"), time_since(start));
  if (loaded.replaced_documents > 0)
    summary += "; replaced " + quantity(loaded.replaced_documents, "document");
  if (loaded.skipped_sentences > 0)
    summary += "; skipped " + quantity(loaded.skipped_sentences, "bad sentence");
  if (loaded.unparsed_sentences > 0) {
    summary +=
        fmt::format("; {} did not parse, and this query lists them: [word: $w, stop: _] select $w, $w.text",
                    quantity(loaded.unparsed_sentences, "sentence"));
  }
  if (loaded.fallback_sentences > 0) {
    summary += fmt::format(
        "; the rules refused {}, so a learned grammar guessed the links, and this query lists them: "
        "[meta.heard_by: _, text: $t] select distinct $t",
        quantity(loaded.fallback_sentences, "sentence"));
  }
  tell(summary);
}

void warn_of_guess(std::string_view place, std::string_view grammar) {
  warn(fmt::format("{}the rules refuse this, so {} has guessed its links", place, grammar));
}

Grammar load_grammar(std::string_view name_or_path) {
  Grammar grammar = Grammar::load(name_or_path);
  for (const std::string& notice : grammar.notices()) warn(notice);
  return grammar;
}

std::optional<std::uint64_t> run_and_print(WordBank& bank, const std::vector<Statement>& statements,
                                           QueryOptions query, OutputOptions output) {
  query.cancel = interrupt_token();
  std::optional<Snapshot> snapshot;
  const auto current = [&]() -> const Snapshot& {
    return snapshot ? *snapshot : snapshot.emplace(bank.snapshot());
  };
  std::optional<std::uint64_t> rows;
  bool reader_gone = false;
  for (const Statement& statement : statements) {
    if (statement.writes()) {
      snapshot.reset();
    } else if (reader_gone) {
      continue;
    }
    Result result = statement.writes() ? statement.run(bank, query) : statement.run(current(), query);
    for (const std::string& warning : result.warnings()) warn(warning);
    if (result.kind() == Result::Kind::write) {
      tell(result.summary());
      continue;
    }
    try {
      if (rows && output.format != OutputFormat::jsonl) standard_output() << '\n';
      output.byte_order_mark = !rows;
      rows = rows.value_or(0) + write_result(result, current(), standard_output(), output);
    } catch (const ClosedPipe&) {
      discard_standard_output();
      reader_gone = true;
    }
  }
  if (reader_gone) throw ClosedPipe();
  return rows;
}

void print_stats(const Stats& stats, OutputFormat format) {
  const std::vector<std::pair<std::string, std::uint64_t>> figures = {
      {"documents", stats.documents},          {"sentences", stats.sentences},
      {"propositions", stats.propositions},    {"proplets", stats.proplets},
      {"token_lines", stats.token_lines},      {"bytes", stats.bytes},
      {"format_version", stats.format_version}};
  if (format == OutputFormat::table || format == OutputFormat::kwic) {
    for (const auto& [name, figure] : figures)
      standard_output() << fmt::format("{:<16}{:>12}\n", name, figure);
    return;
  }
  std::vector<Column> columns;
  Row row;
  for (const auto& [name, figure] : figures) {
    columns.push_back({name, Column::Type::number});
    row.cells.push_back(std::to_string(figure));
  }
  write_rows(columns, {row}, standard_output(), {.format = format});
}

}  // namespace proplet::tools
