#pragma once

#include <mutex>

#include "engine/plan/plan.hpp"
#include "query/bind/binder.hpp"

namespace proplet::statements {

/// A statement, bound and planned for one version of a bank. It holds nothing of that version.
struct Planned {
  std::uint64_t version = 0;
  bool optimised = false;
  Parameters parameters;  // as they were given
  binding::Bound bound;
  engine::Plan plan;

  /// Makes it serve these options, if it can: they are the same, or differ only in the word whose token
  /// line it starts from.
  bool adapt(const storage::Version& to, const QueryOptions& options);
};

/// Keeps a statement's plan between its runs. A run takes it out, so that no two threads share it.
class PlanShelf {
 public:
  /// Null if there is none.
  std::unique_ptr<Planned> take();
  void put(std::unique_ptr<Planned> planned);

 private:
  std::mutex mutex_;
  std::unique_ptr<Planned> planned_;
};

}  // namespace proplet::statements
