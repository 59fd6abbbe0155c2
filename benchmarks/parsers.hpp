#pragma once

// The parsers of English that are compared.

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace proplet::bench {

/// Each word is given by the place of its first byte in the text, as tokenisers differ.
struct ArgumentLink {
  std::size_t verb;
  std::size_t noun;
  friend auto operator<=>(const ArgumentLink&, const ArgumentLink&) = default;
};
using ArgumentLinks = std::vector<ArgumentLink>;

/// A new one has read its grammar, and has seen no text.
class Parser {
 public:
  virtual ~Parser() = default;
  /// Finds the best connected analysis of all the words as one sentence, and says whether there is one.
  virtual bool accepts(const std::string& text) = 0;
  /// Those of that analysis.
  virtual std::optional<ArgumentLinks> argument_links(const std::string& text) = 0;
};

std::unique_ptr<Parser> start_proplet_parser();
/// Null if the benchmark was built without its library.
std::unique_ptr<Parser> start_link_grammar();

}  // namespace proplet::bench
