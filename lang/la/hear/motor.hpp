#pragma once

// The motor of LA-hear: each word in turn, with each of its readings, meets each rule of each branch.

#include <absl/functional/function_ref.h>
#include <proplet/hear.hpp>

#include <climits>
#include <deque>

#include "lang/la/hear/lexicon.hpp"
#include "lang/la/hear/matcher.hpp"

namespace proplet::hearing {

/// What a derivation goes on from.
struct Context {
  Prn next_prn = 1;
  std::vector<std::uint64_t> counts{};  // the last value of each counter
  Nodes last_sentence{};
  std::size_t words_before = 0;  // in the input, for messages
};

class Motor {
 public:
  /// A ranked grammar copies its branches at each word, so its time grows faster than a long sentence does.
  static constexpr std::size_t most_ranked_words = 300;

  Motor(const Program& program, Lexicon& lexicon, const Symbols& symbols, Words words,
        const HearOptions& options)
      : program_(program), lexicon_(lexicon), symbols_(symbols), words_(words), options_(options) {}

  /// If there is no refusal, branches() are the complete readings, the best first.
  std::optional<Refusal> run(const Context& context);
  [[nodiscard]] const std::vector<Branch>& branches() const { return branches_; }

 private:
  /// A reading of the next word.
  struct Next {
    const Reading* reading;
    SharedNode node{};                     // with its numbers
    const Branch* numbered_for = nullptr;  // any branch with the same numbers will do
  };
  /// A branch with some of its open proplets settled. Merely closing one needs no copy of the branch.
  struct View {
    Branch* branch;
    NodeId top;
    int cost;
    Attributes closed_kinds{};
    std::uint64_t settles_applied = 0;  // to the top proplet, a bit for each
    bool is_settled = false;
  };
  /// One way to go on.
  struct Move {
    View from;
    std::size_t reading = 0;
    absl::InlinedVector<Match, 1> matches{};  // none if the word is passed over
    SharedNode next{};
    bool begins_sentence = false;
    std::uint64_t readings = 1;  // of the sentences that it finishes
  };

  void begin(const Context& context);
  std::optional<Refusal::Cause> take_word();
  void look_up();
  void choose_among_finished();
  void keep_best();
  void make_moves();
  void make_move(Move& move, Branch& branch) const;
  bool complete();

  // In moves.cpp.
  void find_moves(Branch& branch);
  void for_each_view(Branch& branch, absl::FunctionRef<void(const View&)> visit);
  void try_rules(const View& view, std::size_t reading);
  std::span<const std::size_t> rules_fitting(const Package& package, const Next& next, Branch& branch);
  void number(Next& next, const Branch& branch);
  View pass_through(const View& view, Match match, const SharedNode& next);
  [[nodiscard]] bool is_hopeless(int cost) const;
  const Package& package_of(const Branch& branch);
  std::optional<Match> final_match(Branch& branch) const;

  // In trace.cpp.
  void trace_move(const Move& move, Branch& branch);
  void trace(const Match& match, const Node* next, Branch& branch) const;
  void trace_best() const;
  // In refusal.cpp.
  Refusal refuse(Refusal::Cause cause);
  std::vector<Refusal::Continuation> continuations();
  [[nodiscard]] std::string suspect() const;

  const Program& program_;
  Lexicon& lexicon_;
  const Symbols& symbols_;
  Words words_;
  const HearOptions& options_;
  std::size_t words_before_ = 0;
  std::size_t word_ = 0;
  std::size_t first_word_ = 0;   // of those that cannot be skipped
  std::vector<int> best_costs_;  // after each word, in a ranked grammar
  std::vector<Branch> branches_;
  absl::flat_hash_map<Symbol, std::uint64_t> substitutions_;  // how many of each there have been
  std::set<Package> joint_packages_;                          // of percentage rules

  // For the current word.
  std::vector<Next> nexts_;
  std::vector<Move> moves_;
  std::vector<Move> best_moves_;  // kept only for its room
  std::deque<Branch> passing_;    // between a branch and its moves
  int best_cost_ = INT_MAX;
  std::size_t steps_ = 0;
};

/// The sum, but no more than a JSON number holds exactly.
inline std::uint64_t add_readings(std::uint64_t a, std::uint64_t b) {
  return std::min(a + b, std::uint64_t{1} << 53U);
}

}  // namespace proplet::hearing
