#pragma once

// The file of a learned grammar is a list of named arrays, which are used where they lie. Numbers are
// little-endian.
//
//   bytes  0..15  the mark "\x89PropletDB hear\n"
//         16..19  the format version
//         20..23  the CRC-32 of all that follows it
//         24..31  the size of the file
//         32..35  the number of arrays
//         64..    for each array 64 bytes: its name in 48, padded with zeros, then its offset and its size
//
// Each array starts at a multiple of 64. The classes that read the arrays describe them. All of that is part
// of the format, and so are the keys and features that they compute: a change needs a new version, beside
// which the old one must still be read.

#include <proplet/error.hpp>

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace proplet::learning {

inline constexpr std::uint32_t model_version = 1;
inline constexpr std::size_t max_model_bytes = std::size_t{256} << 20U;

/// Cheap to copy. What it hands out lives as long as any copy.
class ModelFile {
 public:
  /// Copies the bytes, and verifies their checksum. `name` stands for the file in messages.
  static ModelFile checked(std::string_view bytes, std::string name);
  /// For bytes that are part of the program, aligned to 64. It touches only their directory.
  static ModelFile in_place(std::string_view bytes, std::string name);

  template <class Value>
  [[nodiscard]] std::span<const Value> array(std::string_view name) const {
    const std::string_view bytes = text(name);
    require(bytes.size() % sizeof(Value) == 0, name);
    return {reinterpret_cast<const Value*>(bytes.data()), bytes.size() / sizeof(Value)};
  }
  template <class Value>
  [[nodiscard]] const Value* array(std::string_view name, std::size_t size) const {
    const std::span<const Value> values = array<Value>(name);
    require(values.size() == size, name);
    return values.data();
  }
  [[nodiscard]] std::string_view text(std::string_view name) const;
  /// Of an array of UTF-8 in which a line feed ends each line.
  [[nodiscard]] std::vector<std::string_view> lines(std::string_view name) const;

  /// Unless the condition holds, throws the error that this array is damaged.
  void require(bool condition, std::string_view name) const;

 private:
  ModelFile(std::string_view bytes, std::string name);
  [[noreturn]] void fail(ErrorKind kind, std::string_view cause) const;

  std::shared_ptr<const void> owner_;
  std::string_view bytes_;
  std::string name_;
  std::size_t arrays_ = 0;
};

class ModelWriter {
 public:
  /// Each replaces any array of that name.
  void set_text(const std::string& name, std::string text) { arrays_[name] = std::move(text); }
  void set_lines(const std::string& name, const std::vector<std::string>& lines);
  template <class Value>
  void set(const std::string& name, const std::vector<Value>& values) {
    const auto* bytes = reinterpret_cast<const char*>(values.data());
    set_text(name, {bytes, bytes + values.size() * sizeof(Value)});
  }

  [[nodiscard]] std::string bytes() const;
  [[nodiscard]] ModelFile file() const { return ModelFile::checked(bytes(), "the new model"); }

 private:
  std::map<std::string, std::string> arrays_;
};

}  // namespace proplet::learning
