#include <fmt/core.h>

#include "lang/corpus/format.hpp"
#include "storage/bulk_load.hpp"
#include "storage/text.hpp"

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
    : transaction_(transaction), options_(options), skipped_(options) {}

void LoadContext::begin_file(const std::string& base_name, std::function<std::optional<double>()> share) {
  file_document_.id = file_document_.file = as_text(base_name);
  share_ = std::move(share);
  ++summary_.files;
  options_.cancel.throw_if_cancelled();
  report_progress();
}

void LoadContext::begin_document(const Document& document) {
  admit_document(document.id);
  transaction_.begin_document(document);
}

void LoadContext::continue_document(const Document& document) {
  if (file_of_id_.contains(document.id)) {
    transaction_.continue_document(document.id);
  } else {
    begin_document(document);
  }
}

void LoadContext::admit_document(const std::string& id) {
  ++summary_.documents;
  const auto warn = [&](std::string_view trouble) {
    if (++repeated_ids_ > most_id_warnings) return;
    notice(fmt::format("{}: the document id \"{}\" {}", file_document_.file, id, trouble));
  };
  const auto [entry, is_new] = file_of_id_.try_emplace(id, summary_.files);
  if (!is_new) {
    if (entry->second != summary_.files) warn("was also in an earlier file; both documents are kept");
    entry->second = summary_.files;
  } else if (const std::size_t old = storage::count_old_documents(transaction_, id)) {
    if (options_.replace) {
      transaction_.erase_document(id);
      summary_.replaced_documents += old;
      if (old > 1) warn("named several documents of the bank, and all of them are replaced");
    } else {
      warn("is already in the bank; both documents are kept (--replace would remove the old one)");
    }
  }
}

Prn LoadContext::append(Sentence sentence) {
  const std::size_t proplets = sentence.proplets.size();
  const Prn first = transaction_.append(std::move(sentence));
  count(1, proplets);
  return first;
}

void LoadContext::count(std::uint64_t sentences, std::uint64_t proplets) {
  constexpr std::uint64_t proplets_per_report = 4096;
  summary_.sentences += sentences;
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
  notice("skipped a sentence: " + bad.message);
  skipped_.save(format, bad);
}

void LoadContext::notice(const std::string& message) const {
  if (options_.notice) options_.notice(message);
}

LoadSummary LoadContext::finish() {
  skipped_.flush();
  if (repeated_ids_ > most_id_warnings) {
    notice(fmt::format("in all, {} document ids came again", repeated_ids_));
  }
  return summary_;
}

}  // namespace proplet::corpus
