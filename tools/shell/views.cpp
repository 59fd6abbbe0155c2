#include "tools/shell/views.hpp"

#include <fmt/format.h>
#include <proplet/proplet.hpp>

#include <algorithm>

#include "storage/base/printable.hpp"
#include "storage/base/text.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/interrupt.hpp"

namespace proplet::tools::shell {
namespace {

void print_line(std::string_view line) { standard_output() << printable(line) << '\n'; }

std::optional<Sentence> first_match(const Snapshot& snapshot, std::string_view pattern,
                                    const std::string& id) {
  Result result = query(snapshot, pattern, {.parameters = {{"id", id}}, .cancel = interrupt_token()});
  const Row* row = result.next();
  return row == nullptr ? std::nullopt : snapshot.sentence(row->matches.front().prn);
}

std::optional<Sentence> find_sentence(const Snapshot& snapshot, const std::string& id) {
  const auto prn = id.starts_with('@') ? text::parse_integer(id.substr(1)) : std::nullopt;
  if (prn && *prn > 0) return snapshot.sentence(static_cast<Prn>(*prn));
  auto sentence = first_match(snapshot, "[sent_id: $id] limit 1", id);
  return sentence || !text::parse_integer(id) ? sentence : first_match(snapshot, "[sent: $id] limit 1", id);
}

}  // namespace

void print_token_line(const Snapshot& snapshot, const std::string& core, std::uint64_t most_members) {
  const TokenLine line = snapshot.token_line(core);
  std::string owner = fmt::format("-- {}: {}", core, quantity(line.size(), "member"));
  for (const auto& [kind, members] : line.owner().members_by_kind)
    owner += fmt::format(", {} {}", members, kind);
  print_line(owner);
  std::uint64_t shown = 0;
  for (auto member = line.begin(); member != TokenLine::end() && shown < most_members; ++member, ++shown) {
    print_line(to_string(*member));
  }
  if (shown < line.size()) print_line(fmt::format("-- and {} more", line.size() - shown));
}

void print_sentence(const Snapshot& snapshot, const std::string& id) {
  const std::optional<Sentence> sentence = find_sentence(snapshot, id);
  if (!sentence) throw Error(ErrorKind::not_found, "there is no sentence " + id);
  print_line(
      fmt::format("-- sentence {} of the bank, in document {}", sentence->number, sentence->document.id));
  for (const auto& [key, value] : sentence->meta) print_line(fmt::format("-- {} = {}", key, value));
  for (const Proplet& proplet : sentence->proplets) print_line(to_string(proplet));
}

void print_attributes(const Snapshot& snapshot) {
  const std::vector<std::string> links = snapshot.link_attributes();
  std::vector<std::string> others = snapshot.attributes();
  std::erase_if(others, [&](const std::string& name) { return std::ranges::binary_search(links, name); });
  print_line(fmt::format("links: {}", fmt::join(links, " ")));
  print_line(fmt::format("others: {}", fmt::join(others, " ")));
}

}  // namespace proplet::tools::shell
