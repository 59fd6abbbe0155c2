#pragma once

#include "lang/corpus/load/hearing.hpp"

namespace proplet::corpus {

/// Loads texts that follow each other. It fills its jobs from any number of them, so that many small texts
/// keep all threads as busy as one large one does. Nothing else may be appended to the load before finish().
class TextLoader {
 public:
  /// Throws an input error if the load's grammar does not hear open text.
  explicit TextLoader(LoadContext& context);

  /// `format` is text or markdown.
  void begin_document(Document document, Fields fields, CorpusFormat format);
  /// The last line that was read of `input`, which may be damaged.
  void add_line(const TextInput& input, std::string_view line);
  /// Any number of lines, in UTF-8.
  void add_text(std::string text);
  void end_document();
  void finish();

 private:
  void add_passage(prose::Passage passage);

  LoadContext& context_;
  Grammar grammar_;
  const prose::Conventions& conventions_;
  LostBytes lost_;
  std::shared_ptr<const TextDocument> document_;
  bool has_passage_ = false;  // that document has had one
  std::optional<prose::Reader> reader_;
  std::vector<TextPiece> pieces_;  // for the next job
  std::size_t bytes_of_pieces_ = 0;
  std::unique_ptr<Hearing> hearing_;  // last, as its threads use the rest
};

/// The whole input is one document.
void read_text(TextInput& input, CorpusFormat format, LoadContext& context, TextLoader& texts);
// Each record is one, with its text in LoadOptions::text_field.
void read_json_records(TextInput& input, LoadContext& context, TextLoader& texts);
void read_table_records(TextInput& input, LoadContext& context, TextLoader& texts);

}  // namespace proplet::corpus
