// Serialized messages, field by field. Parsed, one may take fifty times its
// bytes, which a server with many clients cannot spare.

#ifndef LODE_PROTO_WIRE_H_
#define LODE_PROTO_WIRE_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include <google/protobuf/descriptor.h>

namespace lode {

enum class WireType { kVarint = 0, kFixed64 = 1, kBytes = 2, kFixed32 = 5 };

// One value, or a packed list of numbers.
struct WireField {
  int number = 0;
  WireType type = WireType::kVarint;
  uint64_t bits = 0;       // Of a number.
  std::string_view bytes;  // Of all else.
};

// Of one value.
inline WireType WireTypeOf(const google::protobuf::FieldDescriptor& field) {
  using Field = google::protobuf::FieldDescriptor;
  switch (field.type()) {
    case Field::TYPE_DOUBLE:
    case Field::TYPE_FIXED64:
    case Field::TYPE_SFIXED64:
      return WireType::kFixed64;
    case Field::TYPE_FLOAT:
    case Field::TYPE_FIXED32:
    case Field::TYPE_SFIXED32:
      return WireType::kFixed32;
    case Field::TYPE_STRING:
    case Field::TYPE_BYTES:
    case Field::TYPE_MESSAGE:
      return WireType::kBytes;
    default:
      return WireType::kVarint;
  }
}

// These two move `wire` on. They are false at its end, or if it is malformed.
inline bool TakeNumber(WireType type, std::string_view& wire, uint64_t& bits) {
  const bool varint = type == WireType::kVarint;
  const size_t most = varint ? 10 : type == WireType::kFixed64 ? 8 : 4;
  bits = 0;
  for (size_t i = 0; i < most && i < wire.size(); ++i) {
    const uint64_t byte = static_cast<unsigned char>(wire[i]);
    bits |= varint ? (byte & 0x7F) << 7 * i : byte << 8 * i;
    if (varint ? byte < 0x80 : i + 1 == most) {
      wire.remove_prefix(i + 1);
      return true;
    }
  }
  return false;
}

inline bool TakeField(std::string_view& wire, WireField& field) {
  uint64_t tag = 0;
  if (!TakeNumber(WireType::kVarint, wire, tag)) return false;
  field = {static_cast<int>(tag >> 3), static_cast<WireType>(tag & 7)};
  if (field.type == WireType::kVarint || field.type == WireType::kFixed64 ||
      field.type == WireType::kFixed32) {
    return TakeNumber(field.type, wire, field.bits);
  }
  uint64_t size = 0;
  if (field.type != WireType::kBytes ||
      !TakeNumber(WireType::kVarint, wire, size) || size > wire.size()) {
    return false;
  }
  field.bytes = wire.substr(0, size);
  wire.remove_prefix(size);
  return true;
}

inline void AppendField(const WireField& field, std::string& wire) {
  const auto append_varint = [&](uint64_t bits) {
    for (; bits >= 0x80; bits >>= 7) wire += static_cast<char>(bits | 0x80);
    wire += static_cast<char>(bits);
  };
  append_varint(static_cast<uint64_t>(field.number) << 3 |
                static_cast<uint64_t>(field.type));
  if (field.type == WireType::kVarint) return append_varint(field.bits);
  if (field.type == WireType::kBytes) {
    append_varint(field.bytes.size());
    wire += field.bytes;
    return;
  }
  const int width = field.type == WireType::kFixed64 ? 64 : 32;
  for (int shift = 0; shift < width; shift += 8)
    wire += static_cast<char>(field.bits >> shift);
}

}  // namespace lode

#endif  // LODE_PROTO_WIRE_H_
