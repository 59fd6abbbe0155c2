#pragma once

#include <functional>

#include "lang/io/text/byte_source.hpp"
#include "lang/io/text/converter.hpp"

namespace proplet::corpus {

/// Turns bytes in any encoding into UTF-8. What already is UTF-8 passes unchecked. A text that stops short
/// ends in a damage mark.
class Decoder {
 public:
  /// An empty `encoding` is detected. A byte-order mark overrules it.
  Decoder(std::unique_ptr<ByteSource> source, std::string name, const std::string& encoding,
          std::function<void(const std::string&)> notice, Pace pace = Pace::blocks);

  /// Appends some text, perhaps none. False with the last, and where the guessed encoding proves wrong.
  bool read(std::string& out);
  /// After read() has returned false: why the rest cannot be decoded, or "".
  [[nodiscard]] const std::string& fault() const { return fault_; }
  [[nodiscard]] bool is_cut() const { return is_cut_; }
  [[nodiscard]] std::optional<double> share() const { return source_->share(); }

 private:
  void use(const std::string& encoding);
  void use_guess(const std::optional<std::string>& encoding);
  bool gather_sample();
  void detect();
  void guess_again();
  std::string_view part_that_fits_guess(std::string_view bytes);
  void finish(std::string& out);

  std::unique_ptr<ByteSource> source_;
  std::string name_;
  std::function<void(const std::string&)> notice_;
  Pace pace_;
  std::string encoding_;  // empty while all has been ASCII
  std::optional<std::string> declared_;
  bool guessed_code_page_ = false;
  bool guessed_from_punctuation_ = false;
  std::optional<Converter> converter_;  // none for UTF-8
  std::string pending_;
  bool needs_more_ = false;  // pending_ is the start of a character
  bool is_cut_ = false;
  std::string fault_;
};

}  // namespace proplet::corpus
