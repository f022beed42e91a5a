#ifndef LODE_PROTO_JSON_H_
#define LODE_PROTO_JSON_H_

#include <string>
#include <string_view>

#include <absl/functional/function_ref.h>
#include <google/protobuf/message.h>

namespace lode {

// Appends the protobuf JSON form of `message`, on one line, with the proto's
// own field names and with zeros. Unlike the library's printer, it writes
// 64-bit counts as numbers wherever a double holds them, and is many times
// faster.
void AppendJson(const google::protobuf::Message& message, std::string& out);

// The same for a serialized message, which is never parsed as a whole. After
// each value it calls `spill`, which may send what `out` has and clear it.
// False if `wire` is malformed.
bool AppendJson(const google::protobuf::Descriptor& type, std::string_view wire,
                std::string& out, absl::FunctionRef<void()> spill);

// Appends the UTF-8 `text` in quotes.
void AppendJsonString(std::string_view text, std::string& out);

}  // namespace lode

#endif  // LODE_PROTO_JSON_H_
