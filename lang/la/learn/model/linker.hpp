#pragma once

// The motor of a learned LA-hear. It takes each word once, from left to right, and gives it one rule: join a
// word of the sentence start by some relation, wait for a word of the look-ahead, or be the root. The network
// says what each rule costs by itself. A branch pays more for what is rare in the treebank and depends on its
// earlier choices: a link that crosses another, or a second subject of one verb. Only the cheapest few
// branches go on, and none may close a circle or take a second root, so each ends as one tree.
//
//   relations  a line for each; the first is that of the root
//   costs      floats: that of a crossing link, then for each relation that of a second one to the same head

#include "lang/la/learn/model/network.hpp"

namespace proplet::learning {

/// How far away a head may be. The root can be reached from anywhere.
inline constexpr std::size_t reach_back = 63;
inline constexpr std::size_t reach_ahead = 40;
inline constexpr std::size_t most_branches = 4;

struct Link {
  std::uint32_t head = 0;  // from 1 in the sentence; 0 for the root
  std::uint32_t relation = 0;
  float cost = 0;  // the negative logarithm of its likelihood
};

/// For one thread.
class Linker {
 public:
  Linker(const Network& network, std::span<const float> costs) : network_(network), costs_(costs) {}

  /// Links the `size` words from `first` on. If `rivals` is given, it gets the rules that each word had to
  /// choose from.
  std::vector<Link> link(const WordScores& scores, std::size_t first, std::size_t size,
                         std::vector<std::vector<Link>>* rivals = nullptr);

 private:
  static constexpr std::size_t remembered = reach_back + 1;
  /// A word's distance from the next word: -1 for the last one heard, and 0 for the next itself. In one byte,
  /// all that a branch remembers can be searched in a few vector instructions.
  using Place = std::int8_t;
  /// Stands for what is above the root, and for anything else that is this far back.
  static constexpr Place above = -127;
  using Places = std::array<Place, remembered>;

  /// The arrays are of the last words, the latest first.
  struct Branch {
    Places heads;
    Places tops;  // the unheard word that each hangs from, if it is not under the root
    std::array<std::uint8_t, remembered> relations{};
    std::uint32_t root = 0;
    std::uint32_t last_step = 0;
    float cost = 0;
  };
  struct Step {
    std::uint32_t before;
    Link link;
  };
  struct Move {
    float cost;
    std::uint32_t branch;
    Link link;
  };

  void find_rules(std::uint32_t word);
  void add_rules(std::uint32_t word, std::uint32_t head, float cost, std::vector<Link>& rules);
  void add_moves(std::uint32_t word, std::uint32_t branch);
  void add_move(std::uint32_t word, std::uint32_t branch, const Link& link);
  static Place place_of(std::uint32_t head, std::uint32_t word);
  [[nodiscard]] float cost_in(const Branch& branch, Place head, const Link& link) const;
  void advance(std::uint32_t word);

  const Network& network_;
  std::span<const float> costs_;
  const WordScores* scores_ = nullptr;
  std::size_t first_ = 0;
  std::size_t size_ = 0;
  float normaliser_ = 0;  // of the current word's link scores

  std::vector<std::pair<float, std::uint32_t>> heads_;
  std::vector<float> relation_scores_;
  std::vector<Link> rules_;
  std::vector<Link> last_resorts_;
  std::vector<Move> moves_;  // the cheapest so far, in order
  std::vector<Branch> branches_;
  std::vector<Branch> next_branches_;
  std::vector<Step> steps_;
};

}  // namespace proplet::learning
