#pragma once

#include "lang/lexicon/prose/conventions.hpp"
#include "lang/lexicon/prose/line.hpp"

namespace proplet::prose {

/// Tells where a writer has ended a paragraph, a heading or a list item from where a line was just full.
class LineBreaks {
 public:
  /// Learns from the text whether its lines are wrapped, and how wide. `conventions` must outlive this.
  LineBreaks(const Conventions& conventions, std::span<const Line> text);

  /// `paragraph` is what has been read of the open one, whose last line is `line`.
  [[nodiscard]] bool ends_paragraph(std::string_view paragraph, const Line& line, const Line& next) const;

 private:
  [[nodiscard]] bool ends_in_mark(std::string_view line) const;
  [[nodiscard]] bool is_unfinished(std::string_view line) const;
  [[nodiscard]] bool is_short(const Line& line, const Line& next) const;
  [[nodiscard]] bool sentence_ends_between(std::string_view line, std::string_view next) const;

  const Conventions& conventions_;
  bool is_wrapped_ = false;
  bool is_wrapped_evenly_ = false;  // by a program, so that no line is short by chance
  bool has_paragraphs_on_lines_ = false;
  std::size_t width_ = 0;
};

/// Such as `* * *`, or the line under a heading.
bool is_rule(std::string_view line);

}  // namespace proplet::prose
