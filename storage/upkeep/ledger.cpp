#include "storage/upkeep/ledger.hpp"

#include <algorithm>

namespace proplet::storage {

bool Ledger::narrow_down(std::size_t most_cells) {
  suspect_.assign(sums_[original].size(), false);
  if (given_up_[original] || given_up_[copy] || sums_[original] == sums_[copy]) return false;
  for (std::size_t cell = 0; cell < suspect_.size() && most_cells > 0; ++cell) {
    if (sums_[original][cell] == sums_[copy][cell]) continue;
    suspect_[cell] = true;
    --most_cells;
  }
  return true;
}

std::vector<Ledger::Difference> Ledger::differences() const {
  std::vector<Difference> found;
  for (const auto& [subject, entry] : kept_[original]) {
    const auto match = kept_[copy].find(subject);
    const Entry other = match == kept_[copy].end() ? Entry() : match->second;
    if (entry.count != other.count || entry.content != other.content)
      found.push_back({subject, entry, other});
  }
  for (const auto& [subject, entry] : kept_[copy]) {
    if (entry.count > 0 && !kept_[original].contains(subject)) found.push_back({subject, {}, entry});
  }
  std::ranges::sort(found, {}, &Difference::subject);
  return found;
}

}  // namespace proplet::storage
