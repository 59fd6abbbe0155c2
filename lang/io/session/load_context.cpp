#include <fmt/core.h>

#include <algorithm>

#include "lang/io/session/load_context.hpp"
#include "storage/base/ordered_jobs.hpp"
#include "storage/base/text.hpp"
#include "storage/bulk_load.hpp"

namespace proplet::corpus {
namespace {

constexpr std::uint64_t most_id_warnings = 5;

/// A file's name need not be UTF-8, but a document's id must be.
std::string as_text(std::string name) {
  for (auto at = text::find_invalid_utf8(name); at != std::string::npos; at = text::find_invalid_utf8(name)) {
    name.replace(at, 1, fmt::format("%{:02X}", static_cast<unsigned char>(name[at])));
  }
  return text::nfc(name);
}

}  // namespace

LoadContext::LoadContext(Transaction& transaction, const LoadOptions& options)
    : transaction_(transaction), options_(options), metadata_(options), skipped_(options) {}

unsigned LoadContext::affordable_threads(std::size_t bytes_per_job) const {
  const std::size_t jobs = std::max<std::size_t>(options_.memory / 4 / bytes_per_job, 1);
  return static_cast<unsigned>(std::min<std::size_t>(storage::thread_count(options_.threads), jobs));
}

void LoadContext::begin_file(const std::string& path, const std::string& base_name,
                             std::function<std::optional<double>()> share) {
  file_document_.id = file_document_.file = as_text(base_name);
  share_ = std::move(share);
  file_ = {++summary_.files, as_text(path)};
  options_.cancel.throw_if_cancelled();
  report_progress();
}

void LoadContext::end_file() {
  share_ = [share = share_()] { return share; };
}

void LoadContext::begin_document(const Document& document, const SourceFile& file, Fields fields) {
  fields_ = admit_document(document.id, file, std::move(fields));
  transaction_.begin_document(document);
}

void LoadContext::continue_document(const Document& document) {
  if (file_of_id_.contains(document.id)) {
    transaction_.continue_document(document.id);
    replacements_.enter(document.id);
  } else {
    begin_document(document);
  }
}

Fields LoadContext::admit_document(const std::string& id, const SourceFile& file, Fields fields,
                                   bool is_guess) {
  ++summary_.documents;
  const auto warn = [&](std::string_view trouble) {
    if (++repeated_ids_ > most_id_warnings) return;
    notice(fmt::format("{}: the document id \"{}\" {}", std::filesystem::path(file.path).filename().string(),
                       id, trouble));
  };
  const auto [entry, is_new] = file_of_id_.try_emplace(id, file.number);
  if (!is_new) {
    if (entry->second != file.number) warn("was also in an earlier file; both documents are kept");
    entry->second = file.number;
  } else if (const std::size_t old = storage::count_old_documents(transaction_, id)) {
    if (options_.replace) {
      replacements_.replace(transaction_, id, is_guess);
      summary_.replaced_documents += old;
      if (old > 1) warn("named several documents of the bank, and all of them are replaced");
    } else {
      warn("is already in the bank; both documents are kept (--replace would remove the old one)");
    }
  }
  replacements_.enter(id);
  overlay(fields, metadata_.fields_of(id, file.path));
  return fields;
}

const conllu::UnnamedDocuments* LoadContext::unnamed_documents() {
  if (options_.replace && !trusts_name_ && !unnamed_) unnamed_.emplace(transaction_.snapshot());
  return unnamed_ && !unnamed_->empty() ? &*unnamed_ : nullptr;
}

Prn LoadContext::append(Sentence sentence) {
  const std::size_t proplets = sentence.proplets.size();
  replacements_.check_excerpt(sentence.meta_value(excerpt_key), file_.path);
  if (!fields_.empty()) overlay(sentence.meta, std::exchange(fields_, {}));
  const Prn first = transaction_.append(std::move(sentence));
  count(1, proplets);
  return first;
}

void LoadContext::count(std::uint64_t sentences, std::uint64_t proplets) {
  constexpr std::uint64_t proplets_per_report = 4096;
  summary_.sentences += sentences;
  replacements_.count(sentences);
  summary_.proplets += proplets;
  options_.cancel.throw_if_cancelled();
  if (summary_.proplets >= reported_proplets_ + proplets_per_report) report_progress();
}

void LoadContext::report_progress() {
  reported_proplets_ = summary_.proplets;
  if (options_.progress) options_.progress({LoadProgress::Phase::reading, share_(), summary_.proplets});
}

void LoadContext::reject(CorpusFormat format, const BadSentence& bad) {
  if (!options_.skip_bad) throw Error(bad.kind, bad.message);
  options_.cancel.throw_if_cancelled();
  ++summary_.skipped_sentences;
  notice(fmt::format("skipped a {}: {}", bad.unit, bad.message));
  skipped_.save(format, bad);
}

void LoadContext::notice(const std::string& message) const {
  if (options_.notice) options_.notice(message);
}

void LoadContext::notice_once(const std::string& place, std::string_view remark) {
  if (remarks_.emplace(remark).second) notice(fmt::format("{}: {}", place, remark));
}

LoadSummary LoadContext::finish() {
  for (const std::string& message : replacements_.review()) notice(message);
  if (options_.replace && !trusts_name_ && summary_.replaced_documents == 0 && summary_.sentences > 0 &&
      transaction_.snapshot().stats().documents > 0)
    notice("--replace found none of these documents in the bank, so they are added");
  skipped_.flush();
  metadata_.warn();
  if (repeated_ids_ > most_id_warnings) {
    notice(fmt::format("in all, {} document ids came again", repeated_ids_));
  }
  return summary_;
}

}  // namespace proplet::corpus
