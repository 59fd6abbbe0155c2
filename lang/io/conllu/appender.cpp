#include "lang/io/conllu/appender.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "storage/bulk_load.hpp"

namespace proplet::corpus::conllu {
namespace {

std::string_view excerpt_mark(std::string_view meta) {
  for (std::string_view key, value; storage::take_meta(meta, key, value);) {
    if (key == excerpt_key) return value;
  }
  return {};
}

}  // namespace

Appender::Appender(LoadContext& context, std::string file_name)
    : context_(context),
      file_name_(std::move(file_name)),
      next_document_(context.file_document()),
      unnamed_(context.unnamed_documents()) {}

void Appender::add(MappedChunk chunk) {
  for (const BadSentence& bad : chunk.bad) context_.reject(CorpusFormat::conllu, bad);
  for (const auto& [remark, line] : chunk.remarks) {
    if (remarks_.insert(remark).second) context_.notice(fmt::format("{}:{}: {}", file_name_, line, remark));
  }
  for (const auto& [guess, line] : chunk.guesses)
    context_.notice_once(fmt::format("{}:{}", file_name_, line), guess);
  census_.add(chunk.census);
  if (unnamed_ == nullptr) return append(std::move(chunk.batch));

  for (std::size_t i = 0; i < chunk.batch.sentences.size(); ++i)
    unseen_.push_back(Fingerprint::of(chunk.batch, i));
  waiting_.push_back(std::move(chunk.batch));
  for (; ahead_.size() + unseen_.size() > waiting_.front().sentences.size() + UnnamedDocuments::look_ahead;
       waiting_.pop_front())
    append(std::move(waiting_.front()));
}

void Appender::finish() {
  for (storage::SentenceBatch& batch : waiting_) append(std::move(batch));
  for (const std::string& remark : census_.remarks()) context_.notice_once(file_name_, remark);
}

std::optional<Document> Appender::guess_document(const std::optional<Document>& begun) {
  if (!std::exchange(is_first_, false)) ahead_.pop_front();
  for (; ahead_.size() < UnnamedDocuments::look_ahead && !unseen_.empty(); unseen_.pop_front())
    ahead_.push_back(unseen_.front());

  // An unrelated file may share a few sentences with the bank. So a guess needs a file that starts like a
  // document of the bank, or has replaced the one before.
  if (begun) {
    opening_ = unnamed_->opening_of(begun->id);
    const auto is_ahead = [&](const Fingerprint& old) {
      return std::ranges::count(ahead_, old.whole, &Fingerprint::whole) > 0;
    };
    if (begun->id != begun->file ||
        (!opening_.empty() && 2 * std::ranges::count_if(opening_, is_ahead) >= std::ssize(opening_)))
      return guessed_ = std::nullopt;
  } else if (!context_.replacements().is_replacing()) {
    return std::nullopt;
  } else if (const auto own = std::ranges::find(opening_, ahead_.front().whole, &Fingerprint::whole);
             own != opening_.end()) {
    opening_.erase(opening_.begin(), own + 1);
    return std::nullopt;
  }
  const auto is_free = [&](const UnnamedDocuments::Known& known) {
    return !context_.has_admitted(known.document.id);
  };
  if (const UnnamedDocuments::Known* known = unnamed_->starting(ahead_, is_free)) {
    opening_.assign(known->opening.begin() + 1, known->opening.end());
    return guessed_ = known->document;
  }
  // A bare `# newdoc` gives a document the name of the file that it first came from.
  return begun ? guessed_ : std::nullopt;
}

void Appender::append(storage::SentenceBatch batch) {
  const std::vector<storage::SentenceBatch::DocumentStart> starts = std::exchange(batch.documents, {});
  auto start = starts.begin();
  for (std::size_t i = 0; i <= batch.sentences.size(); ++i) {
    // A document begins with its first good sentence, which may be in a later chunk.
    if (start != starts.end() && start->sentence == i) next_document_ = start++->document;
    if (i == batch.sentences.size()) break;
    storage::SentenceRecord& sentence = batch.sentences[i];
    const std::optional<Document> begun = std::exchange(next_document_, {});
    const std::optional<Document> guess = unnamed_ != nullptr ? guess_document(begun) : std::nullopt;
    if (const std::optional<Document>& document = guess ? guess : begun) {
      set_comments(sentence, context_.admit_document(document->id, context_.file(), {}, guess.has_value()));
      context_.replacements().check_excerpt(excerpt_mark(sentence.meta), file_name_);
      batch.documents.push_back({i, *document});
    }
    context_.count(1, sentence.words.size());
  }
  if (!batch.sentences.empty()) storage::append_batch(context_.transaction(), std::move(batch));
}

}  // namespace proplet::corpus::conllu
