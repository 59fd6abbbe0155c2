// Link Grammar joins a subject to its auxiliary, and a phrase by its conjunction. To score those links as
// they are would count a mere difference of notation as an error.

#include "benchmarks/linkage.hpp"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <set>

namespace proplet::bench {
namespace {

using Link = WordsAndLinks::Link;
using Types = std::initializer_list<std::string_view>;

/// The capitals of a label are its type, and a subtype follows them: "Ss" is an "S", but "SI" is not.
bool is_one_of(const Link& link, Types types) {
  return std::ranges::any_of(types, [&](std::string_view type) {
    return link.label.starts_with(type) && !absl::ascii_isupper(link.label[type.size()]);
  });
}

class Reader {
 public:
  explicit Reader(const WordsAndLinks& linkage) : linkage_(linkage) {}

  ArgumentLinks read() && {
    for (const Link& link : linkage_.links) {
      if (is_one_of(link, {"S", "SX", "RS"})) add(link.right, link.left);
      if (is_one_of(link, {"SI", "SXI", "O"})) add(link.left, link.right);
      if (is_one_of(link, {"B", "BW"})) add_fronted(link);
      if (is_one_of(link, {"MV"}) && bare(link.right) == "by" && left_of(link.left, {"Pv", "Mv"})) {
        if (const auto agent = right_of(link.right, {"J"})) add(link.left, *agent);
      }
    }
    return std::move(found_);
  }

 private:
  void add(std::size_t verb, std::size_t noun) {
    found_.push_back({linkage_.words[main_verb(verb)].place, linkage_.words[head_noun(noun)].place});
  }

  /// In a relative clause the argument is the pronoun, if there is one.
  void add_fronted(const Link& link) {
    if (!is_verb(link.right)) return;
    const std::optional<std::size_t> opener = right_of(link.left, {"R"});
    if (!opener) return add(link.right, link.left);
    if (right_of(*opener, {"Cr"})) add(link.right, *opener);
  }

  [[nodiscard]] std::size_t main_verb(std::size_t word) const {
    if (const auto first = left_of(word, {"VJl"})) return main_verb(*first);
    const std::optional<std::size_t> next = right_of(word, {"I", "PP", "P"});
    if (!next || !is_auxiliary(word)) return word;
    const bool is_verbal = right_of(word, {"I", "PP", "Pg", "Pv"}) || is_verb(*next);
    return is_verbal ? main_verb(*next) : word;
  }

  [[nodiscard]] std::size_t head_noun(std::size_t word) const {
    const std::optional<std::size_t> earlier = left_of(word, {"SJl", "G"});
    return earlier ? head_noun(*earlier) : word;
  }

  [[nodiscard]] bool is_verb(std::size_t word) const {
    const std::string& spelling = linkage_.words[word].spelling;
    return std::ranges::any_of(Types{".v", ".w", ".q", ".g"}, [&](std::string_view mark) {
      return spelling.find(mark) != std::string::npos;
    });
  }

  [[nodiscard]] bool is_auxiliary(std::size_t word) const {
    static const std::set<std::string_view> auxiliaries = {
        "be",    "am",     "is",  "are",   "was",  "were", "been",  "being", "have",   "has",
        "had",   "having", "do",  "does",  "did",  "will", "would", "shall", "should", "can",
        "could", "cannot", "may", "might", "must", "get",  "gets",  "got"};
    const std::string spelling = bare(word);
    return auxiliaries.contains(spelling) || spelling.find('\'') != std::string::npos ||
           spelling.find("’") != std::string::npos;
  }

  [[nodiscard]] std::string bare(std::size_t word) const {
    const std::string& spelling = linkage_.words[word].spelling;
    return absl::AsciiStrToLower(spelling.substr(0, spelling.find_first_of(".[")));
  }

  [[nodiscard]] std::optional<std::size_t> left_of(std::size_t word, Types types) const {
    for (const Link& link : linkage_.links) {
      if (link.right == word && is_one_of(link, types)) return link.left;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<std::size_t> right_of(std::size_t word, Types types) const {
    for (const Link& link : linkage_.links) {
      if (link.left == word && is_one_of(link, types)) return link.right;
    }
    return std::nullopt;
  }

  const WordsAndLinks& linkage_;
  ArgumentLinks found_;
};

}  // namespace

ArgumentLinks WordsAndLinks::argument_links() const { return Reader(*this).read(); }

}  // namespace proplet::bench
