#include "engine/run/explain.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "storage/base/spelling.hpp"

namespace proplet::engine {
namespace {

class Explanation {
 public:
  Explanation(storage::Reader& reader, const std::vector<std::string>* names, const Measures* measures)
      : reader_(reader), names_(names), measures_(measures) {}

  void add_plan(const Plan& plan, std::size_t depth) {
    const Source& source = plan.source;
    Measure measure = measure_of(&source);
    measure.time -= time_of(source.member_steps) + time_of(plan.steps);
    add(depth,
        fmt::format("{}{}: {}", describe_source(source), source.by_sentence ? ", once for each sentence" : "",
                    pattern(source.variable, *source.shells)),
        measure);
    add_steps(source.member_steps, depth);
    if (source.lines && !plan.members_only) add(depth, "fetch the sentence of " + (*names_)[source.variable]);
    add_steps(plan.steps, depth);
  }

  void add_program(const ThinkProgram& program) {
    const auto package = [&](const std::vector<std::size_t>& rules) {
      std::vector<std::string_view> names;
      names.reserve(rules.size());
      for (const std::size_t rule : rules) names.emplace_back(program.rules[rule].name);
      return fmt::format("{{{}}}", fmt::join(names, ", "));
    };
    const auto add_match = [&](const std::string& heading, const ThinkMatch& match) {
      names_ = &match.names;
      add(1, heading);
      add_steps(match.steps, 2);
    };
    add(0, "think " + program.name);
    for (const ThinkState& start : program.starts) add_match("start " + package(start.rules), start.match);
    for (const ThinkRule& rule : program.rules) {
      add_match(fmt::format("rule {} {}", rule.name, package(rule.package)), rule.match);
      for (const ThinkRule::Mark& mark : rule.marks) {
        add(2, fmt::format("{} {} in {}.{}", mark.is_end ? "end-mark" : "mark", (*names_)[mark.value],
                           (*names_)[mark.owner], mark.attribute.name));
      }
      add(2, "go on from " + (*names_)[rule.output]);
    }
  }

  void add_output(const Output& output) {
    std::vector<std::string_view> columns;
    columns.reserve(output.columns.size());
    for (const Expression& column : output.columns) columns.emplace_back(column.spelling);
    std::string text = output.counts ? "count" : output.distinct ? "select distinct" : "select";
    if (output.counted) text += " distinct " + output.counted->spelling;
    if (!columns.empty()) text += fmt::format("{} {}", output.counts ? " by" : "", fmt::join(columns, ", "));
    add(0, text);
    if (!output.order.empty()) add(0, "sort");
    if (output.limit != UINT64_MAX) add(0, fmt::format("limit {}", output.limit));
  }

  std::vector<std::string> lines;

 private:
  [[nodiscard]] Measure measure_of(const void* part) const {
    return measures_ != nullptr && measures_->contains(part) ? measures_->at(part) : Measure();
  }

  [[nodiscard]] std::chrono::nanoseconds time_of(const std::vector<Step>& steps) const {
    std::chrono::nanoseconds time{0};
    for (const Step& step : steps) time += measure_of(&step).time;
    return time;
  }

  void add(std::size_t depth, const std::string& text, std::optional<Measure> measure = std::nullopt) {
    std::string& line = lines.emplace_back(std::string(2 * depth, ' ') + text);
    if (measures_ == nullptr || !measure) return;
    const double milliseconds = std::chrono::duration<double, std::milli>(measure->time).count();
    line += fmt::format("  -- {} {}, {:.3f} ms", measure->rows, measure->rows == 1 ? "row" : "rows",
                        std::max(0.0, milliseconds));
  }

  [[nodiscard]] std::string pattern(Variable variable, const ShellFilter& shells) const {
    std::vector<std::string> features;
    for (const FeatureTest& feature : shells.features()) features.push_back(describe(feature, *names_));
    return (*names_)[variable] + (features.empty() ? "" : fmt::format("[{}]", fmt::join(features, ", ")));
  }

  std::string describe_source(const Source& source) {
    std::string text = "scan the propositions";
    if (source.lines) {
      text = source.lines->size() == 1
                 ? "read the token line of " + spelling::word(reader_.text(source.lines->front()))
                 : fmt::format("read {} token lines", source.lines->size());
    }
    if (source.range.empty()) return text + " (none can match)";
    if (source.range.first > 0)
      text += fmt::format(" from prn {} to {}", source.range.first, source.range.end - 1);
    return text + fmt::format(" ({}{} {})", source.range.first > 0 && !source.lines ? "about " : "",
                              source.proplets, source.lines ? "members" : "proplets");
  }

