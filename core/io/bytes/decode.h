// The first layer of every reader: bytes to text.

#ifndef LODE_CORE_IO_BYTES_DECODE_H_
#define LODE_CORE_IO_BYTES_DECODE_H_

#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include "core/io/bytes/text.h"

namespace lode {

// A file as it was saved.
struct InputFile {
  std::string name;  // For messages, and for its extension. Never opened.
  std::string bytes;
};

// Unpacks gzip, and decodes by the byte-order mark, else by `encoding` (any
// name that iconv knows), else by the content. Refuses what is not text.
absl::StatusOr<Text> Decode(InputFile file, std::string_view encoding = {});

// Archives and the like, by their first bytes, before decoding.
absl::Status RefuseForeignBytes(const Text& raw);

}  // namespace lode

#endif  // LODE_CORE_IO_BYTES_DECODE_H_
