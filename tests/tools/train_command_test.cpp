#include <csignal>

#include "tests/learn/toy_language.hpp"
#include "tests/tools/process.hpp"

namespace proplet::testing {
namespace {

TEST_CASE("train writes a grammar that load and grammar test take") {
  const Workspace here;
  write_file(here / "train.conllu", toy_treebank(300, 1));
  write_file(here / "gold.conllu", toy_treebank(20, 2));
  const Outcome trained =
      run(here, "proplet load bank train.conllu && proplet train bank toy.hear --passes 4");
  REQUIRE(trained.status == 0);
  CHECK(trained.out.empty());
  CHECK(contains(trained.err,
                 "pass 4 of 4: UPOS 100.0, lemmas 100.0, UAS 100.0, LAS 100.0 on 15 sentences set aside"));
  CHECK(contains(trained.err, "learned from 285 sentences"));

  CHECK(contains(run(here, "proplet grammar test toy.hear gold.conllu").out, "las          100.00\n"));
  CHECK(run(here, "proplet grammar test toy.hear bank --tokenised --format jsonl")
            .out.starts_with(R"({"gold_sentences":300,)"));
  CHECK(contains(run(here, "proplet grammar test words gold.conllu").out, "las            0.00\n"));
  CHECK(contains(run(here, "proplet grammar check toy.hear").out, "Learned from 285 sentences"));
  CHECK(run(here,
            "echo 'tepiru šakalon kakavat.' > a.txt && proplet load heard a.txt --grammar toy.hear && "
            "proplet query heard '[verb: kaka, arg: $s $o]'")
            .out == "s\to\ntepiru\tšakalo\n");
}

TEST_CASE("train and grammar test say what is wrong with a call") {
  const Workspace here;
  here.load_sample();
  CHECK(run(here, "proplet train bank").status == 2);
  CHECK(run(here, "proplet grammar test english-ud").status == 2);
  CHECK(run(here, "proplet grammar check english-ud examples/sample.conllu").status == 2);
  CHECK(contains(run(here, "proplet train bank a.hear --query '[noun: unicorn]'").err,
                 "the query matches no treebank"));
  CHECK(contains(run(here, "proplet grammar test english bank").err, "english hears by rules"));
  CHECK(contains(run(here, "PROPLET_VECTORS=abacus proplet parse -g english-ud Hello").err, "portable"));
}

TEST_CASE("Ctrl-C stops training, and leaves no file") {
  const Workspace here;
  write_file(here / "train.conllu", toy_treebank(300, 1));
  REQUIRE(run(here, "mkdir models && proplet load bank train.conllu").status == 0);
  Process training(here, "exec proplet train bank models/toy.hear --passes 10000",
                   Process::Streams::terminal);
  training.read_through(" of 10000");
  training.signal(SIGINT);
  CHECK(training.wait().status != 0);
  CHECK(is_empty(here / "models"));
}

}  // namespace
}  // namespace proplet::testing
