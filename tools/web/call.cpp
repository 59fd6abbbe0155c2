#include "tools/web/call.hpp"

#include <fmt/core.h>

#include "storage/base/text.hpp"

namespace proplet::tools::web {
namespace {

std::string text_of(const Json& value, const std::string& name) {
  if (value.is_number_integer()) return value.dump();
  if (!value.is_string())
    throw Error(ErrorKind::input, fmt::format("'{}' must be text or a whole number", name));
  return text::nfc(value.get<std::string>());
}

}  // namespace

std::string Call::text(const std::string& name, const std::optional<std::string>& fallback) const {
  if (arguments.contains(name)) return text_of(arguments[name], name);
  if (!fallback) throw Error(ErrorKind::input, fmt::format("the argument '{}' is missing", name));
  return *fallback;
}

std::uint64_t Call::number(const std::string& name, std::uint64_t fallback, std::uint64_t most) const {
  const std::int64_t given = text::parse_integer(text(name, std::to_string(fallback))).value_or(-1);
  if (given < 0 || static_cast<std::uint64_t>(given) > most)
    throw Error(ErrorKind::input, fmt::format("'{}' must be a number from 0 to {}", name, most));
  return static_cast<std::uint64_t>(given);
}

std::optional<Address> Call::address(const std::string& name) const {
  if (!arguments.contains(name)) return std::nullopt;
  const std::string id = text(name);
  const std::size_t dot = id.find('.');
  const std::int64_t prn = text::parse_integer(id.substr(0, dot)).value_or(0);
  const std::int64_t wrn =
      dot == std::string::npos ? 0 : text::parse_integer(id.substr(dot + 1)).value_or(-1);
  if (prn <= 0 || static_cast<Prn>(prn) > max_prn || wrn < 0 || wrn > INT32_MAX)
    throw Error(ErrorKind::input, fmt::format("'{}' must be an id such as 27.3, or a prn", name));
  return Address{static_cast<Prn>(prn), static_cast<std::uint32_t>(wrn)};
}

QueryOptions Call::query_options() const {
  QueryOptions options{.cancel = cancel, .memory = settings.memory, .reads_files = false};
  if (!arguments.contains("params")) return options;
  if (!arguments["params"].is_object()) throw Error(ErrorKind::input, "'params' must be an object");
  for (const auto& [name, value] : arguments["params"].items())
    options.parameters[name] = text_of(value, name);
  return options;
}

Statement Call::reading_statement() const {
  Statement statement = prepare(text("query"));
  if (!statement.writes()) return statement;
  if (settings.writes)
    throw Failure(403, "writable", "this statement changes the bank: send it to /api/write");
  throw Failure(403, "forbidden",
                "this statement changes the bank, and the server was started without --write");
}

Json to_json(const Proplet& proplet) {
  Json features = Json::array();
  for (const Feature& feature : proplet.features) {
    Json values = Json::array();
    for (const Value& value : feature.values) {
      values.push_back({{"text", value.text}});
      if (value.kind == Value::Kind::link) values.back()["id"] = to_string(value.target);
    }
    features.push_back({{"attribute", feature.attribute}, {"values", std::move(values)}});
  }
  return {{"id", to_string(proplet.address())},
          {"kind", proplet.kind},
          {"core", proplet.core},
          {"wrn", proplet.wrn},
          {"head", proplet.head},
          {"features", std::move(features)}};
}

Json to_json(const Sentence& sentence) {
  Json proplets = Json::array();
  for (const Proplet& proplet : sentence.proplets) proplets.push_back(to_json(proplet));
  return {{"sent", sentence.number},
          {"sent_id", sentence.meta_value("sent_id")},
          {"doc", sentence.document.id},
          {"text", sentence.meta_value("text")},
          {"proplets", std::move(proplets)}};
}

}  // namespace proplet::tools::web
