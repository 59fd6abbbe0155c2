#include "tools/python/core/pickling.hpp"

namespace proplet::python {
namespace {

using ValueState = std::tuple<int, std::string, Prn, std::uint32_t, bool>;
using FeatureStates = std::vector<std::pair<std::string, std::vector<ValueState>>>;

/// Sets the fields from the tuple's first items.
template <typename... Fields>
void unpack(const py::tuple& state, Fields&... fields) {
  std::size_t index = 0;
  ((fields = state[index++].cast<Fields>()), ...);
}

}  // namespace

py::tuple proplet_state(const Proplet& proplet) {
  FeatureStates features;
  for (const Feature& feature : proplet.features) {
    auto& values = features.emplace_back(feature.attribute, std::vector<ValueState>()).second;
    for (const Value& value : feature.values)
      values.emplace_back(static_cast<int>(value.kind), value.text, value.target.prn, value.target.wrn,
                          value.ambiguous);
  }
  return py::make_tuple(proplet.kind, proplet.core, features, proplet.prn, proplet.wrn, proplet.sent,
                        proplet.head, proplet.subject, static_cast<int>(proplet.area),
                        static_cast<int>(proplet.mode));
}

Proplet restore_proplet(const py::tuple& state) {
  Proplet proplet;
  FeatureStates features;
  int area = 0;
  int mode = 0;
  unpack(state, proplet.kind, proplet.core, features, proplet.prn, proplet.wrn, proplet.sent, proplet.head,
         proplet.subject, area, mode);
  proplet.area = static_cast<Area>(area);
  proplet.mode = static_cast<Mode>(mode);
  for (const auto& [attribute, values] : features) {
    Feature& feature = proplet.features.emplace_back(Feature{attribute, {}});
    for (const auto& [kind, text, prn, wrn, ambiguous] : values)
      feature.values.push_back({static_cast<Value::Kind>(kind), text, {prn, wrn}, ambiguous});
  }
  return proplet;
}

py::tuple sentence_state(const Sentence& sentence) {
  return py::make_tuple(sentence.proplets, sentence.meta, sentence.number, sentence.document.id);
}

Sentence restore_sentence(const py::tuple& state) {
  Sentence sentence;
  unpack(state, sentence.proplets, sentence.meta, sentence.number, sentence.document.id);
  return sentence;
}

}  // namespace proplet::python
