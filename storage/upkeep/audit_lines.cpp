// Token lines: their members, and their owner records.

#include <fmt/core.h>

#include <algorithm>

#include "storage/format/line_pages.hpp"
#include "storage/upkeep/audit.hpp"

namespace proplet::storage {
namespace {

constexpr std::size_t key_size = sizeof(Symbol) + sizeof(Prn);

Symbol core_of(std::string_view key) {
  return static_cast<Symbol>(keys::last_number(key.substr(0, sizeof(Symbol))));
}

class LineAudit {
 public:
  LineAudit(Audit& audit, std::span<const AttributeId> shell_kinds)
      : audit_(audit), shell_kinds_(shell_kinds) {}

  void run() {
    const auto locate = [&](std::string_view key) {
      return key.size() == key_size ? place(core_of(key)) : place_of_key("token lines", key);
    };
    const auto visit = [&](std::string_view key, std::string_view record) { read(key, record); };
    if (!audit_.scan(Family::lines, "", locate, visit)) return audit_.ledgers().members.give_up(Ledger::copy);
    leave_line();
    audit_.expect_count("token lines", audit_.catalog().token_lines, owners_);
  }

 private:
  /// What the pages of one line hold.
  struct Seen {
    Symbol core = 0;
    LineSummary summary{};
    Address last{};
    bool awaits_owner = false;
    bool knows_kinds = true;
  };

  [[nodiscard]] std::string place(Symbol core) const { return "the token line of " + audit_.spell(core); }
  void fault(std::string cause) { audit_.fault(place(line_.core), std::move(cause)); }

  void leave_line() {
    if (line_.awaits_owner) fault("it has no owner record");
  }

  void read(std::string_view key, std::string_view record) {
    if (key.size() != key_size) throw_damaged("no record has such a key");
    if (core_of(key) != line_.core) {
      leave_line();
      line_ = {core_of(key)};
    }
    line_.awaits_owner = key != keys::owner(line_.core);
    if (!line_.awaits_owner) return read_owner(Line(Bytes(record)));
    const StoredMemberPage page{Bytes(record)};
    const Prn first = keys::last_number(key);
    if (page.first_prn() != first) fault(fmt::format("the page at proposition {} starts elsewhere", first));
    line_.summary.pages.push_back({first, page.size()});
    read_members(page);
  }

  void read_members(const MemberPage& page) {
    if (page.size() == 0) return;
    Ledger& members = audit_.ledgers().members;
    // No proposition is split between pages.
    bool ascends = page.first_prn() > line_.last.prn;
    for (std::uint32_t i = 0; i < page.size(); ++i) {
      const Address address = page.address(i);
      ascends &= std::exchange(line_.last, address) < address;
      const ShellId shell = page.shell[i];
      std::uint64_t content = fold(fold(0, line_.core), shell);
      const std::uint32_t end = page.links_start[i + 1];
      if (page.links_start[i] > end) throw_damaged("a member's links end before they start");
      for (std::uint32_t link = page.links_start[i]; link < end; ++link) {
        content = fold(content, std::uint64_t{page.link_key[link]} << 32U | page.link_symbol[link]);
      }
      members.enter(Ledger::copy, {address.prn, address.wrn}, {1, content, line_.core});
      line_.knows_kinds &= shell < shell_kinds_.size();
      if (line_.knows_kinds) ++line_.summary.members_by_kind[shell_kinds_[shell]];
    }
    if (!ascends) fault(fmt::format("its members from proposition {} on are out of order", page.first_prn()));
  }

  void read_owner(const Line& owner) {
    ++owners_;
    read_members(owner.recent());
    const LineSummary stated = owner.summary();
    const auto same = [](const LineSummary::Page& a, const LineSummary::Page& b) {
      return a.first_prn == b.first_prn && a.members == b.members;
    };
    if (!std::ranges::equal(stated.pages, line_.summary.pages, same)) {
      fault("its owner record lists other pages than it has");
    } else if (line_.knows_kinds && stated.members_by_kind != line_.summary.members_by_kind) {
      fault("its owner record has wrong counts");
    } else if (owner.members() == 0) {
      fault("it has an owner record, but no member");
    }
  }

  Audit& audit_;
  std::span<const AttributeId> shell_kinds_;
  Seen line_;
  std::uint64_t owners_ = 0;
};

}  // namespace

void audit_lines(Audit& audit, std::span<const AttributeId> shell_kinds) {
  LineAudit(audit, shell_kinds).run();
}

}  // namespace proplet::storage
