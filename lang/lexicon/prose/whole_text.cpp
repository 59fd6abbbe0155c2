#include "lang/lexicon/prose/whole_text.hpp"

#include <algorithm>

#include "lang/lag/compiled.hpp"
#include "storage/base/text.hpp"

namespace proplet::prose {

using grammar::Compiled;

std::vector<TreeSentence> find_sentences(const Grammar& grammar, std::string_view text, Layout layout) {
  if (text::find_invalid_utf8(text) != std::string_view::npos)
    throw Error(ErrorKind::input, "the text is not valid UTF-8");
  const Compiled& compiled = Compiled::of(grammar, Grammar::Kind::hear);
  std::vector<TreeSentence> sentences;
  Reader reader(*compiled.conventions, layout, [&](const Passage& passage) {
    std::ranges::move(sentences_of(*compiled.conventions, layout, passage, compiled.annotator.get()),
                      std::back_inserter(sentences));
  });
  reader.add_text(text);
  reader.finish();
  return sentences;
}

std::vector<TreeSentence> annotate_text(const Grammar& grammar, std::string_view text,
                                        const AnnotateOptions& options, Layout layout) {
  const Annotator* annotator = Compiled::of(grammar, Grammar::Kind::hear).annotator.get();
  if (annotator == nullptr) {
    throw Error(
        ErrorKind::input,
        grammar.name() + " hears by rules, and a grammar that gives a treebank's columns is needed here");
  }
  std::vector<TreeSentence> sentences =
      find_sentences(grammar, text, options.is_tokenised ? Layout::tokenised : layout);
  // An annotator's memory grows with what it is given at once.
  constexpr std::size_t bytes_at_once = std::size_t{32} << 10U;
  for (std::span<TreeSentence> rest = sentences; !rest.empty();) {
    std::size_t count = 0;
    for (std::size_t bytes = 0; count < rest.size() && bytes < bytes_at_once;)
      bytes += rest[count++].text.size();
    annotator->annotate(rest.first(count), options);
    rest = rest.subspan(count);
  }
  return sentences;
}

}  // namespace proplet::prose
