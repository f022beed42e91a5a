#ifndef LODE_PROTO_JSON_PARSER_H_
#define LODE_PROTO_JSON_PARSER_H_

#include <string>
#include <string_view>

#include <absl/status/statusor.h>
#include <google/protobuf/message.h>

namespace lode {

// Fills the empty `message` from its protobuf JSON form. Unlike the library's
// parser, it takes no value of the wrong type, and its errors name the field
// and say what would do.
absl::Status ParseJson(std::string_view text,
                       google::protobuf::Message& message);

// The same, but it gives the message serialized, and never builds it.
absl::StatusOr<std::string> SerializeJson(
    std::string_view text, const google::protobuf::Descriptor& type);

}  // namespace lode

#endif  // LODE_PROTO_JSON_PARSER_H_
