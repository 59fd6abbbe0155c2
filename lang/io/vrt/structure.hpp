#pragma once

#include "lang/io/vrt/markup.hpp"

namespace proplet::corpus::vrt {

/// The tags that are open at some point of a vertical file, and the comments that they give a sentence.
class Structure {
 public:
  /// A text without an id is named after the file's document.
  explicit Structure(std::string file_id) : file_id_(std::move(file_id)) {}

  [[nodiscard]] bool is_in_sentence() const { return is_in_sentence_; }
  [[nodiscard]] std::size_t depth() const { return open_.size(); }
  /// False for a tag that is empty or lies within a sentence.
  [[nodiscard]] bool parts_sentences(const Tag& tag) const;

  /// CWB prints the attribute `genre` of a text as a tag of its own, <text_genre news>. False for other tags.
  bool take_as_attribute(const Tag& tag);
  /// The tag must be one that parts sentences.
  void take(const Tag& tag);
  /// The comment lines of the sentence at hand. Only the first of a text or paragraph announces that.
  std::vector<std::string> next_comments();

 private:
  /// Of <doc> and <text>, the outer one is the document.
  [[nodiscard]] const Tag* open_text() const;
  [[nodiscard]] Fields sentence_fields() const;

  std::string file_id_;
  std::vector<Tag> open_;
  std::uint64_t unnamed_texts_ = 0;
  bool begins_text_ = false;
  bool begins_paragraph_ = false;
  bool is_in_sentence_ = false;
};

}  // namespace proplet::corpus::vrt
