#pragma once

#include <span>
#include <string>

namespace proplet::prose {

struct Word {
  std::string surface;  // to look up
  std::size_t begin;    // its bytes in the input
  std::size_t end;
};
using Words = std::span<const Word>;

}  // namespace proplet::prose
