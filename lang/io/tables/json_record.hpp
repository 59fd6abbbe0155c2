#pragma once

#include "lang/io/tables/fields.hpp"

namespace proplet::corpus {

struct JsonRecord {
  /// As written. The key of a nested object's field is a path, as in `author.name`; that of a list repeats
  /// for each item. A null is an empty value.
  Fields fields{};
  std::string fault{};  // why the line is no JSON object; else empty
};

JsonRecord read_json_record(std::string_view line);
/// The cause, from a message of the JSON library.
std::string describe_json_error(std::string_view message);

}  // namespace proplet::corpus
