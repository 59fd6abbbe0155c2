#include <proplet/think.hpp>

#include "lang/lag/compiled.hpp"
#include "query/run/think_run.hpp"

namespace proplet {
namespace {

Address once_started(const engine::Term& proplet) {
  if (!proplet.is_proplet()) throw Error(ErrorKind::input, "the navigation has not started");
  return proplet.where();
}

}  // namespace

Navigation::Navigation(const Snapshot& snapshot, const Grammar& grammar, const QueryOptions& options)
    : run_(std::make_unique<statements::ThinkRun>(*grammar::Compiled::of(grammar, Grammar::Kind::think).think,
                                                  snapshot, options)) {}
Navigation::Navigation(Navigation&& other) noexcept = default;
Navigation& Navigation::operator=(Navigation&& other) noexcept = default;
Navigation::~Navigation() = default;

bool Navigation::start(Address address) { return run_->navigator().start(address); }
bool Navigation::next() { return run_->navigator().next(); }
bool Navigation::next_new() { return run_->navigator().next_new(); }

std::uint64_t Navigation::step() const { return run_->navigator().step(); }
const std::string& Navigation::rule() const { return run_->rule_name(); }
Address Navigation::reached() const { return once_started(run_->navigator().reached()); }
Address Navigation::position() const { return once_started(run_->navigator().position()); }
std::optional<std::size_t> Navigation::final_state() { return run_->navigator().final_state(); }

std::vector<Mark> Navigation::marks() const {
  std::vector<Mark> marks;
  for (const engine::Navigator::MadeMark& made : run_->navigator().marks()) {
    marks.push_back({made.owner, made.mark->attribute.name, made.index, made.mark->is_end});
  }
  return marks;
}

bool Navigation::activates_speech() const {
  const engine::ThinkRule* rule = run_->navigator().rule();
  return rule != nullptr && rule->activates_speech;
}

}  // namespace proplet
