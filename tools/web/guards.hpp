#pragma once

#include <httplib.h>

#include "tools/web/call.hpp"

namespace proplet::tools::web {

/// Why a request is turned away before its body is read, if it is. Another site's page can reach a server on
/// loopback through the user's browser, and then shows in Host, Origin or Sec-Fetch-Site.
std::optional<Failure> screen(const httplib::Request& request, const Settings& settings);

}  // namespace proplet::tools::web
