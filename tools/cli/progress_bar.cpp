#include "tools/cli/progress_bar.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "tools/cli/console.hpp"

namespace proplet::tools {
namespace {

constexpr auto pause_between_drawings = std::chrono::milliseconds(100);
constexpr int bar_width = 30;

}  // namespace

ProgressBar::ProgressBar()
    : enabled_(is_terminal(STDERR_FILENO)),
      next_drawing_(std::chrono::steady_clock::now() + pause_between_drawings) {}

void ProgressBar::show(std::string_view activity, std::optional<double> share, std::string_view detail) {
  if (!enabled_ || std::chrono::steady_clock::now() < next_drawing_) return;
  next_drawing_ = std::chrono::steady_clock::now() + pause_between_drawings;
  std::string line = fmt::format("{:<9}", activity);
  if (share) {
    const int percent = static_cast<int>(std::clamp(*share, 0.0, 1.0) * 100);
    line += fmt::format(" [{:<{}}] {:3}%", std::string(percent * bar_width / 100, '#'), bar_width, percent);
  }
  line.append("  ").append(detail);
  // A line that wraps could not be drawn over.
  line.resize(std::min(line.size(), terminal_width(STDERR_FILENO) - 1));
  std::fputs(('\r' + line + "\x1b[K").c_str(), stderr);
  drawn_ = true;
}

void ProgressBar::erase() {
  if (drawn_) std::fputs("\r\x1b[K", stderr);
  drawn_ = false;
}

}  // namespace proplet::tools
