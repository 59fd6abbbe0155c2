#include <re2/re2.h>
#include <sqlite3.h>

#include "benchmarks/systems.hpp"

namespace proplet::bench {
namespace {

void check(sqlite3* connection, int code) {
  if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE) return;
  throw Error(ErrorKind::io, std::string("SQLite: ") + sqlite3_errmsg(connection));
}

re2::StringPiece text_of(sqlite3_value* value) {
  const auto* text = reinterpret_cast<const char*>(sqlite3_value_text(value));
  return {text, static_cast<std::size_t>(sqlite3_value_bytes(value))};
}

/// The same engine as the others use, compiled once for each run of a statement.
void full_match(sqlite3_context* context, int /*count*/, sqlite3_value** arguments) {
  auto* known = static_cast<RE2*>(sqlite3_get_auxdata(context, 1));
  RE2* regex = known != nullptr ? known : new RE2(text_of(arguments[1]));
  sqlite3_result_int(context, RE2::FullMatch(text_of(arguments[0]), *regex) ? 1 : 0);
  if (known == nullptr)
    sqlite3_set_auxdata(context, 1, regex, [](void* old) { delete static_cast<RE2*>(old); });
}

std::string schema(std::string_view section) { return sql_section("sqlite-schema.sql", section); }

}  // namespace

class Sqlite::Statement {
 public:
  Statement(sqlite3* connection, const std::string& sql) : connection_(connection) {
    check(connection,
          sqlite3_prepare_v3(connection, sql.c_str(), -1, SQLITE_PREPARE_PERSISTENT, &statement_, nullptr));
  }
  Statement(const Statement&) = delete;
  Statement& operator=(const Statement&) = delete;
  ~Statement() { sqlite3_finalize(statement_); }

  /// Starts it again with these values, which must outlive the run.
  template <class... Values>
  Statement& with(const Values&... values) {
    sqlite3_reset(statement_);
    [[maybe_unused]] int position = 0;
    (bind(position, values), ...);
    return *this;
  }
  bool next() {
    const int code = sqlite3_step(statement_);
    check(connection_, code);
    return code == SQLITE_ROW;
  }
  [[nodiscard]] Number number(int column) const {
    return static_cast<Number>(sqlite3_column_int64(statement_, column));
  }
  std::string rows() {
    std::string text;
    while (next()) {
      for (int column = 0; column < sqlite3_column_count(statement_); ++column) {
        text.append(reinterpret_cast<const char*>(sqlite3_column_text(statement_, column))).push_back('\t');
      }
      text.back() = '\n';
    }
    return text;
  }

 private:
  void bind(int& position, Number number) { sqlite3_bind_int64(statement_, ++position, number); }
  void bind(int& position, const std::string& text) {
    sqlite3_bind_text(statement_, ++position, text.data(), static_cast<int>(text.size()), SQLITE_STATIC);
  }
  void bind(int& position, const Word& word) {
    for (const Number cell : word.cells()) bind(position, cell);
  }

  sqlite3* connection_;
  sqlite3_stmt* statement_ = nullptr;
};

Sqlite::Sqlite(const std::filesystem::path& file, const Columns& columns) : columns_(columns) {
  sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0);
  const int code = sqlite3_open_v2(file.c_str(), &connection_,
                                   SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX, nullptr);
  check(connection_, code);
  sqlite3_create_function(connection_, "regexp_full_match", 2, SQLITE_UTF8 | SQLITE_DETERMINISTIC, nullptr,
                          full_match, nullptr, nullptr);
  execute(schema("tables") + schema("connection"));
}

Sqlite::~Sqlite() { sqlite3_close(connection_); }

std::string Sqlite::version() { return sqlite3_libversion(); }

void Sqlite::execute(const std::string& sql) {
  check(connection_, sqlite3_exec(connection_, sql.c_str(), nullptr, nullptr, nullptr));
}

void Sqlite::insert(Number first_sentence, Number end_sentence, bool commit_each) {
  Statement sentences(connection_, "INSERT INTO sentences VALUES (?, ?, ?)");
  Statement words(connection_, "INSERT INTO words VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
  Statement symbols(connection_, "INSERT INTO symbols VALUES (?, ?, ?)");
  Statement begin(connection_, "BEGIN");
  Statement commit(connection_, "COMMIT");
  std::vector<bool> inserted(columns_.texts.size());
  for (Number sentence = first_sentence; sentence < end_sentence; ++sentence) {
    if (commit_each || sentence == first_sentence) begin.with().next();
    const Columns::SentenceRow& row = columns_.sentences[sentence];
    sentences.with(sentence, row.document, row.comments).next();
    for (Number id = row.first_word; id < columns_.end_of(sentence); ++id) {
      const Word& word = columns_.words[id];
      words.with(id, word).next();
      for (const Number symbol :
           {word.lemma, word.form, word.kind, word.upos, word.xpos, word.feats, word.rel, word.misc}) {
        if (!inserted[symbol])
          symbols.with(symbol, columns_.texts[symbol], Number{columns_.is_lemma[symbol]}).next();
        inserted[symbol] = true;
      }
    }
    if (commit_each || sentence + 1 == end_sentence) commit.with().next();
  }
}

double Sqlite::load() {
  execute(schema("bulk"));
  const double seconds = seconds_of([&] {
    insert(1, static_cast<Number>(columns_.sentences.size()), false);
    execute("BEGIN;" + schema("indexes") + "COMMIT;");
  });
  // Its queries then run in one transaction, as a bank's run on one snapshot.
  execute("ANALYZE; PRAGMA threads = 0; BEGIN;");
  return seconds;
}

double Sqlite::commit_sentences(Number count) {
  execute(schema("indexes") + schema("durable"));
  return seconds_of([&] { insert(1, count + 1, true); }) / count;
}

Timing Sqlite::ask(const Series& series) {
  Statement statement(connection_, sql_of(series.question, columns_, "CROSS JOIN"));
  std::vector<Number> words;
  words.reserve(series.values.size());
  for (const std::string& value : series.values) words.push_back(columns_.find(value));
  return time_passes(words.size(), [&](std::size_t index) {
    const std::string& value = series.values[index];
    if (series.question == Question::regex) return statement.with(value).rows();
    return (value.empty() ? statement.with() : statement.with(words[index])).rows();
  });
}

Timing Sqlite::look_up(const std::vector<LookUp>& look_ups) {
  Statement statement(connection_, sql_section("queries.sql", "look-up"));
  return time_passes(1, [&](std::size_t /*index*/) {
    Digest digest;
    for (const LookUp& look_up : look_ups) {
      if (statement.with(look_up.lemma, look_up.prn).next())
        digest.add(statement.number(0), statement.number(1));
    }
    return std::to_string(digest.value);
  });
}

Timing Sqlite::walk() {
  Statement dependents(connection_, sql_section("queries.sql", "dependents"));
  return time_passes(1, [&](std::size_t /*index*/) {
    Digest digest;
    std::vector<std::array<Number, 3>> waiting;
    for (Number head = 0;; waiting.pop_back()) {
      const auto known = static_cast<std::ptrdiff_t>(waiting.size());
      for (dependents.with(head); dependents.next();) {
        waiting.push_back({dependents.number(0), dependents.number(1), dependents.number(2)});
      }
      std::reverse(waiting.begin() + known, waiting.end());
      if (waiting.empty()) return std::to_string(digest.value);
      head = waiting.back()[0];
      digest.add(waiting.back()[1], waiting.back()[2]);
    }
  });
}

}  // namespace proplet::bench
