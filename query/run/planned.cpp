#include "query/run/planned.hpp"

#include <algorithm>

#include "storage/base/text.hpp"

namespace proplet::statements {
namespace {

/// True if the parameter gives the start's token line and does nothing else, and no other word could
/// turn out the better start.
bool names_only_the_line(const Planned& planned, const std::string& parameter) {
  const engine::Source& source = planned.plan.source;
  const std::vector<engine::FeatureTest>& features = planned.bound.search.scope.features;
  const auto is_core = [](const engine::FeatureTest& feature) {
    return feature.attribute.source == engine::Attribute::Source::core;
  };
  const auto core = std::ranges::find_if(features, is_core);
  if (!source.lines || source.by_sentence || source.range.first > 0 ||
      std::ranges::count_if(features, is_core) != 1)
    return false;
  const std::multimap<std::string, const engine::ValueTest*>& uses = planned.bound.parameter_uses;
  const engine::ValueTest* test = core->items.front().test.get();
  return uses.count(parameter) == 1 && uses.find(parameter)->second == test && test->only_word() != nullptr;
}

bool has_joins(const std::vector<engine::Step>& steps) {
  return std::ranges::any_of(steps,
                             [](const engine::Step& step) { return step.join || has_joins(step.steps); });
}

}  // namespace

bool Planned::adapt(const storage::Version& to, const QueryOptions& options) {
  if (version != to.serial() || optimised != options.optimise ||
      parameters.size() != options.parameters.size()) {
    return false;
  }
  auto given = options.parameters.begin();
  for (auto& [name, value] : parameters) {
    const auto& [new_name, new_value] = *given++;
    if (name != new_name) return false;
    if (value == new_value) continue;
    if (text::find_invalid_utf8(new_value) != std::string_view::npos || !names_only_the_line(*this, name))
      return false;
    storage::Reader reader(to);
    const storage::Symbol core =
        text::is_ascii(new_value) ? reader.symbol(new_value) : reader.symbol(text::nfc(new_value));
    plan.source.proplets = reader.line(core).members();
    plan.source.lines->assign(plan.source.proplets > 0 ? 1 : 0, core);
    value = new_value;
  }
  return true;
}

std::unique_ptr<Planned> PlanShelf::take() {
  const std::lock_guard lock(mutex_);
  return std::move(planned_);
}

void PlanShelf::put(std::unique_ptr<Planned> planned) {
  // These hold tables that grow with the bank, outside any budget once the run is over.
  if (planned->bound.has_symbol_tables || has_joins(planned->plan.steps)) return;
  const std::lock_guard lock(mutex_);
  planned_.swap(planned);
}

}  // namespace proplet::statements
