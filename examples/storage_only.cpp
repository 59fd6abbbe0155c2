// The Word Bank alone, without queries or grammars: stores two linked proplets, and follows the link.

#include <iostream>
#include <proplet/word_bank.hpp>

int main() try {
  using proplet::Value;
  auto bank = proplet::WordBank::open(":memory:");
  proplet::Transaction transaction = bank.begin();
  transaction.append({{{"noun", "dog", {{"fnc", {Value::link("bark")}}}},
                       {"verb", "bark", {{"arg", {Value::link("dog")}}}}}});
  transaction.commit();

  proplet::Cursor cursor = bank.snapshot().cursor("dog");
  if (cursor.follow("fnc")) std::cout << cursor.proplet() << '\n';
} catch (const proplet::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
