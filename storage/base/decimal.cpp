#include "storage/base/decimal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <tuple>

namespace proplet::text {
namespace {

bool is_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

}  // namespace

std::optional<Decimal> Decimal::parse(std::string_view text) {
  const bool has_minus = text.starts_with('-');
  if (has_minus) text.remove_prefix(1);
  const std::size_t point = text.find('.');
  std::string_view whole = text.substr(0, point);
  std::string_view fraction = point == std::string_view::npos ? "0" : text.substr(point + 1);
  if (!is_digits(whole) || !is_digits(fraction)) return std::nullopt;
  whole.remove_prefix(std::min(whole.find_first_not_of('0'), whole.size()));
  fraction = fraction.substr(0, fraction.find_last_not_of('0') + 1);
  return Decimal{has_minus && !(whole.empty() && fraction.empty()), whole, fraction};
}

std::string Decimal::spelt() const {
  return fmt::format("{}{}{}{}", is_negative ? "-" : "", whole.empty() ? "0" : whole,
                     fraction.empty() ? "" : ".", fraction);
}

long double Decimal::approximately() const {
  // The C library would read the point as the locale spells it.
  long double number = 0;
  for (auto digit = fraction.rbegin(); digit != fraction.rend(); ++digit)
    number = (number + (*digit - '0')) / 10;
  long double units = 0;
  for (const char digit : whole) units = units * 10 + (digit - '0');
  return is_negative ? -(units + number) : units + number;
}

std::strong_ordering operator<=>(const Decimal& a, const Decimal& b) {
  if (a.is_negative != b.is_negative) return b.is_negative <=> a.is_negative;
  const auto size = [](const Decimal& n) { return std::tuple(n.whole.size(), n.whole, n.fraction); };
  return a.is_negative ? size(b) <=> size(a) : size(a) <=> size(b);
}

std::string spell_rounded(long double number) {
  constexpr int places = 6;
  std::array<char, 64> digits{};
  char* end = std::to_chars(digits.begin(), digits.end(), number, std::chars_format::fixed, places).ptr;
  return Decimal::parse({digits.data(), end}).value_or(Decimal()).spelt();
}

}  // namespace proplet::text
