// A vertical file has a word on each line, and XML tags around its texts and sentences. Each sentence is
// spelt as CoNLL-U and mapped as that is.

#include <fmt/format.h>
#include <re2/re2.h>

#include <algorithm>
#include <charconv>

#include "lang/io/conllu/appender.hpp"
#include "lang/io/text/pieces.hpp"
#include "lang/io/vrt/columns.hpp"
#include "lang/io/vrt/markup.hpp"
#include "lang/io/vrt/structure.hpp"
#include "storage/base/ordered_jobs.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus {
namespace vrt {
namespace {

constexpr std::size_t chunk_bytes = std::size_t{1} << 20U;
constexpr std::size_t max_sentence_bytes = std::size_t{64} << 20U;
constexpr std::size_t max_open_tags = 100;

/// A chunk of CoNLL-U, with the line of the vertical file that each of its lines has come from.
struct Spelt {
  std::string text;
  std::vector<std::uint64_t> lines;
};

conllu::MappedChunk map_spelt(const conllu::Chunk& chunk, const std::vector<std::uint64_t>& lines) {
  conllu::MappedChunk mapped = conllu::map_chunk(chunk);
  const auto original = [&](std::uint64_t line) {
    return lines[std::clamp<std::size_t>(line, 1, lines.size()) - 1];
  };
  for (auto* remarks : {&mapped.remarks, &mapped.guesses}) {
    for (auto& [remark, line] : *remarks) line = original(line);
  }
  for (BadSentence& bad : mapped.bad) {
    const char* const number = bad.message.data() + std::min(chunk.file_name.size() + 1, bad.message.size());
    std::uint64_t line = 0;
    const char* const rest = std::from_chars(number, bad.message.data() + bad.message.size(), line).ptr;
    if (rest != number) bad.message = fmt::format("{}:{}{}", chunk.file_name, original(line), rest);
  }
  return mapped;
}

class Reader {
 public:
  Reader(TextInput& input, LoadContext& context)
      : input_(input),
        context_(context),
        structure_(context.file_document().id),
        appender_(context, input.name()),
        jobs_(context.affordable_threads(5 * chunk_bytes),
              [this](conllu::MappedChunk chunk) { appender_.add(std::move(chunk)); }) {
    if (!context.options().columns.empty()) set_columns(Columns(context.options().columns));
  }

  void run() {
    while (const std::optional<std::string_view> line = input_.read_line()) {
      context_.options().cancel.throw_if_cancelled();
      const std::optional<Damage> damage = find_damage(*line);
      const std::optional<Tag> tag = damage ? std::nullopt : read_tag(*line);
      if (tag) {
        take_tag(*tag, *line);
      } else if (!trimmed(*line).empty()) {
        take_word(*line, damage);
      } else if (!structure_.is_in_sentence()) {
        end_sentence();
      }
    }
    end_sentence();
    submit();
    jobs_.finish();
    appender_.finish();
  }

 private:
  struct Word {
    std::vector<std::string> cells;
    std::uint64_t line = 0;
    bool has_space_after = true;
  };

  [[nodiscard]] std::string place() const {
    return input_.line_number() == 0 ? input_.name()
                                     : fmt::format("{}:{}", input_.name(), input_.line_number());
  }

  /// A fault earlier in the file is the one to report.
  [[noreturn]] void fail(ErrorKind kind, std::string_view cause) {
    submit();
    jobs_.finish();
    throw Error(kind, fmt::format("{}: {}", place(), cause));
  }

  void set_columns(Columns columns) {
    if (const std::string fault = columns.fault(); !fault.empty()) fail(ErrorKind::input, fault);
    columns_ = std::move(columns);
  }

  void take_declaration(std::string_view comment) {
    std::string plain(comment);
    static const RE2 spaces(R"([\t\pZ]+)");
    RE2::GlobalReplace(&plain, spaces, " ");
    std::string_view line = plain;
    const std::size_t at = line.find(columns_key);
    if (at == std::string_view::npos || !context_.options().columns.empty()) return;
    end_sentence();
    line.remove_prefix(at + columns_key.size());
    std::vector<std::string> names;
    for (const std::string_view name : Pieces(line.substr(0, line.find("-->")), ' ')) {
      if (!name.empty()) names.emplace_back(name);
    }
    set_columns(Columns(std::move(names)));
  }

  void take_tag(const Tag& tag, std::string_view line) {
    if (tag.kind == Tag::Kind::other) return take_declaration(line);
    if (!tag.fault.empty()) fail(ErrorKind::input, tag.fault);
    if (tag.name == "g") {
      if (!words_.empty()) words_.back().has_space_after = false;
      return;
    }
    if (structure_.take_as_attribute(tag)) return;
    if (!structure_.parts_sentences(tag))
      return context_.notice_once(place(), "tags within a sentence are left out, but for <g/>");
    end_sentence();
    structure_.take(tag);
    if (structure_.depth() > max_open_tags)
      fail(ErrorKind::limit,
           fmt::format("more than {} tags are open; does <{}> lack its end?", max_open_tags, tag.name));
  }

