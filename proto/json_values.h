// JSON's numbers, strings and truths as the values of fields.

#ifndef LODE_PROTO_JSON_VALUES_H_
#define LODE_PROTO_JSON_VALUES_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include <google/protobuf/descriptor.h>

namespace lode {

using JsonValue = std::variant<bool, int64_t, uint64_t, double, std::string>;

// The integer that `text` is, exactly, in any of a number's forms: "100",
// "100.0" or "1e2".
std::optional<JsonValue> WholeNumberIn(std::string_view text);

// Appends it, serialized. False if it does not fit the field.
bool AppendJsonValue(JsonValue value,
                     const google::protobuf::FieldDescriptor& field,
                     std::string& wire);

// What one value of the field must be, such as "true or false".
std::string ExpectedOf(const google::protobuf::FieldDescriptor& field);

}  // namespace lode

#endif  // LODE_PROTO_JSON_VALUES_H_
