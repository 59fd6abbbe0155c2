#include "lang/la/hear/lexicon_shelf.hpp"

namespace proplet::hearing {
namespace {

// A larger one is dropped. The common words are soon looked up again.
constexpr std::size_t most_bytes = std::size_t{32} << 20U;

}  // namespace

LexiconShelf::Loan LexiconShelf::borrow(const Program& program, NameTest is_met) {
  std::unique_ptr<Volume> volume;
  if (const std::lock_guard lock(mutex_); size_ > 0) volume = std::move(volumes_[--size_]);
  if (!volume) volume = std::make_unique<Volume>(program);
  volume->lexicon.ask_for_names(std::move(is_met));
  return {volume.release(), {this}};
}

void LexiconShelf::Return::operator()(Volume* volume) const noexcept {
  std::unique_ptr<Volume> owned(volume);
  if (owned->lexicon.rough_bytes() > most_bytes) return;
  owned->lexicon.ask_for_names({});
  const std::lock_guard lock(shelf->mutex_);
  if (shelf->size_ < most_volumes) shelf->volumes_[shelf->size_++] = std::move(owned);
}

}  // namespace proplet::hearing
