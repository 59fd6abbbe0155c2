#include "query/notation/assembler.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "storage/base/spelling.hpp"

namespace proplet::notation {
namespace {

constexpr std::size_t bytes_a_proplet = 2048;  // with its features and its text, as a treebank's has them
constexpr std::size_t max_sentence_weight = (std::size_t{400} << 20U) / bytes_a_proplet;

AttributeSet standard_links() { return {spelling::standard_links.begin(), spelling::standard_links.end()}; }

bool same_sentence(const Draft& before, const Draft& next) {
  if (next.header || before.document != next.document) return false;
  const auto& sent = next.typed.sentence.sent;
  const Prn prn = next.typed.proplet.prn;
  return (sent && sent == before.typed.sentence.sent) ||
         (prn == before.typed.proplet.prn && (prn != 0 || sent == before.typed.sentence.sent));
}

/// `before` may share its source.
std::size_t weight_of(const Draft& draft, const Draft* before) {
  const auto& source = draft.origin.source;
  std::size_t bytes = before != nullptr && before->origin.source == source ? 0 : 2 * source->text.size();
  for (const Feature& feature : draft.typed.proplet.features) bytes += feature.values.size() * sizeof(Value);
  bytes += draft.typed.sentence.meta.size() * 2 * sizeof(std::string);
  return 1 + bytes / bytes_a_proplet;
}

std::string text_of(const DraftGroup& group) {
  std::string text;
  for (const Draft* draft : group) {
    const auto [begin, end] = draft->origin.span;
    text.append(draft->origin.source->text, begin, end - begin);
    if (!text.ends_with('\n')) text += '\n';
  }
  return text + '\n';
}

}  // namespace

Assembler::Assembler(Destination& destination, Parameters parameters, std::size_t memory)
    : destination_(destination),
      parameters_(std::move(parameters)),
      room_(memory / bytes_a_proplet),
      links_(standard_links()) {
  for (std::string& name : destination.transaction().snapshot().link_attributes())
    links_.insert(std::move(name));
  numbering_.emplace(destination, false, room_);
}

void Assembler::declare(const std::string& attribute) {
  if (links_.insert(attribute).second) destination_.transaction().declare_link(attribute);
}

void Assembler::add_links_header(const LinksHeader& header) {
  if (header.exported) {
    // Exports that were joined into one file are each numbered by themselves.
    finish();
    ++exports_;
    numbering_.emplace(destination_, true, room_);
    streaming_ = true;
    links_ = standard_links();
    document_.reset();
    sent_.reset();
  }
  for (const std::string& attribute : header.attributes) declare(attribute);
}

void Assembler::add(Record record, Origin origin) {
  if (const auto* links = std::get_if<LinksHeader>(&record)) {
    add_links_header(*links);
  } else if (auto* document = std::get_if<DocumentHeader>(&record)) {
    document_ = std::make_shared<DocumentHeader>(std::move(*document));
    sent_.reset();
  } else if (auto* facts = std::get_if<SentenceFacts>(&record)) {
    Draft draft{.origin = std::move(origin), .header = true};
    draft.typed.sentence = std::move(*facts);
    add_draft(std::move(draft));
  } else {
    Draft draft{std::move(origin), std::get<TypedProplet>(std::move(record))};
    for (const Feature& feature : draft.typed.proplet.features) {
      // A sentence with any other link is refused later, and may be skipped.
      if (spelling::can_link(feature.attribute) &&
          std::ranges::count(feature.values, Value::Kind::link, &Value::kind) != 0)
        declare(feature.attribute);
    }
    add_draft(std::move(draft));
  }
}

void Assembler::add_faulty(const Error& fault, const Remains& remains, Origin origin) {
  if (!destination_.skips()) throw fault;
  Draft draft{
      .origin = std::move(origin), .header = remains.kind == Remains::Kind::sentence_header, .fault = fault};
  if (remains.kind == Remains::Kind::other_header) {
    destination_.skip(fault, text_of({&draft}));
    return;
  }
  draft.typed.proplet.prn = remains.prn;
  draft.typed.sentence.sent = remains.sent;
  if (remains.kind == Remains::Kind::lost_rest && !drafts_.empty()) {
    draft.typed.proplet.prn = drafts_.back().typed.proplet.prn;
    draft.typed.sentence.sent = drafts_.back().typed.sentence.sent;
  }
  add_draft(std::move(draft));
}

void Assembler::add_draft(Draft draft) {
  std::optional<std::uint64_t>& sent = draft.typed.sentence.sent;
  if (draft.header) sent_ = sent ? *sent : max_prn + ++unnumbered_headers_;
  if (!sent) sent = sent_;
  draft.document = document_;
  streaming_ = streaming_ || held_ > room_;
  if (streaming_ && !drafts_.empty() && !same_sentence(drafts_.back(), draft)) flush();
  draft.weight = weight_of(draft, drafts_.empty() ? nullptr : &drafts_.back());
  held_ += draft.weight;
  if (held_ > room_ + max_sentence_weight) {
    throw Error(ErrorKind::limit,
                draft.origin.source->describe(
                    draft.origin.span,
                    fmt::format("the sentence is too long: the limit is {} words, in about {} MiB of memory",
                                max_sentence_words, max_sentence_weight * bytes_a_proplet >> 20U)));
  }
  drafts_.push_back(std::move(draft));
}

void Assembler::flush() {
  std::set<Prn> typed;
  for (const Draft& draft : drafts_) typed.insert(draft.typed.proplet.prn);
  typed.erase(0);
  const bool numbered = !typed.empty();
  if (!streaming_) numbering_->know_all(std::move(typed));
  for (const DraftGroup& group : group_by_sentence(drafts_)) {
    try {
      numbering_->place(make_sentence(group, numbered), group.front()->origin);
    } catch (const Error& fault) {
      if (!destination_.skips()) throw;
      destination_.skip(fault, text_of(group));
    }
    if (streaming_) numbering_->release();
  }
  drafts_.clear();
  held_ = 0;
}

void Assembler::finish() {
  flush();
  numbering_->finish();
}

}  // namespace proplet::notation
