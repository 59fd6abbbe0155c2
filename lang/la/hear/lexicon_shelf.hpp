#pragma once

#include <mutex>

#include "lang/la/hear/lexicon.hpp"

namespace proplet::hearing {

/// Keeps a grammar's lexicons between uses, so that a word is looked up once and not once for each input.
/// Safe to use from many threads.
class LexiconShelf {
 public:
  struct Volume {
    explicit Volume(const Program& program) : symbols(&program.symbols), lexicon(program, symbols) {}
    Symbols symbols;
    Lexicon lexicon;
  };
  struct Return {
    LexiconShelf* shelf;
    void operator()(Volume* volume) const noexcept;
  };
  using Loan = std::unique_ptr<Volume, Return>;

  /// For one thread, until the loan ends.
  Loan borrow(const Program& program, NameTest is_met);

 private:
  static constexpr std::size_t most_volumes = 16;

  std::mutex mutex_;
  std::array<std::unique_ptr<Volume>, most_volumes> volumes_;
  std::size_t size_ = 0;
};

}  // namespace proplet::hearing
