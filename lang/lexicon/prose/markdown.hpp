#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace proplet::prose {

/// Gives the prose of a Markdown text as lines of plain text, with a blank one after each block. Code blocks,
/// front matter, HTML, images and the targets of links are left out.
class MarkdownReader {
 public:
  explicit MarkdownReader(std::function<void(std::string_view line)> take) : take_(std::move(take)) {}

  void add_line(std::string_view line);
  void finish();

 private:
  void convert();

  std::function<void(std::string_view)> take_;
  std::string source_;  // not yet converted
  std::string fence_;   // that opened the code block which its last line is in
  bool is_at_start_ = true;
};

}  // namespace proplet::prose
