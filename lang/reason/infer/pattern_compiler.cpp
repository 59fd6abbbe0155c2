#include "lang/reason/infer/pattern_compiler.hpp"

#include <fmt/core.h>

namespace proplet::grammar {

using inference::Pattern;
using inference::Slot;
using inference::Words;
using syntax::Atom;

Pattern PatternCompiler::compile(const Line& line, std::size_t index, bool is_conclusion) {
  Pattern pattern{.negated = line.has_word(index, "not")};
  const Token& token = line.expect(index + (pattern.negated ? 1 : 0), Token::Kind::pattern, "a pattern");
  source_ = line.source.get();
  is_conclusion_ = is_conclusion;
  for (const syntax::Feature& feature : token.pattern.features) add(pattern, feature);
  if (pattern.verbs.empty()) line.fail(token, "a pattern names its verb, as in [verb: be, ...]");
  if (!token.pattern.label.empty())
    pattern.add(inference::role::self, {.variable = variable(token.pattern.label, token.span)});
  return pattern;
}

std::optional<std::size_t> PatternCompiler::find(const std::string& name) const {
  const auto found = variables_.find(name);
  return found == variables_.end() ? std::nullopt : std::optional(found->second);
}

void PatternCompiler::add(Pattern& pattern, const syntax::Feature& feature) {
  if (feature.path != syntax::Path::none || feature.items.empty())
    source_->fail(feature.span, "expected a role and its value, such as subject: $x");
  if (feature.items.size() > 1 && (!is_conclusion_ || feature.attribute == "verb"))
    source_->fail(feature.items[1].span, "only a role of a conclusion can have a list of values");
  if (feature.attribute == "verb") {
    pattern.verbs = single(words(feature.items.front()), feature.items.front().span);
    return;
  }
  Words names = class_of(feature.attribute);
  Pattern::Place place{names.empty() ? Words::one(feature.attribute) : single(names, feature.span)};
  if (feature.items.size() == 1) {
    place.slot = slot(feature.items.front());
  } else {
    for (const syntax::Item& item : feature.items) {
      if (item.alternatives.front().kind != Atom::Kind::nil) place.items.push_back(slot(item));
    }
  }
  pattern.places.push_back(std::move(place));
}

Slot PatternCompiler::slot(const syntax::Item& item) {
  const Atom& atom = item.alternatives.front();
  if (item.alternatives.size() == 1 && !item.negated) {
    if (atom.kind == Atom::Kind::any) return {};
    if (atom.kind == Atom::Kind::variable && !row_.contains(atom.text))
      return {nullptr, class_of(atom.text), variable(atom.text, atom.span)};
  }
  return {nullptr, single(words(item), item.span)};
}

std::size_t PatternCompiler::variable(const std::string& name, syntax::Span span) {
  if (is_conclusion_ && !variables_.contains(name))
    source_->fail(span, fmt::format("no condition before this line gives ${} a value", name));
  return variables_.try_emplace(name, variables_.size()).first->second;
}

Words PatternCompiler::words(const syntax::Item& item) const {
  if (item.negated) source_->fail(item.span, "an inference cannot use ! here: add a line with unless");
  Words all;
  for (const Atom& atom : item.alternatives) {
    const bool is_word = atom.kind == Atom::Kind::word || atom.kind == Atom::Kind::quoted;
    const Words more = is_word                             ? Words::one(atom.text)
                       : atom.kind == Atom::Kind::variable ? class_of(atom.text)
                                                           : Words();
    if (more.empty()) source_->fail(atom.span, "expected a word, or a variable whose words are declared");
    all = all.with(more);
  }
  return all;
}

Words PatternCompiler::single(const Words& words, syntax::Span span) const {
  if (is_conclusion_ && words.all().size() > 1)
    source_->fail(span, "a conclusion needs one word here: use a variable of a table");
  return words;
}

Words PatternCompiler::class_of(const std::string& name) const {
  if (const auto cell = row_.find(name); cell != row_.end()) return Words::one(cell->second);
  const auto declared = definition_.variables.restrictions.find(name);
  return declared == definition_.variables.restrictions.end() ? Words() : Words(declared->second);
}

}  // namespace proplet::grammar
