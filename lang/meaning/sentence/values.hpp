#pragma once

// What the values of a proplet in the book's shape say.

#include <proplet/model.hpp>

#include <algorithm>

namespace proplet::meaning {

/// The comment of a sentence that the rules refused. It names the fallback that heard it.
inline constexpr std::string_view heard_by_key = "heard_by";

inline bool has(const Proplet& proplet, std::string_view attribute) {
  return !proplet.values(attribute).empty();
}
inline bool has(const Proplet& proplet, std::string_view attribute, std::string_view value) {
  const std::vector<Value>& values = proplet.values(attribute);
  return std::ranges::find(values, value, &Value::text) != values.end();
}

/// Its values, joined by spaces.
inline std::string text_of(const Proplet& proplet, std::string_view attribute) {
  std::string text;
  for (const Value& value : proplet.values(attribute)) text += (text.empty() ? "" : " ") + value.text;
  return text;
}

inline bool is_clause(const Proplet& proplet) { return proplet.kind == "verb"; }
inline bool is_nominal(const Proplet& proplet) { return proplet.kind == "noun"; }
inline bool is_name(const Proplet& proplet) { return has(proplet, "cat", "nm"); }
inline bool is_pronoun(const Proplet& proplet) { return has(proplet, "cat", "pro"); }
inline bool is_wh(const Proplet& proplet) { return has(proplet, "sem", "wh"); }
inline bool is_time(const Proplet& proplet) { return has(proplet, "sem", "time"); }
inline bool is_passive(const Proplet& verb) { return has(verb, "sem", "pass"); }
inline bool is_imperative(const Proplet& verb) { return has(verb, "cat", "impv"); }
/// "Every man" has both numbers.
inline bool is_plural(const Proplet& proplet) {
  return has(proplet, "sem", "pl") && !has(proplet, "sem", "sg");
}
inline bool is_finite(const Proplet& verb) {
  return has(verb, "sem", "pres") || has(verb, "sem", "past") || has(verb, "aux");
}

}  // namespace proplet::meaning
