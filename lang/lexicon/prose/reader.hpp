#pragma once

// From the lines of a text, as people save it, to clean paragraphs, and from those to sentences.

#include "lang/lexicon/prose/conventions.hpp"
#include "lang/lexicon/prose/line.hpp"
#include "lang/lexicon/prose/markdown.hpp"

namespace proplet::prose {

enum class Layout {
  prose,
  markdown,
  /// Only a blank line ends a paragraph, and every character but the spaces is kept, as scoring needs it.
  verbatim,
  by_line,    // each line is one sentence
  tokenised,  // the same, with its words between spaces, and nothing is cleaned
};

/// A paragraph, or whole sentences of a long one. It is not empty.
struct Passage {
  std::string text;
  bool begins_paragraph = true;
};

/// Reads one text, of any length, in bounded memory. `conventions` must outlive it.
class Reader {
 public:
  Reader(const Conventions& conventions, Layout layout, std::function<void(Passage)> take);
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;

  /// The line must be UTF-8, and have no \n.
  void add_line(std::string_view line);
  /// Any number of lines, with any line ends.
  void add_text(std::string_view text);
  void finish();

 private:
  void add_plain_line(std::string_view line);
  void add_simple_line(std::string_view line);
  void join_lines(bool is_at_end);
  void give_passages(bool is_at_end);

  const Conventions& conventions_;
  Layout layout_;
  std::function<void(Passage)> take_;
  MarkdownReader markdown_;
  std::vector<Line> lines_;  // each is judged by its neighbours, so they are joined many at a time
  std::size_t bytes_of_lines_ = 0;
  Line::Gap gap_ = Line::Gap::none;  // before the next line
  Passage open_;                     // what has been joined of the open paragraph
};

/// Each has its text and its asides. The annotator may be null.
std::vector<TreeSentence> sentences_of(const Conventions& conventions, Layout layout, const Passage& passage,
                                       const Annotator* annotator);

}  // namespace proplet::prose
