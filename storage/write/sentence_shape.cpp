#include "storage/write/sentence_shape.hpp"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>
#include <fmt/core.h>
#include <proplet/error.hpp>

#include <algorithm>

#include "storage/base/spelling.hpp"
#include "storage/base/text.hpp"

namespace proplet::storage {
namespace {

[[noreturn]] void refuse(const Proplet& proplet, std::string_view cause) {
  throw Error(ErrorKind::input, fmt::format("[{}: {}, prn: {}]: {}", spelling::attribute(proplet.kind),
                                            spelling::word(proplet.core), proplet.prn, cause));
}

void to_nfc(std::string& text) {
  if (!text::is_ascii(text)) text = text::nfc(text);
}

bool is_standard_link(std::string_view name) {
  return std::ranges::find(spelling::standard_links, name) != spelling::standard_links.end();
}

void normalise_features(Proplet& proplet) {
  std::vector<Feature> features;
  for (Feature& feature : proplet.features) {
    to_nfc(feature.attribute);
    check_attribute_name(feature.attribute);
    if (std::ranges::find(spelling::standard_kinds, feature.attribute) != spelling::standard_kinds.end()) {
      refuse(proplet, "it has a second core attribute, " + feature.attribute);
    }
    for (Value& value : feature.values) to_nfc(value.text);
    const auto earlier = std::ranges::find(features, feature.attribute, &Feature::attribute);
    if (earlier != features.end()) {
      earlier->values.insert(earlier->values.end(), feature.values.begin(), feature.values.end());
    } else if (!feature.values.empty()) {
      features.push_back(std::move(feature));
    }
  }
  proplet.features = std::move(features);
  const std::vector<Value>& sur = proplet.values("sur");
  if (sur.size() > 1 || (sur.size() == 1 && sur.front().kind != Value::Kind::plain)) {
    refuse(proplet, "sur takes one plain value: put quotes around it");
  }
}

std::string_view inverse_of(std::string_view attribute) {
  const auto* found = std::ranges::find(spelling::standard_links, attribute);
  if (found == spelling::standard_links.end()) return {};
  return spelling::standard_links[static_cast<std::size_t>(found - spelling::standard_links.begin()) ^ 1U];
}

class InnerLinks {
 public:
  InnerLinks(Sentence& sentence, bool trust_addresses) : sentence_(sentence), trust_(trust_addresses) {
    for (const Proplet& proplet : sentence.proplets) {
      prns_.insert(proplet.prn);
      by_name_[{proplet.prn, proplet.core}].push_back(&proplet);
    }
  }

  void resolve(const Proplet& from, Feature& feature) const {
    std::vector<Value> resolved = feature.values;
    for (std::size_t i = 0; i < resolved.size(); ++i) {
      Value& value = resolved[i];
      if (value.kind != Value::Kind::link) continue;
      if (value.target.prn == 0) value.target.prn = from.prn;
      if (!prns_.contains(value.target.prn)) continue;
      const Proplet* to =
          value.target.wrn != 0 ? addressed(value) : named(from, feature, i, value.target.prn);
      value = to != nullptr ? Value::link(to->core, to->address()) : Value::plain(std::move(value.text));
    }
    feature.values = std::move(resolved);
  }

 private:
  [[nodiscard]] const Proplet* addressed(const Value& value) const {
    const std::size_t index = index_of(sentence_, value.target.wrn);
    if (index == sentence_.proplets.size()) return nullptr;
    const Proplet& to = sentence_.proplets[index];
    return to.prn == value.target.prn && (trust_ || to.core == value.text) ? &to : nullptr;
  }

