#include "tests/fuzz/targets/column_edits.hpp"

#include "storage/format/column.hpp"
#include "storage/format/flat.hpp"

namespace proplet::fuzz {
namespace {

using namespace storage;
using Columns = std::vector<Numbers>;

void unpack(const flatbuffers::Vector<std::uint8_t>* packed, Columns& columns) {
  for (std::string_view rest = view_of(packed); !rest.empty();) {
    Column column;
    column.take(rest);
    Numbers& values = columns.emplace_back();
    for (std::uint32_t i = 0; i < column.size(); ++i) values.push_back(column[i]);
  }
}

auto pack(flatbuffers::FlatBufferBuilder& builder, std::span<const Numbers> columns) {
  std::string packed;
  for (const Numbers& column : columns) append_column(packed, column);
  return create_bytes(builder, packed);
}

void make_edits(std::string_view edits, Columns& columns) {
  constexpr std::uint32_t longest = 1024;
  for (; edits.size() >= column_edit_size; edits.remove_prefix(column_edit_size)) {
    const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(edits[at]); };
    Numbers& column = columns[byte(0) % columns.size()];
    const unsigned operation = byte(1) % 4;
    std::uint32_t number = 0;
    std::memcpy(&number, &edits[3], sizeof number);
    if (operation == 3) {
      column.resize(number % longest, column.empty() ? 0 : column.back());
    } else if (operation == 2) {
      column.assign(column.size(), number);
    } else if (!column.empty()) {
      std::uint32_t& value = column[byte(2) % column.size()];
      value = operation == 0 ? value + number : number;
    }
  }
}

}  // namespace

bool has_columns(const RecordKey& place) {
  const auto& [family, key] = place;
  if (family == Family::catalog) return key == keys::attributes;
  return family != Family::symbols || !key.starts_with(keys::symbol_text(""));
}

void edit_columns(const RecordKey& place, std::string_view edits, std::string& record) {
  const auto& [family, key] = place;
  const Bytes bytes(record);
  flatbuffers::FlatBufferBuilder builder;
  Columns columns;
  const auto edited = [&](const auto& page) {
    unpack(page.columns(), columns);
    make_edits(edits, columns);
    return pack(builder, columns);
  };
  if (family == Family::propositions) {
    const auto& page = verified<fb::SentencePage>(bytes);
    record = finish(builder, fb::CreateSentencePage(builder, page.first_prn(), page.first_sentence(),
                                                    page.first_document(), edited(page)));
  } else if (family != Family::lines) {
    const auto& page = verified<fb::TextPage>(bytes);
    const auto texts = create_bytes(builder, view_of(page.bytes()));
    record = finish(builder, fb::CreateTextPage(builder, edited(page), texts));
  } else if (keys::last_number(key) != UINT64_MAX) {
    const auto& page = verified<fb::MemberPage>(bytes);
    record = finish(builder, fb::CreateMemberPage(builder, page.first_prn(), edited(page)));
  } else {
    const auto& owner = verified<fb::Owner>(bytes);
    const fb::MemberPage* recent = owner.recent();
    unpack(owner.columns(), columns);
    const std::size_t own = columns.size();
    if (recent != nullptr) unpack(recent->columns(), columns);
    make_edits(edits, columns);
    flatbuffers::Offset<fb::MemberPage> members;
    if (recent != nullptr) {
      members =
          fb::CreateMemberPage(builder, recent->first_prn(), pack(builder, std::span(columns).subspan(own)));
    }
    record = finish(builder, fb::CreateOwner(builder, pack(builder, std::span(columns).first(own)), members));
  }
}

}  // namespace proplet::fuzz
