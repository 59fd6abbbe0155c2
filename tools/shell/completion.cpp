#include "tools/shell/completion.hpp"

#include <proplet/output.hpp>

#include <algorithm>

#include "storage/base/printable.hpp"
#include "storage/base/spelling.hpp"
#include "storage/base/text.hpp"
#include "tools/cli/values.hpp"
#include "tools/shell/dot_commands.hpp"
#include "tools/shell/scanning.hpp"

namespace proplet::tools::shell {
namespace {

using Words = std::vector<std::string>;

constexpr std::size_t most_core_values = 200;

Words keywords() {
  return {"abs(",    "analyze", "and",  "by",    "count",  "delete", "desc", "distinct",
          "explain", "insert",  "len(", "limit", "lower(", "maybe",  "not",  "or",
          "order",   "select",  "set",  "size(", "think",  "where"};
}

Words attributes(const std::optional<Snapshot>& bank) {
  Words names = {"adj",   "area", "core",    "dep",  "deprel", "doc",  "file", "form",
                 "head",  "id",   "kind",    "left", "lemma",  "mode", "noun", "prn",
                 "right", "sent", "sent_id", "text", "verb",   "wrn"};
  if (!bank) return names;
  for (const std::string& name : bank->attributes()) names.push_back(spelling::attribute(name));
  return names;
}

bool takes_core_values(const std::string& attribute, const Snapshot& bank) {
  Words takers = bank.link_attributes();
  takers.insert(takers.end(),
                {"core", "lemma", "noun", "verb", "adj", "fw", "n/v", "a/v", "head", "dep", "left", "right"});
  return std::ranges::find(takers, attribute) != takers.end();
}

std::string last_word(std::string_view typed, std::string_view separators) {
  return std::string(typed.substr(typed.find_last_of(separators) + 1));
}

Completions core_values(std::string begun, const std::optional<Snapshot>& bank) {
  if (!bank || text::find_invalid_utf8(begun) != std::string_view::npos) return {};
  Words words = bank->core_values(begun, most_core_values);
  const bool more = words.size() == most_core_values;
  return {std::move(begun), std::move(words), "", more};
}

Completions values(std::string_view typed, const std::string& attribute,
                   const std::optional<Snapshot>& bank) {
  std::string begun = last_word(typed, " \t\n:|!");
  if (attribute == "area") return {begun, {"context", "language"}};
  if (attribute == "mode") return {begun, {"absolute", "episodic"}};
  if (!bank || !takes_core_values(attribute, *bank)) return {};
  Completions found = core_values(std::move(begun), bank);
  std::erase_if(found.words, [](const std::string& core) { return spelling::word(core) != core; });
  return found;
}

Completions paths(const std::string& begun) {
  const std::string folder = begun.substr(0, begun.rfind('/') + 1);
  Completions found{begun, {}};
  std::error_code unreadable;
  for (const auto& entry : std::filesystem::directory_iterator(folder.empty() ? "." : folder, unreadable)) {
    const std::string name = entry.path().filename().string();
    if (name.starts_with('.') && begun == folder) continue;
    found.words.push_back(folder + name + (entry.is_directory(unreadable) ? "/" : ""));
  }
  return found;
}

Completions after_dot(std::string_view typed, const std::optional<Snapshot>& bank) {
  const std::string begun = last_word(typed, " \t");
  const std::string_view command = typed.substr(0, typed.find_first_of(" \t"));
  if (command == typed) return {begun, dot_command_names(), " "};
  if (command == ".line") return core_values(begun, bank);
  if (command == ".load") return paths(begun);
  if (command == ".timer") return {begun, {"off", "on"}};
  Completions found{begun, {}};
  if (command == ".format") {
    for (const auto& format : output_formats) found.words.emplace_back(format.first);
  }
  return found;
}

Completions candidates(std::string_view typed, const std::optional<Snapshot>& bank) {
  if (typed.starts_with('.')) return after_dot(typed, bank);
  const Place place = place_after(typed);
  if (place.kind == Place::Kind::literal) return {};
  if (place.kind == Place::Kind::attribute) return {last_word(typed, " \t\n[,"), attributes(bank), ": "};
  if (place.kind == Place::Kind::value) return values(typed, place.attribute, bank);
  const std::string word = last_word(typed, " \t\n](),;=<>+*?|}\"");
  if (!word.starts_with('$')) return {word, keywords(), " "};
  const std::size_t dot = word.find('.');
  return dot == std::string::npos ? Completions() : Completions{word.substr(dot + 1), attributes(bank)};
}

}  // namespace

Completions complete(std::string_view typed, const std::optional<Snapshot>& bank) {
  Completions found = candidates(typed, bank);
  std::erase_if(found.words, [&](const std::string& word) {
    return !word.starts_with(found.begun) || printable(word) != word;
  });
  std::ranges::sort(found.words);
  found.words.erase(std::unique(found.words.begin(), found.words.end()), found.words.end());
  return found;
}

std::string certain_addition(const Completions& completions) {
  if (completions.words.empty() || completions.more) return {};
  const std::string& first = completions.words.front();
  std::string shared(first.begin(), std::ranges::mismatch(first, completions.words.back()).in1);
  shared.resize(std::min(shared.size(), text::find_invalid_utf8(shared)));
  if (completions.words.size() == 1 && !first.ends_with('(')) shared += completions.ending;
  return shared.substr(std::min(shared.size(), completions.begun.size()));
}

}  // namespace proplet::tools::shell
