#include "lang/lag/model_mark.hpp"

#include <proplet/corpus.hpp>

#include "lang/io/text/byte_source.hpp"
#include "lang/lag/declarations.hpp"

namespace proplet::grammar {

bool looks_like_model(std::string_view start) {
  const std::size_t at =
      start.substr(0, 2 * model_mark.size()).find(model_mark.substr(1, model_mark.size() - 2));
  return at != std::string_view::npos && at > 0 && static_cast<unsigned char>(start[0]) >= 0x80;
}

bool is_model_file(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!is_regular_file(path, ignored)) return false;  // a pipe can be read only once
  try {
    std::string start;
    corpus::decompressed(corpus::open_file(path, {}, corpus::Pace::blocks), path.string())->read(start);
    if (looks_like_model(start)) return true;
    return path.extension() == ".hear" && !has_heading(read_text_file(path));
  } catch (const Error&) {
    return path.extension() == ".hear";
  }
}

}  // namespace proplet::grammar
