#pragma once

#include <absl/container/flat_hash_map.h>

#include <map>

#include "lang/io/conllu/cells.hpp"
#include "lang/io/conllu/content_tree.hpp"
#include "storage/sentence_batch.hpp"

namespace proplet::corpus::conllu {

/// Turns cells into the symbols and shells of one batch, and reads each different spelling only once.
/// A reference that it returns is valid until the next call of that function.
class Vocabulary {
 public:
  /// What UPOS, XPOS, FEATS and DEPREL give.
  struct Tags {
    storage::ShellId shell = 0;
    Relation relation;  // like the shell, as Universal Dependencies has it
    const LabelRules* label = nullptr;
    WordClass word_class;
    bool has_usual_label = true;    // it has no head, or a DEPREL of Universal Dependencies
    std::uint16_t odd_columns = 0;  // a bit for each Column whose cell is not spelt as usual
    bool feats_are_sorted = true;
  };
  /// What one cell gives.
  struct Items {
    std::vector<storage::PlainValue> values;
    bool is_odd = false;
    bool is_sorted = true;
  };

  /// The one MISC that is common enough to go into the shell.
  static constexpr std::string_view no_space_after = "SpaceAfter=No";

  explicit Vocabulary(storage::SentenceBatch& batch) : batch_(batch) {}

  /// Of the text in NFC; 0 for "".
  storage::Symbol symbol(std::string_view text);
  const Tags& tags(const Cells& cells, bool has_head, bool lacks_space_after);
  const Items& items(Column column, std::string_view cell);
  /// The shell of these tags, for a word that has another relation than theirs.
  storage::ShellId shell_with(const Tags& tags, const Relation& relation);

 private:
  const LabelRules& label(std::string_view deprel);
  void set_relation(storage::Shell& shell, const WordClass& word_class, const Relation& relation);
  Tags make_tags(const Cells& cells, bool has_head, bool lacks_space_after);
  Items make_items(Column column, std::string_view cell);

  storage::SentenceBatch& batch_;
  storage::StringTable non_ascii_symbols_;
  storage::StringTable tags_numbers_;
  std::vector<Tags> tags_;
  std::array<storage::StringTable, standard_columns> items_numbers_;
  std::vector<Items> items_;
  std::map<std::string, LabelRules, std::less<>> labels_;
  absl::flat_hash_map<std::tuple<storage::ShellId, bool, bool>, storage::ShellId> other_shells_;
  std::string key_;
};

}  // namespace proplet::corpus::conllu