  /// A quotation mark or bracket that is glued to the full stop belongs to its sentence.
  [[nodiscard]] bool is_after_full_stop() const {
    if (words_.empty() || !words_.back().has_space_after) return false;
    constexpr std::size_t most_marks = 3;
    const std::size_t nearest = words_.size() - std::min(words_.size(), most_marks);
    for (std::size_t word = words_.size(); word-- > nearest;) {
      if (word + 1 < words_.size() && words_[word].has_space_after) break;
      const std::string& form = words_[word].cells.front();
      if (form.find_first_not_of(".!?") == std::string::npos) return true;
      if (text::lower(form) != text::upper(form) || is_digit(form.front())) break;
    }
    return false;
  }

  [[nodiscard]] Columns guessed_columns() const {
    std::vector<std::string> third_cells;
    for (const Word& word : words_) {
      if (word.cells.size() > 2) third_cells.push_back(word.cells[2]);
    }
    return Columns::guess(words_.front().cells.size(), third_cells);
  }

  void take_word(std::string_view line, const std::optional<Damage>& damage) {
    // Outside <s>, a sentence ends with its full stop.
    if (!structure_.is_in_sentence() && is_after_full_stop()) end_sentence();
    Word& word = words_.emplace_back(Word{{}, input_.line_number()});
    for (const std::string_view cell : Pieces(line, '\t')) word.cells.push_back(unescaped(trimmed(cell)));
    if (!columns_) {
      columns_ = guessed_columns();
      is_guessing_ = true;
    }
    const std::size_t expected = columns_->names().size();
    while (word.cells.size() > expected && word.cells.back().empty()) word.cells.pop_back();
    if (fault_.empty() && damage) fault_ = fmt::format("{}: {}", place(), damage->cause);
    if (fault_.empty() && word.cells.size() != expected) {
      fault_ = fmt::format("{}: expected {} columns ({}), but found {}", place(), expected,
                           fmt::join(columns_->names(), ", "), word.cells.size());
    }
    source_.append(line) += '\n';
    if (words_.size() > max_sentence_words || source_.size() > max_sentence_bytes) {
      fail(ErrorKind::limit,
           fmt::format("the sentence is longer than the limit of {} words or {} MiB; each stands "
                       "between <s> and </s>",
                       max_sentence_words, max_sentence_bytes >> 20U));
    }
  }

  void add_line(std::string_view line, std::uint64_t from) {
    spelt_.text += line;
    spelt_.lines.push_back(from);
  }

  void end_sentence() {
    if (words_.empty() || !columns_) return;
    if (std::exchange(is_guessing_, false) && columns_->names().size() > 1) {
      columns_ = guessed_columns();
      context_.notice_once(fmt::format("{}:{}", input_.name(), words_.front().line),
                           fmt::format("the file does not name its columns, so they are taken for {}; "
                                       "--columns names them",
                                       fmt::join(columns_->names(), ",")));
    }
    if (fault_.empty()) {
      for (const std::string& comment : structure_.next_comments()) add_line(comment, words_.front().line);
      for (std::size_t i = 0; i < words_.size(); ++i) {
        columns_->spell(words_[i].cells, i + 1, words_[i].has_space_after, spelt_.text);
        spelt_.lines.push_back(words_[i].line);
      }
      add_line("\n", words_.back().line);
    } else {
      submit();
      jobs_.finish();
      context_.reject(
          CorpusFormat::vrt,
          {std::exchange(fault_, {}), "<s>\n" + source_ + "</s>\n", ErrorKind::input,
           fmt::format("<!-- {} {} -->\n", columns_key, fmt::join(columns_->names(), " ")), true});
    }
    words_.clear();
    source_.clear();
    if (spelt_.text.size() >= chunk_bytes) submit();
  }

  void submit() {
    if (spelt_.text.empty()) return;
    conllu::Chunk chunk{std::move(spelt_.text),     1, {}, input_.name(), context_.file_document(),
                        context_.options().skip_bad};
    jobs_.submit(
        [chunk = std::move(chunk), lines = std::move(spelt_.lines)] { return map_spelt(chunk, lines); });
    spelt_ = {};
  }

  TextInput& input_;
  LoadContext& context_;
  Structure structure_;
  std::optional<Columns> columns_;
  bool is_guessing_ = false;  // the columns, until the first sentence is whole

  // Of the sentence that is being read.
  std::vector<Word> words_;
  std::string source_;
  std::string fault_;

  Spelt spelt_;
  conllu::Appender appender_;
  storage::OrderedJobs<conllu::MappedChunk> jobs_;
};

}  // namespace
}  // namespace vrt

void read_vrt(TextInput& input, LoadContext& context) { vrt::Reader(input, context).run(); }

}  // namespace proplet::corpus
