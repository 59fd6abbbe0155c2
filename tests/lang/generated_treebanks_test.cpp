// Seeded properties of the round trips, on CoNLL-U with awkward values in every column.

#include <numeric>
#include <random>

#include "tests/lang/corpus_support.hpp"
#include "tests/lang/ways_of_saving.hpp"

namespace proplet::testing {
namespace {

class Generator {
 public:
  /// `western` keeps to what Windows-1252 can spell.
  explicit Generator(unsigned seed, bool western = false) : random_(seed), western_(western) {}

  std::string file() {
    std::string text;
    for (std::size_t sentences = 1 + below(12); sentences > 0; --sentences) text += sentence();
    return text;
  }

  std::size_t below(std::size_t bound) { return random_() % bound; }

 private:
  std::string pick(std::initializer_list<const char*> choices) {
    return choices.begin()[below(choices.size())];
  }

  std::string word() {
    if (!western_ && below(4) == 0) {
      return pick({"e\u0301te\u0301", "собака", "犬", "😀", "a\u00A0b", "\u00A0", "\u212B", "x\uFEFF",
                   "\u2028", "\x1B"});
    }
    return pick({"dog",   "dog", "the", "café", "New York", "_",   "#",    "NIL",   "...",   "\"",
                 "\"a\"", "a@1", "12",  "--",   "[",        "]",   ",",    "\\",    "/x/",   "$v",
                 "a:b",   "a|b", "a=b", "!",    "{}",       "1.0", "null", " lead", "trail "});
  }

  std::string items(std::initializer_list<const char*> keys) {
    std::string cell;
    for (std::size_t count = below(4); count > 0; --count) {
      cell += (cell.empty() ? "" : "|") + pick(keys);
      if (below(8) != 0) cell += '=' + (below(3) == 0 ? word() : pick({"Sing", "No", "Int,Rel", "3", ""}));
    }
    return cell.empty() ? "_" : cell;
  }

  std::string comments() {
    std::string text =
        below(4) == 0 ? pick({"# newdoc\n", "# newdoc id = d\n", "# newdoc id = my café\n"}) : "";
    for (std::size_t count = below(4); count > 0; --count) {
      text += pick({"# sent_id = ", "# text = ", "# text_en = ", "#tight=", "# a b = ", "# note ", "# = "});
      text += word() + '\n';
    }
    return text;
  }

  /// Each word hangs from one that comes earlier in a shuffled order, or is a root.
  std::vector<std::size_t> heads(std::size_t length) {
    std::vector<std::size_t> order(length);
    std::iota(order.begin(), order.end(), 1);
    for (std::size_t i = 1; i < length; ++i) std::swap(order[i], order[below(i + 1)]);
    std::vector<std::size_t> heads(length + 1, 0);
    for (std::size_t i = 1; i < length; ++i) heads[order[i]] = below(15) == 0 ? 0 : order[below(i)];
    return heads;
  }

  std::string sentence() {
    const std::size_t length = 1 + below(10);
    const std::vector<std::size_t> head_of = heads(length);
    const bool parsed = below(8) != 0;
    std::string text = comments();
    for (std::size_t i = 1; i <= length; ++i) {
      const std::string id = std::to_string(i);
      if (i < length && below(10) == 0)
        text += id + '-' + std::to_string(i + 1) + '\t' + word() + repeated("\t_", 8) + '\n';
      const std::string head = parsed ? std::to_string(head_of[i]) : "_";
      const std::string relation =
          pick({"nsubj", "nsubj:pass", "obj", "iobj", "obl:agent", "det", "case", "punct", "conj", "conj",
                "acl:relcl", "ccomp", "xcomp", "amod", "root", "_"});
      const std::string cells[] = {
          word(),
          word(),
          pick({"NOUN", "VERB", "ADJ", "PUNCT", "_"}),
          pick({"NN", "_", "$,", "-LRB-"}),
          items({"Number", "Case", "Number[psor]", "case", "prn", "noun", "sent", "source", "feat.x",
                 "meta.a"}),
          head,
          relation,
          below(2) == 0 ? "_" : (head + ':').append(relation).append(pick({"", "|1.1:ref"})),
          items({"SpaceAfter", "Gloss", "a b"})};
      text += id;
      for (const std::string& cell : cells) text += '\t' + cell;
      text += '\n';
      if (below(15) == 0) text += id + ".1\t" + word() + repeated("\t_", 6) + "\t1:dep\t_\n";
    }
    return text + '\n';
  }

  std::mt19937 random_;
  bool western_;
};

TEST_CASE("generated CoNLL-U comes back byte for byte, also by way of the other formats") {
  for (unsigned seed = 1; seed <= 60; ++seed) {
    CAPTURE(seed);
    const std::string text = Generator(seed).file();
    const ScratchCorpus corpus(text);
    REQUIRE(corpus.exported() == text);
    for (const CorpusFormat format : {CorpusFormat::proplets, CorpusFormat::jsonl}) {
      const std::string records = corpus.exported({.format = format});
      const ScratchCorpus copy(records);
      REQUIRE(copy.exported() == text);
      REQUIRE(copy.exported({.format = format}) == records);
    }
  }
}

/// With any line ends, as joined files with a mark each, in any encoding, and packed in members that end
/// anywhere.
std::string saved_somehow(const std::string& text, bool western, Generator& dice) {
  const std::array line_ends = {"\n", "\r\n", "\r", "\r\r\n"};
  const std::array unicode = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
  const bool has_marks = !western && dice.below(2) == 0;
  const char* line_end = line_ends.at(dice.below(line_ends.size()));
  std::string saved = has_marks ? mark : "";
  for (const char c : text.substr(0, text.size() - dice.below(2))) {
    saved += c == '\n' ? line_end + (has_marks && dice.below(5) == 0 ? mark : "") : std::string(1, c);
  }
  saved = encoded(saved, western ? "WINDOWS-1252" : unicode.at(dice.below(unicode.size())));
  if (dice.below(3) == 0) return saved;
  const auto pack = dice.below(2) == 0 ? gzipped : zstd_packed;
  std::string packed;
  for (std::size_t at = 0, size = 0; at < saved.size(); at += size) {
    size = 1 + dice.below(saved.size());
    packed += pack(saved.substr(at, size));
  }
  return packed;
}

TEST_CASE("a generated file gives the same bank, however it was saved") {
  for (unsigned seed = 1; seed <= 20; ++seed) {
    CAPTURE(seed);
    const bool western = seed % 4 == 0;
    Generator generator(seed, western);
    const ScratchCorpus tidy(generator.file());
    const std::string content = tidy.exported({.format = CorpusFormat::proplets});
    for (const CorpusFormat format : {CorpusFormat::conllu, CorpusFormat::proplets, CorpusFormat::jsonl}) {
      for (int round = 0; round < 2; ++round) {
        const ScratchCorpus corpus(saved_somehow(tidy.exported({.format = format}), western, generator));
        REQUIRE(corpus.exported({.format = CorpusFormat::proplets}) == content);
      }
    }
  }
}

}  // namespace
}  // namespace proplet::testing
