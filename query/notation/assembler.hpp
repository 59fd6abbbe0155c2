#pragma once

#include "query/notation/numbering.hpp"

namespace proplet::notation {

/// Turns the records of one statement or file into sentences. Typed text may come in any order, so it is
/// held to its end. An export, and whatever outgrows the memory, goes on a sentence at a time.
class Assembler {
 public:
  /// What can still be told of a record that cannot be read, so that only its own sentence is lost.
  struct Remains {
    enum class Kind { proplet, sentence_header, other_header, lost_rest /* of the sentence before */ };
    Kind kind = Kind::proplet;
    Prn prn = 0;
    std::optional<std::uint64_t> sent{};
  };

  Assembler(Destination& destination, Parameters parameters, std::size_t memory);

  /// Throws the fault of a bad record, which then has had no effect.
  [[nodiscard]] Record read(const syntax::SourceText& source, const syntax::Pattern& pattern) const {
    return read_record(source, pattern, links_, parameters_);
  }
  void add(Record record, Origin origin);
  void add_faulty(const Error& fault, const Remains& remains, Origin origin);
  void finish();

  [[nodiscard]] const AttributeSet& links() const { return links_; }
  /// How many exports have begun.
  [[nodiscard]] std::uint64_t exports() const { return exports_; }

 private:
  void declare(const std::string& attribute);
  void add_links_header(const LinksHeader& header);
  void add_draft(Draft draft);
  void flush();

  Destination& destination_;
  Parameters parameters_;
  std::size_t room_;  // in the weight of drafts
  AttributeSet links_;
  std::optional<Numbering> numbering_;
  bool streaming_ = false;
  std::vector<Draft> drafts_;
  std::size_t held_ = 0;  // their weight
  std::uint64_t exports_ = 0;
  std::shared_ptr<DocumentHeader> document_;
  std::optional<std::uint64_t> sent_;  // of the last sentence header
  std::uint64_t unnumbered_headers_ = 0;
};

}  // namespace proplet::notation
