#pragma once

// A treebank in the numbers that the network learns from.

#include "lang/la/learn/gold.hpp"
#include "lang/la/learn/model/tag.hpp"
#include "lang/la/learn/model/word_features.hpp"

namespace proplet::learning {

/// What a model can say of a word.
class Labels {
 public:
  explicit Labels(std::span<const GoldSentence> sentences);

  [[nodiscard]] const std::vector<Tag>& tags() const { return tags_; }
  /// The first is that of the root.
  [[nodiscard]] const std::vector<std::string_view>& relations() const { return relations_; }
  /// None unless the sentence fills all the columns that the tags do.
  [[nodiscard]] std::optional<std::uint32_t> exact_tag(const GoldSentence& sentence,
                                                       const prose::TreeWord& word) const;
  /// The tags that agree with the word in the columns that its sentence fills. The list lives as long as
  /// this.
  std::span<const std::uint32_t> possible_tags(const GoldSentence& sentence, const prose::TreeWord& word);
  /// 0 for the root, and for a relation that is too rare.
  [[nodiscard]] std::uint32_t relation(const prose::TreeWord& word) const;

  /// Writes the tags, the relations, which of them go together, and the linker's costs.
  void write(std::span<const GoldSentence> sentences, ModelWriter& writer) const;

 private:
  void write_misfits(std::span<const GoldSentence> sentences, ModelWriter& writer) const;

  unsigned columns_ = 0;
  std::vector<Tag> tags_;
  std::vector<std::string_view> relations_;
  std::map<std::pair<unsigned, Tag>, std::vector<std::uint32_t>> possible_;
};

/// The features of one form.
struct FormFeatures {
  std::optional<std::uint32_t> whole;
  std::optional<std::uint32_t> shape;
  std::uint32_t frequency = 0;
  std::vector<std::uint32_t> others{};
};

struct ExampleWord {
  std::uint32_t form;  // in Examples::forms
  Spacing spacing;
  std::span<const std::uint32_t> tags;  // any of them is right
  std::uint32_t head;
  std::uint32_t relation;
};

using Example = std::vector<ExampleWord>;

struct Examples {
  std::vector<Example> sentences;
  std::vector<FormFeatures> forms;
  std::size_t features = 0;  // the first stand for the values of Spacing
  std::size_t words = 0;
};

/// Also writes the table of features. The examples refer to `labels`.
Examples make_examples(std::span<const GoldSentence> sentences, Labels& labels, const Lexicon& lexicon,
                       ModelWriter& writer);

}  // namespace proplet::learning
