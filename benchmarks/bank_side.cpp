#include "benchmarks/systems.hpp"

namespace proplet::bench {

Timing ask_bank(const Snapshot& snapshot, const Series& series) {
  // A regular expression cannot be a parameter, so each has its own statement.
  const bool is_regex = series.question == Question::regex;
  std::vector<Statement> statements;
  for (const std::string& value : is_regex ? series.values : std::vector<std::string>(1)) {
    statements.push_back(prepare(query_of(series.question, value)));
  }
  QueryOptions options;
  std::string& word = options.parameters["w"];
  return time_passes(series.values.size(), [&](std::size_t index) {
    word = series.values[index];
    std::string answer;
    for (const Row& row : statements[is_regex ? index : 0].run(snapshot, options)) {
      for (const std::string& cell : row.cells) answer.append(cell).push_back('\t');
      answer.back() = '\n';
    }
    return answer;
  });
}

Timing look_up_in_bank(const Snapshot& snapshot, const Columns& columns,
                       const std::vector<LookUp>& look_ups) {
  std::vector<std::pair<std::string, Prn>> keys;
  keys.reserve(look_ups.size());
  for (const LookUp& look_up : look_ups) keys.emplace_back(columns.texts[look_up.lemma], look_up.prn);
  Cursor cursor = snapshot.cursor("");
  return time_passes(1, [&](std::size_t /*index*/) {
    Digest digest;
    for (const auto& [core, prn] : keys) {
      if (!cursor.seek(core, prn)) continue;
      const Address address = cursor.address();
      digest.add(address.prn, address.wrn);
    }
    return std::to_string(digest.value);
  });
}

Timing walk_bank(const Snapshot& snapshot, const Columns& columns) {
  std::vector<Address> starts;
  Number document = 0;
  for (const Word& word : columns.words) {
    if (word.head != 0 || columns.sentences[word.sent].document == document) continue;
    document = columns.sentences[word.sent].document;
    starts.push_back({word.prn, word.wrn});
  }
  Navigation navigation(snapshot, Grammar::load("walk"));
  return time_passes(1, [&](std::size_t /*index*/) {
    Digest digest;
    for (const Address start : starts) {
      for (bool more = navigation.start(start); more; more = navigation.next_new()) {
        const Address address = navigation.reached();
        digest.add(address.prn, address.wrn);
      }
    }
    return std::to_string(digest.value);
  });
}

}  // namespace proplet::bench
