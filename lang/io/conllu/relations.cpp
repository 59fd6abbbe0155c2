#include "lang/io/conllu/relations.hpp"

#include <algorithm>

#include "storage/base/spelling.hpp"

namespace proplet::corpus::conllu {

std::string_view base_of(std::string_view deprel) { return deprel.substr(0, deprel.find_first_of(":@")); }

bool is_link_attribute(std::string_view attribute) {
  const auto holds = [&](const auto& names) {
    return std::find(names.begin(), names.end(), attribute) != names.end();
  };
  return holds(function_links) || holds(spelling::standard_links);
}

}  // namespace proplet::corpus::conllu
