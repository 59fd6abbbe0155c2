// Loads train.conllu into corpus.wb, and shows what the girls there do.

#include <proplet/proplet.hpp>

int main() try {
  auto bank = proplet::WordBank::open("corpus.wb");
  proplet::load(bank, "train.conllu");
  for (const auto& member : bank.token_line("girl")) std::cout << member << '\n';
  for (const auto& row : proplet::query(bank, "[noun: girl, fnc: $v] count by $v"))
    std::cout << row[0] << '\t' << row[1] << '\n';
} catch (const proplet::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
