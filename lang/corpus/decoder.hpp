#pragma once

#include <iconv.h>

#include <functional>

#include "lang/corpus/byte_source.hpp"

namespace proplet::corpus {

/// Turns bytes in any encoding into UTF-8. What already is UTF-8 passes unchecked.
class Decoder {
 public:
  /// An empty `encoding` is detected. A byte-order mark overrules it.
  Decoder(std::unique_ptr<ByteSource> source, std::string name, const std::string& encoding,
          std::function<void(const std::string&)> notice);

  /// Appends some text, perhaps none. False at the end, and where the bytes cannot be decoded.
  bool read(std::string& out);
  /// After read() has returned false: why the text stops early, or "".
  [[nodiscard]] const std::string& fault() const { return fault_; }
  [[nodiscard]] std::optional<double> share() const { return source_->share(); }

 private:
  using Converter = std::unique_ptr<void, int (*)(iconv_t)>;

  void use(const std::string& encoding);
  void use_guess(const std::optional<std::string>& encoding);
  void decide();
  void convert(std::string& out);

  std::unique_ptr<ByteSource> source_;
  std::string name_;
  std::function<void(const std::string&)> notice_;
  std::string encoding_;  // empty while all has been ASCII
  bool guessed_code_page_ = false;
  Converter converter_{nullptr, iconv_close};
  std::string pending_;
  bool needs_more_ = false;  // pending_ is the start of a character
  std::string fault_;
};

/// Throws an input error unless the name is empty or that of an encoding that can be read.
void check_encoding(const std::string& encoding);

}  // namespace proplet::corpus
