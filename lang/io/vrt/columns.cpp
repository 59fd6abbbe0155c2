#include "lang/io/vrt/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "storage/base/text.hpp"

namespace proplet::corpus::vrt {
namespace {

using conllu::Column;

/// As in CQL, `pos` is the universal tag and `tag` the treebank's own.
constexpr std::array<std::pair<std::string_view, Column>, 17> known_names = {{
    {"word", conllu::form},
    {"form", conllu::form},
    {"lemma", conllu::lemma},
    {"lempos", conllu::lemma},
    {"pos", conllu::upos},
    {"upos", conllu::upos},
    {"tag", conllu::xpos},
    {"xpos", conllu::xpos},
    {"feats", conllu::feats},
    {"id", conllu::id},
    {"ref", conllu::id},
    {"head", conllu::head},
    {"dephead", conllu::head},
    {"deprel", conllu::deprel},
    {"rel", conllu::deprel},
    {"deps", conllu::deps},
    {"misc", conllu::misc},
}};

/// Sketch Engine writes a lemma with its word class, as in dog-n.
bool is_lempos(std::string_view cell) { return cell.size() > 2 && cell[cell.size() - 2] == '-'; }

/// A set is written as |a|b|. A lone bar is an empty set, but only in a column of sets.
std::string_view without_outer_bars(std::string_view cell, bool is_set) {
  if (is_set && cell == "|") return {};
  const bool has_bars =
      cell.starts_with('|') && cell.ends_with('|') && cell.find_first_not_of('|') != std::string_view::npos;
  return has_bars ? cell.substr(1, cell.size() - 2) : cell;
}

}  // namespace

Columns::Columns(std::vector<std::string> names) : names_(std::move(names)) {
  const bool has_lemma = std::ranges::count(names_, "lemma") > 0;
  for (std::string& name : names_) {
    holds_sets_.push_back(name.ends_with('/'));  // this is CWB's mark
    if (holds_sets_.back()) name.pop_back();
    const auto* known =
        std::ranges::find(known_names, text::lower(name), [](const auto& pair) { return pair.first; });
    const bool is_known = known != known_names.end() && !(has_lemma && name == "lempos") &&
                          std::ranges::count(columns_, known->second) == 0;
    columns_.push_back(is_known ? known->second : conllu::other);
  }
}

Columns Columns::guess(std::size_t count, std::span<const std::string> third_cells) {
  const auto has_no_letter = [](const std::string& cell) { return text::lower(cell) == text::upper(cell); };
  const bool is_sketch = 2 * std::ranges::count_if(third_cells, is_lempos) >
                         std::ssize(third_cells) - std::ranges::count_if(third_cells, has_no_letter);
  std::vector<std::string> names = {"word", is_sketch ? "tag" : "pos", is_sketch ? "lempos" : "lemma"};
  names.resize(std::min(names.size(), count));
  while (names.size() < count) names.push_back(fmt::format("column{}", names.size() + 1));
  return Columns(std::move(names));
}

std::string Columns::fault() const {
  if (std::ranges::count(columns_, conllu::form) == 0) return "one of the columns must be named word";
  for (const std::string& name : names_) {
    if (name.empty() || name.find_first_of("=| \t") != std::string::npos ||
        std::ranges::count(names_, name) > 1)
      return fmt::format("'{}' cannot name a column: each needs a name of its own, without a space, = or |",
                         name);
  }
  return {};
}

void Columns::spell(std::span<const std::string> cells, std::size_t number, bool has_space_after,
                    std::string& out) const {
  std::array<std::string, conllu::standard_columns> spelt;
  std::string extras;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const std::string_view whole = without_outer_bars(cells[i], holds_sets_[i]);
    std::string_view own = whole;
    if (columns_[i] == conllu::lemma && whole != cells[i]) own = own.substr(0, own.find('|'));
    if (columns_[i] == conllu::lemma && names_[i] == "lempos" && is_lempos(own)) own.remove_suffix(2);
    if (columns_[i] != conllu::other) spelt[columns_[i]] = columns_[i] == conllu::form ? cells[i] : own;
    if ((columns_[i] != conllu::other && own == whole) || whole.empty() || whole == "_" || whole == "|")
      continue;
    // A bar would end the value, so the members of a set are parted by commas.
    std::string value(whole);
    std::ranges::replace(value, '|', ',');
    extras += fmt::format("|{}={}", names_[i], value);
  }
  std::string& misc = spelt[conllu::misc];
  if (!has_space_after && misc.find("SpaceAfter=No") == std::string::npos) extras += "|SpaceAfter=No";
  misc = misc.empty() || misc == "_" ? extras.substr(extras.empty() ? 0 : 1) : misc + extras;
  if (spelt[conllu::id].empty()) spelt[conllu::id] = std::to_string(number);
  for (const std::string& cell : spelt) out.append(cell.empty() ? "_" : cell) += '\t';
  out.back() = '\n';
}

}  // namespace proplet::corpus::vrt
