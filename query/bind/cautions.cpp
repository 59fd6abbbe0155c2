#include "query/bind/cautions.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <set>

namespace proplet::binding {
namespace {

/// The values that this attribute has in the bank, if it is kept in shells.
std::set<storage::Symbol> values_of(storage::Reader& reader, std::string_view name) {
  std::set<storage::Symbol> values;
  const auto attribute = reader.attributes().find(name);
  const storage::ShellId shells = attribute ? reader.checked_shell_count() : 0;
  for (storage::ShellId shell = 0; shell < shells; ++shell) {
    for (const storage::PlainValue& value : reader.shell(shell).values) {
      if (value.attribute == *attribute) values.insert(value.symbol);
    }
  }
  return values;
}

bool has_value(storage::Reader& reader, std::string_view attribute, const syntax::Atom& atom) {
  if (atom.kind != syntax::Atom::Kind::regex && reader.symbol(atom.text) == 0) return false;
  RE2::Options options(RE2::Quiet);
  options.set_case_sensitive(!atom.ignore_case);
  options.set_literal(atom.kind != syntax::Atom::Kind::regex);
  const RE2 wanted(atom.text, options);
  return std::ranges::any_of(values_of(reader, attribute), [&](storage::Symbol value) {
    return RE2::FullMatch(std::string(reader.text(value)), wanted);
  });
}

}  // namespace

void warn_of_query_in_phrase(Binding& binding, const syntax::Element& phrase) {
  static const RE2 like_a_query(R"( count$| count by | limit \d+$|^explain |: |^<\pL.*>$|[\pL.]\*|\*\pL)");
  static const RE2 goes_on(R"([ \t]*(?:;|--)[ \t]*[^\s;][^[$"\n]*(?:\n|$))");
  const std::string& text = phrase.text;
  const std::string_view source = binding.source.text;
  re2::StringPiece after(source.data() + phrase.span.end, source.size() - phrase.span.end);
  if (text.size() > 2 && text.starts_with('"') && text.ends_with('"')) {
    binding.warn(phrase.span, "these quotation marks are searched for too; a phrase needs none");
  } else if (RE2::PartialMatch(text, like_a_query)) {
    binding.warn(
        phrase.span,
        "all this is searched for as a phrase, just as it stands; a query looks like [form: /dog.*/], or "
        "like <\"of the\"> count");
  } else if (RE2::Consume(&after, goes_on)) {
    binding.warn(phrase.span,
                 "the phrase ends here, as ; ends a statement and -- begins a comment; to search for them, "
                 "write <\"a ; b\">");
  }
}

void warn_of_tag_as_pos(Binding& binding, const syntax::Feature& feature) {
  if (!binding.is_cql || feature.attribute != "upos") return;
  const syntax::Item& item = feature.items.front();
  const auto is_only_a_tag = [&](const syntax::Atom& atom) {
    return !has_value(binding.reader, "upos", atom) && has_value(binding.reader, "xpos", atom);
  };
  if (std::ranges::any_of(item.alternatives, is_only_a_tag))
    binding.warn(item.span,
                 "pos is the universal tag, such as NOUN, and no word has this one; did you mean tag?");
}

}  // namespace proplet::binding
