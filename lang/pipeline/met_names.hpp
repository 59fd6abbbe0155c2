#pragma once

// The names that the bank or the input has had so far, which may then be typed in lower case.

#include <absl/container/flat_hash_map.h>
#include <proplet/word_bank.hpp>

#include "lang/la/hear/program.hpp"
#include "lang/meaning/reference/scene.hpp"

namespace proplet::hearing {

class MetNames {
 public:
  /// What it is given must outlive it. `bank` may be null.
  MetNames(const Program& program, const Snapshot* bank) : rules_(program.reference.get()), bank_(bank) {}

  void add(const reference::Scene& scene);
  bool has(const std::string& name);
  /// One of the input's last few sentences had it.
  [[nodiscard]] bool is_recent(const std::string& name) const;

  static constexpr std::size_t recent_sentences = 20;

 private:
  [[nodiscard]] bool is_in_bank(const std::string& name) const;

  const reference::Rules* rules_;
  const Snapshot* bank_;
  absl::flat_hash_map<std::string, bool> answers_;
  absl::flat_hash_map<std::string, std::size_t> last_sentences_;
  std::size_t sentences_ = 0;
};

}  // namespace proplet::hearing
