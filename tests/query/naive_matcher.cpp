#include "tests/query/naive_matcher.hpp"

#include <algorithm>

namespace proplet::testing {
namespace {

using syntax::Atom;
using syntax::Clause;
using syntax::Item;
using syntax::Path;
using syntax::Pattern;

/// A variable at a core or in a link stands for a proplet, or for the plain value that the link holds.
enum class Role { value, proplet };
using Roles = std::map<std::string, Role>;

struct TooMuchWork {};

/// Names that have been declared equivalent.
class Partition {
 public:
  void join(const std::string& a, const std::string& b) {
    if (!together(a, b)) parents_.emplace(root(a), root(b));
  }
  [[nodiscard]] bool together(const std::string& a, const std::string& b) const { return root(a) == root(b); }

 private:
  [[nodiscard]] std::string root(const std::string& name) const {
    return parents_.contains(name) ? root(parents_.at(name)) : name;
  }
  std::map<std::string, std::string> parents_;
};

/// The query, or one of its groups.
struct Scope {
  Clause::Kind kind = Clause::Kind::pattern;
  std::vector<const Pattern*> patterns;
  std::vector<Scope> groups;
  const syntax::Expr* where = nullptr;
  Roles outer;
  Roles roles;  // of all that is visible at its end
  Partition aliases;
  std::vector<std::pair<std::string, std::string>> must_differ;
};

/// A name for the pattern's proplet that no query can spell.
std::string key_of(const Pattern& pattern) { return "[" + std::to_string(pattern.span.begin); }

const Atom* variable_of(const Item& item) {
  return item.alternatives[0].kind == Atom::Kind::variable ? item.alternatives.data() : nullptr;
}

bool is_just(const Item& item, Atom::Kind kind) {
  return !item.negated && item.alternatives.size() == 1 && item.alternatives[0].kind == kind;
}

template <typename Visit>
void for_each_variable(const Pattern& pattern, Visit visit) {
  for (const syntax::Feature& feature : pattern.features)
    for (const Item& item : feature.items)
      if (const Atom* variable = variable_of(item)) visit(feature, variable->text);
}

/// Different new variables are different proplets, unless `*` steps alone connect them.
void find_distinct_pairs(Scope& scope, const NaiveBank& bank) {
  Partition may_coincide;
  for (const Pattern* pattern : scope.patterns) {
    const auto alias = [&](const std::string& name) {
      scope.aliases.join(key_of(*pattern), name);
      may_coincide.join(key_of(*pattern), name);
    };
    if (!pattern->label.empty()) alias(pattern->label);
    for_each_variable(*pattern, [&](const syntax::Feature& feature, const std::string& name) {
      if (scope.roles.at(name) == Role::value) return;
      if (bank.is_core(feature.attribute)) alias(name);
      if (feature.path == Path::star) may_coincide.join(key_of(*pattern), name);
    });
  }
  std::vector<std::string> fresh;
  for (const auto& variable : scope.roles) {
    const auto is_alias = [&](const auto& old) { return scope.aliases.together(old.first, variable.first); };
    if (std::ranges::none_of(scope.outer, is_alias)) fresh.push_back(variable.first);
  }
  for (const std::string& a : fresh)
    for (const std::string& b : fresh)
      if (a < b && !may_coincide.together(a, b)) scope.must_differ.emplace_back(a, b);
}

Scope analyse(const std::vector<Clause>& clauses, const std::optional<syntax::Expr>& where,
              const Scope& around, const NaiveBank& bank) {
  Scope scope;
  scope.where = where ? &*where : nullptr;
  scope.roles = scope.outer = around.roles;
  scope.aliases = around.aliases;
  for (const Clause& clause : clauses) {
    if (clause.kind != Clause::Kind::pattern) continue;
    scope.patterns.push_back(&clause.pattern);
    scope.roles[key_of(clause.pattern)] = Role::proplet;
    if (!clause.pattern.label.empty()) scope.roles[clause.pattern.label] = Role::proplet;
    for_each_variable(clause.pattern, [&](const syntax::Feature& feature, const std::string& name) {
      scope.roles.emplace(name, Role::value);
      if (!scope.outer.contains(name) && (bank.is_core(feature.attribute) || bank.is_link(feature.attribute)))
        scope.roles[name] = Role::proplet;
    });
  }
  find_distinct_pairs(scope, bank);
  for (const Clause& clause : clauses) {
    if (clause.kind == Clause::Kind::pattern) continue;
    Scope& group = scope.groups.emplace_back(analyse(clause.clauses, clause.where, scope, bank));
    group.kind = clause.kind;
    if (clause.kind == Clause::Kind::negated) continue;
    scope.roles = group.roles;
    scope.aliases = group.aliases;
  }
  return scope;
}

/// The row where a `maybe` finds nothing. What is only a new name for an outer variable keeps its value.
Bindings left_empty(const Scope& group, Bindings row) {
  for (const auto& [name, role] : group.roles) {
    Term& term = row[name];
    for (const auto& old : group.outer)
      if (group.aliases.together(old.first, name)) term = row.at(old.first);
  }
  return row;
}

/// Finds the matches of one scope that extend the bindings it is given.
class Search {
 public:
  Search(const Scope& scope, Bindings outer, NaiveBank& bank, std::size_t& effort)
      : scope_(scope), bound_(std::move(outer)), bank_(bank), effort_(effort) {}

