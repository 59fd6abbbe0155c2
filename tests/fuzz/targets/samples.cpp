#include "tests/fuzz/targets/samples.hpp"

#include <proplet/proplet.hpp>

#include "tests/files.hpp"

namespace proplet::fuzz {

const std::string_view odd_treebank =
    "# newdoc id = pets\n"
    "#text=Zoe\u0301's dogs bark and run\n"
    "# a remark\n"
    "1-2\tZoe\u0301's\t_\t_\t_\t_\t_\t_\t_\t_\n"
    "1\tZoe\u0301\t_\tPROPN\tNNP\tNumber=Sing\t3\tnmod:poss\t3:nmod:poss\t_\n"
    "2\t's\t's\tPART\tPOS\t_\t1\tcase\t1:case\t_\n"
    "3\tdogs\tdog\tNOUN\tNNS\tNumber=Plur|Case=Acc,Nom\t4\tnsubj\t4:nsubj|6:nsubj\tGloss=a=b|odd\n"
    "4\tbark\tbark\tVERB\tVBP\t_\t0\troot\t0:root\t_\n"
    "5\tand\tand\tCCONJ\tCC\t_\t6\tcc\t_\t_\n"
    "5.1\tthey\tthey\tPRON\t_\t_\t_\t_\t6:nsubj\t_\n"
    "6\trun\trun\tVERB\tVBP\t_\t4\tconj\t4:conj:and\tSpaceAfter=No\n"
    "\n"
    "# sent_id = 2\n"
    "1\tDogs\tdog\tNOUN\t_\t_\t2\tnsubj:pass\t_\t_\n"
    "2\tfed\tfeed\tVERB\t_\t_\t0\troot\t_\t_\n"
    "3\tsleep\tsleep\tVERB\t_\t_\t2\tadvcl\t_\t_\n"
    "\n";

const Records& sample_records() {
  static const Records records = [] {
    WordBank bank = WordBank::open(":memory:");
    load(bank, testing::source_path("examples/sample.conllu"));
    load(bank, testing::source_path("examples/orders.proplets"));
    hear(bank, Grammar::load("hear2"), "The heavy old car hit a tree. It had been speeding.");
    hear(bank, Grammar::load("english"), "The dog that barked has eaten two bones and sleeps.");
    return records_of(bank);
  }();
  return records;
}

}  // namespace proplet::fuzz
