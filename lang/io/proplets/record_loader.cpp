#include "lang/io/proplets/record_loader.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "lang/io/conllu/residue.hpp"
#include "lang/io/session/sentence_writer.hpp"
#include "storage/base/spelling.hpp"

namespace proplet::corpus {
namespace {

using Remains = notation::Assembler::Remains;

std::string_view after_any(std::string_view text, std::string_view characters) {
  return text.substr(std::min(text.find_first_not_of(characters), text.size()));
}

/// Finds the 12 of `prn: 12`, `prn: e-12` or `"prn": 12`, in text that may not parse.
std::optional<std::uint64_t> number_after(std::string_view text, std::string_view attribute) {
  std::ptrdiff_t braces = 0;  // within a second pair, the number is that of a link's target
  std::size_t counted = 0;
  for (std::size_t at = text.find(attribute, 1); at != std::string_view::npos;
       at = text.find(attribute, at + 1)) {
    const std::string_view passed = text.substr(counted, at - counted);
    counted = at;
    braces += std::ranges::count(passed, '{') - std::ranges::count(passed, '}');
    if (braces > 1 && text.starts_with('{')) continue;
    const std::string_view rest = after_any(text.substr(at + attribute.size()), "\" ");
    if (!rest.starts_with(':') || std::string_view("[,\" \t\n").find(text[at - 1]) == std::string_view::npos)
      continue;
    const std::string_view digits = after_any(rest, ":\" ae-");
    std::uint64_t number = 0;
    const auto parsed = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (parsed.ec == std::errc() && number <= max_prn) return number;
  }
  return std::nullopt;
}

Remains remains_of(std::string_view text) {
  const std::string_view start = after_any(text, "[{\" \t\n");
  const std::string_view first = start.substr(0, start.find_first_of(":\" "));
  Remains remains{.prn = number_after(text, "prn").value_or(0), .sent = number_after(text, "sent")};
  if (remains.prn != 0) return remains;
  if (first == "sent" || first == "sent_id" || first == "text") remains.kind = Remains::Kind::sentence_header;
  if (first == "doc" || first == "links" || first == "export") remains.kind = Remains::Kind::other_header;
  return remains;
}

/// Where a line that cannot be parsed has several records, each takes its own sentence with it.
std::vector<syntax::Span> records_within(std::string_view text, syntax::Span span) {
  std::vector<syntax::Span> records = {{span.begin, span.begin}};
  if (!after_any(text.substr(span.begin), " \t").starts_with('[')) return {span};
  bool has_prn = false;
  for (std::size_t at = span.begin; at < span.end;) {
    const std::size_t end = std::min(text.find('[', at + 1), span.end);
    const bool names_prn = number_after(text.substr(at, end - at), "prn").has_value();
    if (has_prn && names_prn) records.push_back({at, at});
    has_prn = has_prn || names_prn;
    records.back().end = at = end;
  }
  return records;
}

}  // namespace

RecordLoader::RecordLoader(const TextInput& input, CorpusFormat format, LoadContext& context)
    : input_(input),
      format_(format),
      context_(context),
      assembler_(*this, {}, context.options().memory / 4) {}

void RecordLoader::add(syntax::SourceText lines, const Parse& parse) {
  constexpr std::size_t most_faults = 100;  // finding the place of each takes a pass over the lines
  context_.options().cancel.throw_if_cancelled();
  const auto source = std::make_shared<const syntax::SourceText>(std::move(lines));
  std::vector<syntax::Pattern> patterns;
  try {
    if (const auto damage = find_bad_bytes(source->text))
      source->fail({damage->offset, damage->offset + 1}, damage->cause);
    patterns = parse(*source);
  } catch (const Error& fault) {
    add_faulty(fault, {source, {0, source->text.size()}});
  }
  std::size_t faults = 0;
  for (const syntax::Pattern& pattern : patterns) {
    std::optional<notation::Record> record;
    try {
      record = read(*source, pattern);
    } catch (const Error& fault) {
      if (++faults == most_faults)
        return add_faulty(fault, {source, {pattern.span.begin, source->text.size()}});
      add_faulty(fault, {source, pattern.span});
    }
    if (record) assembler_.add(std::move(*record), {source, pattern.span});
  }
}

notation::Record RecordLoader::read(const syntax::SourceText& source, const syntax::Pattern& pattern) const {
  notation::Record record = assembler_.read(source, pattern);
  const auto* header = std::get_if<notation::SentenceFacts>(&record);
  if (header != nullptr && header->treebank && !conllu::is_sound_residue(header->source)) {
    source.fail(pattern.span, notation::damaged_source);
  }
  return record;
}

void RecordLoader::add_faulty(const Error& fault, const notation::Origin& origin) {
  const std::string_view text = origin.source->text;
  for (const syntax::Span span : records_within(text, origin.span)) {
    Remains remains = remains_of(text.substr(span.begin, span.end - span.begin));
    if (input_.stopped_short() && remains.kind == Remains::Kind::proplet)
      remains.kind = Remains::Kind::lost_rest;
    assembler_.add_faulty(fault, remains, {origin.source, span});
  }
}

void RecordLoader::skip(const Error& fault, const std::string& text) {
  std::vector<std::string> declared;
  for (const std::string& attribute : links()) {
    if (std::ranges::count(spelling::standard_links, attribute) == 0) declared.push_back(attribute);
  }
  const std::uint64_t exports = assembler_.exports();
  context_.reject(format_, {.message = fault.what(),
                            .text = text,
                            .kind = fault.kind(),
                            .heading = format_ == CorpusFormat::jsonl ? jsonl_export_header(declared)
                                                                      : proplets_export_header(declared),
                            .needs_heading = exports > 0,
                            .begins_numbering = std::exchange(export_of_last_skipped_, exports) != exports});
}

void RecordLoader::begin_document(const Document& document) {
  context_.begin_document(document);
  in_document_ = true;
}

void RecordLoader::continue_document(const Document& document) {
  context_.continue_document(document);
  in_document_ = true;
}

void RecordLoader::append(Sentence sentence) {
  if (!in_document_) begin_document(context_.file_document());
  context_.append(std::move(sentence));
}

}  // namespace proplet::corpus
