// From HTTP requests to the page's files and the API's calls.

#include "tools/web/server.hpp"

#include <fmt/core.h>

#include "tools/cli/interrupt.hpp"
#include "tools/web/connection.hpp"
#include "tools/web/guards.hpp"
#include "tools/web/page.hpp"

namespace proplet::tools::web {
namespace {

using httplib::Request;
using httplib::Response;

constexpr std::size_t request_threads = 8;
constexpr int max_json_depth = 4;

struct Route {
  const char* path;
  Json (*run)(const Call&);
  bool writes = false;
};

constexpr std::array<Route, 9> routes = {{
    {"/api/bank", describe_bank},
    {"/api/complete", complete_query},
    {"/api/query", run_query},
    {"/api/sentence", read_sentence},
    {"/api/line", read_token_line},
    {"/api/parse", parse_text},
    {"/api/ask", ask_question},
    {"/api/write", run_write, true},
    {"/api/hear", hear_text, true},
}};

void send(Response& response, const Json& json) {
  response.set_content(json.dump(-1, ' ', false, Json::error_handler_t::replace), "application/json");
}

void send(Response& response, const Failure& failure) {
  response.status = failure.status;
  send(response, Json{{"error", failure.what()}, {"kind", failure.kind}});
}

Failure failure_of(const std::exception_ptr& thrown, const Settings& settings) try {
  std::rethrow_exception(thrown);
} catch (const Failure& failure) {
  return failure;
} catch (const Error& error) {
  switch (error.kind()) {
    case ErrorKind::input:
      return {400, "input", error.what()};
    case ErrorKind::not_found:
      return {404, "not_found", error.what()};
    case ErrorKind::limit:
      return {422, "limit", error.what()};
    case ErrorKind::busy:
      return {503, "busy", error.what()};
    case ErrorKind::cancelled:
      return {503, "timeout",
              fmt::format("stopped at the server's limit of {} s, which --timeout sets",
                          std::chrono::duration<double>(settings.timeout).count())};
    default:
      return {500, "storage", error.what()};
  }
} catch (const std::exception& error) {
  return {500, "internal", error.what()};
}

Json arguments_of(const Request& request) {
  if (request.method != "POST") return Json(std::map(request.params.begin(), request.params.end()));
  const auto refuse_nesting = [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    if (depth > max_json_depth) throw Error(ErrorKind::input, "the body is nested too deeply");
    return true;
  };
  Json arguments = Json::parse(request.body, refuse_nesting, false);
  if (!arguments.is_object()) throw Error(ErrorKind::input, "the body must be a JSON object");
  return arguments;
}

void answer(const Route& route, const Call& call, Response& response) {
  if (!route.writes) return send(response, route.run(call));
  if (!call.settings.writes) throw Failure(403, "forbidden", "the server was started without --write");
  // Whatever comes of it, other processes must be let in again.
  const auto release = [](WordBank* bank) { bank->release(); };
  WordBank bank = call.bank;
  const std::unique_ptr<WordBank, decltype(release)> held(&bank);
  send(response, route.run(call));
}

class ChunkBuffer final : public std::streambuf {
 public:
  explicit ChunkBuffer(httplib::DataSink& sink) : sink_(sink) {}

 private:
  std::streamsize xsputn(const char* bytes, std::streamsize size) override {
    return size == 0 || sink_.write(bytes, static_cast<std::size_t>(size)) ? size : 0;
  }
  int_type overflow(int_type byte) override {
    const char c = traits_type::to_char_type(byte);
    return byte == traits_type::eof() || xsputn(&c, 1) == 1 ? traits_type::not_eof(byte) : traits_type::eof();
  }

