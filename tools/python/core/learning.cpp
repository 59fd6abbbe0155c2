// Training a grammar, and testing one.

#include "tools/python/core/core.hpp"

namespace proplet::python {
namespace {

py::dict as_dict(const GrammarScores& scores) {
  py::dict figures(py::arg("gold_sentences") = scores.gold_sentences,
                   py::arg("gold_words") = scores.gold_words);
  for (const auto& [name, score] : scores.by_name()) figures[name.c_str()] = score;
  return figures;
}

py::dict train_on(Bank& bank, const std::filesystem::path& model, const std::string& text,
                  const Parameters& parameters, const std::filesystem::path& lexicon,
                  const std::string& credit, std::uint64_t seed, unsigned passes,
                  std::optional<std::size_t> set_aside, unsigned threads, const Progress& progress,
                  const Notice& notice) {
  const auto show = [&](const TrainProgress& now) {
    progress(now.pass == 0 ? "reading" : "learning", now.share);
  };
  const TrainSummary done = bank.run([&](const CancelToken& cancel) {
    return train(bank.handle.snapshot(), model,
                 {text, parameters, lexicon, credit, seed, passes, set_aside, threads, cancel, show, notice});
  });
  return py::dict(py::arg("sentences") = done.sentences, py::arg("words") = done.words,
                  py::arg("bytes") = done.bytes,
                  py::arg("scores") = done.scores ? py::object(as_dict(*done.scores)) : py::none());
}

py::dict test_on(Bank& bank, const std::string& grammar, bool tokenised, const std::string& text,
                 const Parameters& parameters, unsigned threads, const Progress& progress,
                 const Notice& notice) {
  const auto show = [&](double share) { progress("hearing", share); };
  return as_dict(bank.run([&](const CancelToken& cancel) {
    return test_grammar(Grammar::load(grammar), bank.handle.snapshot(),
                        {tokenised, text, parameters, threads, cancel, show, notice});
  }));
}

}  // namespace

void define_learning(py::module_& module) {
  module.def("train", train_on);
  module.def("test_grammar", test_on);
}

}  // namespace proplet::python
