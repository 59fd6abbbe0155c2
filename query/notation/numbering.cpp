#include "query/notation/numbering.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "storage/write/sentence_shape.hpp"

namespace proplet::notation {
namespace {

void for_each_addressed_link(Sentence& sentence, auto visit) {
  for (Proplet& proplet : sentence.proplets) {
    for (Feature& feature : proplet.features) {
      for (Value& value : feature.values) {
        if (value.kind == Value::Kind::link && value.target.prn != 0) visit(value);
      }
    }
  }
}

void unlink(Value& link) { link = Value::plain(std::move(link.text)); }

/// A transaction does not survive a sentence that it refuses, and cannot say where that was typed.
void settle(Sentence& sentence, Prn lowest_prn, const Origin& origin) {
  try {
    storage::normalise(sentence, lowest_prn);
    storage::resolve_inner_links(sentence, false);
  } catch (const Error& fault) {
    throw Error(fault.kind(), origin.source->describe(origin.span, fault.what()));
  }
}

}  // namespace

Numbering::Numbering(Destination& destination, bool closed, std::size_t room)
    : destination_(destination),
      closed_(closed),
      room_(room),
      start_(destination.transaction().next_prn()),
      next_(start_) {}

void Numbering::choose_shift(Prn first, const Origin& origin) {
  first_typed_ = first;
  if (first >= next_) return;
  shift_ = next_ - first;
  const std::string& name = origin.source->name;
  destination_.notice(
      fmt::format("{}{}the bank has used the proposition numbers up to {}, so these are shifted "
                  "by {}: prn {} is now {}",
                  name, name.empty() ? "" : ": ", next_ - 1, shift_, first, next_));
}

void Numbering::readdress(Value& link) const {
  Prn& prn = link.target.prn;
  const bool in_text = typed_ ? typed_->contains(prn) : first_typed_ != 0 && prn >= first_typed_;
  if (in_text && prn + shift_ >= start_) {
    prn += shift_;
  } else if (in_text || closed_ || (prn >= start_ && shift_ != 0)) {
    unlink(link);  // the number would now name something that was not meant
  }
}

void Numbering::place(DraftedSentence drafted, const Origin& origin) {
  std::vector<Proplet>& proplets = drafted.sentence.proplets;
  const Prn first = std::ranges::min_element(proplets, {}, &Proplet::prn)->prn;
  const bool numbered = first != 0;
  settle(drafted.sentence, numbered ? first : next_, origin);
  if (numbered && first_typed_ == 0) choose_shift(first, origin);
  const Prn shift = numbered ? shift_ : 0;
  const Prn last = std::ranges::max_element(proplets, {}, &Proplet::prn)->prn + shift;
  if (numbered && first + shift < next_) {
    origin.fail(fmt::format(
        "this sentence has prn {}, but another reaches up to {}: {}", first, next_ - 1 - shift,
        typed_ ? "sentences cannot share or interleave propositions"
               : "in an export, or a file too large for the memory, sentences must come in order"));
  }
  if (last > max_prn) origin.fail("the proposition numbers are used up");
  for (Proplet& proplet : proplets) proplet.prn += shift;
  next_ = last + 1;

  Prn farthest_link = 0;
  for_each_addressed_link(drafted.sentence, [&](Value& link) {
    if (numbered || link.target.prn != last) readdress(link);
    if (closed_) farthest_link = std::max(farthest_link, link.target.prn);
  });
  waiting_weight_ += drafted.weight;
  waiting_.push_back({std::move(drafted), farthest_link});
}

void Numbering::release() {
  // A link ahead must wait: if the text ends first, the next file of the load would get that number.
  while (!waiting_.empty() && (waiting_.front().farthest_link < next_ || waiting_weight_ > room_))
    append_first();
}

void Numbering::finish() {
  while (!waiting_.empty()) {
    for_each_addressed_link(waiting_.front().drafted.sentence, [&](Value& link) {
      if (link.target.prn >= next_) unlink(link);
    });
    append_first();
  }
}

void Numbering::append_first() {
  DraftedSentence drafted = std::move(waiting_.front().drafted);
  waiting_.pop_front();
  waiting_weight_ -= drafted.weight;
  const bool stays = !drafted.document ||
                     (document_ && drafted.document->continued && drafted.document->id == document_->id);
  if (!stays) {
    document_ = drafted.document;
    const Document document{document_->id, document_->file.value_or(destination_.file())};
    if (std::exchange(document_->continued, true)) {
      destination_.continue_document(document);
    } else {
      destination_.begin_document(document);
    }
  }
  destination_.append(std::move(drafted.sentence));
}

}  // namespace proplet::notation
