#pragma once

// The motor of LA-hear: each word in turn, with each of its readings, meets each rule of each branch.

#include <proplet/hear.hpp>

#include "lang/hear/matcher.hpp"

namespace proplet::hearing {

/// What a derivation goes on from.
struct Context {
  Prn next_prn = 1;
  std::vector<std::uint64_t> counts{};  // the last value of each counter
  Nodes last_sentence{};
};

class Motor {
 public:
  Motor(const Program& program, const Symbols& symbols, std::span<const Word> words,
        const HearOptions& options)
      : program_(program), symbols_(symbols), words_(words), options_(options) {}

  /// If there is no refusal, branches() are the complete readings.
  std::optional<Refusal> run(const Context& context);
  [[nodiscard]] const std::vector<Branch>& branches() const { return branches_; }

 private:
  struct Reading {
    Node node;
    bool only_first = false;  // it was found by lowering a capital
  };
  /// One way to go on.
  struct Move {
    std::size_t branch;
    std::size_t reading;
    absl::InlinedVector<Match, 1> matches;
    bool begins_sentence = false;
    std::uint64_t readings = 1;  // of the sentences that it finishes
  };

  void begin(const Context& context);
  std::vector<Reading> look_up(const std::string& surface);
  void number(Node& next, const Node& entry, const Branch& branch) const;
  void find_moves(std::size_t index, const std::vector<Reading>& readings, std::vector<Move>& moves);
  void choose_among_finished(std::vector<Move>& moves);
  void make_moves(const std::vector<Move>& moves, const std::vector<Reading>& readings);
  void make_move(const Move& move, const Node& next, const Node& entry, Branch& branch) const;
  [[nodiscard]] Package package_of(const Branch& branch) const;
  std::optional<Match> final_match(Branch& branch) const;

  // In trace.cpp.
  void trace_move(const Move& move, const Node& next, bool is_ambiguous, Branch& branch) const;
  void trace(const Match& match, const Node* next, const Branch& branch) const;
  // In refusal.cpp.
  Refusal refuse(Refusal::Cause cause);
  std::vector<Refusal::Continuation> continuations();

  const Program& program_;
  const Symbols& symbols_;
  std::span<const Word> words_;
  const HearOptions& options_;
  std::size_t word_ = 0;
  std::vector<Branch> branches_;
  absl::flat_hash_map<Symbol, std::uint64_t> substitutions_;  // how many of each there have been
};

/// The sum, but no more than a JSON number holds exactly.
inline std::uint64_t add_readings(std::uint64_t a, std::uint64_t b) {
  return std::min(a + b, std::uint64_t{1} << 53U);
}

}  // namespace proplet::hearing