  [[nodiscard]] const Proplet* named(const Proplet& from, const Feature& feature, std::size_t index,
                                     Prn prn) const {
    const Value& value = feature.values[index];
    const auto found = by_name_.find(std::pair<Prn, std::string_view>(prn, value.text));
    if (found == by_name_.end()) return nullptr;
    std::vector<const Proplet*> candidates = found->second;
    std::erase(candidates, &from);
    if (candidates.size() <= 1) return candidates.empty() ? nullptr : candidates.front();

    // Of several namesakes, those that point back are meant, if they are enough; `arg: dog dog` takes them in
    // word order.
    const auto points_back = [&](const Proplet* candidate) {
      return std::ranges::any_of(candidate->values(inverse_of(feature.attribute)), [&](const Value& back) {
        return back.text == from.core && (back.target.wrn == 0 || back.target.wrn == from.wrn);
      });
    };
    const auto mentions = std::ranges::count(feature.values, value);
    if (std::ranges::count_if(candidates, points_back) >= mentions) {
      std::erase_if(candidates, std::not_fn(points_back));
    }
    const auto position = feature.values.begin() + static_cast<std::ptrdiff_t>(index);
    if (mentions == std::ssize(candidates)) {
      return candidates[static_cast<std::size_t>(std::count(feature.values.begin(), position, value))];
    }
    const std::string word = spelling::word(value.text);
    refuse(from,
           fmt::format("{0}: {1} could mean several proplets: write {1}@{2} or {1}@{3}", feature.attribute,
                       word, to_string(candidates[0]->address()), to_string(candidates[1]->address())));
  }

  const Sentence& sentence_;
  bool trust_;
  absl::flat_hash_set<Prn> prns_;
  absl::flat_hash_map<std::pair<Prn, std::string_view>, std::vector<const Proplet*>> by_name_;
};

}  // namespace

void check_attribute_name(std::string_view name) {
  if (name.empty()) throw Error(ErrorKind::input, "an attribute has no name");
  if (spelling::is_reserved(name)) {
    throw Error(ErrorKind::input, fmt::format("{} has a fixed meaning, and cannot name a stored attribute",
                                              spelling::quoted(name)));
  }
}

void normalise(Sentence& sentence, Prn lowest_prn) {
  if (sentence.proplets.empty()) throw Error(ErrorKind::input, "a sentence needs at least one proplet");
  if (sentence.proplets.size() > max_sentence_words) {
    throw Error(ErrorKind::limit, fmt::format("a sentence has {} proplets, and the limit is {}",
                                              sentence.proplets.size(), max_sentence_words));
  }
  Address before{lowest_prn, 0};
  for (Proplet& proplet : sentence.proplets) {
    if (proplet.prn == 0) proplet.prn = before.prn;
    if (proplet.wrn == 0) proplet.wrn = before.wrn + 1;
    to_nfc(proplet.kind);
    to_nfc(proplet.core);
    check_attribute_name(proplet.kind);
    if (proplet.kind == "sur" || is_standard_link(proplet.kind)) {
      refuse(proplet, proplet.kind + " cannot be a core attribute");
    }
    if (proplet.core.empty()) refuse(proplet, "the core value is empty");
    if (proplet.prn < lowest_prn) refuse(proplet, fmt::format("the lowest free prn is {}", lowest_prn));
    if (proplet.prn > max_prn) refuse(proplet, fmt::format("the highest possible prn is {}", max_prn));
    if (proplet.wrn <= before.wrn) refuse(proplet, "word numbers must ascend in a sentence");
    if (proplet.wrn > INT32_MAX) refuse(proplet, fmt::format("the highest possible wrn is {}", INT32_MAX));
    normalise_features(proplet);
    before = proplet.address();
  }
  const auto [first, last] = std::ranges::minmax_element(sentence.proplets, {}, &Proplet::prn);
  if (last->prn - first->prn > INT32_MAX) refuse(*last, "its prn is too far from the others in its sentence");
  for (auto& [key, value] : sentence.meta) {
    to_nfc(key);
    to_nfc(value);
  }
}

void resolve_inner_links(Sentence& sentence, bool trust_addresses) {
  const InnerLinks links(sentence, trust_addresses);
  for (Proplet& proplet : sentence.proplets) {
    for (Feature& feature : proplet.features) {
      const auto is_link = [](const Value& value) { return value.kind == Value::Kind::link; };
      if (std::ranges::any_of(feature.values, is_link)) links.resolve(proplet, feature);
    }
  }
}

std::size_t index_of(const Sentence& sentence, std::uint32_t wrn) {
  const auto found = std::ranges::lower_bound(sentence.proplets, wrn, {}, &Proplet::wrn);
  if (found == sentence.proplets.end() || found->wrn != wrn) return sentence.proplets.size();
  return static_cast<std::size_t>(found - sentence.proplets.begin());
}

}  // namespace proplet::storage
