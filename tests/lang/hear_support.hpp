#pragma once

#include <proplet/proplet.hpp>

#include "tests/support.hpp"

namespace proplet::testing {

/// A line for each proplet of the first reading, or the refusal.
inline std::string parsed(const Grammar& grammar, std::string_view text) {
  const Parse result = parse(grammar, text);
  if (result.refusal) return result.refusal->message;
  std::string lines = "\n";
  for (const Sentence& sentence : result.readings.front()) {
    for (const Proplet& proplet : sentence.proplets) lines += to_string(proplet) + '\n';
  }
  return lines;
}

inline std::vector<DerivationStep> derivation(const Grammar& grammar, std::string_view text) {
  std::vector<DerivationStep> steps;
  parse(grammar, text, {.trace = [&](const DerivationStep& step) { steps.push_back(step); }});
  return steps;
}

inline std::string repeated(std::string_view text, std::size_t times) {
  std::string all;
  for (std::size_t i = 0; i < times; ++i) all += text;
  return all;
}

}  // namespace proplet::testing
