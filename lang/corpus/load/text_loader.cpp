#include "lang/corpus/load/text_loader.hpp"

#include <fmt/core.h>

#include "lang/lag/compiled.hpp"

namespace proplet::corpus {
namespace {

using grammar::Compiled;

/// Some thousand words.
constexpr std::size_t bytes_for_a_job = std::size_t{32} << 10U;

const prose::Conventions& conventions_of(const Grammar& grammar) {
  const Compiled& compiled = Compiled::of(grammar, Grammar::Kind::hear);
  if (!compiled.conventions) {
    throw Error(ErrorKind::input,
                fmt::format("the grammar {} has no sentence-end line, so it cannot load text: use hear",
                            grammar.name()));
  }
  return *compiled.conventions;
}

prose::Layout layout_for(CorpusFormat format, const LoadOptions& options) {
  if (options.tokenised) return prose::Layout::tokenised;
  if (options.by_line) return prose::Layout::by_line;
  return format == CorpusFormat::markdown ? prose::Layout::markdown : prose::Layout::prose;
}

}  // namespace

TextLoader::TextLoader(LoadContext& context)
    : context_(context),
      grammar_(context.options().grammar ? *context.options().grammar : Grammar::load("english")),
      conventions_(conventions_of(grammar_)),
      hearing_(Compiled::of(grammar_).annotator ? hear_by_annotator(grammar_, context, lost_)
                                                : hear_by_rules(grammar_, context, lost_)) {}

void TextLoader::begin_document(Document document, Fields fields, CorpusFormat format) {
  for (const auto& [key, value] : fields) bytes_of_pieces_ += key.size() + value.size();
  document_ = std::make_shared<const TextDocument>(TextDocument{
      std::move(document), std::move(fields), context_.file(), layout_for(format, context_.options())});
  has_passage_ = false;
  reader_.emplace(conventions_, document_->layout,
                  [this](prose::Passage passage) { add_passage(std::move(passage)); });
}

void TextLoader::add_line(const TextInput& input, std::string_view line) {
  context_.options().cancel.throw_if_cancelled();
  std::string marked;
  for (;;) {
    const std::optional<Damage> damage = find_damage(line);
    std::string sound(damage ? line.substr(0, damage->offset) : line);
    LostBytes::disarm(sound);
    marked += sound;
    if (!damage) break;
    std::string message = fmt::format("{}:{}: {}", input.name(), input.line_number(), damage->cause);
    if (!context_.options().skip_bad) throw Error(ErrorKind::input, message);
    marked += lost_.add(std::move(message));
    line.remove_prefix(damage->offset + 1);
  }
  reader_->add_line(marked);
}

void TextLoader::add_text(std::string text) {
  LostBytes::disarm(text);
  reader_->add_text(text);
}

void TextLoader::end_document() { reader_->finish(); }

void TextLoader::add_passage(prose::Passage passage) {
  if (pieces_.empty() || pieces_.back().document != document_)
    pieces_.push_back({.document = document_, .is_first = !std::exchange(has_passage_, true)});
  bytes_of_pieces_ += passage.text.size() + 1;
  pieces_.back().passages.push_back(std::move(passage));
  if (bytes_of_pieces_ < bytes_for_a_job) return;
  bytes_of_pieces_ = 0;
  hearing_->submit(std::exchange(pieces_, {}));
}

void TextLoader::finish() {
  if (!pieces_.empty()) hearing_->submit(std::exchange(pieces_, {}));
  hearing_->finish();
}

void read_text(TextInput& input, CorpusFormat format, LoadContext& context, TextLoader& texts) {
  texts.begin_document(context.file_document(), {}, format);
  while (const auto line = input.read_line()) texts.add_line(input, *line);
  texts.end_document();
}

}  // namespace proplet::corpus
