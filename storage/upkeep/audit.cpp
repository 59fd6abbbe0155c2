#include "storage/upkeep/audit.hpp"

#include <fmt/core.h>

#include "storage/base/spelling.hpp"
#include "storage/format/text_page.hpp"

namespace proplet::storage {

std::optional<std::string> damage_in(const std::function<void()>& read) {
  try {
    read();
    return std::nullopt;
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::corrupt) throw;
    constexpr std::string_view preamble = "is damaged: ";
    const std::string_view message = error.what();
    const std::size_t at = message.find(preamble);
    return std::string(at == std::string_view::npos ? message : message.substr(at + preamble.size()));
  }
}

std::string place_of_key(std::string_view family, std::string_view key) {
  constexpr std::size_t most_bytes = 24;
  std::string place = fmt::format("{}, key ", family);
  for (const char byte : key.substr(0, most_bytes))
    place += fmt::format("{:02x}", static_cast<std::uint8_t>(byte));
  return place;
}

std::string place_of(Address address) { return "proplet " + to_string(address); }

void Audit::fault(std::string place, std::string cause) {
  if (faults_.size() <= CheckReport::max_faults) faults_.push_back({std::move(place), std::move(cause)});
}

bool Audit::scan(Family family, std::string_view prefix, const Locate& locate, const Pass::Visit& visit) {
  bool is_whole = true;
  std::optional<std::string> last_key;
  const auto damage = damage_in([&] {
    pass_.scan(family, prefix, [&](std::string_view key, std::string_view value) {
      last_key = key;
      if (auto cause = damage_in([&] { visit(key, value); })) {
        fault(locate(key), std::move(*cause));
        is_whole = false;
      }
    });
  });
  constexpr std::array<std::string_view, family_count> contents = {"catalog", "symbols", "token lines",
                                                                   "propositions", "notes"};
  const std::string_view content = contents[static_cast<std::size_t>(family)];
  if (damage) fault(last_key ? "after " + locate(*last_key) : fmt::format("in the {}", content), *damage);
  return is_whole && !damage;
}

void Audit::expect_count(std::string_view what, std::uint64_t in_catalog, std::uint64_t found) {
  if (in_catalog == found) return;
  fault("the catalog", fmt::format("it counts {} {}, but there are {}", in_catalog, what, found));
}

std::string Audit::unlisted(AttributeId attribute) const {
  if (attribute >= version().attributes().size()) return fmt::format("there is no attribute {}", attribute);
  return fmt::format("the table of attributes does not list this use of {}",
                     spelling::attribute(version().attributes().name(attribute)));
}

std::string Audit::spell(Symbol symbol) const {
  std::string spelt = fmt::format("symbol {}", symbol);
  damage_in([&] {
    const TextPage page(
        version().records().get(Family::symbols, keys::symbol_page(symbol / dictionary_page_size)));
    spelt = spelling::quoted(page[symbol % dictionary_page_size]);
  });
  return spelt;
}

}  // namespace proplet::storage
