#include "engine/match/trail.hpp"

namespace proplet::engine {

void Trail::clear() {
  activated_.clear();
  marks_.clear();
  last_size_ = 0;
}

void Trail::turn_to(const Term& proplet) {
  if (proplet.index() >= proplet.page().size()) storage::throw_damaged("a link points outside its page");
  last_page_ = proplet.page().first_prn();
  last_size_ = proplet.page().size();
  last_bits_ = activated_.try_emplace(last_page_, last_size_ / 64 + 1).first->second.data();
}

void Trail::drop_marked(const Term& owner, std::uint32_t list, Terms& values) const {
  std::size_t kept = 0;
  for (std::size_t index = 0; index < values.size(); ++index) {
    if (!is_marked(owner, list, index)) values[kept++] = values[index];
  }
  values.resize(kept);
}

}  // namespace proplet::engine
