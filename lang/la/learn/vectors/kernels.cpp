#include "lang/la/learn/vectors/kernels.hpp"

#include <fmt/format.h>
#include <proplet/error.hpp>

#include <cstdlib>

namespace proplet::learning {

std::vector<const Kernels*> usable_kernels() {
  std::vector<const Kernels*> usable;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512vnni") && __builtin_cpu_supports("avx512bw"))
    usable.push_back(&avx512_kernels);
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) usable.push_back(&avx2_kernels);
#endif
  usable.push_back(&portable_kernels);
  return usable;
}

const Kernels& chosen_kernels() {
  const char* wanted = std::getenv("PROPLET_VECTORS");
  std::vector<std::string_view> names;
  for (const Kernels* kernels : usable_kernels()) {
    if (wanted == nullptr || *wanted == '\0' || kernels->name == wanted) return *kernels;
    names.push_back(kernels->name);
  }
  throw Error(ErrorKind::input, fmt::format("PROPLET_VECTORS is '{}', and this processor can run only: {}",
                                            wanted, fmt::join(names, ", ")));
}

}  // namespace proplet::learning