  std::vector<Bindings> rows() {
    match_patterns(0, [&] {
      // Now that all is bound, a second pass makes the comparisons that came too early in the first.
      if (proplets_differ()) match_patterns(0, [&] { keep(); });
    });
    std::vector<Bindings> rows(found_.begin(), found_.end());
    for (const Scope& group : scope_.groups) rows = apply(group, rows);
    if (scope_.where != nullptr)
      std::erase_if(rows, [&](const Bindings& row) { return evaluate(*scope_.where, row, bank_) != "true"; });
    return rows;
  }

 private:
  using Then = std::function<void()>;

  void spend(std::size_t steps) {
    if (effort_ < steps) throw TooMuchWork{};
    effort_ -= steps;
  }

  void keep() {
    spend(bound_.size());
    found_.insert(bound_);
  }

  std::vector<Bindings> apply(const Scope& group, const std::vector<Bindings>& rows) {
    std::vector<Bindings> kept;
    for (const Bindings& row : rows) {
      const std::vector<Bindings> matches = Search(group, row, bank_, effort_).rows();
      if (group.kind == Clause::Kind::optional) kept.insert(kept.end(), matches.begin(), matches.end());
      if (matches.empty())
        kept.push_back(group.kind == Clause::Kind::optional ? left_empty(group, row) : row);
    }
    return kept;
  }

  [[nodiscard]] bool proplets_differ() const {
    return std::ranges::none_of(scope_.must_differ, [&](const auto& pair) {
      return bound_.at(pair.first).is_proplet() && bound_.at(pair.first) == bound_.at(pair.second);
    });
  }

  /// Every proplet, less some that cannot match. This only saves time.
  std::vector<std::size_t> candidates(const Pattern& pattern) {
    for (const std::string& name : {key_of(pattern), pattern.label})
      if (bound_.contains(name)) return {bound_.at(name).node};
    const std::set<std::size_t>* fewest = nullptr;
    for (const syntax::Feature& feature : pattern.features) {
      for (const Item& item : feature.items) {
        const bool is_bound = variable_of(item) != nullptr && bound_.contains(item.alternatives[0].text);
        if (feature.path != Path::none || !(is_bound || is_just(item, Atom::Kind::word))) continue;
        const std::string& text = item.alternatives[0].text;
        const auto& holders = bank_.holders(feature.attribute, is_bound ? bound_.at(text).text : text);
        if (fewest == nullptr || holders.size() < fewest->size()) fewest = &holders;
      }
    }
    if (fewest != nullptr) return {fewest->begin(), fewest->end()};
    std::vector<std::size_t> all;
    all.reserve(bank_.size());
    for (std::size_t node = 0; node < bank_.size(); ++node) all.push_back(node);
    return all;
  }

  void match_patterns(std::size_t index, const Then& then) {
    if (index == scope_.patterns.size()) return then();
    const Pattern& pattern = *scope_.patterns[index];
    const std::string key = key_of(pattern);
    for (const std::size_t node : candidates(pattern)) {
      const Term own = bank_.term(node);
      const Then rest = [&] { match_features(pattern, node, 0, [&] { match_patterns(index + 1, then); }); };
      unify(key, own, [&] { pattern.label.empty() ? rest() : unify(pattern.label, own, rest); });
    }
  }

  void match_features(const Pattern& pattern, std::size_t node, std::size_t index, const Then& then) {
    spend(1);
    if (index == pattern.features.size()) return then();
    const syntax::Feature& feature = pattern.features[index];
    const Terms& values = bank_.values(node, feature.attribute, feature.path);
    const Then rest = [&] { match_features(pattern, node, index + 1, then); };
    if (bank_.is_core(feature.attribute) && values.empty()) return;
    const Item& item = feature.items[0];
    if (feature.items.size() > 1 || is_just(item, Atom::Kind::ellipsis)) {
      match_list(feature, 0, values, 0, rest);
    } else if (variable_of(item) != nullptr) {
      for (const Term& value : values) match_variable(feature, item.alternatives[0].text, value, rest);
    } else if (list_has(values, item) != item.negated) {
      rest();
    }
  }

