#include "lang/la/learn/model/segmenter.hpp"

#include "lang/io/text/pieces.hpp"
#include "storage/base/text.hpp"

namespace proplet::learning {

namespace {

/// The splitter limits only the stretches between spaces. This keeps the words of a sentence within bounds
/// too.
constexpr std::size_t most_cuts = 5000;

/// In characters.
std::size_t size_without_last_asides(const prose::TreeSentence& sentence, const Letters& letters) {
  std::size_t end = sentence.text.size();
  for (auto aside = sentence.asides.rbegin(); aside != sentence.asides.rend() && aside->end == end; ++aside)
    end = aside->begin - (aside->begin > 0 && sentence.text[aside->begin - 1] == ' ' ? 1 : 0);
  return letters.place_of(end);
}

}  // namespace

Segmenter::Segmenter(const ModelFile& file)
    : weights_(file.array<std::int16_t>("cuts.weights", Question::weights)), tokens_(file, "cuts.tokens") {
  for (const std::string_view line : file.lines("cuts.expansions")) {
    const std::size_t tab = line.find('\t');
    file.require(tab != std::string_view::npos, "cuts.expansions");
    Expansion& expansion = expansions_.emplace_back(Expansion{Letters(line.substr(0, tab)).folded, {}});
    for (const std::string_view word : corpus::Pieces(line.substr(tab + 1), '\t')) {
      file.require(!word.empty(), "cuts.expansions");
      expansion.words.emplace_back(word);
    }
  }
}

int Segmenter::score(const Question& question) const {
  int sum = 0;
  for (const Key key : question.features) sum += weights_[question.place(key)];
  return sum;
}

bool Segmenter::says_yes(const Question& question) const {
  // Features that were never seen share their weights with others by chance, which must not make a yes.
  return score(question) > (question.topic == Question::cut_at_number ? weight_unit : weight_unit / 4);
}

bool Segmenter::ends_sentence(std::string_view paragraph, prose::Span sentence, bool guess) const {
  // The splitter's rules know edited prose better than a treebank may, so it takes good odds to overrule
  // them.
  constexpr int odds_to_add_an_end = 2 * weight_unit;
  constexpr int odds_to_drop_an_end = 4 * weight_unit;
  // Between two small letters the odds are hardly ever so good, and most spaces are there.
  const auto is_small = [&](std::size_t at) {
    return at < paragraph.size() && paragraph[at] >= 'a' && paragraph[at] <= 'z';
  };
  if (!guess && is_small(sentence.end - 1) && is_small(sentence.end + 1)) return false;
  thread_local Question question;
  ask_sentence_end(paragraph, sentence, question);
  return score(question) > (guess ? -odds_to_drop_an_end : odds_to_add_an_end);
}

std::optional<std::size_t> Segmenter::find_expansion(std::u32string_view folded) const {
  std::optional<std::size_t> line = tokens_.find(Expansion::token_key(folded));
  for (std::size_t length = std::min(folded.size() - 1, Expansion::longest_ending); !line && length > 0;
       --length)
    line = tokens_.find(Expansion::ending_key(last(folded, length)));
  return line && *line < expansions_.size() && folded.ends_with(expansions_[*line].ending) ? line
                                                                                           : std::nullopt;
}

void Segmenter::cut(prose::TreeSentence& sentence, bool is_tokenised) const {
  const Letters letters(sentence.text);
  const std::u32string_view folded = letters.folded;
  const SentenceQuestions questions(letters, size_without_last_asides(sentence, letters));
  Question question;
  std::size_t cuts_made = 0;
  sentence.tokens.clear();
  sentence.words.clear();

  const auto add_token = [&](prose::Span token, bool is_whole) {
    const prose::Span bytes{letters.offsets[token.begin], letters.offsets[token.end]};
    const std::string_view text =
        std::string_view(sentence.text).substr(bytes.begin, bytes.end - bytes.begin);
    const std::size_t words_before = sentence.words.size();
    const auto line =
        is_whole ? std::nullopt : find_expansion(folded.substr(token.begin, token.end - token.begin));
    if (line) questions.ask_expansion(token, *line, question);
    if (line && says_yes(question)) {
      add_words(text, expansions_[*line], sentence.words);
    } else {
      sentence.words.push_back({std::string(text)});
    }
    sentence.tokens.push_back({bytes, static_cast<std::uint32_t>(sentence.words.size() - words_before)});
  };

  // An aside ends a chunk as a space does, and is cut at each mark but the stops of a number such as 2.1.
  auto aside = sentence.asides.begin();
  for (prose::Span chunk; chunk.end < folded.size();) {
    chunk.begin = chunk.end + (folded[chunk.end] == ' ' ? 1 : 0);
    while (aside != sentence.asides.end() && aside->end <= letters.offsets[chunk.begin]) ++aside;
    const bool is_aside = aside != sentence.asides.end() && aside->begin <= letters.offsets[chunk.begin];
    const std::size_t limit = aside == sentence.asides.end() || is_tokenised ? sentence.text.size()
                              : is_aside                                     ? aside->end
                                                                             : aside->begin;
    for (chunk.end = chunk.begin; letters.offsets[chunk.end] < limit && folded[chunk.end] != ' ';)
      ++chunk.end;
    prose::Span token{chunk.begin, chunk.begin + 1};
    for (; token.end < chunk.end; ++token.end) {
      std::optional<bool> cuts =
          is_tokenised || cuts_made >= most_cuts ? false : is_sure_cut(letters.classes, token.end);
      if (!cuts && !is_aside) {
        questions.ask_cut(chunk, token, question);
        cuts = says_yes(question);
      }
      if (!cuts.value_or(folded[token.end - 1] != '.' && folded[token.end] != '.')) continue;
      add_token(token, is_tokenised || is_aside);
      token.begin = token.end;
      ++cuts_made;
    }
    if (chunk.begin < chunk.end) add_token(token, is_tokenised || is_aside);
  }
}

/// Where the words spell the token, as in "Can't", they keep its capitals and its apostrophe.
void Segmenter::add_words(std::string_view token, const Expansion& expansion,
                          std::vector<prose::TreeWord>& words) const {
  const Letters letters(token);
  std::size_t place = letters.size() - expansion.ending.size();
  const auto piece = [&](std::size_t begin, std::size_t end) {
    return std::string(token.substr(letters.offsets[begin], letters.offsets[end] - letters.offsets[begin]));
  };
  const std::size_t first_word = words.size();
  if (place > 0) words.push_back({piece(0, place)});
  std::string joined;
  for (const std::string& word : expansion.words) joined += word;
  const bool spells_token = Letters(joined).folded == expansion.ending;
  for (const std::string& word : expansion.words) {
    const std::size_t begin = std::exchange(place, place + Letters(word).size());
    words.push_back({spells_token ? piece(begin, place) : word});
  }
  if (!spells_token && letters.classes.front() == 'A')
    words[first_word].form = text::capitalised(words[first_word].form);
}

}  // namespace proplet::learning
