#ifndef LODE_PROTO_JSON_H_
#define LODE_PROTO_JSON_H_

#include <string>
#include <string_view>

#include <google/protobuf/message.h>

namespace lode {

// Appends the protobuf JSON form of `message`, on one line, with the proto's
// own field names and with zeros. Unlike the library's printer, it writes
// 64-bit counts as numbers wherever a double holds them, and is many times
// faster.
void AppendJson(const google::protobuf::Message& message, std::string& out);

// Appends the UTF-8 `text` in quotes.
void AppendJsonString(std::string_view text, std::string& out);

}  // namespace lode

#endif  // LODE_PROTO_JSON_H_
