#pragma once

#include "lang/io/session/load_context.hpp"
#include "query/notation/assembler.hpp"

namespace proplet::corpus {

/// Loads one file of records. Bracket notation and JSON Lines are two spellings of the same records.
class RecordLoader : private notation::Destination {
 public:
  using Parse = std::function<std::vector<syntax::Pattern>(const syntax::SourceText&)>;

  RecordLoader(const TextInput& input, CorpusFormat format, LoadContext& context);

  /// Adds the records that `parse` finds in some whole lines.
  void add(syntax::SourceText lines, const Parse& parse);
  void finish() { assembler_.finish(); }

  /// The attributes whose values are links, at this point of the file.
  [[nodiscard]] const notation::AttributeSet& links() const { return assembler_.links(); }

 private:
  [[nodiscard]] notation::Record read(const syntax::SourceText& source, const syntax::Pattern& pattern) const;
  void add_faulty(const Error& fault, const notation::Origin& origin);

  Transaction& transaction() override { return context_.transaction(); }
  [[nodiscard]] std::string file() const override { return context_.file_document().file; }
  void begin_document(const Document& document) override;
  void continue_document(const Document& document) override;
  void append(Sentence sentence) override;
  void notice(const std::string& message) override { context_.notice(message); }
  [[nodiscard]] bool skips() const override { return context_.options().skip_bad; }
  void skip(const Error& fault, const std::string& text) override;

  const TextInput& input_;
  CorpusFormat format_;
  LoadContext& context_;
  std::optional<std::uint64_t> export_of_last_skipped_;
  bool in_document_ = false;
  notation::Assembler assembler_;
};

}  // namespace proplet::corpus
