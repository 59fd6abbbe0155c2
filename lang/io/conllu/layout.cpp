#include "lang/io/conllu/layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lang/io/conllu/lines.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus::conllu {
namespace {

constexpr std::size_t max_columns = 256;

Column column_named(std::string_view name) {
  constexpr std::array<std::string_view, standard_columns> names = {
      "id", "form", "lemma", "upos", "xpos", "feats", "head", "deprel", "deps", "misc"};
  const std::string lowered = text::lower(name);
  if (lowered == "upostag" || lowered == "cpostag") return upos;
  if (lowered == "xpostag" || lowered == "postag") return xpos;
  return static_cast<Column>(std::find(names.begin(), names.end(), lowered) - names.begin());
}

}  // namespace

Layout::Layout() : Layout("ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC") {}

Layout::Layout(std::string_view names) {
  // Damaged bytes are reported with the sentence that holds them.
  std::string spaced = text::find_invalid_utf8(names) == std::string_view::npos ? text::nfc(names) : "";
  std::replace(spaced.begin(), spaced.end(), '\t', ' ');
  for (const std::string_view name : Pieces(spaced, ' ')) {
    if (name.empty()) continue;
    if (names_.size() == max_columns) {
      fault_ = fmt::format("{} names more than {} columns", layout_key, max_columns);
      break;
    }
    const Column column = column_named(name);
    if (column == other ? std::find(names_.begin(), names_.end(), name) != names_.end() : has(column)) {
      fault_ = fmt::format("{} names the column {} twice", layout_key, name);
    }
    names_.emplace_back(name);
    columns_.push_back(column);
  }
  if (!has(form) && !has(lemma)) fault_ = fmt::format("{} names neither FORM nor LEMMA", layout_key);
  fewest_cells_ = columns_.size();
  is_standard_ = columns_ == std::vector{id, form, lemma, upos, xpos, feats, head, deprel, deps, misc};
}

Layout Layout::undeclared(std::string_view names) {
  Layout layout(names);
  layout.is_declared_ = false;
  return layout;
}

std::optional<Layout> Layout::declared_by(std::string_view line) {
  if (!is_comment(line) || line.find(layout_key) == std::string_view::npos) return std::nullopt;
  line = trimmed(line);
  if (line.starts_with('"')) line = line.substr(1, line.rfind('"') - 1);
  const std::optional<Meta> meta = read_meta(line);
  if (!meta || meta->key != layout_key) return std::nullopt;
  return Layout(meta->value);
}

bool Layout::has(Column column) const {
  return std::find(columns_.begin(), columns_.end(), column) != columns_.end();
}

std::string Layout::spelt() const { return fmt::format("{}", fmt::join(names_, " ")); }

std::string Layout::declaration() const { return fmt::format("# {} = {}\n", layout_key, spelt()); }

}  // namespace proplet::corpus::conllu
