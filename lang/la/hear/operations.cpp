#include "lang/la/hear/operations.hpp"

#include <algorithm>

namespace proplet::hearing {
namespace {

using Terms = absl::InlinedVector<Term, 8>;

class Application {
 public:
  /// `absorbed` is the next word, if it will not stay. Variables keep the values that they have now.
  Application(const Program& program, Match& match, Branch& branch, std::optional<NodeId> absorbed)
      : program_(program), rule_(*match.rule), match_(match), branch_(branch), absorbed_(absorbed) {
    if (!rule_.read_places.empty() || rule_.edits_places) bound_.resize(rule_.places.size());
    for (const std::size_t place : rule_.read_places) bind(place);
  }

  void run() {
    for (const Operation& operation : rule_.operations) {
      if (operation.kind == Operation::Kind::open) {
        const NodeId id = match_.nodes[operation.target.pattern];
        branch_.edit(id).below = std::exchange(branch_.top, id);
      } else if (operation.kind == Operation::Kind::close) {
        if (branch_.top != no_node) branch_.top = branch_.node(branch_.top).below;
      } else if (operation.kind == Operation::Kind::set) {
        load(operation.index, read(operation.source));
      } else if (operation.targets_of) {
        for (const Term& link : bound_[*operation.targets_of].terms) {
          if (link.kind == Term::Kind::link && link.id >= branch_.window_begin)
            change(operation, link.id, {});
        }
      } else if (operation.kind == Operation::Kind::assign) {
        for (const NodeId id : match_.nodes_of(operation.target.pattern)) assign(operation, id);
      } else {
        const Operand operand = read(operation.source);
        for (const NodeId id : match_.nodes_of(operation.target.pattern)) change(operation, id, operand);
      }
    }
    if (branch_.candidates.empty()) return;
    const CancelToken never;
    Matcher matcher(branch_, nullptr, never);
    for (const NodeId id : changed_) matcher.revise_candidates(id);
  }

 private:
  void bind(std::size_t place) {
    const Slot& slot = rule_.places[place];
    const NodeId id = match_.nodes[slot.pattern];
    const auto& [offset, length] = match_.places[place];
    bound_[place] =
        operand_of(id, slot.attribute, branch_.node(id)[slot.attribute].view().subspan(offset, length));
  }

  /// The proplet, if these are its core values.
  [[nodiscard]] std::optional<NodeId> named_by(NodeId id, Attribute attribute,
                                               std::span<const Term> terms) const {
    const Node& node = branch_.node(id);
    return node.actual(attribute) == node.kind && !terms.empty() ? std::optional(id) : std::nullopt;
  }

  [[nodiscard]] Operand operand_of(NodeId id, Attribute attribute, std::span<const Term> terms) const {
    return {{terms.begin(), terms.end()}, named_by(id, attribute, terms)};
  }

  [[nodiscard]] Operand read(const Source& source) const {
    if (source.kind == Source::Kind::constant) return {.terms = {source.constant}};
    if (source.kind == Source::Kind::place) return bound_[source.index];
    if (source.kind == Source::Kind::loaded) return branch_.loaded[source.index];
    if (source.kind == Source::Kind::nothing) return {};
    const std::span<const NodeId> ids = match_.nodes_of(source.slot.pattern);
    const auto values_of = [&](NodeId id) {
      return operand_of(id, source.slot.attribute, branch_.node(id)[source.slot.attribute].view());
    };
    if (ids.size() == 1) return values_of(ids.front());
    Operand all;
    for (const NodeId id : ids) {
      const Terms terms = written(values_of(id), true);
      all.terms.insert(all.terms.end(), terms.begin(), terms.end());
    }
    return all;
  }

  /// A word that is absorbed lives on in the proplet that took its core value, if one did.
  [[nodiscard]] std::optional<NodeId> living(std::optional<NodeId> owner) const {
    return owner && owner == absorbed_ ? heir_ : owner;
  }

  void write(std::span<const Term> terms, std::optional<NodeId> owner, bool as_link, Terms& out) const {
    if (const std::optional<NodeId> target = as_link ? living(owner) : std::nullopt)
      return out.push_back({.kind = Term::Kind::link, .symbol = terms.back().symbol, .id = *target});
    for (const Term& term : terms) {
      if (as_link || term.kind != Term::Kind::link) {
        out.push_back(term);
      } else if (term.id < branch_.window_begin) {
        out.push_back({.symbol = term.symbol});
      } else {
        for (const Term& core : branch_.node(term.id)[core_attribute].view()) out.push_back(core);
      }
    }
  }

  [[nodiscard]] Terms written(const Operand& operand, bool as_link) const {
    Terms terms;
    write(operand.terms, operand.owner, as_link, terms);
    return terms;
  }

