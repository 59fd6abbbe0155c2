#include <fmt/core.h>

#include "tools/web/call.hpp"

namespace proplet::tools::web {
namespace {

constexpr std::size_t max_words_shown = 10'000;

/// To the first member at or after the address.
void seek(Cursor& cursor, Address address) {
  cursor.seek(address.prn);
  while (cursor.valid() && cursor.address() < address) cursor.next();
}

}  // namespace

Json describe_bank(const Call& call) {
  const Snapshot snapshot = call.bank.snapshot();
  const Stats stats = snapshot.stats();
  static const std::vector<std::string> hear_grammars = [] {
    std::vector<std::string> names = Grammar::built_in_names();
    std::erase_if(
        names, [](const std::string& name) { return Grammar::built_in(name).kind() != Grammar::Kind::hear; });
    return names;
  }();
  return {{"name", call.settings.bank_name}, {"writable", call.settings.writes},
          {"documents", stats.documents},    {"sentences", stats.sentences},
          {"proplets", stats.proplets},      {"token_lines", stats.token_lines},
          {"grammars", hear_grammars},       {"examples", example_queries(snapshot, call.query_options())}};
}

Json read_sentence(const Call& call) {
  const std::optional<Address> address = call.address("id");
  if (!address) throw Error(ErrorKind::input, "the argument 'id' is missing");
  const std::optional<Sentence> sentence = call.bank.snapshot().sentence(address->prn);
  if (!sentence) throw Error(ErrorKind::not_found, fmt::format("there is no proposition {}", address->prn));
  if (sentence->proplets.size() > max_words_shown)
    throw Error(ErrorKind::limit,
                fmt::format("a sentence of more than {} words is not shown", max_words_shown));
  return to_json(*sentence);
}

Json read_token_line(const Call& call) {
  const std::string core = call.text("core");
  const std::uint64_t limit = call.number("limit", 12, 200);
  const Snapshot snapshot = call.bank.snapshot();
  const Owner owner = snapshot.token_line(core).owner();
  Cursor cursor = snapshot.cursor(core);
  if (const std::optional<Address> from = call.address("from")) seek(cursor, *from);

  Json previous;
  Cursor back = cursor;
  for (std::uint64_t i = 0; i < limit && (back.valid() ? back.previous() : back.last()); ++i)
    previous = to_string(back.address());
  Json members = Json::array();
  for (; cursor.valid() && members.size() < limit; cursor.next())
    members.push_back(to_json(cursor.proplet()));
  return {{"owner", {{"core", core}, {"members", owner.members}, {"members_by_kind", owner.members_by_kind}}},
          {"members", std::move(members)},
          {"previous", std::move(previous)},
          {"next", cursor.valid() ? Json(to_string(cursor.address())) : Json()}};
}

}  // namespace proplet::tools::web
