// Symbols and shells.

#include <absl/container/flat_hash_set.h>
#include <fmt/core.h>

#include "storage/format/text_page.hpp"
#include "storage/upkeep/audit.hpp"

namespace proplet::storage {
namespace {

constexpr std::size_t page_key_size = 5;

std::string locate(std::string_view key) {
  if (key.size() == page_key_size && (key.front() == 'I' || key.front() == 'S')) {
    return fmt::format("page {} of the {}", keys::last_number(key.substr(1)),
                       key.front() == 'I' ? "symbols" : "shells");
  }
  return place_of_key("symbols", key);
}

/// Visits a page's entries with their numbers, which must go on from `count`.
template <class Visit>
void read_page(std::string_view key, std::string_view record, std::uint64_t& count, Visit visit) {
  if (key.size() != page_key_size) throw_damaged("no record has such a key");
  const std::uint64_t first = keys::last_number(key.substr(1)) * dictionary_page_size;
  const std::uint64_t expected = std::exchange(count, first + dictionary_page_size);
  const TextPage page{Bytes(record)};
  if (page.size() == 0 || page.size() > dictionary_page_size) throw_damaged("it has an impossible size");
  count = first + page.size();
  if (first != expected)
    throw_damaged(fmt::format("numbers {} to {} are missing before it", expected, first - 1));
  for (std::uint32_t i = 0; i < page.size(); ++i) visit(first + i, page[i]);
}

std::optional<std::string> fault_of(const Shell& shell, const Audit& audit) {
  if (!audit.lists(shell.kind, as_kind)) return audit.unlisted(shell.kind);
  for (const PlainValue& value : shell.values) {
    if (!audit.lists(value.attribute, in_shells)) return audit.unlisted(value.attribute);
    if (value.symbol >= audit.catalog().symbols) {
      return fmt::format("there is no symbol {}", value.symbol);
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<AttributeId> audit_shells(Audit& audit) {
  std::vector<AttributeId> kinds;
  absl::flat_hash_set<std::string> seen;
  std::uint64_t count = 0;
  const bool is_whole =
      audit.scan(Family::symbols, "S", locate, [&](std::string_view key, std::string_view record) {
        read_page(key, record, count, [&](std::uint64_t id, std::string_view bytes) {
          const Shell shell = decode_shell(bytes);
          if (id == kinds.size()) kinds.push_back(shell.kind);
          std::optional<std::string> cause = fault_of(shell, audit);
          if (!cause && !seen.emplace(bytes).second) cause = "it repeats an earlier shell";
          if (cause) audit.fault(fmt::format("shell {}", id), *cause);
        });
      });
  if (is_whole) audit.expect_count("shells", audit.catalog().shells, count);
  return kinds;
}

void audit_symbols(Audit& audit) {
  Ledger& texts = audit.ledgers().texts;
  const std::hash<std::string_view> digest;
  std::uint64_t count = 0;
  const bool is_whole =
      audit.scan(Family::symbols, "", locate, [&](std::string_view key, std::string_view record) {
        if (key.starts_with('I')) {
          read_page(key, record, count, [&](std::uint64_t symbol, std::string_view text) {
            if (symbol != 0) texts.enter(Ledger::original, {symbol, 0}, {1, digest(text)});
          });
        } else if (key.starts_with('T')) {
          texts.enter(Ledger::copy, {take_varint(record), 0}, {1, digest(key.substr(1))});
        } else if (!key.starts_with('S')) {
          throw_damaged("no record has such a key");
        }
      });
  if (!is_whole) return texts.give_up(Ledger::original);
  audit.expect_count("symbols", audit.catalog().symbols, count);
}

}  // namespace proplet::storage
