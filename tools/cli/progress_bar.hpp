#pragma once

#include <chrono>
#include <optional>
#include <string_view>

namespace proplet::tools {

/// One line on standard error that is drawn over and over, and only if that is a terminal.
class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { erase(); }

  /// `share` runs from 0 to 1; without one there is no bar, only the words.
  void show(std::string_view activity, std::optional<double> share, std::string_view detail = {});
  /// Call before printing anything else.
  void erase();

 private:
  bool enabled_;
  bool drawn_ = false;
  std::chrono::steady_clock::time_point next_drawing_;
};

}  // namespace proplet::tools