  httplib::DataSink& sink_;
};

void send_csv(const Call& call, Response& response) {
  const Statement statement = call.reading_statement();
  const Snapshot snapshot = call.bank.snapshot();
  const auto result = std::make_shared<Result>(statement.run(snapshot, call.query_options()));
  response.set_header("Content-Disposition", R"(attachment; filename="result.csv")");
  response.set_chunked_content_provider(
      "text/csv; charset=utf-8", [=](std::size_t /*offset*/, httplib::DataSink& sink) {
        try {
          ChunkBuffer buffer(sink);
          std::ostream out(&buffer);
          write_result(*result, snapshot, out, {.format = OutputFormat::csv});
        } catch (const std::exception&) {
          return false;  // without its last chunk, the download fails instead of seeming whole
        }
        sink.done();
        return true;
      });
}

void add_page(httplib::Server& server) {
  for (const PageFile& file : page_files()) {
    const std::string type = file.name.ends_with(".js")    ? "text/javascript"
                             : file.name.ends_with(".css") ? "text/css"
                             : file.name.ends_with(".svg") ? "image/svg+xml"
                                                           : "text/html";
    server.Get(file.name == "index.html" ? "/" : fmt::format("/{}", file.name),
               [file, type](const Request&, Response& response) {
                 response.set_content(file.text.data(), file.text.size(), type + "; charset=utf-8");
               });
  }
}

void add_api(httplib::Server& server, const WordBank& bank, const Settings& settings) {
  const auto add = [&](const char* path, bool takes_get,
                       const std::function<void(const Call&, Response&)>& respond) {
    const httplib::Server::Handler handler = [&bank, &settings, takes_get, respond](const Request& request,
                                                                                    Response& response) {
      if (!takes_get && request.method != "POST") throw Failure(405, "method", "expected POST");
      respond({bank, settings, arguments_of(request), BoundedServer::request_token()}, response);
    };
    server.Get(path, handler).Post(path, handler);
  };
  for (const Route& route : routes)
    add(route.path, !route.writes,
        [&route](const Call& call, Response& response) { answer(route, call, response); });
  add("/api/csv", true, send_csv);
}

void add_guards(httplib::Server& server, const Settings& settings) {
  using Outcome = httplib::Server::HandlerResponse;
  server.set_default_headers({
      {"Content-Security-Policy",
       "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
      {"Cache-Control", "no-store"},
      {"Cross-Origin-Resource-Policy", "same-origin"},
      {"Referrer-Policy", "same-origin"},
      {"X-Content-Type-Options", "nosniff"},
  });
  server.set_pre_routing_handler([&](const Request& request, Response& response) {
    const std::optional<Failure> failure = screen(request, settings);
    if (failure) send(response, *failure);
    return failure ? Outcome::Handled : Outcome::Unhandled;
  });
  server.set_exception_handler([&](const Request&, Response& response, const std::exception_ptr& thrown) {
    send(response, failure_of(thrown, settings));
  });
  server.set_error_handler([](const Request&, Response& response) {
    if (!response.body.empty()) return;
    if (response.status == 404) return send(response, Failure(404, "not_found", "there is no such route"));
    send(response, Failure(response.status, "input", "the request is malformed, too long or too slow"));
  });
}

}  // namespace

void serve(const WordBank& bank, const Settings& settings,
           const std::function<void(const std::string&)>& started) {
  BoundedServer server(settings.timeout);
  server.new_task_queue = [] { return new httplib::ThreadPool(request_threads); };
  // The library's own choice, SO_REUSEPORT, would let two servers share a port without a word.
  server.set_socket_options([](socket_t socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  server.set_tcp_nodelay(true);
  add_guards(server, settings);
  add_page(server);
  add_api(server, bank, settings);

  errno = 0;
  const int port = settings.port == 0 ? server.bind_to_any_port(settings.host)
                   : server.bind_to_port(settings.host, settings.port) ? settings.port
                                                                       : -1;
  if (port < 0) {
    throw Error(
        ErrorKind::io,
        fmt::format("cannot listen on {}, port {}: {}; try another --port or --host", settings.host,
                    settings.port, errno == 0 ? "no such address" : std::generic_category().message(errno)));
  }
  const bool is_ipv6 = settings.host.find(':') != std::string::npos;
  started(fmt::format("http://{}:{}/", is_ipv6 ? '[' + settings.host + ']' : settings.host, port));
  const std::jthread stopper([&](const std::stop_token& done) {
    for (; !done.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(50))) {
      if (interrupt_token().cancelled() && server.is_running()) return server.stop();
    }
  });
  if (!server.listen_after_bind() && !interrupt_token().cancelled())
    throw Error(ErrorKind::io, "the server cannot take connections any more");
}

}  // namespace proplet::tools::web
