#include "tests/lang/corpus_support.hpp"

namespace proplet::testing {
namespace {

TEST_CASE("a folder gives its corpus files in name order, by their content") {
  const TemporaryFolder folder;
  for (const char* name :
       {"b/my file.CONLLU", "c.txt", "a.jsonl", "a.conllu~", ".git/x.conllu", "README.md"}) {
    write_file(folder / name, two_sentences);
  }
  write_file(folder / "d.conllu", "[noun: cat, prn: 100]\n");
  write_file(folder / "LICENSE.txt", "Do as you like.\n");
  write_file(folder / "notes.md", "[a link](https://example.org)\n");
  write_file(folder / "package.json", "{\"name\": \"x\"}\n");
  std::filesystem::create_directory_symlink(folder.path(), folder / "b/loop");
  std::filesystem::create_symlink("c.txt", folder / "latest.conllu");
  std::filesystem::create_symlink("self", folder / "self");

  ScratchCorpus corpus;
  CHECK(load(corpus.bank, folder.path(), corpus.options).files == 4);
  std::string files;
  for (const Sentence& sentence : corpus.sentences()) files += sentence.document.file + ';';
  CHECK(files == "a.jsonl;a.jsonl;my file.CONLLU;my file.CONLLU;c.txt;c.txt;d.conllu;");
  check_mentions(corpus.notices, "notes.md and 2 more");
}

TEST_CASE("a wrong path is refused before a bank is made") {
  const TemporaryFolder folder;
  write_file(folder / "good.conllu", two_sentences);
  write_file(folder / "prose/story.doc", "Once upon a time.\n");
  WordBank bank = WordBank::open(folder / "bank");
  const auto refusal = [&](const char* name, ErrorKind kind) {
    return message_of([&] { load(bank, std::vector{folder / "good.conllu", folder / name}); }, kind);
  };
  check_mentions(refusal("gone.conllu", ErrorKind::not_found), "gone.conllu: no such file");
  check_mentions(refusal("prose", ErrorKind::input), "holds no corpus file");
  check_mentions(refusal("prose/story.doc", ErrorKind::input), "story.doc: this is not CoNLL-U");
  CHECK_FALSE(std::filesystem::exists(folder / "bank"));
}

TEST_CASE("the file of skipped sentences is never an input") {
  const TemporaryFolder folder;
  write_file(folder / "a.conllu", two_sentences);
  write_file(folder / "skipped.conllu", two_sentences);
  ScratchCorpus corpus;
  corpus.options.skip_bad = true;
  corpus.options.skipped_file = folder / "skipped.conllu";
  CHECK(load(corpus.bank, folder.path(), corpus.options).files == 1);
  check_mentions(message_of([&] { load(corpus.bank, folder / "skipped.conllu", corpus.options); }),
                 "skipped sentences");
}

TEST_CASE("a known document id draws a warning, or is replaced") {
  ScratchCorpus corpus(two_sentences);
  CHECK(corpus.notices.empty());
  corpus.add(two_sentences);
  check_mentions(corpus.notices, "\"a.conllu\" is already in the bank");
  CHECK(corpus.bank.stats().documents == 2);

  corpus.options.replace = true;
  const std::string mended = replaced(two_sentences, "dog", "hound");
  CHECK(corpus.add(mended).replaced_documents == 2);
  check_mentions(corpus.notices, "all of them are replaced");
  CHECK(corpus.exported() == mended);
}

TEST_CASE("an empty file is an empty corpus") {
  ScratchCorpus corpus;
  CHECK(corpus.add("", "empty").documents == 0);
  CHECK(corpus.exported().empty());
}

TEST_CASE("a load reports its progress, and can be cancelled") {
  const std::string text = repeated(two_sentences, 20'000);
  ScratchCorpus corpus(two_sentences);
  std::uint64_t proplets = 0;
  corpus.options.progress = [&](const LoadProgress& progress) {
    CHECK(progress.share.value() <= 1.0);
    proplets = progress.proplets;
    if (proplets > 0) corpus.options.cancel.cancel();
  };
  CHECK(message_of([&] { corpus.add(text, "b.conllu"); }, ErrorKind::cancelled) == "cancelled");
  CHECK(proplets > 0);
  CHECK(proplets < 80'000);
  CHECK(corpus.exported() == two_sentences);
}

}  // namespace
}  // namespace proplet::testing
