#pragma once

#include <map>

#include "storage/read/reader.hpp"
#include "storage/store/spill.hpp"

namespace proplet::storage {

/// The document records as one transaction sees and changes them.
class Documents {
 public:
  Documents(const Reader& base, Catalog& catalog) : base_(base), catalog_(catalog) {}

  /// The next sentence opens a new document.
  void begin(Symbol id, Symbol file);
  /// The next sentence goes into the newest document with this id, or opens one.
  void resume(Symbol id);
  [[nodiscard]] bool chosen() const { return current_.id != 0; }
  /// 0 while the chosen document has no sentence.
  [[nodiscard]] std::uint64_t current_number() const { return number_; }
  [[nodiscard]] const DocumentRecord& current() const { return current_; }

  /// Returns the document's number.
  std::uint64_t add_sentence(Prn first_prn);
  void remove_sentence(std::uint64_t number);

  /// Writes to the catalog's family, so the stream must come to its keys.
  void write(WriteStream& out);

 private:
  void stage(std::uint64_t number, const DocumentRecord& record);
  void leave_current();
  void spill();
  [[nodiscard]] std::optional<DocumentRecord> find(std::uint64_t number) const;

  const Reader& base_;
  Catalog& catalog_;
  std::uint64_t number_ = 0;
  DocumentRecord current_;
  std::map<std::string, std::string> staged_;  // an empty value erases
  std::unique_ptr<SpilledRecords> spilled_;
};

}  // namespace proplet::storage
