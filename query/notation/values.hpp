#pragma once

#include "query/notation/record.hpp"

namespace proplet::notation {

/// Reads the items of a feature as data. What only a search can say, such as `_` or `a|b`, is an error.
class ValueReader {
 public:
  ValueReader(const syntax::SourceText& source, const Parameters& parameters)
      : source_(source), parameters_(parameters) {}

  /// One value with an address makes links of them all. `dog@0` is always plain.
  [[nodiscard]] std::vector<Value> values(const syntax::Feature& feature, bool links) const;
  [[nodiscard]] std::vector<std::string> texts(const syntax::Feature& feature) const;
  /// Exactly one value.
  [[nodiscard]] std::string text(const syntax::Feature& feature) const;
  /// `digits`, which are the feature's, as a number from `least` to `most`.
  [[nodiscard]] std::uint64_t number(const syntax::Feature& feature, std::string_view digits,
                                     std::uint64_t least, std::uint64_t most) const;
  /// True if the value is `yes`, false if it is `no`.
  [[nodiscard]] bool choice(const syntax::Feature& feature, std::string_view yes, std::string_view no) const;

  [[noreturn]] void fail(const syntax::Feature& feature, std::string_view message) const;

 private:
  [[nodiscard]] Value value(const syntax::Item& item, bool link) const;

  const syntax::SourceText& source_;
  const Parameters& parameters_;
};

}  // namespace proplet::notation
