#include <proplet/model.hpp>

#include <algorithm>

#include "storage/built_in_attributes.hpp"

namespace proplet {
namespace {

using Source = storage::AttributeSource;
using Values = std::vector<Value>;

Values one(std::string text) { return text.empty() ? Values() : Values{Value::plain(std::move(text))}; }

Values comments_with(const Comments& comments, std::string_view wanted) {
  Values values;
  for (const auto& [key, value] : comments) {
    if (key == wanted) values.push_back(Value::plain(value));
  }
  return values;
}

Values links_to(const Sentence& sentence, const Proplet& from, Source source) {
  const std::vector<Proplet>& all = sentence.proplets;
  Values links;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const bool is_target = source == Source::head   ? all[i].wrn == from.head
                           : source == Source::dep  ? all[i].head == from.wrn
                           : source == Source::left ? i + 1 < all.size() && all[i + 1].wrn == from.wrn
                                                    : i > 0 && all[i - 1].wrn == from.wrn;
    if (is_target) links.push_back(Value::link(all[i].core, all[i].address()));
  }
  return links;
}

}  // namespace

std::vector<Value> values_of(const Proplet& proplet, std::string_view attribute, const Sentence& sentence,
                             const Comments& document) {
  const storage::AttributeName known = storage::look_up_attribute(attribute);
  switch (attribute == proplet.kind ? Source::core : known.source) {
    case Source::core:
      return one(proplet.core);
    case Source::kind:
      return one(proplet.kind);
    case Source::area:
      return one(proplet.area == Area::context ? "context" : "language");
    case Source::mode:
      return one(proplet.mode == Mode::absolute ? "absolute" : "episodic");
    case Source::subject:
      return one(proplet.subject ? "yes" : "");
    case Source::id:
      return one(to_string(proplet.address()));
    case Source::prn:
      return one(std::to_string(proplet.prn));
    case Source::wrn:
      return one(std::to_string(proplet.wrn));
    case Source::sent:
      return one(std::to_string(proplet.sent));
    case Source::head:
    case Source::dep:
    case Source::left:
    case Source::right:
      return links_to(sentence, proplet, known.source);
    case Source::meta:
      return comments_with(sentence.meta, known.key);
    case Source::doc:
      return one(sentence.document.id);
    case Source::file:
      return one(sentence.document.file);
    case Source::doc_meta: {
      Values explicit_values = comments_with(document, known.name);
      return explicit_values.empty() ? comments_with(document, known.key) : explicit_values;
    }
    default:
      return proplet.values(known.canonical);
  }
}

}  // namespace proplet
