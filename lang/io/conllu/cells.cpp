#include "lang/io/conllu/cells.hpp"

#include <absl/container/flat_hash_map.h>

#include <algorithm>

#include "lang/io/conllu/relations.hpp"
#include "lang/io/text/pieces.hpp"
#include "storage/base/spelling.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus::conllu {
namespace {

constexpr std::size_t npos = std::string_view::npos;
constexpr std::string_view feat_prefix = "feat.";
constexpr std::string_view bare_feats = "feats";
constexpr std::string_view bare_misc = "misc";

/// Collects values by attribute, in the order in which the attributes first come.
class FeatureList {
 public:
  void add(const std::string& attribute, std::string_view value) {
    if (value.empty()) return;
    const auto [place, is_new] = places_.try_emplace(attribute, features_.size());
    if (is_new) features_.push_back({attribute, {}});
    features_[place->second].values.push_back(Value::plain(std::string(value)));
  }
  std::vector<Feature> take() { return std::move(features_); }

 private:
  std::vector<Feature> features_;
  absl::flat_hash_map<std::string, std::size_t> places_;
};

/// Calls `visit` with the key and the value of each item. An item with no key has the key "".
template <class Visit>
void for_each_item(std::string_view cell, Visit visit) {
  const std::string normal = text::nfc(trimmed(cell));
  for (const std::string_view item : Pieces(normal, '|')) {
    const std::size_t equals = item.find('=');
    if (equals != npos && equals != 0) {
      visit(item.substr(0, equals), item.substr(equals + 1));
    } else if (item != "_") {
      visit("", item);
    }
  }
}

std::string_view feature_key(const Feature& feature) {
  std::string_view key = feature.attribute;
  if (key.starts_with(feat_prefix)) key.remove_prefix(feat_prefix.size());
  return key;
}

bool sorts_before(const Feature& a, const Feature& b) {
  const auto lowered = [](char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : static_cast<unsigned char>(c);
  };
  return std::ranges::lexicographical_compare(feature_key(a), feature_key(b), {}, lowered, lowered);
}

std::string_view tag_attribute(Column column) {
  if (column == deprel) return "rel";
  return column == upos ? "upos" : "xpos";
}

std::vector<Feature> read_feats(std::string_view cell) {
  FeatureList list;
  for_each_item(cell, [&](std::string_view key, std::string_view values) {
    const std::string attribute = key.empty() ? std::string(bare_feats) : feature_attribute(key);
    const bool has_empty_piece =
        values.starts_with(',') || values.ends_with(',') || values.find(",,") != npos;
    if (key.empty() || has_empty_piece) {
      list.add(attribute, values);
    } else {
      for (const std::string_view value : Pieces(values, ',')) list.add(attribute, value);
    }
  });
  return list.take();
}

std::vector<Feature> read_misc(std::string_view cell) {
  FeatureList list;
  for_each_item(cell, [&](std::string_view key, std::string_view value) {
    list.add(std::string(key.empty() ? bare_misc : misc_prefix).append(key), value);
  });
  return list.take();
}

std::string spell_feats(std::span<const Feature> features, bool sort) {
  std::string out;
  std::vector<std::reference_wrapper<const Feature>> items;
  for (const Feature& feature : features) {
    if (!feature.values.empty() && column_of(feature.attribute) == feats) items.emplace_back(feature);
  }
  if (sort && !std::is_sorted(items.begin(), items.end(), sorts_before)) {
    std::stable_sort(items.begin(), items.end(), sorts_before);
  }
  for (const Feature& feature : items) {
    const bool is_bare = feature.attribute == bare_feats;
    if (!is_bare) out.append(feature_key(feature)) += '=';
    for (const Value& value : feature.values) out.append(value.text) += is_bare ? '|' : ',';
    out.back() = '|';
  }
  if (!out.empty()) out.pop_back();
  return out;
}

std::string spell_misc(std::span<const Feature> features) {
  std::string out;
  for (const Feature& feature : features) {
    const bool has_key = feature.attribute.starts_with(misc_prefix);
    if (!has_key && feature.attribute != bare_misc) continue;
    for (const Value& value : feature.values) {
      if (has_key) out.append(feature.attribute, misc_prefix.size()) += '=';
      out.append(value.text) += '|';
    }
  }
  if (!out.empty()) out.pop_back();
  return out;
}

}  // namespace

Column column_of(std::string_view attribute) {
  if (attribute == "sur") return form;
  if (attribute == "core") return lemma;
  if (attribute == "upos") return upos;
  if (attribute == "xpos") return xpos;
  if (attribute == "rel" || attribute == "base") return deprel;
  if (attribute == bare_misc || attribute.starts_with(misc_prefix)) return misc;
  if (attribute.starts_with(other_column_prefix)) return other;
  return is_link_attribute(attribute) ? head : feats;
}

std::string feature_attribute(std::string_view key) {
  const bool is_kind = key == "noun" || key == "verb" || key == "adj" || key == "fw" || key == "word";
  const bool is_taken = is_kind || key == bare_feats || key.starts_with(feat_prefix) ||
                        column_of(key) != feats || spelling::is_reserved(key);
  return std::string(is_taken ? feat_prefix : "").append(key);
}

std::string read_tag(std::string_view cell) {
  cell = trimmed(cell);
  return cell == "_" ? std::string() : text::nfc(cell);
}

bool are_sorted(std::span<const Feature> features) {
  return std::is_sorted(features.begin(), features.end(), sorts_before);
}

std::vector<Feature> read_cell(Column column, std::string_view cell) {
  if (column == feats) return read_feats(cell);
  if (column == misc) return read_misc(cell);
  const std::string tag = read_tag(cell);
  if (tag.empty()) return {};
  std::vector<Feature> features = {{std::string(tag_attribute(column)), {Value::plain(tag)}}};
  const std::string base(column == deprel ? base_of(tag) : "");
  if (!base.empty()) features.push_back({"base", {Value::plain(base)}});
  return features;
}

std::string spell_cell(Column column, std::span<const Feature> features, bool sort) {
  std::string cell;
  if (column == feats) {
    cell = spell_feats(features, sort);
  } else if (column == misc) {
    cell = spell_misc(features);
  } else {
    const auto found = std::find_if(features.begin(), features.end(), [&](const Feature& feature) {
      return feature.attribute == tag_attribute(column) && !feature.values.empty();
    });
    if (found != features.end()) cell = found->values.front().text;
  }
  return cell.empty() ? "_" : cell;
}

bool is_projective_head(std::string_view deps_cell) {
  return !deps_cell.empty() && std::all_of(deps_cell.begin(), deps_cell.end(), is_digit);
}

}  // namespace proplet::corpus::conllu
