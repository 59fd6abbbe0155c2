#include "lang/la/complete/language.hpp"

#include <fmt/format.h>
#include <re2/re2.h>

#include "lang/lag/dot.hpp"
#include "storage/base/spelling.hpp"
#include "storage/base/text.hpp"

namespace proplet::completing {

std::string Type::spelling() const {
  if (features.empty()) return spelling::word(category);
  std::string spelt = "[cat: " + spelling::word(category);
  for (const auto& [attribute, value] : features)
    spelt += fmt::format(", {}: {}", spelling::attribute(attribute), spelling::word(value));
  return spelt + ']';
}

std::string Language::key(std::string_view word) const {
  return ignores_case ? text::upper(word) : std::string(word);
}

std::optional<Entry> Language::look_up(std::string_view word) const {
  const std::string spelling = key(word);
  if (const auto found = entry_by_key.find(spelling); found != entry_by_key.end())
    return entries[found->second];
  for (const OpenClass& open : open_classes) {
    if (RE2::FullMatch(spelling, *open.shape)) return Entry{open.role, spelling, open.type};
  }
  return std::nullopt;
}

std::string Language::draw() const {
  std::string dot;
  for (TypeId type = 0; type < types.size(); ++type)
    dot +=
        fmt::format("  type{} [shape=box, label={}];\n", type, grammar::dot_string(types[type].spelling()));
  for (std::size_t i = 0; i < rules.size(); ++i) {
    const Rule& rule = rules[i];
    dot += fmt::format("  rule{} [label={}];\n", i,
                       grammar::dot_string(fmt::to_string(fmt::join(rule.words, " "))));
    for (std::size_t slot = 0; slot < rule.inputs.size(); ++slot)
      dot += fmt::format("  type{} -> rule{} [label={}];\n", rule.inputs[slot], i, slot + 1);
    dot += fmt::format("  rule{} -> type{};\n", i, rule.output);
  }
  return dot;
}

}  // namespace proplet::completing
