#include "lang/io/tables/json_record.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace proplet::corpus {
namespace {

using nlohmann::json;

/// Takes the parser's events, which keep the order of the fields and the spelling of decimals.
class Flattener {
 public:
  explicit Flattener(JsonRecord& record) : record_(record) {}

  bool null() { return add(""); }
  bool boolean(bool value) { return add(value ? "true" : "false"); }
  bool number_integer(json::number_integer_t value) { return add(std::to_string(value)); }
  bool number_unsigned(json::number_unsigned_t value) { return add(std::to_string(value)); }
  bool number_float(json::number_float_t /*value*/, const std::string& spelling) { return add(spelling); }
  bool string(std::string& value) { return add(std::move(value)); }
  static bool binary(json::binary_t& /*value*/) { return false; }
  bool start_array(std::size_t /*size*/) { return is_in_object(); }
  static bool end_array() { return true; }

  bool start_object(std::size_t /*size*/) {
    path_sizes_.push_back(path_.size());
    return true;
  }

  bool key(const std::string& name) {
    constexpr std::size_t longest_path = 1000;
    path_.resize(path_sizes_.back());
    path_.append(path_sizes_.size() > 1 ? "." : "").append(name);
    if (path_.size() > longest_path)
      record_.fault = fmt::format("a field's name is limited to {} bytes", longest_path);
    return record_.fault.empty();
  }

  bool end_object() {
    path_.resize(path_sizes_.back());
    path_sizes_.pop_back();
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const json::exception& error) {
    record_.fault = describe_json_error(error.what());
    return false;
  }

 private:
  bool is_in_object() {
    if (path_sizes_.empty()) record_.fault = "not JSON Lines, which has one whole object on each line";
    return !path_sizes_.empty();
  }

  bool add(std::string value) {
    record_.fields.emplace_back(path_, std::move(value));
    return is_in_object();
  }

  JsonRecord& record_;
  std::string path_;
  std::vector<std::size_t> path_sizes_;  // where each open object began
};

}  // namespace

std::string describe_json_error(std::string_view message) {
  constexpr std::size_t longest_cause = 150;
  // The library's message has its own place in front, and raw text behind.
  const std::size_t dash = message.find(" - ");
  message.remove_prefix(dash != std::string_view::npos ? dash + 3 : message.find("] ") + 2);
  return fmt::format("not JSON Lines, which has one whole object on each line: {}",
                     message.substr(0, std::min(message.find("; last read"), longest_cause)));
}

JsonRecord read_json_record(std::string_view line) {
  JsonRecord record;
  Flattener flattener(record);
  json::sax_parse(line, &flattener);
  return record;
}

}  // namespace proplet::corpus
