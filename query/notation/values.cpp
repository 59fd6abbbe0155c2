#include "query/notation/values.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "storage/base/spelling.hpp"
#include "storage/base/text.hpp"

namespace proplet::notation {

using syntax::Atom;

Value ValueReader::value(const syntax::Item& item, bool link) const {
  const Atom& atom = item.alternatives.front();
  if (item.negated || item.alternatives.size() > 1 ||
      (atom.kind != Atom::Kind::word && atom.kind != Atom::Kind::quoted && atom.kind != Atom::Kind::gap &&
       atom.kind != Atom::Kind::variable)) {
    source_.fail(item.span,
                 "this is for searching, and cannot be stored; if it is a value, put it in double quotes");
  }
  if (atom.kind == Atom::Kind::gap) return Value::gap();
  std::string spelt = atom.text;
  if (atom.kind == Atom::Kind::variable) {
    const auto parameter = parameters_.find(atom.text);
    if (parameter == parameters_.end()) {
      source_.fail(item.span,
                   fmt::format("${} has no value: a variable here must be a parameter", atom.text));
    }
    spelt = text::nfc(parameter->second);
  }
  if (atom.prn > max_prn) source_.fail(item.span, "this proposition number is too large");
  if (!link || atom.prn == 0) return Value::plain(std::move(spelt));
  return Value::link(std::move(spelt), {atom.prn.value_or(0), atom.wrn.value_or(0)});
}

std::vector<Value> ValueReader::values(const syntax::Feature& feature, bool links) const {
  if (feature.path != syntax::Path::none)
    fail(feature, "a path (+, * or &) is for searching, and cannot be stored");
  links = links || std::ranges::any_of(feature.items, [](const syntax::Item& item) {
            return item.alternatives.front().prn.value_or(0) != 0;
          });
  std::vector<Value> values;
  values.reserve(feature.items.size());
  for (const syntax::Item& item : feature.items) {
    const bool marks_end = &item == &feature.items.back() && !item.negated && item.alternatives.size() == 1 &&
                           item.alternatives.front().kind == Atom::Kind::nil;
    if (!marks_end) values.push_back(value(item, links));
  }
  return values;
}

std::vector<std::string> ValueReader::texts(const syntax::Feature& feature) const {
  std::vector<std::string> texts;
  for (Value& value : values(feature, false)) {
    if (value.kind != Value::Kind::plain) {
      fail(feature, fmt::format("{} takes no gap and no address; put a value with # or @ in double quotes",
                                spelling::attribute(feature.attribute)));
    }
    texts.push_back(std::move(value.text));
  }
  return texts;
}

std::string ValueReader::text(const syntax::Feature& feature) const {
  std::vector<std::string> all = texts(feature);
  if (all.size() != 1) {
    fail(feature, fmt::format("{} takes one value, but has {}{}", spelling::attribute(feature.attribute),
                              all.size(), all.empty() ? "" : "; a value with spaces goes in double quotes"));
  }
  return std::move(all.front());
}

std::uint64_t ValueReader::number(const syntax::Feature& feature, std::string_view digits,
                                  std::uint64_t least, std::uint64_t most) const {
  const std::int64_t parsed = text::parse_integer(digits).value_or(-1);
  const auto number = static_cast<std::uint64_t>(parsed);
  if (parsed < 0 || number < least || number > most) {
    fail(feature, fmt::format("{} must be a whole number from {} to {}", feature.attribute, least, most));
  }
  return number;
}

bool ValueReader::choice(const syntax::Feature& feature, std::string_view yes, std::string_view no) const {
  const std::string chosen = text(feature);
  if (chosen != yes && chosen != no)
    fail(feature, fmt::format("{} must be {} or {}", feature.attribute, yes, no));
  return chosen == yes;
}

void ValueReader::fail(const syntax::Feature& feature, std::string_view message) const {
  source_.fail(feature.span, message);
}

}  // namespace proplet::notation
