// Reads JSON Lines. Each object becomes the pattern that bracket notation would give.

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "lang/io/proplets/record_loader.hpp"
#include "lang/io/tables/json_record.hpp"
#include "query/parse/parser.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus {
namespace {

using nlohmann::json;
using syntax::Atom;

/// Takes the events of nlohmann's parser. Without a tree in between, the keys keep their order, and
/// nesting that no record has is refused at once.
class PatternBuilder {
 public:
  PatternBuilder(const syntax::SourceText& line, const notation::AttributeSet& links)
      : line_(line), links_(links), span_{0, line.text.size()} {}

  syntax::Pattern take() { return {{}, std::move(features_), span_}; }

  bool null() {
    if (place_ != Place::object) return add({Atom::Kind::gap, "#", false, {}, {}, span_});
    features_.pop_back();  // a table of records has null for each key that a record lacks
    return true;
  }
  bool boolean(bool value) { return scalar(value ? "true" : "false"); }
  bool number_integer(json::number_integer_t value) { return scalar(std::to_string(value)); }
  bool number_unsigned(json::number_unsigned_t value) { return scalar(std::to_string(value)); }
  bool number_float(json::number_float_t /*value*/, const std::string& spelt) {
    // Such a table also turns a column of whole numbers into fractions.
    const bool is_whole = spelt.ends_with(".0") && takes_whole_number();
    return scalar(is_whole ? spelt.substr(0, spelt.size() - 2) : spelt);
  }
  bool string(const std::string& value) { return scalar(text::nfc(value)); }
  bool binary(const json::binary_t& /*value*/) { refuse(); }

  bool key(const std::string& name) {
    if (place_ == Place::link) {
      link_key_ = name;
    } else {
      count_part();
      features_.push_back({text::nfc(name), syntax::Path::none, {}, span_});
    }
    return true;
  }

  bool start_object(std::size_t /*size*/) {
    if (place_ == Place::link || place_ == Place::pair) refuse();
    around_link_ = place_;
    place_ = place_ == Place::outside ? Place::object : Place::link;
    link_.reset();
    address_ = {};
    return true;
  }

  bool end_object() {
    if (place_ != Place::link) return true;
    place_ = around_link_;
    if (!link_ || (address_.second && !address_.first)) refuse();
    return add({Atom::Kind::quoted, std::move(*link_), false, address_.first, address_.second, span_});
  }

  bool start_array(std::size_t /*size*/) {
    const bool starts_pair =
        place_ == Place::list && features_.back().attribute == "meta" && features_.back().items.empty();
    if (place_ != Place::object && !starts_pair) refuse();
    place_ = starts_pair ? Place::pair : Place::list;
    return true;
  }

  bool end_array() {
    if (place_ == Place::pair) end_meta_pair();
    if (place_ == Place::list && std::exchange(had_pairs_, false)) {
      if (!features_.back().items.empty()) refuse();
      features_.pop_back();
    }
    place_ = place_ == Place::pair ? Place::list : Place::object;
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/, const json::exception& error) {
    const std::size_t at = position == 0 ? 0 : position - 1;
    line_.fail({at, at + 1}, describe_json_error(error.what()));
  }

 private:
  enum class Place { outside, object, list, link, pair };

  [[noreturn]] void refuse() const {
    if (features_.empty())
      line_.fail(span_, R"(expected one object on each line, such as {"noun":"dog","prn":1})");
    line_.fail(span_, fmt::format(R"(the value of "{}" must be a string, a number, a link such as )"
                                  R"({{"core":"dog","prn":27,"wrn":3}}, or a flat list of these)",
                                  features_.back().attribute));
  }

  [[nodiscard]] bool takes_whole_number() const {
    if (features_.empty()) return false;
    const std::string& key = place_ == Place::link ? link_key_ : features_.back().attribute;
    return key == "prn" || key == "wrn" || key == "sent" || key == "head" || key == "export";
  }

  void count_part() {
    if (++parts_ > syntax::max_parts) syntax::fail_too_many_parts(line_, span_);
  }

  bool add(Atom atom) {
    count_part();
    if (place_ == Place::outside || place_ == Place::link) refuse();
    syntax::Item& item = features_.back().items.emplace_back();
    item.alternatives.push_back(std::move(atom));
    item.span = span_;
    return true;
  }

