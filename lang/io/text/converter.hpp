#pragma once

#include <iconv.h>

#include <memory>
#include <string>
#include <string_view>

namespace proplet::corpus {

/// iconv's name for an encoding, also where it is spelt as in Python. Where files that go by the name are
/// mostly in a wider code page, it is the name of that one.
std::string iconv_name(const std::string& encoding);
bool can_convert(const std::string& encoding);
/// Throws an input error unless the name is empty or that of an encoding that can be read.
void check_encoding(const std::string& encoding);

/// Turns a stream of bytes in one encoding into UTF-8. Bytes that the encoding lacks give a damage mark.
class Converter {
 public:
  /// `encoding` is one that can_convert().
  explicit Converter(std::string encoding);

  /// Returns how many bytes it took, which is all but the start of a last character.
  std::size_t convert(std::string_view bytes, std::string& out);
  /// Some encodings hold back a letter, in case an accent follows.
  void finish(std::string& out);

 private:
  int step(char** from, std::size_t* left, std::string& out);

  std::string encoding_;
  std::size_t unit_bytes_;
  std::unique_ptr<void, int (*)(iconv_t)> state_;
  std::string buffer_;
};

}  // namespace proplet::corpus
