#pragma once

#include "benchmarks/work.hpp"

namespace proplet::bench {

/// One line of the table.
struct Figure {
  enum class Unit { seconds, bytes };
  enum class Goal {
    none,
    ahead,
    at_most
  };  // ahead: the other's time over ours; at_most: ours over the other

  std::string work;
  double own = 0;
  std::optional<double> sqlite{};
  std::optional<double> duckdb{};
  std::optional<double> arrays{};
  Goal goal = Goal::none;
  double target = 0;
  /// What it is held against, if that is not the faster peer.
  std::optional<double> other{};
  std::string other_name{};
  Unit unit = Unit::seconds;

  [[nodiscard]] std::optional<double> ratio() const;
};

class Report {
 public:
  void note(std::string name, std::string value) { facts_.emplace_back(std::move(name), std::move(value)); }
  void add(Figure figure) { figures_.push_back(std::move(figure)); }
  /// Throws unless the answers are the same.
  void compare(const std::string& work, const std::string& system, const Timing& own, const Timing& other);

  [[nodiscard]] std::string table() const;
  [[nodiscard]] std::string json() const;

 private:
  std::vector<std::pair<std::string, std::string>> facts_;
  std::vector<Figure> figures_;
  std::size_t compared_ = 0;
};

/// Says on standard error what is being done.
void announce(std::string_view step);

}  // namespace proplet::bench