  /// The commonest operation by far, so it reads its values where they lie.
  void assign(const Operation& operation, NodeId id) {
    const Attribute attribute = branch_.node(id).actual(operation.target.attribute);
    const std::span<const Term> old = branch_.node(id)[attribute].view();
    const bool as_link = program_.is_link(attribute);
    if (operation.values.empty() && old.empty()) return;
    Terms all;
    for (const Source& value : operation.values) {
      if (value.kind == Source::Kind::constant) {
        all.push_back(value.constant);
      } else if (value.kind == Source::Kind::own) {
        for (const Term& term : old) all.push_back(term);
      } else if (value.kind == Source::Kind::place) {
        write(bound_[value.index].terms, bound_[value.index].owner, as_link, all);
      } else if (value.kind == Source::Kind::slot && match_.nodes_of(value.slot.pattern).size() == 1) {
        const NodeId from = match_.nodes[value.slot.pattern];
        const std::span<const Term> terms = branch_.node(from)[value.slot.attribute].view();
        write(terms, named_by(from, value.slot.attribute, terms), as_link, all);
      } else {
        const Operand operand = read(value);
        write(operand.terms, operand.owner, as_link, all);
      }
    }
    if (!std::ranges::equal(all, old)) put(id, attribute, {0, old.size()}, all, false);
  }

  void change(const Operation& operation, NodeId id, const Operand& operand) {
    using enum Operation::Kind;
    const Attribute attribute = branch_.node(id).actual(operation.target.attribute);
    const std::span<const Term> list = branch_.node(id)[attribute].view();
    switch (operation.kind) {
      case insert: {
        const std::size_t steps = std::min<std::size_t>(std::abs(operation.position) - 1, list.size());
        return splice(id, attribute, {operation.position > 0 ? steps : list.size() - steps, 0}, operand,
                      operation.possible);
      }
      case merge: {
        Operand missing;
        for (const Term& term : written(operand, program_.is_link(attribute))) {
          if (std::ranges::find(list, term) == list.end()) missing.terms.push_back(term);
        }
        return splice(id, attribute, {list.size(), 0}, missing);
      }
      case erase_place:
        return splice(id, attribute, match_.places[operation.index], {});
      case erase_value: {
        const auto found = std::ranges::find_if(list, [&](const Term& term) {
          return !operand.terms.empty() && branch_.shown(term).is(branch_.shown(operand.terms.front()));
        });
        if (found != list.end())
          splice(id, attribute, {static_cast<std::size_t>(found - list.begin()), 1}, {});
        return;
      }
      case erase_end:
        if (!list.empty()) splice(id, attribute, {operation.position > 0 ? 0 : list.size() - 1, 1}, {});
        return;
      case replace_place: {
        const Match::Place place = match_.places[operation.index];
        const Term old = place.length == 1 ? branch_.shown(list[place.offset]) : Term{};
        return old.is_hole() ? substitute(old, operand) : splice(id, attribute, place, operand);
      }
      case replace_slot:
        return splice(id, attribute, {0, list.size()}, operand);
      case add:
        return count(id, attribute, operation.position);
      case assign:
        return this->assign(operation, id);
      case set:
      case open:
      case close:
        return;
    }
  }

  void splice(NodeId id, Attribute attribute, Match::Place old, const Operand& operand,
              bool possible = false) {
    Terms terms = written(operand, program_.is_link(attribute));
    put(id, attribute, old, terms, possible);
  }

  void put(NodeId id, Attribute attribute, Match::Place old, std::span<Term> terms, bool possible) {
    for (Term& term : terms) {
      if (term.is_hole()) branch_.holes.push_back({term, id, attribute});
      term.possible = possible;
    }
    Node& node = branch_.edit(id);
    node.splice(attribute, old.offset, old.length, terms);
    program_.facts.revise(node, attribute);
    if (!branch_.candidates.empty()) changed_.push_back(id);
    if (!rule_.edits_places) return;

    const std::size_t old_end = old.offset + old.length;
    for (std::size_t i = 0; i < rule_.places.size(); ++i) {
      if (!is_in(i, id, attribute)) continue;
      Match::Place& place = match_.places[i];
      if (place.offset == old.offset && place.length == old.length) {
        place.length = terms.size();
      } else if (place.offset >= old_end) {
        place.offset = place.offset - old.length + terms.size();
      } else if (place.offset + place.length > old.offset) {
        const std::size_t end = std::max(place.offset + place.length, old_end) - old.length + terms.size();
        place.offset = std::min(place.offset, old.offset);
        place.length = end - place.offset;
      }
    }
  }

  [[nodiscard]] bool is_in(std::size_t place, NodeId id, Attribute attribute) const {
    const Slot& slot = rule_.places[place];
    const std::span<const NodeId> ids = match_.nodes_of(slot.pattern);
    return ids.size() == 1 && ids.front() == id && branch_.node(id).actual(slot.attribute) == attribute;
  }

