#pragma once

// The few FlatBuffers idioms that every record uses.

#include <format_generated.h>

#include "storage/format/bytes.hpp"

namespace proplet::storage {

template <class Table>
const Table& verified(const Bytes& bytes) {
  flatbuffers::Verifier verifier(bytes.data(), bytes.size());
  if (!verifier.VerifyBuffer<Table>(nullptr)) throw_damaged("a record is malformed");
  return *flatbuffers::GetRoot<Table>(bytes.data());
}

inline std::string_view view_of(const flatbuffers::Vector<std::uint8_t>* bytes) {
  return {reinterpret_cast<const char*>(bytes->data()), bytes->size()};
}

inline auto create_bytes(flatbuffers::FlatBufferBuilder& builder, std::string_view bytes) {
  return builder.CreateVector(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
}

template <class Table>
std::string finish(flatbuffers::FlatBufferBuilder& builder, flatbuffers::Offset<Table> root) {
  builder.Finish(root);
  return {reinterpret_cast<const char*>(builder.GetBufferPointer()), builder.GetSize()};
}

}  // namespace proplet::storage
