#include "lang/io/session/replacements.hpp"

#include <fmt/core.h>

#include "storage/access.hpp"
#include "storage/base/spelling.hpp"
#include "storage/read/reader.hpp"

namespace proplet::corpus {
namespace {

std::string excerpt_mark(const Snapshot& snapshot, const std::string& id) {
  storage::Reader reader(storage::Access::version(snapshot));
  const std::vector<std::uint64_t> numbers = reader.documents_named(reader.symbol(id));
  if (numbers.size() != 1) return {};
  return std::string(Sentence{{}, reader.document_comments(numbers.front())}.meta_value(excerpt_key));
}

[[noreturn]] void refuse_part(std::string_view holder, std::string_view part, const std::string& id) {
  throw Error(
      ErrorKind::input,
      fmt::format("{} holds only {} of the document {}, and --replace would drop the others. Export the "
                  "whole document to mend it, with --query '[doc: {}]', or change it in place with `set`",
                  holder, part, spelling::quoted(id), spelling::word(id)));
}

}  // namespace

void Replacements::replace(Transaction& transaction, const std::string& id, bool is_guess) {
  entries_[id] = {.old_sentences = transaction.erase_document(id),
                  .old_mark = excerpt_mark(transaction.snapshot(), id),
                  .is_guess = is_guess};
}

void Replacements::enter(const std::string& id) {
  const auto found = entries_.find(id);
  current_ = found == entries_.end() ? nullptr : &*found;
}

void Replacements::count(std::uint64_t sentences) {
  if (current_ != nullptr) current_->second.new_sentences += sentences;
}

void Replacements::check_excerpt(std::string_view mark, const std::string& file) const {
  if (current_ != nullptr && !mark.empty() && mark != current_->second.old_mark)
    refuse_part(file, mark, current_->first);
}

std::vector<std::string> Replacements::review() const {
  std::vector<std::string> notices;
  std::uint64_t guesses = 0;
  std::uint64_t shortened = 0;
  std::string example;
  for (const auto& [id, replaced] : entries_) {
    guesses += replaced.is_guess ? 1 : 0;
    if (replaced.new_sentences >= replaced.old_sentences) continue;
    const std::string part =
        fmt::format("{} of {} sentences", replaced.new_sentences, replaced.old_sentences);
    if (replaced.is_guess && replaced.new_sentences * 2 < replaced.old_sentences)
      refuse_part("the input", part, id);
    if (shortened++ == 0) example = fmt::format("{} now has {}", spelling::quoted(id), part);
  }
  if (guesses > 0)
    notices.push_back(fmt::format(
        "knew {} of the replaced documents by the opening sentences, as the input has no id for them",
        guesses));
  if (shortened > 0)
    notices.push_back(fmt::format("{} of the replaced documents became shorter: {}", shortened, example));
  return notices;
}

}  // namespace proplet::corpus
