#pragma once

#include <proplet/corpus.hpp>

#include <unordered_map>

#include "lang/io/tables/fields.hpp"

namespace proplet::corpus {

/// The table of LoadOptions::metadata.
class Metadata {
 public:
  /// Reads the table, if there is one. `options` must outlive this.
  explicit Metadata(const LoadOptions& options);

  /// Those of the row that names the document's file, and over them those of the row that names its id.
  Fields fields_of(const std::string& id, const std::string& path);
  /// Tells of the rows that have named nothing, and of the documents that had none.
  void warn() const;

 private:
  struct Row {
    Fields fields;
    std::uint64_t line = 0;
    bool is_used = false;
  };

  Row* row_of_file(const std::string& path);

  const LoadOptions& options_;
  std::unordered_map<std::string, Row> rows_;
  std::vector<std::string> lacking_;  // the first few documents without a row
  std::uint64_t lacking_count_ = 0;
};

/// The keys for the columns of a table or the fields of a record. One that must be renamed draws a notice.
std::string key_with_notice(std::string_view name, const std::string& file, const LoadOptions& options);

}  // namespace proplet::corpus