  bool scalar(std::string value) {
    if (place_ == Place::link) return link_part(std::move(value));
    const bool has_sign = value.find_first_of("#@") != std::string::npos;
    Atom atom{Atom::Kind::quoted, std::move(value), false, {}, {}, span_};
    if (has_sign && !features_.empty()) {
      const std::string& attribute = features_.back().attribute;
      if (place_ != Place::pair && (attribute == "head" || links_.contains(attribute)))
        read_as_notation(atom);
    }
    return add(std::move(atom));
  }

  /// In a link attribute, "#" is a gap and "dog@27.3" has an address.
  static void read_as_notation(Atom& atom) {
    if (atom.text == "#") atom.kind = Atom::Kind::gap;
    const std::size_t sign = atom.text.rfind('@');
    if (sign == std::string::npos || sign == 0) return;
    const std::string_view address = std::string_view(atom.text).substr(sign + 1);
    const std::size_t dot = address.find('.');
    const std::int64_t prn = text::parse_integer(address.substr(0, dot)).value_or(-1);
    const std::int64_t wrn =
        dot == std::string_view::npos ? 0 : text::parse_integer(address.substr(dot + 1)).value_or(-1);
    if (prn < 0 || !std::in_range<std::uint32_t>(wrn)) return;
    atom.prn = prn;
    atom.wrn = wrn;
    atom.text.resize(sign);
  }

  bool link_part(std::string value) {
    const std::int64_t number = text::parse_integer(value).value_or(-1);
    if (link_key_ == "core") {
      link_ = std::move(value);
    } else if (link_key_ == "prn" && number >= 0) {
      address_.first = number;
    } else if (link_key_ == "wrn" && std::in_range<std::uint32_t>(number)) {
      address_.second = number;
    } else {
      refuse();
    }
    return true;
  }

  /// `"meta": [[key, value], ...]` is how a key repeats.
  void end_meta_pair() {
    syntax::Feature& pair = features_.back();
    if (pair.items.size() != 2) line_.fail(span_, R"(each entry of "meta" must be [key, value])");
    pair.attribute = "meta." + pair.items.front().alternatives.front().text;
    pair.items.erase(pair.items.begin());
    features_.push_back({"meta", syntax::Path::none, {}, span_});
    had_pairs_ = true;
  }

  const syntax::SourceText& line_;
  const notation::AttributeSet& links_;
  syntax::Span span_;
  std::vector<syntax::Feature> features_;
  Place place_ = Place::outside;
  Place around_link_ = Place::object;
  bool had_pairs_ = false;
  std::size_t parts_ = 0;
  std::string link_key_;
  std::optional<std::string> link_;
  std::pair<std::optional<Prn>, std::optional<std::uint32_t>> address_;
};

/// The keys of an object have no fixed order, so the core attribute is found by name where it can be.
void put_core_first(const syntax::SourceText& line, std::vector<syntax::Feature>& features) {
  const auto find = [&](std::string_view name) {
    return std::ranges::find(features, name, &syntax::Feature::attribute);
  };
  auto core = find("core");
  if (core != features.end()) {
    const auto kind = find("kind");
    if (kind == features.end() || kind->items.size() != 1) {
      line.fail(core->span, R"("core" needs one "kind", as in {"kind":"noun","core":"dog"})");
    }
    core->attribute = kind->items.front().alternatives.front().text;
    const auto index = core - features.begin() - (kind < core ? 1 : 0);
    features.erase(kind);
    core = features.begin() + index;
  }
  for (const std::string_view name : {"noun", "verb", "adj", "n/v", "a/v", "fw"}) {
    if (core == features.end()) core = find(name);
  }
  if (core != features.end()) std::rotate(features.begin(), core, core + 1);
}

}  // namespace

void read_jsonl(TextInput& input, LoadContext& context) {
  RecordLoader loader(input, CorpusFormat::jsonl, context);
  const RecordLoader::Parse parse = [&](const syntax::SourceText& line) {
    PatternBuilder builder(line, loader.links());
    json::sax_parse(line.text, &builder);
    std::vector<syntax::Pattern> patterns;
    put_core_first(line, patterns.emplace_back(builder.take()).features);
    return patterns;
  };
  while (const auto line = input.read_line()) {
    if (line->find_first_not_of(" \t") == std::string_view::npos) continue;
    loader.add({std::string(*line), input.name(), input.line_number()}, parse);
  }
  loader.finish();
}

}  // namespace proplet::corpus
