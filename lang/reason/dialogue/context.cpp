#include "lang/reason/dialogue/context.hpp"

#include <fmt/core.h>

#include <array>
#include <ctime>

#include "lang/reason/infer/memory.hpp"
#include "query/parse/parser.hpp"
#include "storage/base/text.hpp"

namespace proplet::dialogue {
namespace {

namespace star = inference::star;
using inference::concept_kind;

constexpr std::string_view concepts_document = "concepts";

Value value_of(const syntax::SourceText& source, const syntax::Item& item) {
  using Kind = syntax::Atom::Kind;
  const syntax::Atom& atom = item.alternatives.front();
  const bool is_constant =
      (atom.kind == Kind::word || atom.kind == Kind::quoted) && !atom.text.starts_with('$');
  if (item.negated || item.alternatives.size() > 1 ||
      !(is_constant || atom.kind == Kind::variable || atom.kind == Kind::any))
    source.fail(item.span, "a value of a concept type is a word, a variable or _");
  return Value::plain(is_constant ? atom.text : atom.kind == Kind::any ? "_" : '$' + atom.text);
}

Proplet read_concept_type(std::string_view notation) {
  const syntax::SourceText source{text::nfc(notation)};
  const std::vector<syntax::Pattern> patterns = syntax::parse_proplets(source);
  if (patterns.size() != 1 || patterns[0].features.size() < 2 ||
      patterns[0].features[0].attribute != concept_kind || patterns[0].features[0].items.size() != 1) {
    source.fail({0, source.text.size()},
                "expected one concept type, such as [concept: square, edges: $a $a $a $a]");
  }
  Proplet type{.kind = std::string(concept_kind), .core = "", .area = Area::context, .mode = Mode::absolute};
  for (const syntax::Feature& feature : patterns[0].features) {
    std::vector<Value> values;
    values.reserve(feature.items.size());
    for (const syntax::Item& item : feature.items) values.push_back(value_of(source, item));
    if (type.core.empty()) {
      type.core = values.front().text;
    } else {
      type.set(feature.attribute, std::move(values));
    }
  }
  return type;
}

}  // namespace

void check_star(const Star& star) {
  if (star.author.empty() || star.recipient.empty() || star.author == star.recipient)
    throw Error(ErrorKind::input, "the author and the recipient of an utterance need two different names");
  if (!star.time.empty() && !star::day_of(star.time))
    throw Error(ErrorKind::input,
                fmt::format("'{}' is no time: write it as 2026-03-01 or 2026-03-01T09:30:00", star.time));
}

Star at_present(Star star) {
  if (!star.time.empty()) return star;
  const std::time_t now = std::time(nullptr);
  std::tm local{};
  localtime_r(&now, &local);
  std::array<char, 32> text{};
  star.time.assign(text.data(), std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%S", &local));
  return star;
}

void attach_star(const Star& star, Sentence& sentence) {
  if (!star.space.empty()) sentence.meta.emplace_back(star::space, star.space);
  sentence.meta.emplace_back(star::time, star.time);
  sentence.meta.emplace_back(star::author, star.author);
  sentence.meta.emplace_back(star::recipient, star.recipient);
}

Address store_perception(WordBank& bank, std::vector<Proplet> proplets, const std::string& document,
                         const Star& star) {
  if (proplets.empty()) throw Error(ErrorKind::input, "a perception needs a proplet");
  for (Proplet& proplet : proplets) proplet.area = Area::context;
  const std::uint32_t wrn = std::max(proplets.front().wrn, 1U);
  Sentence sentence{.proplets = std::move(proplets)};
  attach_star(star, sentence);
  Transaction transaction = bank.begin();
  if (!document.empty()) transaction.continue_document(document);
  const Prn prn = transaction.append(std::move(sentence));
  transaction.commit();
  return {prn, wrn};
}

void store_concept_type(WordBank& bank, std::string_view notation) {
  Proplet type = read_concept_type(notation);
  Transaction transaction = bank.begin();
  for (const Proplet& member : transaction.snapshot().token_line(type.core)) {
    if (member.kind == concept_kind) transaction.erase_sentence(member.prn);
  }
  transaction.continue_document(concepts_document);
  transaction.append({.proplets = {std::move(type)}});
  transaction.commit();
}

}  // namespace proplet::dialogue
