#include "lang/corpus/export/excerpt.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lang/io/conllu/residue.hpp"
#include "lang/io/session/replacements.hpp"
#include "storage/access.hpp"
#include "storage/built_in_attributes.hpp"

namespace proplet::corpus {
namespace {

bool is_declaration(std::string_view key) { return key.starts_with("global.") && key != conllu::layout_key; }

/// By convention, these can only be about the document. GUM writes `meta::genre`.
bool is_about_document(std::string_view key) {
  return key.starts_with("meta::") || key.starts_with(storage::document_prefix) || key.starts_with("newdoc");
}

/// These can only be about the sentence.
bool is_about_sentence(std::string_view key) {
  return is_reserved_key(key) || key.starts_with("text_") || key == "translit";
}

Fields with_key(const Fields& fields, std::string_view key) {
  Fields found;
  std::ranges::copy_if(fields, std::back_inserter(found),
                       [&](const auto& field) { return field.first == key; });
  return found;
}

/// The comments that let `doc.KEY` find on this sentence what it finds on the first, and leave `meta.KEY` as
/// it is.
Fields lacking_comments(const Fields& first, const Fields& own) {
  Fields lacking;
  for (const auto& [key, value] : first) {
    if (with_key(own, key) == with_key(first, key)) continue;
    const std::string explicit_key = std::string(storage::document_prefix) + key;
    if (is_about_document(key) && with_key(own, key).empty()) {
      lacking.emplace_back(key, value);
    } else if (!is_about_sentence(key) && with_key(first, explicit_key).empty()) {
      lacking.emplace_back(explicit_key, value);
    }
  }
  return lacking;
}

}  // namespace

Excerpt::Excerpt(const Snapshot& snapshot, std::span<const Prn> sentences)
    : reader_(storage::Access::version(snapshot)) {
  for (const Prn prn : sentences) {
    const storage::SentencePage* page = reader_.page_before(prn);
    if (const auto index = page != nullptr ? page->find_sentence(prn) : std::nullopt)
      ++waiting_[page->document_of(*index)];
    reader_.unpin();
  }
}

// A declaration holds for the rest of its file, so it may stand in an earlier document.
Fields Excerpt::declarations_for(std::uint64_t document) {
  const storage::Symbol file = reader_.document(document).file;
  std::vector<std::uint64_t> numbers;  // of the file's documents that have not been looked at
  reader_.for_each_document(std::min(last_document_ + 1, document),
                            [&](std::uint64_t number, const storage::DocumentRecord& record) {
                              if (record.file != file) {
                                numbers.clear();
                                declarations_.clear();
                              } else {
                                numbers.push_back(number);
                              }
                              return number < document;
                            });
  if (last_document_ != 0 && reader_.document(last_document_).file != file) declarations_.clear();
  for (const std::uint64_t number : numbers) {
    Fields comments = reader_.document_comments(number);
    std::erase_if(comments, [](const auto& comment) { return !is_declaration(comment.first); });
    overlay(declarations_, comments);
    reader_.unpin();
  }
  last_document_ = document;
  return declarations_;
}

std::optional<Sentence> Excerpt::completed(const Sentence& stored) {
  const auto entry = waiting_.extract(stored.document_number);
  if (entry.empty()) return std::nullopt;
  Sentence sentence = stored;
  const std::uint64_t all = reader_.document(entry.key()).sentences;
  Fields added = lacking_comments(reader_.document_comments(entry.key()), sentence.meta);
  for (const auto& declaration : declarations_for(entry.key())) {
    if (with_key(sentence.meta, declaration.first).empty()) added.push_back(declaration);
  }
  if (entry.mapped() < all) {
    const bool has_mark = !sentence.meta_value(excerpt_key).empty();
    overlay(has_mark ? sentence.meta : added,
            {{std::string(excerpt_key), fmt::format("{} of {} sentences", entry.mapped(), all)}});
  }

  // What names the document and the columns stays in front.
  const auto opens = [](const auto& comment) {
    return comment.first == conllu::layout_key || comment.first.starts_with("newdoc");
  };
  const auto place = std::ranges::find_if_not(sentence.meta, opens);
  if (sentence.treebank)
    sentence.source = conllu::with_pairs_inserted(
        sentence.source, static_cast<std::size_t>(place - sentence.meta.begin()), added.size());
  sentence.meta.insert(place, added.begin(), added.end());
  return sentence;
}

}  // namespace proplet::corpus