  /// Simultaneous substitution. Links need no change, as they show whatever core value their target has.
  void substitute(const Term& open, const Operand& operand) {
    const auto is_open = [&](const Term& term) {
      return term.kind == open.kind && term.id == open.id && (term.symbol == open.symbol || open.symbol == 0);
    };
    std::vector<Branch::Hole> holes;
    std::erase_if(branch_.holes, [&](const Branch::Hole& hole) {
      if (is_open(hole.term)) holes.push_back(hole);
      return is_open(hole.term);
    });
    for (const Branch::Hole& hole : holes) {
      const bool is_core = hole.attribute == branch_.node(hole.node).kind;
      if (is_core && absorbed_ && operand.owner == absorbed_ && hole.node != absorbed_) heir_ = hole.node;
    }
    for (const Branch::Hole& hole : holes) {
      const std::span<const Term> list = branch_.node(hole.node)[hole.attribute].view();
      const auto found = std::find_if(list.rbegin(), list.rend(), is_open);
      if (found == list.rend()) continue;
      splice(hole.node, hole.attribute, {static_cast<std::size_t>(list.rend() - found - 1), 1}, operand,
             found->possible);
    }
  }

  void load(std::size_t variable, const Operand& operand) {
    branch_.loaded[variable] = {operand.terms, living(operand.owner)};
    substitute({.kind = Term::Kind::awaited, .id = variable}, operand);
  }

  void count(NodeId id, Attribute attribute, int amount) {
    std::optional<std::uint64_t> number = branch_.node(id)[attribute].number();
    if (!number || (amount < 0 && number == 0U)) return;
    // A proposition number is never used twice, even after a return to an earlier clause.
    number = attribute == prn_attribute && amount > 0 ? ++branch_.highest_prn : *number + amount;
    splice(id, attribute, {0, 1}, {.terms = {Term::number(*number)}});
    for (std::size_t i = 0; i < rule_.places.size(); ++i) {
      if (is_in(i, id, attribute)) bind(i);
    }
  }

  const Program& program_;
  const Rule& rule_;
  Match& match_;
  Branch& branch_;
  std::optional<NodeId> absorbed_;
  std::optional<NodeId> heir_;
  absl::InlinedVector<Operand, 6> bound_;
  absl::InlinedVector<NodeId, 8> changed_;
};

/// Adds the rule's new proplets to the branch and to the match, in the proposition of its first ss.
void make_proplets(const Program& program, Match& match, const Node& next, Branch& branch) {
  const Rule& rule = *match.rule;
  const bool has_host = rule.patterns.size() > 1 && rule.patterns[1].is_single();
  for (const Node& shell : rule.made) {
    auto node = shared_copy(shell);
    node->lists.assign(prn_attribute, (has_host ? branch.node(match.nodes[1]) : next)[prn_attribute].view());
    node->lists.assign(wrn_attribute, next[wrn_attribute].view());
    for (std::size_t i = 0; i < program.counters.size(); ++i) {
      const Attribute attribute = program.counters[i].attribute;
      if (shell.written[attribute] && shell[attribute].empty())
        node->set_number(attribute, ++branch.counts[i]);
    }
    match.nodes.push_back(branch.end());
    branch.window.push_back(std::move(node));
  }
  match.nodes.front() = branch.end();
}

}  // namespace

bool apply(const Program& program, std::span<Match> matches, const SharedNode& next, Branch& branch) {
  if (next) make_proplets(program, matches.front(), *next, branch);
  const NodeId next_id = branch.end();
  const bool keeps = std::ranges::any_of(matches, [](const Match& match) { return match.rule->keeps_next; });
  if (next) branch.window.push_back(next);
  if (next && next->may_have_holes) {
    for (const Attribute attribute : next->order) {
      for (const Term& term : (*next)[attribute].view()) {
        if (term.is_hole()) branch.holes.push_back({term, next_id, attribute});
      }
    }
  }
  absl::InlinedVector<Application, 1> applications;
  applications.reserve(matches.size());
  for (Match& match : matches) {
    applications.emplace_back(program, match, branch, keeps ? std::nullopt : std::optional(next_id));
  }
  for (Application& application : applications) application.run();
  if (!next) return false;

  branch.prn = branch.node(next_id)[prn_attribute].number().value_or(branch.prn);
  branch.highest_prn = std::max(branch.highest_prn, branch.prn);
  if (!keeps) {
    branch.window.pop_back();
    std::erase_if(branch.holes, [&](const Branch::Hole& hole) { return hole.node == next_id; });
  }
  return keeps;
}

}  // namespace proplet::hearing