  void match_list(const syntax::Feature& feature, std::size_t index, const Terms& values, std::size_t place,
                  const Then& then) {
    if (index == feature.items.size() || is_just(feature.items[index], Atom::Kind::nil)) {
      if (place == values.size()) then();
      return;
    }
    const Item& item = feature.items[index];
    const Then rest = [&] { match_list(feature, index + 1, values, place + 1, then); };
    if (is_just(item, Atom::Kind::ellipsis)) {
      for (std::size_t next = place; next <= values.size(); ++next)
        match_list(feature, index + 1, values, next, then);
    } else if (place == values.size()) {
      return;
    } else if (variable_of(item) != nullptr) {
      match_variable(feature, item.alternatives[0].text, values[place], rest);
    } else if (list_has({values[place]}, item) != item.negated) {
      rest();
    }
  }

  [[nodiscard]] bool list_has(const Terms& values, const Item& item) const {
    for (const Atom& atom : item.alternatives) {
      if (atom.kind == Atom::Kind::nil && values.empty()) return true;
      for (const Term& value : values)
        if (accepts(atom, value)) return true;
    }
    return false;
  }

  [[nodiscard]] bool accepts(const Atom& atom, const Term& value) const {
    if (atom.kind == Atom::Kind::any) return true;
    if (value.kind == Term::Kind::gap) return atom.kind == Atom::Kind::gap;
    if (atom.kind == Atom::Kind::gap || atom.kind == Atom::Kind::nil) return false;
    if (atom.kind == Atom::Kind::regex) return matches_in_full(value.text, atom.text, atom.ignore_case);
    const Address address = value.is_proplet() ? bank_.proplet(value.node).address() : Address{};
    return atom.text == value.text && atom.prn.value_or(address.prn) == address.prn &&
           atom.wrn.value_or(address.wrn) == address.wrn;
  }

  void match_variable(const syntax::Feature& feature, const std::string& name, const Term& value,
                      const Then& then) {
    spend(1);
    if (value.kind == Term::Kind::gap) return;
    if (scope_.roles.at(name) == Role::value) return unify(name, {Term::Kind::plain, 0, value.text}, then);
    if (bank_.is_core(feature.attribute) || bank_.is_link(feature.attribute)) return unify(name, value, then);
    // A proplet stands here for its core value, and is bound elsewhere.
    if (!bound_.contains(name) || bound_.at(name).text == value.text) then();
  }

  void unify(const std::string& name, const Term& value, const Then& then) {
    const auto [binding, is_new] = bound_.try_emplace(name, value);
    if (is_new || binding->second == value) then();
    if (is_new) bound_.erase(binding);
  }

  const Scope& scope_;
  Bindings bound_;
  NaiveBank& bank_;
  std::size_t& effort_;
  std::set<Bindings> found_;
};

void list_patterns(const Scope& scope, std::vector<std::string>& keys) {
  for (const Pattern* pattern : scope.patterns) keys.push_back(key_of(*pattern));
  for (const Scope& group : scope.groups)
    if (group.kind == Clause::Kind::optional) list_patterns(group, keys);
}

void list_names(const std::vector<Clause>& clauses, std::vector<std::string>& names) {
  for (const Clause& clause : clauses) {
    if (!clause.pattern.label.empty()) names.push_back(clause.pattern.label);
    for_each_variable(clause.pattern, [&](const auto&, const std::string& name) { names.push_back(name); });
    list_names(clause.clauses, names);
  }
}

}  // namespace

std::optional<NaiveMatches> naive_matches(const syntax::Statement& statement, const Parameters& parameters,
                                          NaiveBank& bank, std::size_t effort) {
  Scope constants;
  Bindings given;
  for (const auto& [name, text] : parameters) {
    constants.roles[name] = Role::value;
    given[name] = {Term::Kind::plain, 0, text};
  }
  const Scope scope = analyse(statement.clauses, statement.where, constants, bank);

  NaiveMatches matches;
  try {
    matches.rows = Search(scope, given, bank, effort).rows();
  } catch (const TooMuchWork&) {
    return std::nullopt;
  }
  list_patterns(scope, matches.patterns);
  std::vector<std::string> names;
  list_names(statement.clauses, names);
  for (const std::string& name : names) {
    const auto is_same = [&](const std::string& listed) { return scope.aliases.together(listed, name); };
    if (scope.roles.contains(name) && !given.contains(name) &&
        std::ranges::none_of(matches.variables, is_same))
      matches.variables.push_back(name);
  }

  std::map<Terms, Bindings> sorted;
  for (Bindings& row : matches.rows) {
    Terms key;
    for (const std::string& name : matches.patterns) key.push_back(row.at(name));
    for (const std::string& name : matches.variables) key.push_back(row.at(name));
    sorted.emplace(std::move(key), std::move(row));
  }
  matches.rows.clear();
  for (auto& entry : sorted) matches.rows.push_back(std::move(entry.second));
  return matches;
}

}  // namespace proplet::testing
