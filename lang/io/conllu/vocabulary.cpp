#include "lang/io/conllu/vocabulary.hpp"

#include <algorithm>

#include "lang/io/text/pieces.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus::conllu {
namespace {

constexpr std::uint32_t absent = storage::StringTable::absent;

}  // namespace

storage::Symbol Vocabulary::symbol(std::string_view text) {
  if (text.empty()) return 0;
  if (text::is_ascii(text)) return batch_.symbol(text);
  storage::Symbol symbol = non_ascii_symbols_.find(text);
  if (symbol == absent) {
    symbol = batch_.symbol(text::nfc(text));
    non_ascii_symbols_.add(text, symbol);
  }
  return symbol;
}

const Vocabulary::Tags& Vocabulary::tags(const Cells& cells, bool has_head, bool lacks_space_after) {
  constexpr std::array columns = {upos, xpos, feats, deprel};
  std::size_t size = 2;
  for (const Column column : columns) size += cells[column].size() + 1;
  if (key_.size() < size) key_.resize(size);
  char* out = key_.data();
  *out++ = static_cast<char>(has_head);
  *out++ = static_cast<char>(lacks_space_after);
  for (const Column column : columns) {
    out = std::copy(cells[column].begin(), cells[column].end(), out);
    *out++ = '\t';
  }

  const std::string_view key(key_.data(), size);
  if (const std::uint32_t known = tags_numbers_.find(key); known != absent) return tags_[known];
  tags_numbers_.add(key, static_cast<std::uint32_t>(tags_.size()));
  return tags_.emplace_back(make_tags(cells, has_head, lacks_space_after));
}

Vocabulary::Tags Vocabulary::make_tags(const Cells& cells, bool has_head, bool lacks_space_after) {
  constexpr std::size_t usual_values = 12;
  Tags tags;
  storage::Shell shell;
  shell.values.reserve(usual_values);
  const auto add = [&](Column column, std::string_view cell) {
    const Items& found = items(column, cell);
    shell.values.insert(shell.values.end(), found.values.begin(), found.values.end());
    if (found.is_odd) tags.odd_columns |= 1U << column;
    tags.feats_are_sorted = tags.feats_are_sorted && found.is_sorted;
  };
  for (const Column column : {upos, deprel, xpos, feats}) add(column, cells[column]);
  if (lacks_space_after) add(misc, no_space_after);

  tags.word_class = word_class(trimmed(cells[upos]), trimmed(cells[xpos]));
  tags.label = &label(trimmed(cells[deprel]));
  const std::vector<const RelationRule*>& usual_rules = tags.label->front();
  tags.has_usual_label = !has_head || !usual_rules.empty();
  if (has_head && tags.has_usual_label) tags.relation = usual_rules.front()->relation;
  set_relation(shell, tags.word_class, tags.relation);
  tags.shell = batch_.add_shell(std::move(shell));
  return tags;
}

const LabelRules& Vocabulary::label(std::string_view deprel) {
  if (const auto known = labels_.find(deprel); known != labels_.end()) return known->second;
  LabelRules& rules = labels_[std::string(deprel)];
  for (const Scheme& scheme : schemes()) rules.push_back(scheme.rules_for(deprel));
  return rules;
}

void Vocabulary::set_relation(storage::Shell& shell, const WordClass& word_class, const Relation& relation) {
  shell.kind = batch_.attribute(is_function_word(relation.role) ? "fw" : word_class.kind);
  shell.subject = relation.is_subject;
}

storage::ShellId Vocabulary::shell_with(const Tags& tags, const Relation& relation) {
  const auto key = [&](const Relation& of) {
    return std::tuple(tags.shell, is_function_word(of.role), of.is_subject);
  };
  if (key(relation) == key(tags.relation)) return tags.shell;
  const auto [entry, is_new] = other_shells_.try_emplace(key(relation));
  if (!is_new) return entry->second;
  storage::Shell shell = batch_.shells()[tags.shell];
  set_relation(shell, tags.word_class, relation);
  return entry->second = batch_.add_shell(std::move(shell));
}

const Vocabulary::Items& Vocabulary::items(Column column, std::string_view cell) {
  storage::StringTable& numbers = items_numbers_[column];
  if (const std::uint32_t known = numbers.find(cell); known != absent) return items_[known];
  numbers.add(cell, static_cast<std::uint32_t>(items_.size()));
  return items_.emplace_back(make_items(column, cell));
}

Vocabulary::Items Vocabulary::make_items(Column column, std::string_view cell) {
  const std::vector<Feature> features = read_cell(column, cell);
  Items items{.values = {},
              .is_odd = spell_cell(column, features) != cell,
              .is_sorted = column != feats || are_sorted(features)};
  for (const Feature& feature : features) {
    const storage::AttributeId attribute = batch_.attribute(feature.attribute);
    for (const Value& value : feature.values) items.values.push_back({attribute, batch_.symbol(value.text)});
  }
  return items;
}

}  // namespace proplet::corpus::conllu
