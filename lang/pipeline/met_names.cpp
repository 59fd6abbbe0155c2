#include "lang/pipeline/met_names.hpp"

namespace proplet::hearing {
namespace {

// Of the newest on a token line. A treebank's have no grammatical values, and may be many.
constexpr int most_members_tried = 16;

bool is_name(const reference::Scene& scene, reference::Index index) {
  return scene.is(index, scene.roles().name | scene.roles().name_part);
}

}  // namespace

void MetNames::add(const reference::Scene& scene) {
  ++sentences_;
  for (reference::Index i = 0; i < scene.tree().size(); ++i) {
    if (!is_name(scene, i)) continue;
    answers_[scene.tree()[i].core] = true;
    last_sentences_[scene.tree()[i].core] = sentences_;
  }
}

bool MetNames::is_recent(const std::string& name) const {
  const auto last = last_sentences_.find(name);
  return last != last_sentences_.end() && sentences_ - last->second < recent_sentences;
}

bool MetNames::has(const std::string& name) {
  const auto [answer, is_new] = answers_.try_emplace(name);
  if (is_new) answer->second = is_in_bank(name);
  return answer->second;
}

bool MetNames::is_in_bank(const std::string& name) const {
  if (bank_ == nullptr || rules_ == nullptr) return false;
  Cursor cursor = bank_->cursor(name);
  if (!cursor.valid()) return false;
  cursor.last();
  for (int tried = 0; cursor.valid() && tried < most_members_tried; ++tried, cursor.previous()) {
    const Sentence alone{.proplets = {cursor.proplet()}};
    if (is_name(reference::Scene(*rules_, alone), 0)) return true;
  }
  return false;
}

}  // namespace proplet::hearing
