#include <proplet/proplet.hpp>

#include <algorithm>
#include <ostream>

#include "lang/corpus/format.hpp"

namespace proplet {
namespace {

std::unique_ptr<corpus::SentenceWriter> make_writer(const Snapshot& snapshot, const ExportOptions& options) {
  if (options.format == CorpusFormat::proplets) return corpus::make_proplets_writer(snapshot);
  if (options.format == CorpusFormat::jsonl) return corpus::make_jsonl_writer(snapshot);
  return corpus::make_conllu_writer(options.query.empty());
}

void sort_distinct(std::vector<Prn>& prns) {
  std::sort(prns.begin(), prns.end());
  prns.erase(std::unique(prns.begin(), prns.end()), prns.end());
}

/// The propositions of all the proplets that the query binds, ascending.
std::vector<Prn> matching_propositions(const Snapshot& snapshot, const ExportOptions& options) {
  const Statement statement = prepare(options.query);
  if (statement.writes())
    throw Error(ErrorKind::input, "the query of an export cannot insert, set or delete");
  Result result = statement.run(snapshot, {.parameters = options.parameters, .cancel = options.cancel});
  if (result.kind() != Result::Kind::matches) {
    throw Error(ErrorKind::input,
                "the query of an export must match sentences: leave out `count` or `explain`");
  }
  if (options.notice) std::for_each(result.warnings().begin(), result.warnings().end(), options.notice);

  std::vector<Prn> prns;
  std::size_t next_sort = 1U << 16U;  // rows may far outnumber propositions
  for (const Row& row : result) {
    for (const Address& match : row.matches) {
      if (match.prn != 0 && (prns.empty() || prns.back() != match.prn)) prns.push_back(match.prn);
    }
    if (prns.size() < next_sort) continue;
    sort_distinct(prns);
    next_sort = std::max(next_sort, 2 * prns.size());
  }
  sort_distinct(prns);
  return prns;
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
    const std::vector<Prn> prns = matching_propositions(snapshot, options);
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
