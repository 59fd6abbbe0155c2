#include "lang/hear/motor.hpp"

#include <algorithm>
#include <span>

#include "lang/hear/operations.hpp"
#include "storage/text.hpp"

namespace proplet::hearing {

std::optional<Refusal> Motor::run(const Context& context) {
  begin(context);
  std::vector<Move> moves;
  for (; word_ < words_.size(); ++word_) {
    options_.cancel.throw_if_cancelled();
    const std::vector<Reading> readings = look_up(words_[word_].surface);
    if (readings.empty()) return refuse(Refusal::Cause::unknown_word);
    moves.clear();
    for (std::size_t branch = 0; branch < branches_.size(); ++branch) {
      find_moves(branch, readings, moves);
      // The first word goes on from a stored sentence if it can, and else from a start state.
      if (word_ == 0 && !moves.empty()) break;
    }
    choose_among_finished(moves);
    if (moves.empty()) return refuse(Refusal::Cause::no_rule);
    if (moves.size() > options_.max_branches) return refuse(Refusal::Cause::too_ambiguous);
    make_moves(moves, readings);
  }

  std::vector<Branch> complete;
  for (Branch& branch : branches_) {
    const std::optional<Match> match = words_.empty() ? std::nullopt : final_match(branch);
    if (!match) continue;
    if (options_.trace) trace(*match, nullptr, branch);
    complete.push_back(std::move(branch));
  }
  if (complete.empty()) return refuse(Refusal::Cause::incomplete);
  branches_ = std::move(complete);
  return std::nullopt;
}

void Motor::begin(const Context& context) {
  Branch fresh{.prn = context.next_prn, .highest_prn = context.next_prn};
  fresh.counts.assign(context.counts.begin(), context.counts.end());
  fresh.counts.resize(program_.counters.size());
  fresh.loaded.resize(program_.loading_variables);
  fresh.window = context.last_sentence;

  for (const Rule& resumption : program_.resumptions) {
    Branch resumed = fresh;
    resumed.prn = resumed.highest_prn = context.next_prn - 1;
    resumed.start_package = &resumption.package;
    Matcher matcher(resumed, nullptr, options_.cancel);
    const Match* match = matcher.match(resumption);
    if (match == nullptr) continue;
    apply(program_, {match, 1}, nullptr, resumed);
    branches_.push_back(std::move(resumed));
  }
  branches_.push_back(std::move(fresh));
}

std::vector<Motor::Reading> Motor::look_up(const std::string& surface) {
  std::vector<Reading> readings;
  const auto add = [&](const std::string& spelling, bool only_first) {
    const auto found = program_.entries_by_surface.find(spelling);
    if (found == program_.entries_by_surface.end()) return;
    for (const std::size_t entry : found->second) readings.push_back({program_.entries[entry], only_first});
  };
  add(surface, false);
  if (program_.tokeniser.lowers_first_word) {
    if (const std::string lower = text::lower(surface); lower != surface) add(lower, true);
  }

  // The readings of a word exclude each other, so they can share their new substitution values.
  absl::InlinedVector<Symbol, 2> renewed;
  for (Reading& reading : readings) {
    for (TermList& list : reading.node.lists) {
      for (std::size_t i = 0; i < list.size(); ++i) {
        if (list[i].kind != Term::Kind::substitution) continue;
        if (std::ranges::find(renewed, list[i].symbol) == renewed.end()) {
          renewed.push_back(list[i].symbol);
          ++substitutions_[list[i].symbol];
        }
        list[i].id = substitutions_[list[i].symbol];
      }
    }
  }
  return readings;
}

/// Fills in the bookkeeping that `entry` leaves open, as it would be in this branch.
void Motor::number(Node& next, const Node& entry, const Branch& branch) const {
  next.lists[prn_attribute].assign(Term::number(branch.prn));
  next.lists[wrn_attribute].assign(Term::number(word_ - branch.first_word + 1));
  for (std::size_t i = 0; i < program_.counters.size(); ++i) {
    const auto& [attribute, by_sentence] = program_.counters[i];
    if ((entry.present & bit(attribute)) == 0 || !entry[attribute].empty()) continue;
    next.lists[attribute].assign(Term::number(branch.counts[i] + (by_sentence && word_ > 0 ? 0 : 1)));
  }
}

Package Motor::package_of(const Branch& branch) const {
  if (branch.last_rules.empty()) return branch.start_package != nullptr ? *branch.start_package : Package();
  Package package = program_.rules[branch.last_rules.front()].package;
  for (const std::size_t last : std::span(branch.last_rules).subspan(1)) {
    for (const std::size_t rule : program_.rules[last].package) {
      if (std::ranges::find(package, rule) == package.end()) package.push_back(rule);
    }
  }
  return package;
}

void Motor::find_moves(std::size_t index, const std::vector<Reading>& readings, std::vector<Move>& moves) {
  Branch& branch = branches_[index];
  const bool is_fresh = word_ == 0 && branch.start_package == nullptr;
  std::vector<const Rule*> rules;
  for (const std::size_t rule : package_of(branch)) rules.push_back(&program_.rules[rule]);
  for (std::size_t i = 0; is_fresh && i < program_.starts.size(); ++i) rules.push_back(&program_.starts[i]);

  for (std::size_t reading = 0; reading < readings.size(); ++reading) {
    Node next = readings[reading].node;
    number(next, readings[reading].node, branch);
    Matcher matcher(branch, &next, options_.cancel);
    std::optional<std::size_t> joint;
    for (const Rule* rule : rules) {
      const Match* match = matcher.match(*rule);
      if (match == nullptr) continue;
      const bool begins = word_ == 0 || (rule->opens_proposition && rule->keeps_next && final_match(branch));
      if (readings[reading].only_first && !begins) continue;
      if (rule->is_percentage && joint) {
        moves[*joint].matches.push_back(*match);
        continue;
      }
      if (rule->is_percentage) joint = moves.size();
      moves.push_back({index, reading, {*match}, begins});
    }
  }
}

/// Only the first reading of a finished sentence goes on; else those of a text would multiply.
void Motor::choose_among_finished(std::vector<Move>& moves) {
  const auto first = std::ranges::find_if(moves, &Move::begins_sentence);
  if (first == moves.end()) return;
  const std::size_t chosen = first->branch;
  std::size_t counted = chosen;
  std::uint64_t readings = branches_[chosen].readings;
  std::erase_if(moves, [&](const Move& move) {
    if (!move.begins_sentence || move.branch == chosen) return false;
    if (std::exchange(counted, move.branch) != move.branch)
      readings = add_readings(readings, branches_[counted].readings);
    return true;
  });
  for (Move& move : moves) move.readings = readings;
}

void Motor::make_moves(const std::vector<Move>& moves, const std::vector<Reading>& readings) {
  std::vector<Branch> successors;
  successors.reserve(moves.size());
  // A branch that ends here must let go of its proplets first, or the others would copy them to change them.
  for (std::size_t i = 0; i < moves.size(); ++i) {
    Branch& parent = branches_[moves[i].branch];
    const bool is_last = i + 1 == moves.size() || moves[i + 1].branch != moves[i].branch;
    successors.push_back(is_last ? std::move(parent) : parent);
  }
  branches_ = std::move(successors);
  for (std::size_t i = 0; i < moves.size(); ++i) {
    const Node& entry = readings[moves[i].reading].node;
    Node next = entry;
    number(next, entry, branches_[i]);
    if (options_.trace) trace_move(moves[i], next, readings.size() > 1, branches_[i]);
    make_move(moves[i], next, entry, branches_[i]);
  }
}

void Motor::make_move(const Move& move, const Node& next, const Node& entry, Branch& branch) const {
  const NodeId id = branch.end();
  const bool is_start = word_ == 0 && branch.start_package == nullptr;
  const bool is_kept = apply(program_, move.matches, &next, branch);
  branch.last_rules.clear();
  for (const Match& match : move.matches) {
    if (is_start) branch.start_package = &match.rule->package;
    if (!is_start) branch.last_rules.push_back(static_cast<std::size_t>(match.rule - program_.rules.data()));
  }
  if (move.begins_sentence) {
    branch.begin_sentence(id, word_);
    branch.readings = move.readings;
  }
  if (!is_kept) return;
  if (move.begins_sentence) branch.edit(id).lists[wrn_attribute].assign(Term::number(1));
  for (std::size_t i = 0; i < program_.counters.size(); ++i) {
    const auto& [attribute, by_sentence] = program_.counters[i];
    const bool is_counted = entry[attribute].empty() && !next[attribute].empty();
    if (by_sentence && move.begins_sentence) {
      ++branch.counts[i];
      if (is_counted) branch.edit(id).lists[attribute].assign(Term::number(branch.counts[i]));
    } else if (!by_sentence && is_counted) {
      branch.counts[i] = std::max(branch.counts[i], branch.node(id)[attribute].number().value_or(0));
    }
  }
}

std::optional<Match> Motor::final_match(Branch& branch) const {
  Matcher matcher(branch, nullptr, options_.cancel);
  for (const Rule& state : program_.finals) {
    const bool follows = std::ranges::find_first_of(state.package, branch.last_rules) != state.package.end();
    if (!follows && !state.package.empty()) continue;
    if (const Match* match = matcher.match(state)) return *match;
  }
  return std::nullopt;
}

}  // namespace proplet::hearing
