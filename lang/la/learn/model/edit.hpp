#pragma once

#include "lang/la/learn/model/letters.hpp"

namespace proplet::learning {

/// How a folded form becomes its lemma, such as "ies" to "y" at the end. What stays is the longest stretch
/// that both have.
struct Edit {
  std::u32string cut_front{};
  std::u32string new_front{};
  std::u32string cut_back{};
  std::u32string new_back{};

  static Edit between(std::u32string_view form, std::u32string_view lemma);
  /// From the four parts with tabs between, which is how spelt() gives them.
  static Edit read(std::string_view spelling);
  [[nodiscard]] std::string spelt() const;

  [[nodiscard]] Key key() const { return key_of(0, cut_front, new_front, cut_back, new_back); }
  [[nodiscard]] bool is_empty() const {
    return cut_front.empty() && new_front.empty() && cut_back.empty() && new_back.empty();
  }
  [[nodiscard]] bool fits(std::u32string_view form) const;
  /// The edit must fit. The stretch that stays keeps its spelling in `form`, which `letters` has read.
  [[nodiscard]] std::string apply(std::string_view form, const Letters& letters) const;
};

}  // namespace proplet::learning
