#include "tools/python/core/pickling.hpp"

namespace proplet::python {
namespace {

using ValueState = std::tuple<int, std::string, Prn, std::uint32_t, bool>;
using FeatureStates = std::vector<std::pair<std::string, std::vector<ValueState>>>;

/// Sets the fields from the tuple's first items. The tuples of the first release are shorter, and leave the
/// last fields as they are.
template <typename... Fields>
void unpack(const py::tuple& state, Fields&... fields) {
  std::size_t index = 0;
  ((index < state.size() ? void(fields = state[index++].cast<Fields>()) : void()), ...);
}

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

}  // namespace

py::tuple word_state(const Word& word) {
  const Word alone = word.trimmed();
  return py::make_tuple(sentence_state(*alone.place), alone.index);
}

Word restore_word(const py::tuple& state) {
  // The first release pickled a proplet without its surroundings.
  if (state.size() > 2) return {std::make_shared<PlacedSentence>(PlacedSentence{{{restore_proplet(state)}}})};
  return {restore_sentence(state[0]), state[1].cast<std::size_t>()};
}

py::tuple sentence_state(const PlacedSentence& placed) {
  const Sentence& sentence = placed.sentence;
  py::list proplets;
  for (const Proplet& proplet : sentence.proplets) proplets.append(proplet_state(proplet));
  return py::make_tuple(proplets, sentence.meta, sentence.number, sentence.document.id,
                        sentence.document.file, placed.document, sentence.treebank, sentence.source);
}

SharedSentence restore_sentence(const py::tuple& state) {
  auto placed = std::make_shared<PlacedSentence>();
  Sentence& sentence = placed->sentence;
  py::list proplets;
  unpack(state, proplets, sentence.meta, sentence.number, sentence.document.id, sentence.document.file,
         placed->document, sentence.treebank, sentence.source);
  for (const py::handle item : proplets) {
    sentence.proplets.push_back(py::isinstance<Word>(item) ? item.cast<Word>().proplet()
                                                           : restore_proplet(item.cast<py::tuple>()));
  }
  return placed;
}

}  // namespace proplet::python
