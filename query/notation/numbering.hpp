#pragma once

#include <deque>

#include "query/notation/destination.hpp"
#include "query/notation/drafts.hpp"

namespace proplet::notation {

/// Gives the sentences of one text their proposition numbers in the bank, and appends them. The typed
/// numbers are kept if they are free; else all move up by the same amount, with the links among them.
class Numbering {
 public:
  /// The links of a `closed` text never leave it. About `room` proplets may wait for their links' targets.
  Numbering(Destination& destination, bool closed, std::size_t room);

  /// Says that these are all the propositions of the text. Without it, all from its first on may be.
  void know_all(std::set<Prn> typed) { typed_ = std::move(typed); }
  /// Sentences come in the order of their propositions. One that does not is refused, at `origin`.
  void place(DraftedSentence drafted, const Origin& origin);
  /// Appends the placed sentences that wait for nothing.
  void release();
  void finish();

 private:
  struct Waiting {
    DraftedSentence drafted;
    Prn farthest_link = 0;
  };

  void choose_shift(Prn first, const Origin& origin);
  void readdress(Value& link) const;
  void append_first();

  Destination& destination_;
  bool closed_;
  std::size_t room_;
  Prn start_;  // the first free number before this text
  Prn next_;
  Prn first_typed_ = 0;
  Prn shift_ = 0;
  std::optional<std::set<Prn>> typed_;
  std::deque<Waiting> waiting_;
  std::size_t waiting_weight_ = 0;
  std::shared_ptr<DocumentHeader> document_;
};

}  // namespace proplet::notation
