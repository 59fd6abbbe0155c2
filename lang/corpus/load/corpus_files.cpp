#include "lang/corpus/load/corpus_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "lang/corpus/load/format_guess.hpp"
#include "lang/io/tables/table.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus {
namespace {

namespace fs = std::filesystem;

bool is_prose(CorpusFormat format) {
  return format == CorpusFormat::text || format == CorpusFormat::markdown;
}

/// Hidden files, editors' copies, and the papers that come with a corpus, which may quote it.
bool is_never_corpus(const fs::path& path) {
  constexpr std::array<std::string_view, 7> copies = {"~", "#", ".bak", ".old", ".orig", ".tmp", ".part"};
  constexpr std::array<std::string_view, 4> papers = {"readme", "license", "licence", "contributing"};
  const std::string name = text::lower(path.filename().string());
  const auto is_copy = [&](std::string_view ending) { return name.ends_with(ending); };
  const auto is_paper = [&](std::string_view start) { return name.starts_with(start); };
  return name.starts_with('.') || std::any_of(copies.begin(), copies.end(), is_copy) ||
         (std::any_of(papers.begin(), papers.end(), is_paper) &&
          is_prose(format_by_name(path).value_or(CorpusFormat::text)) && !is_directory(path));
}

class Search {
 public:
  explicit Search(const LoadOptions& options) : options_(options) {}

  void add_named(const fs::path& path) {
    if (takes_skipped_sentences(path == "-" ? "/dev/stdin" : path, options_)) {
      throw Error(ErrorKind::input,
                  fmt::format("{} cannot be loaded and also take the skipped sentences", path.string()));
    }
    if (path == "-") return files_.push_back({path});
    if (!exists(path)) {
      throw Error(ErrorKind::not_found, fmt::format("{}: no such file or folder", path.string()));
    } else if (is_directory(path)) {
      add_named_folder(path);
    } else if (!is_regular_file(path)) {
      files_.push_back({path});
    } else {
      if (!options_.format && !format_by_name(path)) {
        TextInput input = TextInput::open(path, options_.encoding, {});
        tell_format(input, options_);
      }
      files_.push_back({path, file_size(path)});
    }
  }

  std::vector<CorpusFile> take_files() { return std::move(files_); }

 private:
  void add_named_folder(const fs::path& folder) {
    const std::size_t before = files_.size();
    visited_.clear();
    passed_over_.clear();
    add_folder(folder);
    pass_over_notes(before);
    std::ranges::sort(passed_over_);
    const bool has_table = std::ranges::any_of(passed_over_, is_table_name);
    const std::string_view hint =
        has_table ? "; to load a table, name its column of text with --text-field" : "";
    if (files_.size() == before) {
      throw Error(
          ErrorKind::input,
          fmt::format(
              "{}: the folder holds no corpus file (CoNLL-U, proplet notation, JSON Lines, .txt or .md){}",
              folder.string(), hint));
    }
    if (passed_over_.empty() || !options_.notice) return;
    const std::size_t others = passed_over_.size() - 1;
    options_.notice(fmt::format(
        "passed over {}{}: not CoNLL-U, proplet notation, JSON Lines or a text of its own{}",
        passed_over_.front().string(), others == 0 ? "" : fmt::format(" and {} more", others), hint));
  }

  /// Markdown beside annotated files is about them, unless a grammar was named. Beside other texts it is one
  /// of them, if it can be read.
  void pass_over_notes(std::size_t first) {
    const auto begin = files_.begin() + static_cast<std::ptrdiff_t>(first);
    const auto is_markdown = [](const CorpusFile& file) {
      return format_by_name(file.path) == CorpusFormat::markdown;
    };
    if (std::all_of(begin, files_.end(), is_markdown)) return;
    const bool are_notes = !options_.grammar && std::any_of(begin, files_.end(), [](const CorpusFile& file) {
      return !is_prose(format_by_name(file.path).value_or(CorpusFormat::conllu));
    });
    const auto is_passed_over = [&](const CorpusFile& file) {
      if (!is_markdown(file) || has_corpus_content(file.path) || (!are_notes && is_readable(file.path)))
        return false;
      passed_over_.push_back(file.path);
      return true;
    };
    files_.erase(std::remove_if(begin, files_.end(), is_passed_over), files_.end());
  }

  void add_folder(const fs::path& folder) {
    if (!visited_.insert(canonical(folder)).second) return;
    std::vector<fs::path> entries(fs::directory_iterator(folder), fs::directory_iterator{});
    std::sort(entries.begin(), entries.end());
    for (const fs::path& entry : entries) {
      options_.cancel.throw_if_cancelled();
      if (is_never_corpus(entry) || takes_skipped_sentences(entry, options_)) continue;
      std::error_code leads_nowhere;
      if (!options_.metadata.empty() && equivalent(entry, options_.metadata, leads_nowhere)) continue;
      const fs::file_status status = fs::status(entry, leads_nowhere);
      if (is_directory(status)) {
        add_folder(entry);
      } else if (is_taken_by_name(entry) || (is_regular_file(status) && has_corpus_content(entry))) {
        if (!visited_.insert(canonical(entry)).second) continue;
        files_.push_back({entry, is_regular_file(status) ? std::optional(file_size(entry)) : std::nullopt});
      } else {
        passed_over_.push_back(entry);
      }
    }
  }

  /// A treebank often comes with its plain text beside it, which would double every count.
  [[nodiscard]] bool is_taken_by_name(const fs::path& path) const {
    const std::optional<CorpusFormat> format = format_by_name(path);
    if (is_table_name(path)) return !options_.text_field.empty();
    if (format == CorpusFormat::markdown) {
      std::error_code ignored;
      return options_.format.value_or(*format) == *format && !options_.by_line && !options_.tokenised &&
             is_regular_file(path, ignored);
    }
    if (format != CorpusFormat::text) return format.has_value();
    std::error_code ignored;
    return options_.format.value_or(CorpusFormat::text) == CorpusFormat::text &&
           !fs::exists(fs::path(path).replace_extension(".conllu"), ignored);
  }

  [[nodiscard]] bool has_corpus_content(const fs::path& path) const {
    try {
      TextInput input = TextInput::open(path, options_.encoding, {});
      return format_by_content(input).has_value();
    } catch (const Error&) {
      return false;
    }
  }

  [[nodiscard]] bool is_readable(const fs::path& path) const {
    try {
      TextInput input = TextInput::open(path, options_.encoding, {}, options_.cancel);
      for (std::string_view block; !(block = input.read_block()).empty();) {
        if (find_damage(block)) return false;
      }
      return true;
    } catch (const Error& error) {
      if (error.kind() == ErrorKind::cancelled) throw;
      return false;
    }
  }

  const LoadOptions& options_;
  std::vector<CorpusFile> files_;
  std::vector<fs::path> passed_over_;
  std::set<fs::path> visited_;  // a symbolic link may lead back up, or to a file that has been taken
};

}  // namespace

std::vector<CorpusFile> find_corpus_files(const std::vector<fs::path>& paths, const LoadOptions& options) {
  if (paths.empty()) throw Error(ErrorKind::input, "no file to load was named");
  Search search(options);
  try {
    for (const fs::path& path : paths) search.add_named(path);
  } catch (const fs::filesystem_error& error) {
    throw Error(ErrorKind::io,
                fmt::format("cannot read {}: {}", error.path1().string(), error.code().message()));
  }
  return search.take_files();
}

}  // namespace proplet::corpus
