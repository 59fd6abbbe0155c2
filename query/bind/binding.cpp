#include "query/bind/binding.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "storage/base/spelling.hpp"

#include "query/parse/reading.hpp"

namespace proplet::binding {
namespace {

bool has_wide_space(std::string_view text) {
  while (!text.empty() && syntax::grammar::wide_space_bytes(text) == 0) text.remove_prefix(1);
  return !text.empty();
}

}  // namespace

Variable Binding::add_variable(const std::string& name, VariableFacts::Role role, syntax::Span span) {
  constexpr std::size_t max_variables = 500;
  if (facts.size() == max_variables) {
    throw Error(ErrorKind::limit,
                source.describe(span, fmt::format("a query has at most {} variables", max_variables)));
  }
  facts.push_back({role, span, !name.empty()});
  bound.search.names.push_back(name.empty() ? fmt::format("$_{}", facts.size()) : '$' + name);
  return static_cast<Variable>(facts.size() - 1);
}

const std::string* Binding::parameter(const std::string& name) const {
  const auto found = parameters.find(name);
  return found == parameters.end() ? nullptr : &found->second;
}

engine::Attribute Binding::attribute(const std::string& name, syntax::Span span) {
  const storage::AttributeTable& table = reader.attributes();
  engine::Attribute resolved = engine::Attribute::resolve(table, name);
  if (resolved.fixes_sentence())
    resolved.offset = resolved.source == engine::Attribute::Source::sent ? before.sent : before.prn;
  if (resolved.is_known(table)) return resolved;
  // In CQL, a column of a vertical file goes by its own name.
  if (is_cql && table.find("misc." + name)) return engine::Attribute::resolve(table, "misc." + name);

  std::vector<std::string> known = engine::Attribute::built_in_names();
  std::string nearest;
  for (storage::AttributeId i = 0; i < table.size(); ++i) {
    const std::string& candidate = table.name(i);
    known.push_back(candidate);
    if (candidate.starts_with("meta.")) known.push_back("doc." + candidate.substr(5));
    if (candidate.ends_with('.' + name)) nearest = candidate;
  }
  if (nearest.empty()) nearest = syntax::nearest_name(name, known);
  const std::string message = "the bank has no attribute " + spelling::attribute(name);
  const auto repeats = [&](const std::string& warning) {
    return warning.find(message + '\n') != std::string::npos ||
           warning.find(message + ';') != std::string::npos;
  };
  if (std::ranges::none_of(bound.warnings, repeats)) {
    warn(span, nearest.empty() ? message
                               : fmt::format("{}; did you mean {}?", message, spelling::attribute(nearest)));
  }
  return resolved;
}

std::shared_ptr<const engine::ValueTest> Binding::value_test(std::vector<engine::Constant> constants,
                                                             syntax::Span span) {
  bound.has_symbol_tables |=
      std::ranges::count(constants, engine::Constant::Kind::regex, &engine::Constant::kind) > 0;
  for (const engine::Constant& constant : constants) {
    if (constant.kind == engine::Constant::Kind::text && has_wide_space(constant.text) &&
        reader.symbol(constant.text) == 0)
      warn(span,
           "this has a no-break or other special space, as pasted text may, and no value in the bank has it");
  }
  try {
    auto test = std::make_shared<engine::ValueTest>(reader, std::move(constants));
    if (!test->ascii_only().empty())
      warn(span,
           fmt::format(
               R"({} knows only the letters of ASCII here; for any script, use classes such as \pL and \PL)",
               test->ascii_only()));
    return test;
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::input) throw;
    source.fail(span, error.what());
  }
}

void Binding::warn(syntax::Span span, std::string_view message) {
  constexpr std::size_t max_warnings = 20;
  if (bound.warnings.size() < max_warnings) bound.warnings.push_back(source.describe(span, message));
}

}  // namespace proplet::binding
