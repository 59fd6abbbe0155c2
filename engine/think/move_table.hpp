#pragma once

#include "engine/match/trail.hpp"
#include "engine/plan/think_program.hpp"

namespace proplet::engine {

/// A bit for each of the first rules of a program.
using RuleSet = std::uint64_t;

/// Where the rules lead from each proplet of some sentences, worked out a column at a time. It decides the
/// commonest kind of rule outright: test a shell, follow a link within the sentence, and go to the first
/// target that has the right shell and, if asked, is new. Of any other rule it tells where that may match.
class MoveTable {
 public:
  static constexpr std::uint32_t most_rules = 63;

  struct Move {
    std::uint32_t rule = most_rules;  // that, if there is no move
    storage::Slot target = 0;
  };

  explicit MoveTable(const ThinkProgram& program);

  /// False if it would decide no rule.
  [[nodiscard]] bool is_useful() const { return decided_ != 0; }
  /// For a new navigation, in which all is new again.
  void restart();

  /// The first move from the proplet by one of the rules. `doubtful` becomes those of the rules, up to that
  /// one, which the table cannot decide here.
  [[gnu::always_inline]] Move first_move(Context& context, const Term& from, RuleSet rules,
                                         RuleSet& doubtful) {
    if (from.page().first_prn() != page_ || from.index() - begin_ >= size_) [[unlikely]]
      cover(context, from);
    const std::uint32_t proplet = from.index() - begin_;
    std::uint32_t* way_in = &unspent_[proplet];
    Move found;
    for (std::uint32_t at = *way_in; at != 0; at = links_[at].next) {
      const Link& link = links_[at];
      const RuleSet rule = RuleSet{1} << link.move.rule;
      if ((rule & to_new_only_) != 0 && context.trail->is_activated(from.at(link.move.target))) {
        // What is activated stays so: a move that is spent at the head of the list is not seen again.
        if (*way_in == at) *way_in = link.next;
      } else if ((rule & rules) != 0) {
        found = link.move;
        break;
      }
    }
    doubtful = doubtful_[proplet] & rules & ((RuleSet{2} << found.rule) - 1);
    return found;
  }

 private:
  struct Follow {
    const ShellFilter* from_shells = nullptr;
    const ShellFilter* to_shells = nullptr;
    Attribute::Source source = Attribute::Source::stored;
    storage::AttributeId attribute = 0;
    bool to_new_only = false;
  };
  struct Rule {
    std::optional<Follow> follow;
    std::uint64_t needs = 0;  // the lists without which it cannot match
  };
  struct Link {
    Move move;
    std::uint32_t next = 0;
  };

  static std::optional<Follow> follow_of(const ThinkRule& rule);
  void cover(Context& context, const Term& proplet);
  void unpack(const storage::SentencePage& page);
  void add_moves(Context& context, std::uint32_t rule);

  std::vector<Rule> rules_;
  RuleSet decided_ = 0;
  RuleSet to_new_only_ = 0;

  // The proplets that are covered, and their columns. Indexes count from begin_.
  Prn page_ = 0;
  storage::Slot begin_ = 0;
  std::uint32_t size_ = 0;
  std::uint32_t sentences_ = 0;
  storage::Numbers shell_, head_, links_start_, link_attribute_, link_value_, link_owner_, selected_;
  std::vector<std::uint64_t> lists_;

  // For each proplet, a list of moves by rule, then in the order of the values. Link 0 ends a list.
  std::vector<Link> links_;
  std::uint32_t links_used_ = 0;
  storage::Numbers first_, unspent_;
  std::vector<RuleSet> doubtful_;
};

}  // namespace proplet::engine
