#pragma once

#include "engine/match/context.hpp"

namespace re2 {
class RE2;
}  // namespace re2

namespace proplet::engine {

struct Constant {
  enum class Kind { text, regex, gap };
  Kind kind = Kind::text;
  std::string text{};
  bool ignore_case = false;
  std::optional<Address> target{};  // of a link; wrn 0 is any word, and prn 0 asks for a plain value
};

/// A yes, a no or no answer yet for each of many numbers. Threads may race to give the same answer.
class Answers {
 public:
  static constexpr std::uint8_t unknown = 0, no = 1, yes = 2;

  explicit Answers(std::size_t size = 0) : size_(size), bytes_(size + 1) {}
  std::uint8_t operator[](std::size_t number) const {
    return bytes_[std::min(number, size_)].load(std::memory_order_relaxed);
  }
  bool record(std::size_t number, bool truth) const {
    if (number < size_) bytes_[number].store(truth ? yes : no, std::memory_order_relaxed);
    return truth;
  }

 private:
  std::size_t size_;
  mutable std::vector<std::atomic<std::uint8_t>> bytes_;
};

/// Whether a value is any of some constants. Safe from many threads.
class ValueTest {
 public:
  /// A faulty regular expression is an input error, without a place.
  ValueTest(storage::Reader& reader, std::vector<Constant> constants);
  ~ValueTest();

  bool accepts(Context& context, const Term& value) const {
    const Symbol symbol = context.symbol_of(value);
    return symbol != 0 && is_one_word_ ? symbol == symbols_.front() : accepts_slowly(context, value, symbol);
  }

  /// All the symbols that it can accept, if they are found without trying much more than `effort`.
  [[nodiscard]] std::optional<std::vector<Symbol>> symbols(Context& context, std::size_t effort) const;
  /// The constant, if it is one word and nothing else.
  [[nodiscard]] const std::string* only_word() const {
    return is_one_word_ ? &constants_.front().text : nullptr;
  }
  [[nodiscard]] bool needs_addresses() const { return !addressed_.empty(); }
  [[nodiscard]] std::string describe() const;
  /// What in its regular expressions could not be made to know other scripts, such as \b; empty for nothing.
  [[nodiscard]] const std::string& ascii_only() const { return ascii_only_; }

 private:
  bool accepts_slowly(Context& context, const Term& value, Symbol symbol) const;
  [[nodiscard]] bool accepts_by_address(const Term& value, Symbol symbol) const;
  [[nodiscard]] bool matches_regex(Context& context, std::string_view text) const;

  std::vector<Constant> constants_;
  std::string ascii_only_;
  bool is_one_word_ = false;
  bool accepts_gap_ = false;
  std::vector<Symbol> symbols_;          // sorted; 0 for a text that the bank lacks
  std::vector<std::string_view> texts_;  // sorted
  std::vector<std::pair<Symbol, Address>> addressed_;
  std::vector<std::unique_ptr<re2::RE2>> regexes_;
  Answers regex_answers_;  // by symbol
};

}  // namespace proplet::engine
