// Example queries, made from a bank's own frequent words.

#include <fmt/core.h>

#include "storage/base/spelling.hpp"
#include "tools/web/call.hpp"

namespace proplet::tools::web {
namespace {

constexpr std::size_t sample_size = 20'000;

/// The commonest first cell of the first rows, so that a large bank takes no longer.
std::string commonest(const Snapshot& snapshot, const std::string& text, const QueryOptions& options) {
  std::map<std::string, std::size_t> counts;
  for (const Row& row : query(snapshot, fmt::format("{} limit {}", text, sample_size), options))
    ++counts[row[0]];
  const auto most = std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
  return most == counts.end() ? "" : most->first;
}

}  // namespace

Json example_queries(const Snapshot& snapshot, const QueryOptions& options) {
  Json examples = Json::array();
  const auto add = [&](const std::string& word, const char* title, const char* text) {
    if (word.empty()) return;
    examples.push_back({{"word", word},
                        {"title", fmt::format(fmt::runtime(title), word)},
                        {"query", fmt::format(fmt::runtime(text), spelling::word(word))}});
  };
  const std::string verb = commonest(snapshot, "[verb: $v, arg: $a $b] [noun: $b] select $v", options);
  add(verb, "“{}” with two arguments", "[verb: {}, arg: $first $second]");
  add(verb, "The objects of “{}”", "[verb: {}, arg: _ $object] count by $object");
  const std::string noun = commonest(snapshot, "[noun: $n, mdr: $m] [adj: $m] select $n", options);
  add(noun, "“{}” with a modifier", "[noun: {}, mdr: $modifier]");
  add(noun, "The modifiers of “{}”", "[noun: {}, mdr: $modifier] count by $modifier");
  add(commonest(snapshot, "[core: $a, nc: $b] select $a", options), "“{}” and its conjuncts",
      "[core: {}, nc+: $conjunct]");
  const std::string word = commonest(snapshot, "[core: $w]", options);
  if (examples.empty()) add(word, "Each “{}”", "[core: {}]");
  if (!word.empty()) {
    examples.push_back(
        {{"title", verb.empty() ? "The commonest words" : "The commonest verbs"},
         {"query", verb.empty() ? "[core: $word] count by $word" : "[verb: $verb] count by $verb"}});
  }
  return examples;
}

}  // namespace proplet::tools::web
