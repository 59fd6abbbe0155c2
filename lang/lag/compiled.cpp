#include "lang/lag/compiled.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace proplet {
namespace grammar {
namespace {

constexpr std::array<std::string_view, 7> kind_names = {"hear",     "think",    "speak", "infer",
                                                        "dialogue", "complete", "lift"};

}  // namespace

Grammar::Kind kind_of(const Definition& definition) {
  const auto* found = std::ranges::find(kind_names, definition.kind);
  if (found == kind_names.end()) {
    definition.heading.fail(definition.heading.tokens[1],
                            "expected hear, think, speak, infer, dialogue, complete or lift");
  }
  return static_cast<Grammar::Kind>(found - kind_names.begin());
}

void require_kind(const Definition& definition, Grammar::Kind kind) {
  if (kind_of(definition) == kind) return;
  const auto a = [](std::string_view name) {
    return fmt::format("{} {}", name == "infer" ? "an" : "a", name);
  };
  throw Error(ErrorKind::input, fmt::format("{} is {} grammar, and {} grammar is needed here",
                                            definition.name, a(definition.kind), a(to_string(kind))));
}

const Compiled& Compiled::of(const Grammar& grammar) { return *grammar.compiled_; }

const Compiled& Compiled::of(const Grammar& grammar, Grammar::Kind kind) {
  require_kind(grammar.compiled_->definition, kind);
  return *grammar.compiled_;
}

Grammar Compiled::named_in(const Line& line, Grammar::Kind kind) const {
  const Token& name = line.tokens.at(1);
  try {
    const std::lock_guard lock(named->mutex);
    const auto known = named->grammars.find({name.text, kind});
    if (known != named->grammars.end()) return known->second;
    return named->grammars
        .emplace(std::pair(name.text, kind), Grammar(load(name.text, definition.folder, kind)))
        .first->second;
  } catch (const Error& error) {
    throw Error(
        error.kind() == ErrorKind::not_found ? ErrorKind::input : error.kind(),
        fmt::format("{}\n{}", line.source->describe(name.span, "cannot use this grammar"), error.what()));
  }
}

}  // namespace grammar

std::string_view to_string(Grammar::Kind kind) {
  return grammar::kind_names.at(static_cast<std::size_t>(kind));
}

}  // namespace proplet
