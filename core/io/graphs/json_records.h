// Internal: not part of Lode's public interface.

// Reads JSON as a series of records, the objects that stand in lists, so that
// its tree is never held whole.

#ifndef LODE_CORE_IO_GRAPHS_JSON_RECORDS_H_
#define LODE_CORE_IO_GRAPHS_JSON_RECORDS_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "core/io/bytes/text.h"

namespace lode {

struct JsonValue {
  enum class Kind : uint8_t { kNull, kFlag, kNumber, kText, kList, kObject };

  // An object's member, which is null if there is none.
  const JsonValue& operator[](std::string_view member) const;
  bool is_null() const { return kind == Kind::kNull; }

  Kind kind = Kind::kNull;
  size_t place = 0;  // As an offset in the text.
  std::string key;   // Of a member.
  std::string text;  // A flag, a number or a text, as it is written.
  std::vector<JsonValue> values;
};

class JsonRecords {
 public:
  // `path` has the keys that lead to the record, as in "/elements/nodes".
  using Visitor = absl::FunctionRef<absl::Status(std::string_view path,
                                                 const JsonValue& record)>;

  // Changes `text`, which must outlive this, where it has Python's NaN or
  // Infinity: JSON has no such numbers.
  explicit JsonRecords(Text& text);

  // Visits the records, inner ones first, and gives what is left without them.
  absl::StatusOr<JsonValue> Read(Visitor visit) const;

 private:
  class Handler;

  const Text& text_;
  // The places of the zeros that stand for those, and what each stands for.
  std::vector<std::pair<size_t, std::string_view>> stand_ins_;
};

}  // namespace lode

#endif  // LODE_CORE_IO_GRAPHS_JSON_RECORDS_H_
