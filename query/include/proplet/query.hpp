#pragma once

// Statements and their results. <proplet/proplet.hpp> has the functions that make them. Failures are
// thrown as proplet::Error.

#include <proplet/word_bank.hpp>

namespace proplet {

namespace statements {
class Prepared;
class RowSource;
}  // namespace statements

/// Of all the statements of one text.
inline constexpr std::size_t max_query_bytes = std::size_t{4} << 20U;

/// Values for variables, by name without the `$`. They are constants, never query text.
using Parameters = std::map<std::string, std::string>;

/// With `cql`, a sequence in the language of CQP and Sketch Engine stands in place of a query's patterns.
enum class QueryLanguage { proplet, cql };

struct QueryOptions {
  Parameters parameters{};
  std::chrono::milliseconds timeout{0};        // 0 for none; it runs until the last row is read
  std::optional<CancelToken> cancel{};         // stops the statement with a cancelled error
  unsigned threads = 0;                        // 0 for all cores; the rows and their order are the same
  std::size_t memory = std::size_t{1} << 30U;  // for groups, sorts and joins; past it, a limit error
  bool newest_first = false;                   // matches come from the end of the bank backwards
  bool optimise = true;                        // false matches the patterns as written, by scanning
  std::string document{};                      // the id that `insert` continues, if not the running one
  bool reads_files = true;  // false lets `think` name only a built-in grammar, for queries from strangers
  /// A think grammar that applies more rules than this in a row without activating anything new is in a
  /// cycle, and ends with a limit error.
  std::uint64_t idle_steps = 1'000'000;
  QueryLanguage language = QueryLanguage::proplet;  // for the functions that take a query's text
};

struct Column {
  /// A number's cells are `-?digits[.digits]` or empty; a boolean's are "true" or "false".
  enum class Type { text, number, boolean };
  std::string name;
  Type type = Type::text;
};

struct Row {
  std::vector<std::string> cells;
  /// The proplets that the match bound, the first pattern's first. Empty in the rows of a count.
  std::vector<Address> matches;

  /// The words that a sequence has matched.
  struct Span {
    std::size_t first_match = 0;  // its proplets are these of `matches`
    std::size_t end_match = 0;
    /// Its bytes in the sentence's `text`, where a grammar may have left words without a proplet. Both are 0
    /// in a treebank. If it has only such words, a proplet nearby stands in for them.
    std::size_t text_begin = 0;
    std::size_t text_end = 0;
  };
  std::vector<Span> spans{};

  [[nodiscard]] const std::string& operator[](std::size_t column) const { return cells[column]; }
  [[nodiscard]] std::size_t size() const { return cells.size(); }
};

/// Rows, computed as they are read, once, by one thread at a time. Reading may throw Error. It holds a
/// snapshot until its last row has been read. A write has no columns, and is committed already.
class Result {
 public:
  enum class Kind { matches, counts, plan, write };

  class Iterator {
   public:
    using value_type = Row;
    using difference_type = std::ptrdiff_t;
    explicit Iterator(Result& result) : result_(&result), row_(result.next()) {}
    const Row& operator*() const { return *row_; }
    Iterator& operator++() {
      row_ = result_->next();
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t /*end*/) const { return row_ == nullptr; }

   private:
    Result* result_;
    const Row* row_;
  };

  explicit Result(std::unique_ptr<statements::RowSource> source);  // internal
  Result(Result&& other) noexcept;
  Result& operator=(Result&& other) noexcept;
  ~Result();

  /// A plan has one column, and a row for each line.
  [[nodiscard]] Kind kind() const;
  [[nodiscard]] const std::vector<Column>& columns() const;
  /// Likely mistakes, such as an attribute that the bank has never seen.
  [[nodiscard]] const std::vector<std::string>& warnings() const;
  /// What a write did, such as "deleted 2 sentences"; else empty.
  [[nodiscard]] const std::string& summary() const;

  /// The next row, valid until the next call; null at the end.
  const Row* next();
  Iterator begin() { return Iterator(*this); }
  static std::default_sentinel_t end() { return {}; }

 private:
  std::unique_ptr<statements::RowSource> source_;
};

/// One parsed statement, to run many times, on any bank and from any thread. Cheap to copy.
class Statement {
 public:
  explicit Statement(std::shared_ptr<const statements::Prepared> prepared) : prepared_(std::move(prepared)) {}

  /// True of `insert`, `set` and `delete`, each of which is one transaction.
  [[nodiscard]] bool writes() const;
  /// Whether a parameter of this name, without the `$`, could have any effect on the text that it was
  /// prepared from.
  [[nodiscard]] bool uses(std::string_view parameter) const;
  /// For one row of a count that it has given: the text of a query for the matches which that row has
  /// counted.
  [[nodiscard]] std::string group_query(const std::vector<Column>& columns, const Row& row) const;
  Result run(WordBank& bank, const QueryOptions& options = {}) const;
  /// A statement that writes is refused.
  [[nodiscard]] Result run(const Snapshot& snapshot, const QueryOptions& options = {}) const;

 private:
  friend class statements::Prepared;
  std::shared_ptr<const statements::Prepared> prepared_;
};

}  // namespace proplet
