#include <proplet/proplet.hpp>

#include <algorithm>
#include <ostream>

#include "lang/corpus/export/excerpt.hpp"
#include "lang/corpus/selection/matching.hpp"
#include "lang/io/conllu/written_sentence.hpp"
#include "lang/io/session/sentence_writer.hpp"
#include "storage/write/sentence_shape.hpp"

namespace proplet {
namespace {

/// A line for each sentence: its text, or else its words.
class TextWriter : public corpus::SentenceWriter {
  void write(const Sentence& sentence, std::string& out) override {
    std::string line(sentence.meta_value("text"));
    if (line.empty()) line = corpus::conllu::as_written(sentence).text;
    std::ranges::replace(line, '\n', ' ');
    out.append(line) += '\n';
  }
};

std::unique_ptr<corpus::SentenceWriter> make_writer(const Snapshot& snapshot, const ExportOptions& options) {
  if (options.format == CorpusFormat::markdown || options.format == CorpusFormat::csv)
    throw Error(ErrorKind::input,
                "an export is CoNLL-U, proplet notation, JSON Lines, a vertical file or plain text");
  if (options.format == CorpusFormat::text) return std::make_unique<TextWriter>();
  if (options.format == CorpusFormat::vrt) return corpus::make_vrt_writer();
  if (options.format == CorpusFormat::proplets) return corpus::make_proplets_writer(snapshot);
  if (options.format == CorpusFormat::jsonl) return corpus::make_jsonl_writer(snapshot);
  return corpus::make_conllu_writer(options.query.empty());
}

}  // namespace

std::uint64_t export_corpus(const Snapshot& snapshot, std::ostream& out, const ExportOptions& options) {
  constexpr std::size_t buffer_bytes = std::size_t{64} << 10U;
  const std::unique_ptr<corpus::SentenceWriter> writer = make_writer(snapshot, options);
  std::string buffer;
  std::uint64_t written = 0;
  const auto flush = [&](double share) {
    out.write(buffer.data(), static_cast<std::streamsize>(buffer.size())).flush();
    if (!out) throw Error(ErrorKind::io, "cannot write the export");
    buffer.clear();
    if (options.progress) options.progress(share);
  };
  const corpus::Selection selection{options.query,
                                    {.parameters = options.parameters, .cancel = options.cancel},
                                    "an export",
                                    options.notice};
  const corpus::Selected selected = corpus::select_sentences(snapshot, selection);
  std::optional<corpus::Excerpt> excerpt;
  if (selected && options.format != CorpusFormat::text) excerpt.emplace(snapshot, *selected);
  corpus::for_each_selected_sentence(snapshot, selected, [&](const Sentence& sentence, double share) {
    options.cancel.throw_if_cancelled();
    const std::optional<Sentence> completed = excerpt ? excerpt->completed(sentence) : std::nullopt;
    writer->write(completed ? *completed : sentence, buffer);
    ++written;
    if (buffer.size() >= buffer_bytes) flush(share);
  });
  writer->finish(buffer);
  flush(1.0);
  return written;
}

std::string to_conllu(const std::vector<Sentence>& sentences, std::uint64_t first_id) {
  const std::unique_ptr<corpus::SentenceWriter> writer = corpus::make_conllu_writer(false);
  std::string out;
  for (Sentence sentence : sentences) {
    if (sentence.number == 0) {
      storage::normalise(sentence, 1);
      storage::resolve_inner_links(sentence, false);
      storage::settle_heads(sentence);
      sentence.number = first_id++;
      if (sentence.treebank) corpus::overlay(sentence.meta, {{"sent_id", std::to_string(sentence.number)}});
    }
    writer->write(sentence, out);
  }
  return out;
}

}  // namespace proplet
