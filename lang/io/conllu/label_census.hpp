#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace proplet::corpus::conllu {

/// How much of a file's annotation the known schemes explain.
class LabelCensus {
 public:
  void count_words(std::size_t words) { words_ += words; }
  void note_unknown_tag(std::string_view tag) { tags_.note(tag); }
  void note_unknown_relation(std::string_view deprel) { relations_.note(deprel); }
  void add(const LabelCensus& other);

  /// What a user should know, without the file's name.
  [[nodiscard]] std::vector<std::string> remarks() const;

 private:
  struct Unknown {
    std::uint64_t words = 0;
    std::set<std::string, std::less<>> examples;

    void note(std::string_view label, std::uint64_t times = 1);
    [[nodiscard]] std::string described(std::string_view what) const;
  };

  std::uint64_t words_ = 0;
  Unknown tags_;
  Unknown relations_;
};

}  // namespace proplet::corpus::conllu
