#include "storage/sentence_batch.hpp"

namespace proplet::storage {

AttributeId SentenceBatch::attribute(std::string_view name, bool link) {
  AttributeId number = attribute_numbers_.find(name);
  if (number == StringTable::absent) {
    number = static_cast<AttributeId>(attributes_.size());
    attribute_numbers_.add(name, number);
    attributes_.push_back({std::string(name)});
  }
  attributes_[number].link |= link;
  return number;
}

ShellId SentenceBatch::add_shell(Shell shell) {
  shells_.push_back(std::move(shell));
  return static_cast<ShellId>(shells_.size() - 1);
}

}  // namespace proplet::storage
