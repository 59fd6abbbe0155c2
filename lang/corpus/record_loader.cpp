#include "lang/corpus/record_loader.hpp"

#include <algorithm>
#include <charconv>

#include "storage/text.hpp"

namespace proplet::corpus {
namespace {

using Remains = notation::Assembler::Remains;

std::string_view after_any(std::string_view text, std::string_view characters) {
  return text.substr(std::min(text.find_first_not_of(characters), text.size()));
}

/// Finds the 12 of `prn: 12`, `prn: e-12` or `"prn": 12`, in text that may not parse.
std::optional<std::uint64_t> number_after(std::string_view text, std::string_view attribute) {
  for (std::size_t at = text.find(attribute, 1); at != std::string_view::npos;
       at = text.find(attribute, at + 1)) {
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

}  // namespace

RecordLoader::RecordLoader(LoadContext& context)
    : context_(context), assembler_(*this, {}, context.options().memory / 4) {}

void RecordLoader::add(syntax::SourceText lines, const Parse& parse) {
  context_.options().cancel.throw_if_cancelled();
  const auto source = std::make_shared<const syntax::SourceText>(std::move(lines));
  std::vector<syntax::Pattern> patterns;
  try {
    const std::size_t damage = text::find_invalid_utf8(source->text);
    if (damage != std::string_view::npos)
      source->fail({damage, damage + 1}, describe_damaged_byte(source->text[damage]));
    patterns = parse(*source);
  } catch (const Error& fault) {
    add_faulty(fault, {source, {0, source->text.size()}});
  }
  for (const syntax::Pattern& pattern : patterns) {
    std::optional<notation::Record> record;
    try {
      record = assembler_.read(*source, pattern);
    } catch (const Error& fault) {
      add_faulty(fault, {source, pattern.span});
    }
    if (record) assembler_.add(std::move(*record), {source, pattern.span});
  }
}

void RecordLoader::add_faulty(const Error& fault, notation::Origin origin) {
  const auto [begin, end] = origin.span;
  const Remains remains = remains_of(std::string_view(origin.source->text).substr(begin, end - begin));
  assembler_.add_faulty(fault, remains, std::move(origin));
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
