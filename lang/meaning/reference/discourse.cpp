#include "lang/meaning/reference/discourse.hpp"

#include <algorithm>

namespace proplet::reference {
namespace {

constexpr std::size_t most_for_a_key = 256;
// Of mentions that look the same, an older one is tried only if the newer ones are blocked.
constexpr int most_alike = 3;

void remember(const Mention& mention, Mentions& namesakes) {
  int alike = 0;
  for (auto older = namesakes.rbegin(); older != namesakes.rend(); ++older) {
    if (older->sorts != mention.sorts || older->is_anaphor != mention.is_anaphor ||
        older->description != mention.description)
      continue;
    if (++alike < most_alike && !older->referents.front().is(mention.referents.front())) continue;
    std::rotate(older.base() - 1, older.base(), namesakes.end());
    namesakes.back() = mention;
    return;
  }
  // Dropping many at once keeps the cost for each low.
  if (namesakes.size() == 2 * most_for_a_key)
    namesakes.erase(namesakes.begin(), namesakes.begin() + most_for_a_key);
  namesakes.push_back(mention);
}

}  // namespace

std::vector<const Mention*> Discourse::namesake_order(const Mentions& mentions) const {
  std::vector<const Mention*> order;
  for (const Mention& mention : mentions) {
    if (!mention.is_group && !mention.is_supposed && rules_->anaphor_of(mention.sorts) == nullptr)
      order.push_back(&mention);
  }
  // After "John shaved John", the name goes on with the more prominent one.
  std::ranges::stable_sort(order, std::greater(), [&](const Mention* mention) {
    return (mention->sorts & rules_->roles.name) != 0 ? 0 : mention->wrn;
  });
  return order;
}

void Discourse::add(Mentions mentions) {
  const std::vector<const Mention*> order = namesake_order(mentions);
  for (auto mention = order.rbegin(); mention != order.rend(); ++mention) {
    for (const std::string_view key : keys_of(*rules_, **mention))
      remember(**mention, by_key_[std::string(key)]);
  }
  recent_.push_front(std::move(mentions));
  if (recent_.size() > reach) recent_.pop_back();
}

void Discourse::add_focus(std::span<const Address> nouns) {
  if (nouns.empty() || stored_ == nullptr) return;
  Mentions mentions;
  for (const Address address : nouns) {
    const std::optional<Sentence> sentence = stored_->bank().sentence(address.prn);
    if (!sentence || !Scene::can_show(*sentence)) continue;
    const Scene scene(*rules_, *sentence);
    const Index noun = scene.tree().find(address);
    if (scene.tree().is_noun(noun)) scene.add_mention(noun, mentions);
  }
  auto wrn = static_cast<std::uint32_t>(mentions.size());
  for (Mention& mention : mentions) mention.wrn = wrn--;
  add(std::move(mentions));
}

const Mentions* Discourse::recent(std::size_t distance) {
  if (distance >= reach) return nullptr;
  // What a program has perceived meanwhile pushes nothing out of reach, up to a point.
  constexpr int most_perceptions = 100;
  int perceptions = 0;
  while (recent_.size() <= distance && stored_ != nullptr && unread_before_ != 0) {
    const std::optional<Sentence> sentence = stored_->sentence_before(unread_before_);
    unread_before_ = sentence ? std::ranges::min_element(sentence->proplets, {}, &Proplet::prn)->prn : 0;
    if (!sentence) break;
    if (sentence->proplets.front().area == Area::context && ++perceptions < most_perceptions) continue;
    if (perceptions == most_perceptions) unread_before_ = 0;
    recent_.push_back(Scene::can_show(*sentence) ? Scene(*rules_, *sentence).mentions() : Mentions());
  }
  return distance < recent_.size() ? &recent_[distance] : nullptr;
}

void Discourse::for_each_namesake(const Mention& later, absl::FunctionRef<bool(const Mention&)> visit) {
  std::vector<std::string_view> cores = keys_of(*rules_, later);
  std::ranges::reverse(cores);
  if (const auto found = by_key_.find(std::string(cores.front())); found != by_key_.end()) {
    if (!std::all_of(found->second.rbegin(), found->second.rend(), visit)) return;
  }
  if (stored_ == nullptr) return;
  for (const Descriptor& descriptor : later.description.descriptors) {
    if (!descriptor.is_particular) cores.emplace_back(descriptor.core);
  }
  stored_->for_each_with(cores, [&](const Sentence& sentence) {
    if (!Scene::can_show(sentence)) return true;
    const Mentions mentions = Scene(*rules_, sentence).mentions();
    return std::ranges::all_of(namesake_order(mentions), [&](const Mention* one) { return visit(*one); });
  });
}

}  // namespace proplet::reference
