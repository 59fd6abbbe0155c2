#include "tools/web/guards.hpp"

#include <fmt/core.h>

#include "storage/base/text.hpp"
#include "tools/web/connection.hpp"

namespace proplet::tools::web {
namespace {

/// Less any port, which a tunnel may have changed, and the brackets of an IPv6 address.
std::string host_name(std::string_view host) {
  const std::size_t colon = host.rfind(':');
  if (colon != std::string_view::npos && text::parse_integer(host.substr(colon + 1)))
    host = host.substr(0, colon);
  if (host.starts_with('[') && host.ends_with(']')) host = host.substr(1, host.size() - 2);
  return text::lower(host);
}

bool is_own_host(const std::string& name, const Settings& settings) {
  const auto is_name = [&](const std::string& own) { return text::lower(own) == name; };
  return name == "localhost" || name == "127.0.0.1" || name == "::1" || is_name(settings.host) ||
         std::ranges::any_of(settings.allowed_hosts, is_name);
}

}  // namespace

std::optional<Failure> screen(const httplib::Request& request, const Settings& settings) {
  const std::string host = request.get_header_value("Host");
  if (request.get_header_value_count("Host") != 1 || !is_own_host(host_name(host), settings))
    return Failure(403, "forbidden", "this Host is not the server's; start it with --allow-host NAME");
  const std::string origin = request.get_header_value("Origin");
  const std::string site = request.get_header_value("Sec-Fetch-Site");
  const bool is_foreign_origin =
      request.has_header("Origin") && origin != "http://" + host && origin != "https://" + host;
  // A link from elsewhere may lead to the page, but not into the API.
  if (is_foreign_origin ||
      (request.path.starts_with("/api/") && (site == "cross-site" || site == "same-site")))
    return Failure(403, "forbidden", "the request comes from another site");

  if (request.method == "GET" || request.method == "HEAD") return std::nullopt;
  if (request.method != "POST") return Failure(405, "method", "expected GET or POST");
  const std::optional<std::int64_t> length = text::parse_integer(request.get_header_value("Content-Length"));
  if (!length || *length < 0 || request.has_header("Transfer-Encoding"))
    return Failure(411, "input", "a POST needs a Content-Length");
  if (static_cast<std::size_t>(*length) > max_body_bytes)
    return Failure(413, "limit", fmt::format("a request is limited to {} KiB", max_body_bytes >> 10U));
  if (!request.get_header_value("Content-Type").starts_with("application/json") ||
      request.has_header("Content-Encoding"))
    return Failure(415, "input", "the body must be application/json, and not compressed");
  return std::nullopt;
}

}  // namespace proplet::tools::web
