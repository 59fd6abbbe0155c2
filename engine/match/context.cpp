#include "engine/match/context.hpp"

#include "engine/match/sentence_words.hpp"

namespace proplet::engine {

Term in_sentence(const Term& term) {
  return term.is(Term::Type::span) ? Term::proplet(term.as_span().words->start()) : term;
}

std::string_view Context::print(const Term& term, std::string& buffer) const {
  switch (term.type()) {
    case Term::Type::empty:
    case Term::Type::shell:
      return {};
    case Term::Type::gap:
      return "#";
    case Term::Type::name:
      return reader->attributes().name(term.index());
    case Term::Type::integer:
      return buffer = std::to_string(term.as_integer());
    case Term::Type::boolean:
      return term.index() != 0 ? "true" : "false";
    case Term::Type::text:
      return term.as_text();
    case Term::Type::address:
      return buffer = to_string(term.as_address());
    case Term::Type::span:
      return term.as_span().text(*reader);
    default:
      return reader->text(symbol_of(term));
  }
}

bool Context::same_value(const Term& a, const Term& b) const {
  if (a.type() <= Term::Type::gap || b.type() <= Term::Type::gap) return false;
  if (a.type() == b.type() && !a.is(Term::Type::text)) {
    return a.index() == b.index() && a.as_integer() == b.as_integer();
  }
  std::string first;
  std::string second;
  return print(a, first) == print(b, second);
}

}  // namespace proplet::engine
