#include "lang/io/conllu/chunk.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lang/io/conllu/layout_guess.hpp"
#include "lang/io/conllu/mapper.hpp"
#include "lang/io/conllu/spreadsheet.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus::conllu {
namespace {

constexpr std::string_view inner_blank = "ignored a blank line inside a sentence";
constexpr std::string_view numbering_gap = "the sentence's IDs leave out a number; is a word missing?";
constexpr std::string_view stray_comments = "left out comments that no words follow";
constexpr std::string_view placeholders =
    "the heads are only placeholders, without relations; such sentences are kept as unlinked words";
constexpr std::string_view open_heads = "some words have _ for their HEAD, and are left unlinked";

class ChunkMapper {
 public:
  ChunkMapper(const Chunk& chunk, MappedChunk& mapped)
      : chunk_(chunk),
        mapped_(mapped),
        layout_(chunk.layout),
        sentence_(chunk.text, chunk.first_line),
        parser_(chunk.expects_placeholders),
        mapper_(mapped.batch, mapped.census),
        has_damage_(find_damage(chunk.text).has_value()) {}

  void run() {
    while (sentence_.next(layout_.columns().empty() || layout_.columns().front() == id)) {
      const auto unquoted = without_spreadsheet_quotes(sentence_, unquoted_text_);
      const std::span<const Line> lines = unquoted ? *unquoted : sentence_.lines();
      obey_comments(lines);
      std::optional<Fault> fault = has_damage_ ? find_damaged_line(lines) : std::nullopt;
      if (!fault) fault = read(lines);
      if (!fault) continue;
      reject(*fault);
      if (!chunk_.skip_bad) return;
    }
  }

 private:
  std::optional<Fault> read(std::span<const Line> lines) {
    std::optional<Fault> fault = parser_.parse(lines, layout_);
    const std::optional<LayoutGuess> guess =
        fault && layout_.is_standard() ? guess_layout(lines) : std::nullopt;
    if (guess) fault = parser_.parse(lines, guess->layout);
    if (fault) return fault;
    if (guess) mapped_.guesses.emplace(guess->remark, parser_.sentence().words.front().line);
    add(parser_.sentence(), guess ? guess->layout : layout_);
    return std::nullopt;
  }

  /// These hold also where the sentence is bad, since the next ones depend on them.
  void obey_comments(std::span<const Line> lines) {
    bool before_words = true;
    is_named_ = false;
    for (const Line& line : lines) {
      if (!is_comment(line.text)) {
        before_words = false;
      } else if (auto declared = Layout::declared_by(line.text)) {
        layout_ = std::move(*declared);
      } else if (const auto name = before_words ? new_document_id(line.text) : std::nullopt) {
        begin_document(*name);
      }
    }
  }

  void begin_document(std::string_view name) {
    auto& starts = mapped_.batch.documents;
    const std::size_t sentence = mapped_.batch.sentences.size();
    if (starts.empty() || starts.back().sentence != sentence) starts.emplace_back();
    // A bare `# newdoc` may follow the one with which an export has named the document.
    if (!is_named_) starts.back() = {sentence, chunk_.file_document};
    is_named_ = is_named_ || !name.empty();
    if (!name.empty() && !find_damage(name)) starts.back().document.id = text::nfc(name);
  }

  static std::optional<Fault> find_damaged_line(std::span<const Line> lines) {
    for (const Line& line : lines) {
      if (const auto damage = find_damage(line.text)) return Fault{line.number, damage->cause};
    }
    return std::nullopt;
  }

  void add(const ParsedSentence& parsed, const Layout& layout) {
    if (parsed.words.empty()) {
      mapped_.remarks.emplace(stray_comments, parsed.comments.front().number);
      return;
    }
    if (sentence_.inner_blank_line() != 0) mapped_.remarks.emplace(inner_blank, sentence_.inner_blank_line());
    if (parsed.words.back().number != parsed.words.size()) {
      mapped_.remarks.emplace(numbering_gap, parsed.words.front().line);
    }
    if (parsed.has_placeholder_heads) mapped_.guesses.emplace(placeholders, parsed.words.front().line);
    const auto loose = std::ranges::find(parsed.words, HeadSpelling::open, &Word::head_spelling);
    if (loose != parsed.words.end()) mapped_.guesses.emplace(open_heads, loose->line);
    mapper_.add(parsed, own_comments(parsed.comments), layout);
  }

  /// A sentence without words leaves its id and text behind, which must not pass for the next one's.
  std::span<const Line> own_comments(std::span<const Line> comments) {
    std::size_t block = comments.size();
    while (block > 0 && comments[block - 1].number + (comments.size() - block) == comments.back().number)
      --block;
    if (block == 0) return comments;
    const auto has_key = [&](std::string_view key) {
      return std::any_of(comments.begin() + block, comments.end(), [&](const Line& comment) {
        return read_meta(comment.text).value_or(Meta{}).key == key;
      });
    };
    const bool has_id = has_key("sent_id");
    const bool has_text = has_key("text");
    comments_.clear();
    for (std::size_t i = 0; i < comments.size(); ++i) {
      const std::string_view key = read_meta(comments[i].text).value_or(Meta{}).key;
      if (i < block && ((has_id && key == "sent_id") || (has_text && key == "text"))) {
        mapped_.remarks.emplace(stray_comments, comments[i].number);
      } else {
        comments_.push_back(comments[i]);
      }
    }
    return comments_;
  }

  void reject(const Fault& fault) {
    std::string text;
    for (const Line& line : sentence_.lines()) text.append(line.text) += '\n';
    mapped_.bad.push_back({fmt::format("{}:{}: {}{}", chunk_.file_name, fault.line, fault.cause, spelt_id()),
                           text + '\n', fault.kind, layout_.declaration(), !layout_.is_standard()});
  }

  [[nodiscard]] std::string spelt_id() const {
    constexpr std::size_t longest = 200;
    for (const Line& line : sentence_.lines()) {
      if (!is_comment(line.text)) break;
      const std::optional<Meta> meta = read_meta(line.text);
      if (meta && meta->key == "sent_id" && meta->value.size() <= longest && !find_damage(meta->value)) {
        return fmt::format(" (sent_id {})", meta->value);
      }
    }
    return {};
  }

  const Chunk& chunk_;
  MappedChunk& mapped_;
  Layout layout_;
  SentenceSplitter sentence_;
  SentenceParser parser_;
  SentenceMapper mapper_;
  bool has_damage_;
  bool is_named_ = false;  // the current sentence has given its document an id
  std::string unquoted_text_;
  std::vector<Line> comments_;
};

}  // namespace

MappedChunk map_chunk(const Chunk& chunk) {
  MappedChunk mapped;
  ChunkMapper(chunk, mapped).run();
  return mapped;
}

}  // namespace proplet::corpus::conllu
