#include <proplet/proplet.hpp>

#include <algorithm>
#include <ostream>

#include "lang/corpus/format.hpp"
#include "lang/corpus/matching.hpp"

namespace proplet {
namespace {

std::unique_ptr<corpus::SentenceWriter> make_writer(const Snapshot& snapshot, const ExportOptions& options) {
  if (options.format == CorpusFormat::proplets) return corpus::make_proplets_writer(snapshot);
  if (options.format == CorpusFormat::jsonl) return corpus::make_jsonl_writer(snapshot);
  return corpus::make_conllu_writer(options.query.empty());
}

class Export {
 public:
  Export(const Snapshot& snapshot, std::ostream& out, const ExportOptions& options)
      : out_(out), options_(options), writer_(make_writer(snapshot, options)) {}

  /// The sentence is number `step` of `steps`, for the progress.
  void write(const Sentence& sentence, std::uint64_t step, std::uint64_t steps) {
    constexpr std::size_t buffer_bytes = std::size_t{64} << 10U;
    options_.cancel.throw_if_cancelled();
    writer_->write(sentence, buffer_);
    ++written_;
    if (buffer_.size() >= buffer_bytes) flush(static_cast<double>(step) / static_cast<double>(steps));
  }

  void flush(double share) {
    out_.write(buffer_.data(), static_cast<std::streamsize>(buffer_.size())).flush();
    if (!out_) throw Error(ErrorKind::io, "cannot write the export");
    buffer_.clear();
    if (options_.progress) options_.progress(share);
  }

  [[nodiscard]] std::uint64_t written() const { return written_; }

 private:
  std::ostream& out_;
  const ExportOptions& options_;
  std::unique_ptr<corpus::SentenceWriter> writer_;
  std::string buffer_;
  std::uint64_t written_ = 0;
};

}  // namespace

std::uint64_t export_corpus(const Snapshot& snapshot, std::ostream& out, const ExportOptions& options) {
  Export output(snapshot, out, options);
  if (options.query.empty()) {
    const std::uint64_t sentences = snapshot.stats().sentences;
    snapshot.for_each_sentence([&](const Sentence& sentence) {
      output.write(sentence, output.written() + 1, sentences);
      return true;
    });
  } else {
    const std::vector<Prn> prns = corpus::matching_propositions(
        snapshot, options.query, {.parameters = options.parameters, .cancel = options.cancel}, "an export",
        options.notice);
    Prn written_up_to = 0;
    for (std::size_t i = 0; i < prns.size(); ++i) {
      const auto sentence = prns[i] > written_up_to ? snapshot.sentence(prns[i]) : std::nullopt;
      if (!sentence) continue;
      output.write(*sentence, i + 1, prns.size());
      for (const Proplet& proplet : sentence->proplets) written_up_to = std::max(written_up_to, proplet.prn);
    }
  }
  output.flush(1.0);
  return output.written();
}

}  // namespace proplet
