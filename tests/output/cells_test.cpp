#include <nlohmann/json.hpp>
#include <proplet/output.hpp>

#include "lang/io/results/row_writer.hpp"
#include "storage/base/printable.hpp"
#include "tests/support.hpp"

namespace proplet::testing {
namespace {

using enum Column::Type;

std::string written(OutputFormat format, const std::vector<Column>& columns,
                    const std::vector<std::vector<std::string>>& cells) {
  std::vector<Row> rows;
  rows.reserve(cells.size());
  for (const auto& row : cells) rows.push_back({row, {}});
  std::ostringstream out;
  write_rows(columns, rows, out, {.format = format});
  return out.str();
}

std::string csv_cell(const std::string& cell) {
  const std::string all = written(OutputFormat::csv, {{"x"}}, {{cell}});
  const std::size_t begin = all.find('\n') + 1;
  return all.substr(begin, all.size() - begin - 2);
}

TEST_CASE("a table lines up wide and combining characters, and sets numbers flush right") {
  CHECK(written(OutputFormat::table, {{"word"}, {"n", number}, {"note"}},
                {{"日本語", "7", "x"}, {"e\u0301", "120", ""}, {"", "", "y"}}) ==
        "word      n  note\n"
        "------  ---  ----\n"
        "日本語    7  x\n"
        "e\u0301       120\n"
        "             y\n");
}

TEST_CASE("a table with no rows still has its header") {
  CHECK(written(OutputFormat::table, {{"a"}, {"bc"}}, {}) == "a  bc\n-  --\n");
}

TEST_CASE("a long table is given out before its end, with one header") {
  const auto writer = output::table_writer({{"n"}});
  std::string shown;
  for (std::size_t row = 0; row < 2 * output::rows_per_block; ++row) writer->write({{"x"}, {}}, shown);
  CHECK(shown.starts_with("n\n-\nx\n"));
  writer->finish(shown);
  CHECK(shown.size() == 2 * (2 + 2 * output::rows_per_block));
}

TEST_CASE("nothing in a table can steer the terminal") {
  CHECK(written(OutputFormat::table, {{"a"}}, {{"\x1b[2J\n"}}) == "a\n---------\n\\x1b[2J\\n\n");
  CHECK(printable("a\tb\r\x7f") == "a\\tb\\r\\x7f");
  CHECK(printable("\xC2\x9B \xE2\x80\xAE \xE2\x81\xA6") == "\\u009b \\u202e \\u2066");
  CHECK(printable("\xFF é \xE2\x80") == "\\xff é \\xe2\\x80");
  CHECK(printable("“犬” \u00A0\\") == "“犬” \u00A0\\");
}

TEST_CASE("tsv escapes only tab, newline and return") {
  CHECK(written(OutputFormat::tsv, {{"a"}, {"b"}}, {{"\"", "back\\slash"}, {"x\ty\nz\r", ""}}) ==
        "a\tb\n\"\tback\\slash\nx\\ty\\nz\\r\t\n");
}

TEST_CASE("csv announces UTF-8 and quotes as RFC 4180 asks") {
  CHECK(written(OutputFormat::csv, {{"a,b"}, {"c"}}, {{"café", "say \"hi\""}, {"two\nlines", ""}}) ==
        "\xEF\xBB\xBF\"a,b\",c\r\ncafé,\"say \"\"hi\"\"\"\r\n\"two\nlines\",\r\n");
  CHECK(csv_cell("") == "\"\"");
  CHECK(csv_cell("a;b") == "\"a;b\"");
}

TEST_CASE("csv defuses formulas and leaves numbers alone") {
  for (const std::string formula : {"=1+1", "+1", "-", "-1+1", "-1.", "@SUM(A1)", " =1", "＝1"}) {
    CHECK(csv_cell(formula) == '\'' + formula);
  }
  CHECK(csv_cell("\t=A(1,2)") == "\"'\t=A(1,2)\"");
  for (const std::string plain : {"-12", "-0.5", "7", "a=b"}) CHECK(csv_cell(plain) == plain);
}

TEST_CASE("jsonl keeps the order and the types of the columns") {
  CHECK(
      written(OutputFormat::jsonl, {{"z"}, {"n", number}, {"b", boolean}, {"z"}},
              {{"12", "-3", "true", "é"}, {"", "", "false", ""}}) ==
      "{\"z\":\"12\",\"n\":-3,\"b\":true,\"z_2\":\"é\"}\n{\"z\":\"\",\"n\":\"\",\"b\":false,\"z_2\":\"\"}\n");
}

TEST_CASE("jsonl gives any text back") {
  const std::string awkward = "\"\\\n\x01 犬";
  CHECK(nlohmann::json::parse(written(OutputFormat::jsonl, {{awkward}}, {{awkward}}))[awkward] == awkward);
}

TEST_CASE("a stream that fails is an error") {
  std::ofstream closed;
  CHECK_THROWS_AS(write_rows({{"a"}}, {}, closed), Error);
}

}  // namespace
}  // namespace proplet::testing
