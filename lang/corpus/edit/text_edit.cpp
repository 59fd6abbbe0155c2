#include "lang/corpus/edit/text_edit.hpp"

#include <algorithm>

#include "lang/io/conllu/written_sentence.hpp"

namespace proplet::corpus {
namespace {

std::string spelt(const Sentence& sentence, std::size_t first, std::size_t end) {
  std::string forms;
  for (std::size_t word = first; word < end; ++word) {
    const std::size_t start = forms.size();
    for (const Value& value : sentence.proplets[word].values("sur"))
      forms.append(forms.size() > start ? " " : "") += value.text;
  }
  return forms;
}

void follow_in_tokens(const Sentence& before, Sentence& after) {
  const std::vector<conllu::MultiwordToken> tokens = conllu::multiword_tokens(before);
  for (auto token = tokens.rbegin(); token != tokens.rend(); ++token) {
    const std::string now = spelt(after, token->first, token->end);
    if (now != token->form && spelt(before, token->first, token->end) == token->form)
      after.source.replace(token->in_source.first, token->in_source.second, now);
  }
}

std::string followed_text(const Sentence& before, const Sentence& after,
                          const conllu::WrittenSentence& written) {
  const std::string& text = written.text;
  std::string followed;
  std::size_t done = 0;
  for (std::size_t word = 0; word < written.spans.size(); ++word) {
    const auto [begin, end] = written.spans[word];
    if (begin >= done) {
      const std::string old = text.substr(begin, end - begin);
      const std::string now = spelt(after, word, word + 1);
      followed.append(text, done, begin - done) +=
          old == spelt(before, word, word + 1) && !now.empty() ? now : old;
      done = end;
    }
    const bool has_space = conllu::has_space_after(after.proplets[word]);
    if (has_space == conllu::has_space_after(before.proplets[word]) || word + 1 == written.spans.size())
      continue;
    const std::size_t next = written.spans[word + 1].begin;
    if (!has_space) done = std::max(done, next);
    if (has_space && next == done) followed += ' ';
  }
  return followed.append(text, done);
}

}  // namespace

void follow_words_in_text(const Sentence& before, Sentence& after) {
  const auto reads_alike = [](const Proplet& a, const Proplet& b) {
    return a.values("sur") == b.values("sur") && conllu::has_space_after(a) == conllu::has_space_after(b);
  };
  if (std::ranges::equal(before.proplets, after.proplets, reads_alike)) return;
  follow_in_tokens(before, after);
  const auto comment = std::ranges::find(after.meta, "text", &Comments::value_type::first);
  if (comment == after.meta.end() || comment->second != before.meta_value("text")) return;
  const conllu::WrittenSentence written = conllu::as_written(before);
  if (written.text == comment->second) comment->second = followed_text(before, after, written);
}

}  // namespace proplet::corpus
