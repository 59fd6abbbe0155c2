#include "lang/lexicon/prose/markdown.hpp"

#include <md4c-html.h>
#include <md4c.h>
#include <re2/re2.h>
#include <proplet/error.hpp>

#include <array>
#include <utility>

#include "lang/io/text/characters.hpp"
#include "lang/io/text/pieces.hpp"
#include "storage/base/text.hpp"

namespace proplet::prose {
namespace {

/// A longer text is converted in parts, each up to a blank line outside code.
constexpr std::size_t part_bytes = std::size_t{4} << 20U;

/// The library shows its table of entities only by way of HTML, in which it escapes four characters again.
std::string decoded(std::string_view entity) {
  std::string html;
  const auto append = [](const MD_CHAR* text, MD_SIZE size, void* out) {
    static_cast<std::string*>(out)->append(text, size);
  };
  md_html(entity.data(), static_cast<MD_SIZE>(entity.size()), append, &html, 0, 0);
  static const RE2 paragraph("(?s)<p>(.*)</p>\n");
  std::string inner;
  if (!RE2::FullMatch(html, paragraph, &inner) || text::find_invalid_utf8(inner) != std::string::npos)
    return " ";
  constexpr std::array<std::pair<std::string_view, std::string_view>, 4> escapes = {
      {{"&amp;", "&"}, {"&lt;", "<"}, {"&gt;", ">"}, {"&quot;", "\""}}};
  for (const auto& [escape, character] : escapes) {
    if (inner.starts_with(escape)) return inner.replace(0, escape.size(), character);
  }
  return inner;
}

/// What the library's callbacks build.
struct Prose {
  std::string text;
  int hidden = 0;  // the code blocks and images that are open
  bool is_after_hard_break = false;

  static Prose& of(void* state) { return *static_cast<Prose*>(state); }

  int pass_block(MD_BLOCKTYPE type, int step) {
    if (type == MD_BLOCK_CODE || type == MD_BLOCK_HTML) hidden += step;
    text += "\n\n";
    return 0;
  }

  int pass_span(MD_SPANTYPE type, int step) {
    if (type == MD_SPAN_IMG) hidden += step;
    return 0;
  }

  int add(MD_TEXTTYPE type, std::string_view piece) {
    if (hidden > 0 || type == MD_TEXT_NULLCHAR) return 0;
    if (type == MD_TEXT_BR ||
        (type == MD_TEXT_HTML && (piece.starts_with("<br") || piece.starts_with("<BR")))) {
      is_after_hard_break = true;
    } else if (type == MD_TEXT_SOFTBR) {
      if (!is_after_hard_break) text += '\n';
    } else if (type != MD_TEXT_HTML) {
      // Some writers end every line with a hard break, also inside a sentence.
      if (std::exchange(is_after_hard_break, false))
        text += is_small(first_code(corpus::trimmed(piece))) ? "\n" : "\n\n";
      text += type == MD_TEXT_ENTITY ? decoded(piece) : piece;
    }
    return 0;
  }
};

std::string prose_of(std::string_view source) {
  MD_PARSER parser{};
  parser.flags = MD_FLAG_TABLES | MD_FLAG_STRIKETHROUGH | MD_FLAG_TASKLISTS;
  parser.enter_block = [](MD_BLOCKTYPE type, void*, void* state) {
    return Prose::of(state).pass_block(type, 1);
  };
  parser.leave_block = [](MD_BLOCKTYPE type, void*, void* state) {
    return Prose::of(state).pass_block(type, -1);
  };
  parser.enter_span = [](MD_SPANTYPE type, void*, void* state) {
    return Prose::of(state).pass_span(type, 1);
  };
  parser.leave_span = [](MD_SPANTYPE type, void*, void* state) {
    return Prose::of(state).pass_span(type, -1);
  };
  parser.text = [](MD_TEXTTYPE type, const MD_CHAR* text, MD_SIZE size, void* state) {
    return Prose::of(state).add(type, {text, size});
  };
  Prose prose;
  if (md_parse(source.data(), static_cast<MD_SIZE>(source.size()), &parser, &prose) != 0)
    throw Error(ErrorKind::limit, "there is not enough memory to read this Markdown");
  return std::move(prose.text);
}

/// The settings that a site generator reads, in YAML or TOML. A text may also just begin with a rule.
std::string_view without_front_matter(std::string_view source) {
  static const RE2 front_matter(R"((?s)(?:---|\+\+\+) *\n(?:#[^\n]*\n)*(?:"?[\pL\d_. -]+"? *[:=]|\[\w+\]).*?)"
                                R"((?m:^)(?:---|\+\+\+|\.\.\.) *\n)");
  re2::StringPiece rest(source.data(), source.size());
  RE2::Consume(&rest, front_matter);
  return {rest.data(), rest.size()};
}

}  // namespace

void MarkdownReader::add_line(std::string_view line) {
  source_.append(line) += '\n';
  const std::string_view content = corpus::trimmed(line);
  if (!fence_.empty()) {
    if (content.starts_with(fence_)) fence_.clear();
  } else if (content.starts_with("```") || content.starts_with("~~~")) {
    fence_ = content.substr(0, content.find_first_not_of(content.front()));
    if (content.find(fence_, fence_.size()) != std::string_view::npos) fence_.clear();
  }
  if (source_.size() < part_bytes ||
      ((!fence_.empty() || !content.empty()) && source_.size() < 4 * part_bytes))
    return;
  convert();
  if (!fence_.empty()) source_ = fence_ + '\n';
}

void MarkdownReader::finish() { convert(); }

void MarkdownReader::convert() {
  const std::string prose =
      prose_of(std::exchange(is_at_start_, false) ? without_front_matter(source_) : source_);
  source_.clear();
  for (const std::string_view line : corpus::Pieces(prose, '\n')) take_(line);
}

}  // namespace proplet::prose
