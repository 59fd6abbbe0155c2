#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>

namespace proplet::text {

/// A number as the query language knows it, `-?digits[.digits]`, of any length. It is a view of its text, and
/// compares exactly.
struct Decimal {
  bool is_negative = false;   // never of zero
  std::string_view whole;     // without leading zeros
  std::string_view fraction;  // without trailing zeros

  static std::optional<Decimal> parse(std::string_view text);

  /// The shortest spelling, which is also a JSON number.
  [[nodiscard]] std::string spelt() const;
  [[nodiscard]] long double approximately() const;

  friend bool operator==(const Decimal&, const Decimal&) = default;
  friend std::strong_ordering operator<=>(const Decimal& a, const Decimal& b);
};

/// Spells a number below 10^50 with at most six places.
std::string spell_rounded(long double number);

}  // namespace proplet::text
