#include "storage/format/text_page.hpp"

#include <proplet/error.hpp>

#include "storage/format/flat.hpp"

namespace proplet::storage {

TextPage::TextPage(Bytes bytes) : bytes_(std::move(bytes)) {
  const auto& page = verified<fb::TextPage>(bytes_);
  take_columns(view_of(page.columns()), {&starts_});
  texts_ = view_of(page.bytes());
  if (starts_.size() == 0) throw_damaged("a page of texts has no end");
}

void TextPageBuilder::add(std::string_view text) {
  constexpr std::size_t max_bytes = std::size_t{1} << 30U;
  if (texts_.size() + text.size() > max_bytes) {
    throw Error(ErrorKind::limit, "neighbouring words or sentences hold more than 1 GiB of text");
  }
  texts_ += text;
  starts_.push_back(static_cast<std::uint32_t>(texts_.size()));
}

void TextPageBuilder::add_all(const TextPage& page) {
  for (std::uint32_t i = 0; i < page.size(); ++i) add(page[i]);
}

std::string TextPageBuilder::encode() const {
  std::string columns;
  append_column(columns, starts_);
  flatbuffers::FlatBufferBuilder builder(texts_.size() + columns.size() + 64);
  const auto texts = create_bytes(builder, texts_);
  return finish(builder, fb::CreateTextPage(builder, create_bytes(builder, columns), texts));
}

}  // namespace proplet::storage
