// Damaged records, behind RocksDB's checksums: every use of the bank must end, at worst with an Error.

#include <proplet/output.hpp>

#include <sstream>

#include "tests/fuzz/targets/column_edits.hpp"
#include "tests/fuzz/targets/oracles.hpp"
#include "tests/fuzz/targets/samples.hpp"
#include "tests/fuzz/targets/targets.hpp"

namespace proplet::fuzz {
namespace {

/// It has each kind of record: a closed bucket, an open one in two parts, and a line with a page of members.
const Records& small_bank() {
  static const Records records = [] {
    WordBank bank = WordBank::open(":memory:");
    load_text(bank, odd_treebank, "pets.conllu");
    std::string crowd = "insert [verb: bark, arg: # cat, next: bark@1, prn: 130]";
    for (int i = 0; i < 33; ++i) crowd += "[noun: dog, prn: 130]";
    query(bank, crowd);
    query(bank, "insert [noun: dog, fnc: run, wrn: 3] [verb: run, arg: dog, prev: bark@130, area: context]");
    return records_of(bank);
  }();
  return records;
}

/// Between them, they take each kind of source and step. The writes come last.
const std::vector<Statement>& statements() {
  static const std::vector<Statement> prepared = prepare_all(R"(
    [noun: dog, fnc: $v] count by $v;
    $n[noun: dog, Number: Plur] select $n.id, $n.text, $n.doc, $n.file, $n.doc.text, $n.misc.Gloss, $n.left;
    $v[verb: bark|run, dep+: $d] not [mdd: $d] select $d, $d.kind, $d.head order by $d limit 5;
    [verb: _, arg&: $a] maybe $m[mdd: $a] count distinct $m;
    [noun: /Z.*|d.g/, fnc&: $v] [verb: $v, next*: $w] count;
    $a[sur: /.*ark/] $b[verb: _] where $a = $b count;
    [verb: bark] think walk limit 12;
    [noun: dog] think line limit 3;
    $v[verb: run] set $v.Mood = Ind;
    insert [noun: dog, fnc: feed@2, Number: Sing, prn: 300];
    $v[verb: feed] delete $v
  )");
  return prepared;
}

constexpr unsigned char edits_columns = 0x80;

Records damaged_by(std::string_view input) {
  const auto first = static_cast<unsigned char>(input[0]);
  const RecordKey place{static_cast<storage::Family>(first % edits_columns % storage::family_count),
                        input.substr(2, static_cast<unsigned char>(input[1]))};
  const std::string_view rest = input.substr(2 + place.second.size());
  Records records = small_bank();
  if (first >= edits_columns) {
    if (records.contains(place) && has_columns(place)) edit_columns(place, rest, records[place]);
  } else if (rest.empty()) {
    records.erase(place);
  } else {
    records[place] = rest;
  }
  return records;
}

void move_cursor(const Snapshot& snapshot) {
  constexpr int most_moves = 40;
  Cursor cursor = snapshot.cursor("dog");
  static_cast<void>(snapshot.token_line("dog"));
  cursor.last();
  for (int moves = 0; moves < most_moves; ++moves) cursor.previous();
  cursor.seek(131);
  for (const std::string_view link : {"fnc", "prev", "next", "arg"}) {
    if (cursor.follow(link)) static_cast<void>(snapshot.proplet(cursor.proplet().address()));
  }
}

void run(const Statement& statement, WordBank& bank, bool newest_first) {
  const QueryOptions options{.timeout = std::chrono::milliseconds(500),
                             .threads = 1,
                             .memory = std::size_t{16} << 20U,
                             .newest_first = newest_first,
                             .idle_steps = 1000};
  Result result = statement.run(bank, options);
  std::ostringstream out;
  write_result(result, bank.snapshot(), out,
               {.format = newest_first ? OutputFormat::kwic : OutputFormat::tsv});
}

}  // namespace

bool run_page(std::string_view input) {
  if (input.size() < 2) return false;
  const Records records = damaged_by(input);

  bool is_sound = true;
  bool passed_check = false;
  const auto attempt = [&](const std::function<void()>& use) {
    try {
      use();
    } catch (const Error& error) {
      if (passed_check && error.kind() == ErrorKind::corrupt) {
        require(false, std::string("a check finds all damage: ") + error.what());
      }
      is_sound = false;
    }
  };
  static ReusedBank scratch;
  WordBank* bank = nullptr;
  attempt([&] { bank = &scratch.holding(records); });
  if (bank == nullptr) return false;
  attempt([&] { is_sound = check(bank->snapshot()).faults.empty(); });
  passed_check = is_sound;
  attempt([&] { exported(*bank, static_cast<CorpusFormat>(input.size() % 3)); });
  attempt([&] { move_cursor(bank->snapshot()); });
  attempt([&] { static_cast<void>(bank->snapshot().core_values("", 50)); });
  for (const Statement& statement : statements())
    attempt([&] { run(statement, *bank, input.size() % 2 == 0); });
  return is_sound;
}

Inputs page_seeds() {
  Inputs seeds;
  for (const auto& [place, value] : small_bank()) {
    const auto& [family, key] = place;
    // The records that lead from a text to its symbol are many, and all alike.
    if (family == storage::Family::symbols && key.starts_with('T') && key != "Tdog") continue;
    std::string head = std::string{static_cast<char>(family), static_cast<char>(key.size())} + key;
    seeds.push_back(head + value);
    if (!has_columns(place)) continue;
    head[0] = static_cast<char>(head[0] | edits_columns);
    // Each adds nothing to one column. Their lengths differ, since the length chooses among the uses.
    for (int column = 0; column < (family == storage::Family::propositions ? 26 : 2); ++column) {
      seeds.push_back(head + static_cast<char>(column) +
                      std::string(column_edit_size - 1 + seeds.size() % 6, '\0'));
    }
  }
  return seeds;
}

}  // namespace proplet::fuzz
