#pragma once

#include <proplet/output.hpp>

namespace proplet::tools::shell {

/// What lasts from one input to the next. It holds no snapshot, so an idle shell keeps no writer out.
struct Session {
  WordBank bank;
  QueryOptions query;
  OutputOptions output;
  bool timer = false;
  bool finished = false;
};

/// Carries out standard input to its end, going on after a failure. False if the input came from no
/// terminal and some of it failed.
bool run(Session& session, const std::string& encoding);

}  // namespace proplet::tools::shell
