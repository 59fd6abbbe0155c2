#pragma once

#include <deque>

#include "storage/store/writes.hpp"

namespace proplet::storage {

/// A stream whose records take the place of a whole family: each old key that it skips is erased.
class Replacement final : public WriteStream {
 public:
  Replacement(const DatabaseView& old, Writes& writes, Family family)
      : old_(old), family_(family), out_(writes.open(family)) {}

  void put(std::string_view key, std::string_view value) override;
  void erase(std::string_view /*key*/) override {}  // skipping it is enough
  void finish() override;

 private:
  bool has_old_key();

  const DatabaseView& old_;
  Family family_;
  std::unique_ptr<WriteStream> out_;
  std::deque<std::string> old_keys_;                  // the next few
  std::optional<std::string> unread_{std::in_place};  // the first key after them
};

}  // namespace proplet::storage
