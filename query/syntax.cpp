#include "query/syntax.hpp"

#include <algorithm>

namespace proplet::syntax {
namespace {

struct VariableCollector {
  std::set<std::string, std::less<>>& names;

  template <class Part>
  void operator()(const std::vector<Part>& parts) const {
    std::ranges::for_each(parts, *this);
  }
  template <class Part>
  void operator()(const std::optional<Part>& part) const {
    if (part) (*this)(*part);
  }
  template <class... Parts>
  void all(const Parts&... parts) const {
    ((*this)(parts), ...);
  }

  void operator()(const std::string& name) const { names.insert(name); }
  void operator()(const Atom& atom) const {
    if (atom.kind == Atom::Kind::variable) all(atom.text);
  }
  void operator()(const Item& item) const { all(item.alternatives); }
  void operator()(const Feature& feature) const { all(feature.items); }
  void operator()(const Ordering& ordering) const { all(ordering.column); }
  void operator()(const Assignment& assignment) const { all(assignment.variable, assignment.feature); }
  void operator()(const Pattern& pattern) const { all(pattern.label, pattern.features); }
  void operator()(const Clause& clause) const {
    all(clause.pattern, clause.clauses, clause.where);
    for_each_pattern(clause.elements, *this);
  }
  void operator()(const Expr& expr) const {
    if (expr.kind == Expr::Kind::variable || expr.kind == Expr::Kind::attribute) all(expr.text);
    all(expr.operands);
  }
};

}  // namespace

void for_each_pattern(const std::vector<Element>& elements,
                      const std::function<void(const Pattern&)>& visit) {
  for (const Element& element : elements) {
    if (element.kind == Element::Kind::pattern) visit(element.pattern);
    for (const std::vector<Element>& choice : element.choices) for_each_pattern(choice, visit);
  }
}

void add_variables(const Statement& statement, std::set<std::string, std::less<>>& names) {
  VariableCollector{names}.all(statement.clauses, statement.where, statement.columns, statement.counted,
                               statement.assignments, statement.order);
}

}  // namespace proplet::syntax
