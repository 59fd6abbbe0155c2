#include "lang/meaning/facts/words.hpp"

#include <absl/hash/hash.h>

#include <algorithm>

namespace proplet::inference {

Words::Words(std::vector<std::string> words) {
  if (words.empty()) return;
  std::ranges::sort(words);
  words.erase(std::unique(words.begin(), words.end()), words.end());
  const std::size_t hash = absl::Hash<std::vector<std::string>>()(words);
  shared_ = std::make_shared<const Shared>(Shared{std::move(words), hash});
}

const std::vector<std::string>& Words::all() const {
  static const std::vector<std::string> none;
  return shared_ ? shared_->sorted : none;
}

const std::string& Words::first() const {
  static const std::string none;
  return empty() ? none : all().front();
}

bool Words::has(std::string_view word) const { return std::binary_search(all().begin(), all().end(), word); }

bool Words::meets(const Words& other) const {
  if (all().size() > other.all().size()) return other.meets(*this);
  return std::ranges::any_of(all(), [&](const std::string& word) { return other.has(word); });
}

bool Words::includes(const Words& other) const { return std::ranges::includes(all(), other.all()); }

Words Words::with(const Words& other) const {
  if (other.empty()) return *this;
  std::vector<std::string> both = all();
  both.insert(both.end(), other.all().begin(), other.all().end());
  return Words(std::move(both));
}

}  // namespace proplet::inference
