#include "engine/run/cursor_stages.hpp"

#include "engine/match/trail.hpp"
#include "storage/base/text.hpp"
#include "storage/read/line_cursor.hpp"

namespace proplet::engine {
namespace {

class StepAlongLine : public StepStage {
 public:
  using StepStage::StepStage;
  bool push(Context& context) override {
    const Term& from = context.variables[step_.from];
    storage::Reader& reader = *context.reader;
    const Address address = from.where();
    // After a step of its own, it is in place already.
    if (!cursor_.valid() || cursor_.address() != address)
      cursor_.place(reader, context.symbol_of(from), address);
    if (!(step_.kind == Step::Kind::line_next ? cursor_.next(reader) : cursor_.previous(reader))) return true;
    context.variables[step_.variable] = Term::proplet(reader.locate(cursor_.address()));
    return next_.push(context);
  }

 private:
  storage::LineCursor cursor_;
};

class Seek : public StepStage {
 public:
  using StepStage::StepStage;
  bool push(Context& context) override {
    storage::Reader& reader = *context.reader;
    const std::int64_t prn = text::parse_integer(prn_.print(context)).value_or(0);
    Symbol core = context.symbol_of(core_.evaluate(context));
    if (core == 0) core = reader.symbol(core_.print(context));
    storage::LineCursor cursor;
    for (cursor.seek(reader, core, static_cast<Prn>(prn));
         cursor.valid() && cursor.address().prn == static_cast<Prn>(prn); cursor.next(reader)) {
      context.tick();
      context.variables[step_.variable] = Term::proplet(reader.locate(cursor.address()));
      if (!next_.push(context)) return false;
    }
    return true;
  }

 private:
  Evaluator core_{step_.expression.operands.front()};
  Evaluator prn_{step_.expression.operands.back()};
};

class ScanNextSentence : public StepStage {
 public:
  using StepStage::StepStage;
  bool push(Context& context) override {
    const storage::SentencePage* page = &context.variables[step_.from].page();
    std::uint32_t sentence = page->sentence[context.variables[step_.from].index()];
    const std::uint64_t document = page->document_of(sentence);
    if (page->first_prn_of(sentence) >= context.reader->document(document).last_prn) return true;
    const Prn last_prn = context.reader->document(document).last_prn;
    do {
      context.tick();
      if (++sentence < page->sentences()) continue;
      page = context.reader->page_from(storage::bucket_of(page->first_prn()) + 1);
      sentence = 0;
      if (page == nullptr || page->first_prn() > last_prn) return true;
    } while (page->document_of(sentence) != document);
    for (storage::Slot slot = page->sentence_start[sentence]; slot < page->sentence_start[sentence + 1];
         ++slot) {
      context.variables[step_.variable] = Term::proplet({page, slot});
      if (!next_.push(context)) return false;
    }
    return true;
  }
};

class RequireNew : public StepStage {
 public:
  using StepStage::StepStage;
  bool push(Context& context) override {
    const Term& term = context.variables[step_.variable];
    return !term.is_proplet() || context.trail->is_activated(term) || next_.push(context);
  }
};

}  // namespace

std::unique_ptr<Stage> make_cursor_stage(const Step& step, Stage& next) {
  if (step.kind == Step::Kind::seek) return std::make_unique<Seek>(step, next);
  if (step.kind == Step::Kind::next_sentence) return std::make_unique<ScanNextSentence>(step, next);
  if (step.kind == Step::Kind::is_new) return std::make_unique<RequireNew>(step, next);
  return std::make_unique<StepAlongLine>(step, next);
}

}  // namespace proplet::engine
