#pragma once

#include <doctest/doctest.h>
#include <iconv.h>
#include <zlib.h>
#include <zstd.h>

#include <string>

namespace proplet::testing {

inline const std::string mark = "\xEF\xBB\xBF";

inline std::string encoded(std::string text, const char* encoding) {
  std::string bytes(4 * text.size() + 16, '\0');
  char* from = text.data();
  char* to = bytes.data();
  std::size_t left = text.size();
  std::size_t room = bytes.size();
  iconv_t converter = iconv_open(encoding, "UTF-8");
  REQUIRE(iconv(converter, &from, &left, &to, &room) == 0);
  iconv(converter, nullptr, nullptr, &to, &room);
  iconv_close(converter);
  return bytes.substr(0, bytes.size() - room);
}

inline std::string gzipped(std::string text) {
  z_stream stream{};
  REQUIRE(deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY) == Z_OK);
  std::string bytes(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = static_cast<uInt>(bytes.size());
  REQUIRE(deflate(&stream, Z_FINISH) == Z_STREAM_END);
  bytes.resize(stream.total_out);
  deflateEnd(&stream);
  return bytes;
}

inline std::string zstd_packed(std::string text) {
  std::string bytes(ZSTD_compressBound(text.size()), '\0');
  bytes.resize(ZSTD_compress(bytes.data(), bytes.size(), text.data(), text.size(), 1));
  return bytes;
}

}  // namespace proplet::testing
