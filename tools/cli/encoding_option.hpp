#pragma once

#include "tools/cli/values.hpp"

namespace proplet::tools {

inline void declare_encoding(Arguments& arguments, std::string& encoding) {
  arguments.option("--encoding", "NAME", "Of the input, such as latin1; by default, detected",
                   text_into(encoding));
}

}  // namespace proplet::tools
