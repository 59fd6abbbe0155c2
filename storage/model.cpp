#include <proplet/model.hpp>

#include <algorithm>
#include <ostream>

#include "storage/base/spelling.hpp"

namespace proplet {

const std::vector<Value>& Proplet::values(std::string_view attribute) const {
  static const std::vector<Value> none;
  for (const Feature& feature : features) {
    if (feature.attribute == attribute) return feature.values;
  }
  return none;
}

void Proplet::set(std::string_view attribute, std::vector<Value> values) {
  const auto found = std::find_if(features.begin(), features.end(),
                                  [&](const Feature& feature) { return feature.attribute == attribute; });
  if (found == features.end()) {
    if (!values.empty()) features.push_back({std::string(attribute), std::move(values)});
  } else if (values.empty()) {
    features.erase(found);
  } else {
    found->values = std::move(values);
  }
}

std::string_view Sentence::meta_value(std::string_view key) const {
  for (const auto& [name, value] : meta) {
    if (name == key) return value;
  }
  return {};
}

std::string to_string(Address address) {
  return std::to_string(address.prn) + '.' + std::to_string(address.wrn);
}

std::string to_string(const Proplet& proplet) {
  std::string spelt = '[' + spelling::attribute(proplet.kind) + ": " + spelling::word(proplet.core);
  for (const Feature& feature : proplet.features) {
    if (feature.values.empty()) continue;
    spelt += ", " + spelling::attribute(feature.attribute) + ':';
    for (const Value& value : feature.values) spelt += ' ' + spelling::value(value, proplet.prn);
  }
  if (proplet.area == Area::context) spelt += ", area: context";
  if (proplet.mode == Mode::absolute) spelt += ", mode: absolute";
  if (proplet.prn != 0) spelt += ", prn: " + std::to_string(proplet.prn);
  return spelt + ']';
}

std::ostream& operator<<(std::ostream& out, const Proplet& proplet) { return out << to_string(proplet); }

}  // namespace proplet
