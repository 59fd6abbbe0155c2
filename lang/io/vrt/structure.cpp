#include "lang/io/vrt/structure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace proplet::corpus::vrt {
namespace {

bool is_text(std::string_view name) { return name == "text" || name == "doc"; }
bool is_paragraph(std::string_view name) { return name == "p" || name == "paragraph"; }
bool is_sentence(std::string_view name) { return name == "s" || name == "sentence"; }

}  // namespace

bool Structure::parts_sentences(const Tag& tag) const {
  return tag.kind != Tag::Kind::empty && (!is_in_sentence_ || is_sentence(tag.name) || is_text(tag.name));
}

bool Structure::take_as_attribute(const Tag& tag) {
  const auto owner = std::ranges::find_if(
      open_.rbegin(), open_.rend(), [&](const Tag& open) { return tag.name.starts_with(open.name + '_'); });
  const bool is_open = std::ranges::count(open_, tag.name, &Tag::name) > 0;
  if (owner == open_.rend() || is_open || !tag.attributes.empty()) return false;
  if (!tag.value.empty()) overlay(owner->attributes, {{tag.name.substr(owner->name.size() + 1), tag.value}});
  return true;
}

void Structure::take(const Tag& tag) {
  // Only divisions and the like can nest. Any other tag ends the one before it, which may lack its end.
  if (tag.kind == Tag::Kind::closing || is_sentence(tag.name) || is_paragraph(tag.name) ||
      is_text(tag.name)) {
    const auto same = std::ranges::find(open_.rbegin(), open_.rend(), tag.name, &Tag::name);
    if (same != open_.rend()) open_.erase(std::prev(same.base()), open_.end());
  }
  is_in_sentence_ = is_sentence(tag.name) && tag.kind == Tag::Kind::opening;
  if (tag.kind == Tag::Kind::closing) return;
  open_.push_back(tag);
  begins_text_ |= open_text() == &open_.back();
  begins_paragraph_ |= is_paragraph(tag.name);
}

const Tag* Structure::open_text() const {
  const auto text = std::ranges::find_if(open_, is_text, &Tag::name);
  return text == open_.end() ? nullptr : &*text;
}

// Of two tags with one name, the inner one has the last word.
Fields Structure::sentence_fields() const {
  Fields fields;
  for (const Tag& tag : open_) {
    if (&tag == open_text()) continue;
    const bool is_own = is_in_sentence_ && &tag == &open_.back();
    Fields own;
    if (!tag.value.empty()) own.emplace_back(tag.name, tag.value);
    for (const auto& [key, value] : tag.attributes)
      own.emplace_back(is_own ? (key == "id" ? "sent_id" : key) : fmt::format("{}_{}", tag.name, key), value);
    overlay(fields, own);
  }
  return fields;
}

std::vector<std::string> Structure::next_comments() {
  std::vector<std::string> lines;
  const auto add = [&](const std::string& key, const std::string& value) {
    lines.push_back(fmt::format("# {} = {}\n", key, value));
  };
  const Tag* const text = open_text();
  if (std::exchange(begins_text_, false) && text != nullptr) {
    const auto id = std::ranges::find(text->attributes, "id", &Fields::value_type::first);
    add("newdoc id",
        id != text->attributes.end() ? id->second : fmt::format("{}-{}", file_id_, ++unnamed_texts_));
    for (const auto& [key, value] : text->attributes) {
      if (key != "id") add("doc." + key, value);
    }
  }
  if (std::exchange(begins_paragraph_, false)) lines.emplace_back("# newpar\n");
  for (const auto& [key, value] : sentence_fields()) add(key, value);
  return lines;
}

}  // namespace proplet::corpus::vrt
