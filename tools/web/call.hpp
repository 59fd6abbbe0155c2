#pragma once

// The JSON API, which docs/web.md describes. It knows nothing of HTTP but the status of a failure.

#include <nlohmann/json.hpp>
#include <proplet/proplet.hpp>

#include "tools/web/server.hpp"

namespace proplet::tools::web {

using Json = nlohmann::json;

struct Failure : std::runtime_error {
  Failure(int http_status, const char* kind_name, const std::string& message)
      : std::runtime_error(message), status(http_status), kind(kind_name) {}
  int status;
  const char* kind;
};

/// One request. A wrong argument is an input error.
struct Call {
  WordBank bank;
  const Settings& settings;
  Json arguments;  // an object
  CancelToken cancel;

  /// Without a fallback, it is required. The text is NFC.
  [[nodiscard]] std::string text(const std::string& name,
                                 const std::optional<std::string>& fallback = {}) const;
  [[nodiscard]] std::uint64_t number(const std::string& name, std::uint64_t fallback,
                                     std::uint64_t most) const;
  [[nodiscard]] std::optional<Address> address(const std::string& name) const;
  [[nodiscard]] QueryOptions query_options() const;
  /// The statement in `query`, which must only read.
  [[nodiscard]] Statement reading_statement() const;
};

Json to_json(const Proplet& proplet);
Json to_json(const Sentence& sentence);

Json describe_bank(const Call& call);
Json complete_query(const Call& call);
Json run_query(const Call& call);
Json read_sentence(const Call& call);
Json read_token_line(const Call& call);
Json parse_text(const Call& call);
Json ask_question(const Call& call);
// These write.
Json run_write(const Call& call);
Json hear_text(const Call& call);

/// Queries that have matches in this bank, each with a `title`.
Json example_queries(const Snapshot& snapshot, const QueryOptions& options);

}  // namespace proplet::tools::web
