#pragma once

// The Word Bank. Every function here reports failure by throwing proplet::Error.

#include <proplet/error.hpp>
#include <proplet/model.hpp>

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <iterator>
#include <map>
#include <memory>
#include <optional>

namespace proplet {

namespace storage {
class Bank;
class Change;
class Version;
struct Access;
}  // namespace storage

/// The library's version, such as "0.1.0".
std::string_view version();

struct Stats {
  std::uint64_t documents = 0;
  std::uint64_t sentences = 0;
  std::uint64_t propositions = 0;
  std::uint64_t proplets = 0;
  std::uint64_t token_lines = 0;
  std::uint64_t bytes = 0;  // of the bank's files
  std::uint32_t format_version = 0;
};

/// The head of a token line.
struct Owner {
  std::string core;
  std::uint64_t members = 0;
  std::map<std::string, std::uint64_t> members_by_kind{};
};

/// A position on a token line, whose members are ordered by prn, then wrn. It keeps its snapshot alive.
/// One thread at a time; a copy is independent. Each move returns valid().
class Cursor {
 public:
  Cursor(const Cursor& other);
  Cursor(Cursor&& other) noexcept;
  Cursor& operator=(Cursor other) noexcept;
  ~Cursor();

  /// False past either end of the line, and on a line that has no members.
  [[nodiscard]] bool valid() const;
  bool first();
  bool last();
  bool next();
  bool previous();
  /// To the first member whose prn is at least `prn`.
  bool seek(Prn prn);
  /// The same, on the token line of `core`.
  bool seek(std::string_view core, Prn prn);
  /// To the proplet that a value of `attribute` links to, on that one's token line. If there is no
  /// such value, or it is a gap or plain, the cursor stays and the result is false.
  bool follow(std::string_view attribute, std::size_t index = 0);

  /// These throw unless valid().
  [[nodiscard]] Address address() const;
  [[nodiscard]] Proplet proplet() const;

 private:
  friend class Snapshot;
  struct State;
  explicit Cursor(std::unique_ptr<State> state);
  std::unique_ptr<State> state_;
};

/// The members of one core value, for a range-for loop. It keeps its snapshot alive.
class TokenLine {
 public:
  class Iterator {
   public:
    using value_type = Proplet;
    using difference_type = std::ptrdiff_t;
    explicit Iterator(Cursor cursor) : cursor_(std::move(cursor)) {}
    Proplet operator*() const { return cursor_.proplet(); }
    Iterator& operator++() {
      cursor_.next();
      return *this;
    }
    void operator++(int) { cursor_.next(); }
    bool operator==(std::default_sentinel_t /*end*/) const { return !cursor_.valid(); }

   private:
    Cursor cursor_;
  };

  [[nodiscard]] const Owner& owner() const { return owner_; }
  [[nodiscard]] std::uint64_t size() const { return owner_.members; }
  [[nodiscard]] Iterator begin() const { return Iterator(first_); }
  [[nodiscard]] static std::default_sentinel_t end() { return {}; }

 private:
  friend class Snapshot;
  TokenLine(Owner owner, Cursor first) : owner_(std::move(owner)), first_(std::move(first)) {}
  Owner owner_;
  Cursor first_;
};

/// The bank as it was at one moment. Cheap to copy, and safe to use from many threads. While a snapshot
/// lives, other handles and processes cannot write; its own handle can.
class Snapshot {
 public:
  /// A core value that the bank lacks gives an empty line.
  [[nodiscard]] TokenLine token_line(std::string_view core) const;
  /// At the first member of the line.
  [[nodiscard]] Cursor cursor(std::string_view core) const;
  [[nodiscard]] std::optional<Proplet> proplet(Address address) const;
  /// The sentence that holds this proposition.
  [[nodiscard]] std::optional<Sentence> sentence(Prn prn) const;
  /// The comments that `doc.KEY` finds for a sentence that was read from this snapshot.
  [[nodiscard]] Comments document_comments(const Sentence& sentence) const;
  /// Visits the sentences in order, until `visit` returns false.
  void for_each_sentence(const std::function<bool(const Sentence&)>& visit) const;
  [[nodiscard]] Stats stats() const;

