#include "lang/la/learn/model/linker.hpp"

#include "lang/la/learn/vectors/functions.hpp"

namespace proplet::learning {
namespace {

// A choice that costs this much more than the best one is not followed.
constexpr float head_margin = 4;
constexpr float relation_margin = 2;
constexpr float branch_margin = 4;
constexpr std::size_t most_heads = 5;
/// A score this far below the best adds nothing to a sum of likelihoods.
constexpr float negligible = 6;

/// With a new first item, and without the last.
template <class Item, std::size_t size>
std::array<Item, size> pushed(const std::array<Item, size>& items, Item first) {
  std::array<Item, size> result;
  result.front() = first;
  std::copy_n(items.begin(), size - 1, result.begin() + 1);
  return result;
}

}  // namespace

std::vector<Link> Linker::link(const WordScores& scores, std::size_t first, std::size_t size,
                               std::vector<std::vector<Link>>* rivals) {
  scores_ = &scores;
  first_ = first;
  size_ = size;
  branches_.assign(1, {});
  branches_.front().heads.fill(above);
  branches_.front().tops.fill(above);
  steps_.clear();
  for (std::uint32_t word = 1; word <= size; ++word) {
    find_rules(word);
    if (rivals != nullptr) rivals->push_back(rules_);
    moves_.clear();
    for (std::uint32_t branch = 0; branch < branches_.size(); ++branch) add_moves(word, branch);
    advance(word);
  }
  std::vector<Link> links(size);
  std::uint32_t step = branches_.front().last_step;
  for (std::size_t i = size; i-- > 0; step = steps_[step].before) links[i] = steps_[step].link;
  return links;
}

void Linker::find_rules(std::uint32_t word) {
  const std::size_t lowest = word - std::min<std::size_t>(word - 1, reach_back);
  const std::size_t count = std::min(word + reach_ahead, size_) + 1 - lowest;
  std::array<float, round_up(reach_back + 1 + reach_ahead, row_multiple)> scores;
  network_.score_links(*scores_, first_ + word - 1, first_ + lowest - 1, count, scores.data());
  const std::size_t padded = round_up(count, row_multiple);
  std::fill(scores.begin() + count, scores.begin() + padded, scores.front());
  const float best = network_.kernels().largest(scores.data(), padded);
  heads_.clear();
  for (std::size_t i = 0; i < count; ++i) {
    if (scores[i] > best - head_margin) heads_.emplace_back(scores[i], lowest + i == word ? 0 : lowest + i);
  }
  std::ranges::sort(heads_, std::greater());
  heads_.resize(std::min(heads_.size(), most_heads));

  float sum = 0;
  for (const auto& [score, head] : heads_) sum += exponential(score - best);
  normaliser_ = best + logarithm(sum);
  rules_.clear();
  for (const auto& [score, head] : heads_) add_rules(word, head, normaliser_ - score, rules_);
}

void Linker::add_rules(std::uint32_t word, std::uint32_t head, float cost, std::vector<Link>& rules) {
  if (head == 0) return rules.push_back({0, 0, cost});
  const float top =
      network_.score_relations(*scores_, first_ + word - 1, first_ + head - 1, relation_scores_);
  const std::vector<float>& scores = relation_scores_;
  std::uint32_t best = 0;
  std::uint32_t second = 0;
  float sum = 0;
  for (std::uint32_t i = 1, relations = network_.shape().relations; i < relations; ++i) {
    if (scores[i] < top - negligible) continue;
    sum += exponential(scores[i] - top);
    if (best == 0 || scores[i] > scores[best]) {
      second = std::exchange(best, i);
    } else if (second == 0 || scores[i] > scores[second]) {
      second = i;
    }
  }
  cost += logarithm(sum);
  rules.push_back({head, std::max(best, 1U), cost});
  if (second != 0 && scores[second] > top - relation_margin)
    rules.push_back({head, second, cost + top - scores[second]});
}

Linker::Place Linker::place_of(std::uint32_t head, std::uint32_t word) {
  return head == 0 ? above : static_cast<Place>(std::max<std::int64_t>(std::int64_t{head} - word, above));
}

void Linker::add_moves(std::uint32_t word, std::uint32_t branch_number) {
  const Branch& branch = branches_[branch_number];
  bool has_rule = false;
  for (const Link& link : rules_) {
    const bool closes_circle = link.head != 0 && link.head < word && branch.tops[word - link.head - 1] == 0;
    if (closes_circle || (link.head == 0 && branch.root != 0)) continue;
    add_move(word, branch_number, link);
    has_rule = true;
  }
  if (has_rule) return;

  // The word can always join the root, or become it.
  float score = 0;
  network_.score_links(*scores_, first_ + word - 1, first_ + (branch.root == 0 ? word : branch.root) - 1, 1,
                       &score);
  last_resorts_.clear();
  add_rules(word, branch.root, normaliser_ - score, last_resorts_);
  for (const Link& link : last_resorts_) add_move(word, branch_number, link);
}

void Linker::add_move(std::uint32_t word, std::uint32_t branch_number, const Link& link) {
  const Branch& branch = branches_[branch_number];
  const auto is_too_dear = [&](float cost) {
    return !moves_.empty() && (cost > moves_.front().cost + branch_margin ||
                               (moves_.size() == most_branches && cost >= moves_.back().cost));
  };
  if (is_too_dear(branch.cost + link.cost)) return;
  const float cost = branch.cost + cost_in(branch, place_of(link.head, word), link);
  if (is_too_dear(cost)) return;
  if (moves_.size() == most_branches) moves_.pop_back();
  moves_.insert(std::ranges::upper_bound(moves_, cost, {}, &Move::cost), {cost, branch_number, link});
}

float Linker::cost_in(const Branch& branch, Place head, const Link& link) const {
  const Place low = std::min<Place>(head, 0);
  const Place high = std::max<Place>(head, 0);
  const auto relation = static_cast<std::uint8_t>(link.relation);
  std::uint8_t crosses = 0;
  std::uint8_t repeats = 0;
  Place other = -1;
  // Without a branch in it, this loop is turned into vector instructions.
  for (std::size_t i = 0; i < remembered; ++i, --other) {
    const Place its_head = branch.heads[i];
    const auto bit = [](bool holds) { return static_cast<std::uint8_t>(holds); };
    crosses |= bit(other > low) & (bit(its_head < low) | bit(its_head > high));
    crosses |= bit(other < low) & bit(its_head > low) & bit(its_head < high);
    repeats |= bit(its_head == head) & bit(branch.relations[i] == relation);
  }
  const float cost = link.cost + (crosses != 0 ? costs_[0] : 0) +
                     (repeats != 0 && link.head != 0 ? costs_[1 + link.relation] : 0);
  constexpr float highest = 1e6F;  // which also stands in for the non-numbers of a forged model
  return cost > -highest && cost < highest ? cost : highest;
}

void Linker::advance(std::uint32_t word) {
  const float least = moves_.front().cost;
  std::erase_if(moves_, [&](const Move& move) { return move.cost > least + branch_margin; });
  next_branches_.resize(moves_.size());
  for (std::size_t i = 0; i < moves_.size(); ++i) {
    const Link& link = moves_[i].link;
    const Branch& before = branches_[moves_[i].branch];
    Branch& branch = next_branches_[i];
    const Place head = place_of(link.head, word);
    const bool is_under_root = link.head == 0 || link.head == before.root;
    const Place top = is_under_root ? above : head > 0 ? head : before.tops[word - link.head - 1];
    branch.heads = pushed(before.heads, head);
    branch.tops = pushed(before.tops, top);
    branch.relations = pushed(before.relations, static_cast<std::uint8_t>(link.relation));
    for (Place& place : branch.tops) place = place == 0 ? top : place;
    for (Places* places : {&branch.heads, &branch.tops}) {
      for (Place& place : *places) place = static_cast<Place>(place - (place > above ? 1 : 0));
    }
    branch.root = link.head == 0 ? word : before.root;
    branch.cost = moves_[i].cost - least;
    branch.last_step = static_cast<std::uint32_t>(steps_.size());
    steps_.push_back({before.last_step, link});
  }
  branches_.swap(next_branches_);
}

}  // namespace proplet::learning
