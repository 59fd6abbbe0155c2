#include <set>

#include "tests/lang/corpus_support.hpp"

namespace proplet::testing {
namespace {

namespace fs = std::filesystem;

std::set<fs::path> conllu_files(const fs::path& folder) {
  std::set<fs::path> files;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.path().extension() == ".conllu") files.insert(entry.path());
  }
  REQUIRE_FALSE(files.empty());
  return files;
}

std::vector<Proplet> proplets_of(const fs::path& file) {
  std::vector<Proplet> proplets;
  for (const Sentence& sentence : ScratchCorpus(read_file(file)).sentences()) {
    proplets.insert(proplets.end(), sentence.proplets.begin(), sentence.proplets.end());
  }
  return proplets;
}

TEST_CASE("public treebanks export byte for byte") {
  for (const std::string name : {"ewt", "childes", "atis", "craft", "german-pud", "chinese-pud", "french-gsd",
                                 "conllu-validator/valid"}) {
    const auto folder = shared_path("corpora/" + name);
    if (!folder) continue;
    std::string original;
    for (const fs::path& file : conllu_files(*folder)) original += read_file(file);
    ScratchCorpus corpus;
    load(corpus.bank, *folder, corpus.options);
    CHECK_MESSAGE((corpus.exported() == original), name);
    CHECK(corpus.notices.empty());
  }
}

TEST_CASE("each of the validator's files loads to a stable export, or is refused with its line") {
  const auto folder = shared_path("corpora/conllu-validator");
  if (!folder) return;
  for (const fs::path& file : conllu_files(*folder)) {
    INFO(file.string());
    ScratchCorpus corpus;
    try {
      corpus.add(read_file(file));
    } catch (const Error& error) {
      CHECK(error.kind() == ErrorKind::input);
      check_mentions(error.what(), "a.conllu:");
      continue;
    }
    CHECK(ScratchCorpus(corpus.exported()).exported() == corpus.exported());
  }
}

TEST_CASE("files shaped like those of other tools' bug reports") {
  const auto folder = shared_path("cases/input");
  if (!folder) return;
  for (const fs::path& file : conllu_files(*folder)) {
    const std::string name = file.filename().string();
    const std::string content = read_file(file);
    INFO(name);
    if (name.starts_with("same-")) {
      CHECK(proplets_of(file) == proplets_of(*folder / "clean.conllu"));
    } else if (name.starts_with("bad-")) {
      check_mentions(load_error(content), "a.conllu:10:");
      ScratchCorpus corpus;
      corpus.options.skip_bad = true;
      const LoadSummary summary = corpus.add(content);
      CHECK(summary.sentences == 1);
      CHECK(summary.skipped_sentences == 1);
    } else {
      CHECK(ScratchCorpus(content).exported() == content);
    }
  }
}

}  // namespace
}  // namespace proplet::testing
