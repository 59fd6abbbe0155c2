#pragma once

#include "engine/match/limits.hpp"
#include "engine/match/term.hpp"

namespace proplet::engine {

class Trail;

/// One thread's state while it matches.
struct Context {
  Context(storage::Reader& pages, Limits& run_limits, std::size_t variable_count)
      : reader(&pages), limits(&run_limits), variables(variable_count) {}
  /// For rows that are text already, and need no bank.
  explicit Context(Limits& run_limits) : reader(nullptr), limits(&run_limits) {}

  storage::Reader* reader;
  Limits* limits;
  Terms variables;
  Symbol line_core = 0;    // of the token line that member terms are on
  Trail* trail = nullptr;  // of a navigation

  /// Every loop that can run long calls it, so that a query stops soon after it is told to.
  void tick(std::size_t work = 1) {
    constexpr std::int64_t work_between_checks = 4096;
    if ((work_left_ -= static_cast<std::int64_t>(work)) > 0) [[likely]]
      return;
    work_left_ = work_between_checks;
    limits->check();
  }

  /// The symbol that a term prints as, or 0 if it is no symbol and no proplet.
  [[nodiscard]] Symbol symbol_of(const Term& term) const {
    if (term.is(Term::Type::proplet)) return term.page().core[term.index()];
    if (term.is(Term::Type::member_link)) return term.members().link_symbol[term.index()];
    if (term.is(Term::Type::member)) return line_core;
    return term.is(Term::Type::symbol) ? term.index() : 0;
  }
  /// How it prints. The result may point into `buffer`.
  std::string_view print(const Term& term, std::string& buffer) const;
  /// One and the same proplet, or two values that print alike.
  [[nodiscard]] bool same(const Term& a, const Term& b) const {
    return a.is_proplet() || b.is_proplet() ? a.is_same_proplet(b) : same_value(a, b);
  }

 private:
  [[nodiscard]] bool same_value(const Term& a, const Term& b) const;

  std::int64_t work_left_ = 0;
};

}  // namespace proplet::engine
