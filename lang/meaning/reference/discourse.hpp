#pragma once

// What a document has mentioned so far: in the bank, and in the input that is being heard.

#include <absl/container/flat_hash_map.h>

#include <deque>

#include "lang/meaning/reference/scene.hpp"
#include "lang/meaning/reference/stored_document.hpp"

namespace proplet::reference {

class Discourse {
 public:
  /// How many sentences back a pronoun looks.
  static constexpr std::size_t reach = 10;

  /// What it is given must outlive it. `stored` may be null.
  Discourse(const Rules& rules, StoredDocument* stored) : rules_(&rules), stored_(stored) {}

  /// Adds the next sentence.
  void add(const Scene& scene) { add(scene.mentions()); }
  /// Adds stored nouns, the most prominent first, as if they were the next sentence.
  void add_focus(std::span<const Address> nouns);

  /// Of the sentence so many before the last; null if that is out of reach.
  const Mentions* recent(std::size_t distance);
  /// Visits the mentions that a name or definite phrase may fit, the newest first, until `visit` returns
  /// false.
  void for_each_namesake(const Mention& later, absl::FunctionRef<bool(const Mention&)> visit);

 private:
  void add(Mentions mentions);
  /// In the order in which a later name or definite phrase tries them.
  [[nodiscard]] std::vector<const Mention*> namesake_order(const Mentions& mentions) const;

  const Rules* rules_;
  StoredDocument* stored_;
  Prn unread_before_ = max_prn;  // the stored sentences that `recent_` has yet to take; 0 if none
  std::deque<Mentions> recent_;  // the newest first
  absl::flat_hash_map<std::string, Mentions> by_key_;  // of the input, the newest last
};

}  // namespace proplet::reference
