#include "lang/io/conllu/residue.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "lang/io/text/damage.hpp"

namespace proplet::corpus::conllu {
namespace {

void append_deps_code(const Cells& cells, std::string& out) {
  std::string_view rest = cells[deps];
  const auto take = [&](std::string_view start) {
    const bool found = rest.starts_with(start);
    if (found) rest.remove_prefix(start.size());
    return found;
  };
  if (rest == "_") {
    out += '_';
  } else if (take(cells[head]) && take(":") && take(cells[deprel])) {
    if (!rest.empty()) out.append("+").append(rest);
  } else {
    out.append("=").append(cells[deps]);
  }
}

void add_numbered(std::string_view entry, Residue::Lines& lines) {
  std::size_t number = 0;
  const char* end = entry.data() + entry.size();
  const auto [after, status] = std::from_chars(entry.data(), end, number);
  if (status == std::errc() && after != end) lines.emplace(number, std::string_view(after + 1, end));
}

std::optional<std::string_view> find_numbered(const Residue::Lines& lines, std::size_t number) {
  const auto found = lines.find(number);
  return found == lines.end() ? std::nullopt : std::optional(found->second);
}

bool is_sound_line(std::string_view line) {
  if (line == "N" || line == "U" || line == "K" || line.starts_with('D')) return true;
  if (line.starts_with('C') || line.starts_with('W')) return Layout(line.substr(1)).fault().empty();
  const std::size_t space = line.find_first_not_of("0123456789", 1);
  if (space == 1 || space == std::string_view::npos || line[space] != ' ') return false;
  const std::string_view text = line.substr(space + 1);
  if (line.starts_with('F')) return text.find('\t') == std::string_view::npos;
  if (line.starts_with('L')) return is_comment(text) || text.find_first_of("-.") != std::string_view::npos;
  return (line.starts_with('O') || line.starts_with('M')) && is_comment(text);
}

}  // namespace

bool is_sound_residue(std::string_view source) {
  if (source.empty()) return true;
  if (!source.ends_with('\n') || source.find('\r') != std::string_view::npos || find_damage(source))
    return false;
  source.remove_suffix(1);
  for (const std::string_view line : Pieces(source, '\n')) {
    if (!is_sound_line(line)) return false;
  }
  return true;
}

std::string with_pairs_inserted(std::string_view source, std::size_t position, std::size_t pairs) {
  std::string shifted;
  for (const std::string_view line : Pieces(source, '\n')) {
    Residue::Lines entry;
    if (line.starts_with('O') || line.starts_with('M')) add_numbered(line.substr(1), entry);
    for (const auto& [pair, comment] : entry)
      shifted += fmt::format("{}{} {}\n", line.front(), pair < position ? pair : pair + pairs, comment);
    if (entry.empty() && !line.empty()) shifted.append(line) += '\n';
  }
  return shifted;
}

void ResidueWriter::add(char letter, std::size_t number, std::string_view text) {
  text_ += letter;
  text_.append(std::to_string(number)).append(" ").append(text) += '\n';
}

void ResidueWriter::add_flag(Flag flag) { text_.append({static_cast<char>(flag), '\n'}); }

void ResidueWriter::add_layout(const Layout& layout) {
  if (!layout.is_standard()) text_.append(layout.is_declared() ? "C" : "W").append(layout.spelt()) += '\n';
}

void ResidueWriter::add_deps(const ParsedSentence& sentence) {
  const auto has_deps = [](const Word& word) { return word.cells[deps] != "_"; };
  if (std::none_of(sentence.words.begin(), sentence.words.end(), has_deps)) return;
  text_ += 'D';
  for (const Word& word : sentence.words) {
    append_deps_code(word.cells, text_);
    text_ += '\t';
  }
  text_.erase(text_.find_last_not_of('\t') + 1) += '\n';
}

Residue::Residue(std::string_view source) {
  for (const std::string_view line : Pieces(source, '\n')) {
    if (line.empty()) continue;
    const std::string_view rest = line.substr(1);
    switch (line.front()) {
      case 'C':
      case 'W':
        layout_ = line.front() == 'C' ? Layout(rest) : Layout::undeclared(rest);
        if (!layout_->fault().empty()) layout_.reset();
        break;
      case 'D':
        for (const std::string_view code : Pieces(rest, '\t')) deps_codes_.push_back(code);
        break;
      case 'O':
        add_numbered(rest, odd_comments_);
        break;
      case 'M':
        add_numbered(rest, meta_spellings_);
        break;
      case 'L':
        add_numbered(rest, kept_lines_);
        break;
      case 'F':
        add_numbered(rest, cell_spellings_);
        break;
      default:
        if (rest.empty()) flags_ += line.front();
    }
  }
}

const Layout& Residue::layout() const {
  static const Layout standard;
  return layout_ ? *layout_ : standard;
}

std::optional<std::string_view> Residue::meta_spelling(std::size_t pair) const {
  return find_numbered(meta_spellings_, pair);
}

std::optional<std::string_view> Residue::cell_spelling(std::size_t word, Column column) const {
  return find_numbered(cell_spellings_, word * standard_columns + column);
}

void Residue::spell_deps(std::size_t word, std::string_view head_cell, std::string_view deprel_cell,
                         std::string& out) const {
  const std::string_view code = word < deps_codes_.size() ? deps_codes_[word] : "";
  if (deps_codes_.empty() || code == "_") {
    out += '_';
    return;
  }
  if (!code.starts_with('=')) out.append(head_cell).append(":").append(deprel_cell);
  if (!code.empty()) out += code.substr(1);
}

}  // namespace proplet::corpus::conllu
