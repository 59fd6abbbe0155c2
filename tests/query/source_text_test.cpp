#include "query/source_text.hpp"

#include <doctest/doctest.h>

namespace proplet::syntax {
namespace {

std::string point_at(const SourceText& source, std::string_view part) {
  const std::size_t begin = source.text.find(part);
  return source.describe({begin, begin + part.size()}, "here");
}

TEST_CASE("a message names the place and underlines the span") {
  CHECK(point_at({"one\ntwo three"}, "three") == "line 2, column 5: here\n  two three\n      ^^^^^");
  CHECK(point_at({"a\r\nb\rc d\r\n", "q.txt", 10}, "d") == "q.txt:12:3: here\n  c d\n    ^");
  CHECK(point_at({"\uFEFFa b"}, "b") == "line 1, column 3: here\n  a b\n    ^");
  CHECK(SourceText{"ab"}.describe({2, 2}, "here") == "line 1, column 3: here\n  ab\n    ^");
}

TEST_CASE("the caret counts terminal columns") {
  CHECK(point_at({"été 犬 猫"}, "猫") == "line 1, column 7: here\n  été 犬 猫\n         ^^");
  CHECK(point_at({"e\u0301 x"}, "x") == "line 1, column 4: here\n  e\u0301 x\n    ^");
  CHECK(point_at({"\tx"}, "x") == "line 1, column 2: here\n      x\n      ^");
  CHECK(point_at({"\xFF\x1B x"}, "x") == "line 1, column 4: here\n  \uFFFD\uFFFD x\n     ^");
}

TEST_CASE("a long line is clipped around the span") {
  const std::string message = point_at({std::string(5000, 'a') + "X" + std::string(5000, 'b')}, "X");
  CHECK(message == "line 1, column 5001: here\n  ..." + std::string(60, 'a') + "X" + std::string(39, 'b') +
                       "...\n  " + std::string(63, ' ') + "^");
}

TEST_CASE("nearest_name finds slips only") {
  const std::vector<std::string> names = {"Number", "number", "Tense", "fnc", "nc", "upos", "xpos"};
  CHECK(nearest_name("tense", names) == "Tense");
  CHECK(nearest_name("Nubmer", names) == "Number");
  CHECK(nearest_name("nmbr", names) == "");
  CHECK(nearest_name("numberss", names) == "number");
  CHECK(nearest_name("fcn", names) == "fnc");
  CHECK(nearest_name("UPOS", names) == "upos");
  CHECK(nearest_name("pc", names) == "");
  CHECK(nearest_name("colour", names) == "");
}

}  // namespace
}  // namespace proplet::syntax
