#include "lang/la/hear/motor.hpp"

#include <algorithm>
#include <span>

#include "lang/la/hear/operations.hpp"

namespace proplet::hearing {

std::optional<Refusal> Motor::run(const Context& context) {
  begin(context);
  std::optional<Refusal::Cause> cause;
  while (!cause && word_ < words_.size()) {
    cause = take_word();
    if (!cause) ++word_;
  }
  if (!cause && !complete()) cause = Refusal::Cause::incomplete;
  trace_best();
  return cause ? std::optional(refuse(*cause)) : std::nullopt;
}

void Motor::begin(const Context& context) {
  words_before_ = context.words_before;
  Branch fresh{.prn = context.next_prn, .highest_prn = context.next_prn};
  fresh.counts.assign(context.counts.begin(), context.counts.end());
  fresh.counts.resize(program_.counters.size());
  fresh.loaded.resize(program_.loading_variables);
  fresh.keeps_candidates = !program_.is_ranked();
  fresh.window = context.last_sentence;
  if (program_.first_package) fresh.start_package = &*program_.first_package;

  for (const Rule& resumption : program_.resumptions) {
    Branch resumed = fresh;
    resumed.prn = resumed.highest_prn = context.next_prn - 1;
    resumed.start_package = resumption.package;
    Matcher matcher(resumed, nullptr, options_.cancel);
    const Match* match = matcher.match(resumption);
    if (match == nullptr) continue;
    Match used = *match;
    apply(program_, {&used, 1}, nullptr, resumed);
    branches_.push_back(std::move(resumed));
  }
  branches_.push_back(std::move(fresh));
}

std::optional<Refusal::Cause> Motor::take_word() {
  options_.cancel.throw_if_cancelled();
  if (program_.is_ranked() && word_ == most_ranked_words) return Refusal::Cause::too_long;
  look_up();
  for (Branch& branch : branches_) {
    find_moves(branch);
    // The first word goes on from a stored sentence if it can, and else from a start state.
    if (word_ == 0 && !moves_.empty()) break;
  }
  choose_among_finished();
  keep_best();
  if (is_hopeless(INT_MIN) || moves_.size() > options_.max_branches) return Refusal::Cause::too_ambiguous;
  if (moves_.empty()) return nexts_.empty() ? Refusal::Cause::unknown_word : Refusal::Cause::no_rule;
  if (program_.is_ranked()) best_costs_.push_back(best_cost_);
  make_moves();
  return std::nullopt;
}

void Motor::look_up() {
  const bool is_first = word_ == first_word_;
  if (is_first && program_.skipped_words.contains(words_[word_].surface)) ++first_word_;
  nexts_.clear();
  // The readings of a word exclude each other, so they can share their new substitution values.
  absl::InlinedVector<Symbol, 2> renewed;
  for (const Reading* reading : lexicon_.look_up(words_.subspan(word_), is_first)) {
    Node& node = *nexts_.emplace_back(Next{reading, shared_copy(reading->node)}).node;
    if (!node.may_have_holes) continue;
    for (const Attribute attribute : node.order) {
      for (std::size_t i = 0; i < node[attribute].size(); ++i) {
        Term term = node[attribute][i];
        if (term.kind != Term::Kind::substitution) continue;
        if (std::ranges::find(renewed, term.symbol) == renewed.end()) {
          renewed.push_back(term.symbol);
          ++substitutions_[term.symbol];
        }
        term.id = substitutions_[term.symbol];
        node.lists.splice(attribute, i, 1, {&term, 1});
      }
    }
  }
}

/// Only the first reading of a finished sentence goes on; else those of a text would multiply.
void Motor::choose_among_finished() {
  const auto first = std::ranges::find_if(moves_, &Move::begins_sentence);
  if (first == moves_.end()) return;
  const Branch* chosen = first->from.branch;
  const Branch* counted = chosen;
  std::uint64_t readings = chosen->readings;
  std::erase_if(moves_, [&](const Move& move) {
    if (!move.begins_sentence || move.from.branch == chosen) return false;
    if (std::exchange(counted, move.from.branch) != move.from.branch)
      readings = add_readings(readings, counted->readings);
    return true;
  });
  for (Move& move : moves_) move.readings = readings;
}

void Motor::keep_best() {
  if (!program_.ranking) return;
  absl::InlinedVector<std::pair<int, std::size_t>, 64> ranks;
  for (std::size_t i = 0; i < moves_.size(); ++i) {
    if (!is_hopeless(moves_[i].from.cost)) ranks.emplace_back(moves_[i].from.cost, i);
  }
  std::ranges::sort(ranks);
  const std::size_t room = program_.ranking->branches * (word_ < program_.ranking->doubled_after ? 1 : 2);
  ranks.resize(std::min({ranks.size(), room, options_.max_branches}));
  for (const auto& [cost, index] : ranks) best_moves_.push_back(std::move(moves_[index]));
  moves_.swap(best_moves_);
  best_moves_.clear();
}

void Motor::make_moves() {
  std::vector<Branch> successors;
  successors.reserve(moves_.size());
  for (const Move& move : moves_) ++move.from.branch->moves_left;
  for (const Move& move : moves_) {
    Branch& parent = *move.from.branch;
    if (--parent.moves_left == 0) {
      successors.push_back(std::move(parent));
    } else {
      successors.push_back(parent);
    }
    successors.back().moves_left = 0;
  }
  // A branch that ends here must let go of its proplets first, or the others would copy them to change them.
  branches_ = std::move(successors);
  passing_.clear();
  for (std::size_t i = 0; i < moves_.size(); ++i) {
    branches_[i].top = moves_[i].from.top;
    branches_[i].cost = moves_[i].from.cost;
    if (options_.trace) trace_move(moves_[i], branches_[i]);
    make_move(moves_[i], branches_[i]);
  }
  moves_.clear();
  best_cost_ = INT_MAX;
  steps_ = 0;
}

void Motor::make_move(Move& move, Branch& branch) const {
  if (move.matches.empty()) {
    branch.words_taken -= branch.words_taken > 0 ? 1 : 0;
    return;
  }
  const Reading& reading = *nexts_[move.reading].reading;
  const NodeId first = branch.end();
  const bool is_start = word_ == 0 && branch.start_package == nullptr;
  const bool is_kept = apply(program_, move.matches, move.next, branch);
  branch.words_taken = reading.words - 1;
  branch.last_rules.clear();
  for (const Match& match : move.matches) {
    if (is_start) branch.start_package = match.rule->package;
    if (!is_start) branch.last_rules.push_back(static_cast<std::size_t>(match.rule - program_.rules.data()));
  }
  if (move.begins_sentence) {
    branch.begin_sentence(first, word_);
    branch.readings = move.readings;
  }
  if (!is_kept) return;
  const NodeId id = branch.end() - 1;
  if (move.begins_sentence) branch.edit(id).set_number(wrn_attribute, 1);
  for (std::size_t i = 0; i < program_.counters.size(); ++i) {
    const auto& [attribute, by_sentence] = program_.counters[i];
    const bool is_counted = reading.node[attribute].empty() && !(*move.next)[attribute].empty();
    if (by_sentence && move.begins_sentence) {
      ++branch.counts[i];
      if (is_counted) branch.edit(id).set_number(attribute, branch.counts[i]);
    } else if (!by_sentence && is_counted) {
      branch.counts[i] = std::max(branch.counts[i], branch.node(id)[attribute].number().value_or(0));
    }
  }
}

/// Leaves only the branches that settle in a final state, if there are any.
bool Motor::complete() {
  std::vector<Branch> whole;
  const auto is_cheaper = [](const Branch& a, const Branch& b) { return a.cost < b.cost; };
  for (Branch& branch : branches_) {
    for_each_view(branch, [&](const View& view) {
      const bool is_closed = view.top == no_node && view.branch->end() > view.branch->sentence_begin;
      const std::optional<Match> match =
          is_closed && !words_.empty() ? final_match(*view.branch) : std::nullopt;
      if (!match) return;
      whole.push_back(*view.branch);
      whole.back().cost = view.cost;
      if (options_.trace) trace(*match, nullptr, whole.back());
    });
  }
  if (whole.empty()) return false;
  std::ranges::stable_sort(whole, is_cheaper);
  branches_ = std::move(whole);
  return true;
}

}  // namespace proplet::hearing
