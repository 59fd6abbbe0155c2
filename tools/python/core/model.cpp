// Proplets, sentences and replies, as values that can only be read.

#include "tools/python/core/core.hpp"
#include "tools/python/core/pickling.hpp"

namespace proplet::python {
namespace {

std::vector<std::string> texts_of(const std::vector<Value>& values) {
  std::vector<std::string> texts;
  texts.reserve(values.size());
  for (const Value& value : values) texts.push_back(value.text);
  return texts;
}

/// With the names that a query has for what is no feature.
std::vector<std::string> texts_at(const Proplet& proplet, const std::string& attribute) {
  if (attribute == proplet.kind || attribute == "core" || attribute == "lemma") return {proplet.core};
  if (attribute == "kind") return {proplet.kind};
  if (attribute == "id") return {to_string(proplet.address())};
  if (attribute == "prn") return {std::to_string(proplet.prn)};
  if (attribute == "wrn") return {std::to_string(proplet.wrn)};
  if (attribute == "sent") return {std::to_string(proplet.sent)};
  if (attribute == "area") return {proplet.area == Area::language ? "language" : "context"};
  if (attribute == "mode") return {proplet.mode == Mode::episodic ? "episodic" : "absolute"};
  if (attribute == "head") throw py::key_error("a proplet has only the word number of its head, as .head");
  return texts_of(proplet.values(attribute == "form" ? "sur" : attribute == "deprel" ? "rel" : attribute));
}

py::iterator attributes_of(const Proplet& proplet) {
  py::list names;
  names.append(to_str(proplet.kind));
  for (const Feature& feature : proplet.features) names.append(to_str(feature.attribute));
  return py::iter(names);
}

void define_proplet(py::module_& module) {
  py::class_<Proplet>(module, "Proplet", "One word: a flat set of attributes. proplet['arg'] gives a list.")
      .def_readonly("kind", &Proplet::kind)
      .def_readonly("core", &Proplet::core)
      .def_readonly("prn", &Proplet::prn)
      .def_readonly("wrn", &Proplet::wrn)
      .def_readonly("sent", &Proplet::sent)
      .def_readonly("head", &Proplet::head)
      .def_property_readonly("id", [](const Proplet& self) { return to_string(self.address()); })
      .def_property_readonly("features",
                             [](const Proplet& self) {
                               py::dict features;
                               for (const Feature& feature : self.features)
                                 features[to_str(feature.attribute)] = texts_of(feature.values);
                               return features;
                             })
      .def("__getitem__", texts_at)
      .def("__contains__",
           [](const Proplet& self, const std::string& attribute) {
             return attribute == "head" ? self.head != 0 : !texts_at(self, attribute).empty();
           })
      .def("__iter__", attributes_of)
      .def(py::pickle(&proplet_state, &restore_proplet))
      .def(
          "links",
          [](const Proplet& self, const std::string& attribute) {
            std::vector<std::string> ids;
            for (const Value& value : self.values(attribute)) {
              if (value.kind == Value::Kind::link) ids.push_back(to_string(value.target));
            }
            return ids;
          },
          py::arg("attribute"), "The ids of the proplets that the attribute links to.")
      .def(
          "__eq__", [](const Proplet& a, const Proplet& b) { return a == b; }, py::is_operator())
      .def("__hash__", [](const Proplet& self) { return py::hash(py::make_tuple(self.prn, self.wrn)); })
      .def("__repr__", [](const Proplet& self) { return to_string(self); });
}

void define_sentence(py::module_& module) {
  py::class_<Sentence>(module, "Sentence")
      .def(py::pickle(&sentence_state, &restore_sentence))
      .def_readonly("number", &Sentence::number)
      .def_property_readonly("proplets", [](const Sentence& self) { return self.proplets; })
      .def_property_readonly("text", [](const Sentence& self) { return self.meta_value("text"); })
      .def_property_readonly("doc", [](const Sentence& self) { return self.document.id; })
      .def_property_readonly("meta",
                             [](const Sentence& self) {
                               return std::map<std::string, std::string>(self.meta.begin(), self.meta.end());
                             })
      .def("__repr__",
           [](const Sentence& self) {
             std::string lines = "-- " + std::string(self.meta_value("text"));
             for (const Proplet& proplet : self.proplets) lines += '\n' + to_string(proplet);
             return lines;
           })
      .def("_repr_html_", [](const py::object& self) {
        return py::module_::import("proplet._display").attr("sentence_html")(self);
      });
}

}  // namespace

void define_model(py::module_& module) {
  define_proplet(module);
  define_sentence(module);
  py::class_<Reply>(module, "Reply")
      .def_readonly("answer", &Reply::answer)
      .def_readonly("values", &Reply::values)
      .def_readonly("support", &Reply::support)
      .def_readonly("inferences", &Reply::inferences)
      .def("__str__", [](const Reply& self) { return self.answer; })
      .def("__repr__", [](const Reply& self) {
        return py::str("Reply(answer={!r}, values={!r}, support={!r})")
            .format(self.answer, self.values, self.support);
      });
}

}  // namespace proplet::python