  [[nodiscard]] std::string spelling_of(const Expression& expression) const {
    if (expression.kind == Expression::Kind::variable) return (*names_)[expression.variable];
    return expression.spelling.empty() ? "nothing" : expression.spelling;
  }

  [[nodiscard]] std::string describe_step(const Step& step) const {
    const std::string& name = (*names_)[step.variable];
    switch (step.kind) {
      case Step::Kind::match: {
        const bool binds = std::ranges::any_of(step.feature.items, &Item::binds);
        return fmt::format("{} {}[{}]",
                           !binds                             ? "test"
                           : step.feature.attribute.is_link() ? "follow"
                                                              : "read",
                           (*names_)[step.feature.owner], describe(step.feature, *names_));
      }
      case Step::Kind::accept:
        return "test " + pattern(step.variable, *step.shells) +
               (step.shells->features().empty() ? " is a proplet" : "");
      case Step::Kind::differ: {
        std::vector<std::string_view> others;
        others.reserve(step.others.size());
        for (const Variable other : step.others) others.emplace_back((*names_)[other]);
        return fmt::format("test {} differs from {}", name, fmt::join(others, ", "));
      }
      case Step::Kind::filter:
        return "test " + step.expression.spelling;
      case Step::Kind::sentence:
        return fmt::format("scan the sentence of {}: {}", (*names_)[step.from],
                           pattern(step.variable, *step.shells));
      case Step::Kind::probe:
        return fmt::format("look up {} by {}, in a table keyed by {} from", name,
                           spelling_of(step.expression), spelling_of(step.join->key));
      case Step::Kind::sequence:
        return fmt::format("match in the sentence of {}: {}", (*names_)[step.from], step.sequence->spelling);
      case Step::Kind::alternatives:
        return "any of";
      case Step::Kind::branch:
        return "branch";
      case Step::Kind::line_next:
      case Step::Kind::line_previous:
        return fmt::format("step to the {} member of the token line: {}",
                           step.kind == Step::Kind::line_next ? "next" : "previous", name);
      case Step::Kind::seek:
        return fmt::format("seek the token line of {} to prn {}: {}",
                           spelling_of(step.expression.operands.front()),
                           spelling_of(step.expression.operands.back()), name);
      case Step::Kind::next_sentence:
        return "scan the next sentence of the document: " + name;
      case Step::Kind::is_new:
        return "test " + name + " is new";
      default:
        return step.kind == Step::Kind::negation ? "not" : "maybe";
    }
  }

  void add_steps(const std::vector<Step>& steps, std::size_t depth) {
    for (const Step& step : steps) {
      add(depth, describe_step(step),
          step.kind == Step::Kind::branch ? std::nullopt : std::optional(measure_of(&step)));
      if (step.join) add_plan(step.join->plan, depth + 1);
      add_steps(step.steps, depth + 1);
    }
  }

  storage::Reader& reader_;
  const std::vector<std::string>* names_;
  const Measures* measures_;
};

}  // namespace

std::string describe(const FeatureTest& feature, const std::vector<std::string>& names) {
  constexpr std::array<std::string_view, 4> path_marks = {"", "+", "*", "&"};
  std::string text = fmt::format("{}{}:", spelling::attribute(feature.attribute.name),
                                 path_marks[static_cast<std::size_t>(feature.path)]);
  if (feature.skips_marked) text += " (past the marked values)";
  for (const Item& item : feature.items) {
    text += item.negated ? " !" : " ";
    if (item.kind == Item::Kind::constants) text += item.test->describe();
    if (item.kind == Item::Kind::variable) text += names[item.variable];
    if (item.kind == Item::Kind::any) text += '_';
    if (item.kind == Item::Kind::rest) text += "...";
  }
  return feature.whole && feature.items.size() < 2 ? text + " NIL" : text;
}

std::vector<std::string> explain(storage::Reader& reader, const Search& search, const Plan& plan,
                                 const Measures* measures) {
  Explanation explanation(reader, &search.names, measures);
  explanation.add_plan(plan, 0);
  explanation.add_output(search.output);
  return std::move(explanation.lines);
}

std::vector<std::string> explain(storage::Reader& reader, const ThinkProgram& program,
                                 const Measures* measures) {
  Explanation explanation(reader, nullptr, measures);
  explanation.add_program(program);
  return std::move(explanation.lines);
}

}  // namespace proplet::engine