  /// The names of all stored attributes, core attributes included, in byte order.
  [[nodiscard]] std::vector<std::string> attributes() const;
  /// Those of them whose values are links.
  [[nodiscard]] std::vector<std::string> link_attributes() const;
  /// Up to `limit` core values that start with `prefix`, in byte order.
  [[nodiscard]] std::vector<std::string> core_values(std::string_view prefix, std::size_t limit) const;

 private:
  friend struct storage::Access;
  explicit Snapshot(std::shared_ptr<const storage::Version> version) : version_(std::move(version)) {}
  std::shared_ptr<const storage::Version> version_;
};

/// Changes that become visible and durable together at commit(), or not at all. One thread at a time.
/// Destroying it uncommitted leaves the bank as it was. After an error it can only be destroyed.
class Transaction {
 public:
  Transaction(Transaction&& other) noexcept;
  Transaction& operator=(Transaction&& other) noexcept;
  ~Transaction();

  /// The bank before this transaction.
  [[nodiscard]] Snapshot snapshot() const;
  /// The lowest proposition number that has never been used.
  [[nodiscard]] Prn next_prn() const;

  /// Makes an attribute a link attribute, beside fnc, arg, mdr, mdd, nc, pc, next and prev.
  void declare_link(std::string_view attribute);
  /// Later sentences go into a new document, even if another has the same id.
  void begin_document(const Document& document);
  /// Later sentences continue the newest document with this id, which is made if there is none. Without
  /// either call, they continue the running document, whose id is "running".
  void continue_document(std::string_view id);
  /// The last sentence of the document that append() would add to.
  [[nodiscard]] std::optional<Sentence> last_sentence();

  /// Adds a sentence, whose prns must be at least next_prn(). Its links may point into the bank and into
  /// any sentence of this transaction. Returns its first prn.
  Prn append(Sentence sentence);
  /// Rewrites a stored sentence. It must keep the addresses of its proplets.
  void replace(Sentence sentence);
  /// Removes the sentence that holds this proposition; false if there is none. A link into it by next,
  /// prev, nc or pc passes on to the neighbour beyond, and any other becomes a plain value.
  bool erase_sentence(Prn prn);
  /// Removes every document that had this id before the transaction. Returns the number of sentences.
  std::uint64_t erase_document(std::string_view id);

  void commit();

 private:
  friend struct storage::Access;
  explicit Transaction(std::unique_ptr<storage::Change> change);
  std::unique_ptr<storage::Change> change_;
};

struct OpenOptions {
  std::size_t cache_bytes = std::size_t{1} << 30U;  // the most that decoded pages may take
  std::chrono::milliseconds lock_wait{10'000};      // how long to wait for another handle or process
  CancelToken cancel{};                             // ends that wait
};

/// A handle to a bank. Copies share it, and any number of threads may use it: readers never wait for
/// its one writer at a time. Once it has written, it keeps other handles out until release() or its end.
class WordBank {
 public:
  /// Creates nothing: the first write makes the directory, and a read before that is a not_found error.
  /// The path ":memory:" gives a new, empty scratch bank.
  static WordBank open(const std::filesystem::path& path, const OpenOptions& options = {});

  [[nodiscard]] Snapshot snapshot() const;
  [[nodiscard]] TokenLine token_line(std::string_view core) const { return snapshot().token_line(core); }
  [[nodiscard]] Stats stats() const { return snapshot().stats(); }

  /// Waits for this handle's other transaction, if one is open.
  [[nodiscard]] Transaction begin();
  /// Lets other handles in again after writing, as soon as no snapshot or transaction is left.
  void release();

 private:
  friend struct storage::Access;
  explicit WordBank(std::shared_ptr<storage::Bank> bank) : bank_(std::move(bank)) {}
  std::shared_ptr<storage::Bank> bank_;
};

}  // namespace proplet
