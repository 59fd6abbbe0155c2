#pragma once

#include <proplet/word_bank.hpp>

namespace proplet::tools::web {

struct Settings {
  std::string bank_name{};
  std::string host = "127.0.0.1";
  int port = 8471;                           // 0 for any free one
  std::vector<std::string> allowed_hosts{};  // names that a Host header may have, beside the loopback's
  bool writes = false;
  std::chrono::milliseconds timeout{30'000};     // of one request
  std::size_t memory = std::size_t{256} << 20U;  // likewise
};

/// Serves until Ctrl-C. `started` is given the page's address.
void serve(const WordBank& bank, const Settings& settings,
           const std::function<void(const std::string&)>& started);

}  // namespace proplet::tools::web
