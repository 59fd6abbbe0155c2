// A command language whose procedures query a Word Bank: lookup BANK lookup.lag 'modifiers of objects of eat'

#include <iostream>
#include <proplet/proplet.hpp>
#include <set>

namespace {

/// Runs `query` with each word of its argument as $word, and gives the words that it finds.
proplet::Completer::Procedure search(const proplet::WordBank& bank, const std::string& query) {
  return [bank, query](const std::vector<proplet::Completer::Argument>& arguments) {
    std::set<std::string> found;
    for (const std::string& word : arguments[0].value.value_or(std::vector<std::string>())) {
      for (const proplet::Row& row : proplet::query(bank.snapshot(), query, {.parameters = {{"word", word}}}))
        found.insert(row[0]);
    }
    return std::vector(found.begin(), found.end());
  };
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc < 4) {
    std::cerr << "usage: lookup BANK GRAMMAR INPUT...\n";
    return 2;
  }
  const auto bank = proplet::WordBank::open(argv[1]);
  proplet::Completer completer(proplet::Grammar::load(argv[2]));
  completer.define("find-subjects", search(bank, "[verb: $word, arg: $x ...] select $x"));
  completer.define("find-objects", search(bank, "[verb: $word, arg: _ $x ...] select $x"));
  completer.define("find-modifiers", search(bank, "[noun: $word, mdr: $x] select $x"));
  for (int i = 3; i < argc; ++i) {
    const proplet::Completion completion = completer.evaluate(argv[i]);
    std::cout << (completion.ok() ? completion.text() : completion.error) << '\n';
  }
  return 0;
} catch (const proplet::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
