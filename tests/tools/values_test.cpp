#include "tools/cli/values.hpp"

#include "tests/support.hpp"
#include "tools/cli/console.hpp"

namespace proplet::tools {
namespace {

TEST_CASE("sizes") {
  CHECK(parse_size("4096") == 4096);
  CHECK(parse_size("2k") == 2048);
  CHECK(parse_size("512M") == 536'870'912);
  CHECK(parse_size("1GiB") == 1'073'741'824);
  CHECK(parse_size("1.5 GB") == 1'610'612'736);
  for (const char* wrong : {"", "M", "0", "-1G", "0.1", "1X", "1Gb2", "inf", "nan", "99999999999T"}) {
    CHECK_THROWS_AS(parse_size(wrong), UsageError);
  }
}

TEST_CASE("a timeout never rounds down to none") {
  CHECK(parse_seconds("2").count() == 2000);
  CHECK(parse_seconds("0.0001").count() == 1);
  for (const char* wrong : {"", "0", "-1", "2s", "inf"}) CHECK_THROWS_AS(parse_seconds(wrong), UsageError);
}

TEST_CASE("a parameter is split at its first equals sign") {
  Parameters parameters;
  for (const char* text : {"a=b=c", "$d=", "e=1", "e=2"}) parse_parameter(text, parameters);
  CHECK(parameters == Parameters{{"a", "b=c"}, {"d", ""}, {"e", "2"}});
  for (const char* wrong : {"a", "=b", "$=b"})
    CHECK_THROWS_AS(parse_parameter(wrong, parameters), UsageError);
}

TEST_CASE("quantities") {
  CHECK(quantity(1, "row") == "1 row");
  CHECK(quantity(999, "row") == "999 rows");
  CHECK(quantity(1'234'567, "row") == "1,234,567 rows");
}

}  // namespace
}  // namespace proplet::tools
