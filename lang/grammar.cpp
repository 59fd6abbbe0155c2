#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "lang/lag/compiled.hpp"
#include "lang/lag/declarations.hpp"
#include "lang/lag/files.hpp"

namespace proplet {
namespace grammar {
namespace {

std::shared_ptr<const Compiled> load(std::string_view name, const std::filesystem::path& beside,
                                     std::optional<Grammar::Kind> kind);

std::shared_ptr<const Compiled> compile(Definition definition) {
  auto compiled = std::make_shared<Compiled>(Compiled{std::move(definition), load});
  const Grammar::Kind kind = kind_of(compiled->definition);
  if (kind == Grammar::Kind::hear)
    (has_model(compiled->definition) ? compile_model : compile_hear)(*compiled);
  if (kind == Grammar::Kind::think) compile_think(*compiled);
  if (kind == Grammar::Kind::speak) compile_speak(*compiled);
  if (kind == Grammar::Kind::infer) compile_infer(*compiled);
  if (kind == Grammar::Kind::dialogue) compile_dialogue(*compiled);
  if (kind == Grammar::Kind::complete) compile_complete(*compiled);
  if (kind == Grammar::Kind::lift) compile_lift(*compiled);
  return compiled;
}

/// The kind is checked before compiling, so that grammars which name each other cannot go round for ever.
std::shared_ptr<const Compiled> load(std::string_view name, const std::filesystem::path& beside,
                                     std::optional<Grammar::Kind> kind) {
  const auto read_and_compile = [&] {
    Definition definition = read_definition(name, beside);
    if (kind) require_kind(definition, *kind);
    return compile(std::move(definition));
  };
  const BuiltInFile* built_in = find_grammar(name, beside).built_in;
  if (built_in == nullptr) return read_and_compile();

  static std::recursive_mutex mutex;
  static std::map<const BuiltInFile*, std::shared_ptr<const Compiled>> kept;
  const std::lock_guard lock(mutex);
  std::shared_ptr<const Compiled>& compiled = kept[built_in];
  if (!compiled) compiled = read_and_compile();
  if (kind) require_kind(compiled->definition, *kind);
  return compiled;
}

}  // namespace

}  // namespace grammar

Grammar Grammar::load(std::string_view name_or_path) {
  return Grammar(grammar::load(name_or_path, {}, std::nullopt));
}

Grammar Grammar::built_in(std::string_view name) {
  const std::vector<std::string> names = built_in_names();
  if (std::ranges::count(names, name) > 0) return load(name);
  throw Error(ErrorKind::not_found,
              fmt::format("there is no built-in grammar '{}'{}", name, syntax::suggestion(name, names)));
}

Grammar Grammar::from_text(std::string_view text, const std::string& name) {
  return Grammar(grammar::compile(grammar::parse_definition(text, name)));
}

std::vector<std::string> Grammar::built_in_names() { return grammar::built_in_grammar_names(); }

Grammar::Kind Grammar::kind() const { return grammar::kind_of(compiled_->definition); }
const std::string& Grammar::name() const { return compiled_->definition.name; }
const std::vector<std::string>& Grammar::notices() const { return compiled_->definition.notices; }
const std::string& Grammar::description() const { return compiled_->definition.description; }

}  // namespace proplet
