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

py::iterator attributes_of(const Word& word) {
  py::list names;
  names.append(to_str(word.proplet().kind));
  for (const Feature& feature : word.proplet().features) names.append(to_str(feature.attribute));
  return py::iter(names);
}

template <class Type>
auto field(Type Proplet::*member) {
  return [member](const Word& self) { return self.proplet().*member; };
}

void define_proplet(py::module_& module) {
  py::class_<Word>(module, "Proplet", "One word: a flat set of attributes. proplet['arg'] gives a list.")
      .def_property_readonly("kind", field(&Proplet::kind))
      .def_property_readonly("core", field(&Proplet::core))
      .def_property_readonly("prn", field(&Proplet::prn))
      .def_property_readonly("wrn", field(&Proplet::wrn))
      .def_property_readonly("sent", field(&Proplet::sent))
      .def_property_readonly("head", field(&Proplet::head))
      .def_property_readonly("id", [](const Word& self) { return to_string(self.proplet().address()); })
      .def_property_readonly("features",
                             [](const Word& self) {
                               py::dict features;
                               for (const Feature& feature : self.proplet().features)
                                 features[to_str(feature.attribute)] = texts_of(feature.values);
                               return features;
                             })
      .def("__getitem__",
           [](const Word& self, const std::string& attribute) { return texts_of(self.values(attribute)); })
      .def("__contains__",
           [](const Word& self, const std::string& attribute) { return !self.values(attribute).empty(); })
      .def("__iter__", attributes_of)
      .def(py::pickle(&word_state, &restore_word))
      .def(
          "links",
          [](const Word& self, const std::string& attribute) {
            std::vector<std::string> ids;
            for (const Value& value : self.values(attribute)) {
              if (value.kind == Value::Kind::link) ids.push_back(to_string(value.target));
            }
            return ids;
          },
          py::arg("attribute"), "The ids of the proplets that the attribute links to.")
      .def(
          "__eq__", [](const Word& a, const Word& b) { return a.proplet() == b.proplet(); },
          py::is_operator())
      .def("__hash__",
           [](const Word& self) { return py::hash(py::make_tuple(self.proplet().prn, self.proplet().wrn)); })
      .def("__repr__", [](const Word& self) { return to_string(self.proplet()); });
}

std::vector<Word> words_of(const SharedSentence& placed) {
  std::vector<Word> words(placed->sentence.proplets.size(), Word{placed});
  for (std::size_t i = 0; i < words.size(); ++i) words[i].index = i;
  return words;
}

void define_sentence(py::module_& module) {
  using Self = const PlacedSentence&;
  py::class_<PlacedSentence, SharedSentence>(module, "Sentence")
      .def(py::pickle(&sentence_state, &restore_sentence))
      .def_property_readonly("number", [](Self self) { return self.sentence.number; })
      .def_property_readonly("proplets", words_of)
      .def_property_readonly("text", [](Self self) { return self.sentence.meta_value("text"); })
      .def_property_readonly("doc", [](Self self) { return self.sentence.document.id; })
      .def_property_readonly("meta",
                             [](Self self) {
                               return std::map<std::string, std::string>(self.sentence.meta.begin(),
                                                                         self.sentence.meta.end());
                             })
      .def("__repr__",
           [](Self self) {
             std::string lines = "-- " + std::string(self.sentence.meta_value("text"));
             for (const Proplet& proplet : self.sentence.proplets) lines += '\n' + to_string(proplet);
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
      .def_readonly("heard_by", &Reply::heard_by)
      .def_readonly("inferences", &Reply::inferences)
      .def("__str__", [](const Reply& self) { return self.answer; })
      .def("__repr__", [](const Reply& self) {
        return py::str("Reply(answer={!r}, values={!r}, support={!r})")
            .format(self.answer, self.values, self.support);
      });
}

}  // namespace proplet::python
