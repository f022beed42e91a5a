// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_BYTES_GROWING_FILE_H_
#define LODE_CORE_IO_BYTES_GROWING_FILE_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/io/bytes/decode.h"

namespace lode {

// A file that comes in pieces, and whose size nobody has told. It takes little
// more than that from the memory budget, where a string that doubles would take
// up to three times as much.
class GrowingFile {
 public:
  explicit GrowingFile(std::string name) : name_(std::move(name)) {}

  const std::string& name() const { return name_; }
  size_t size() const { return size_; }

  void Append(std::string_view piece);
  InputFile Join() &&;

 private:
  std::string name_;
  std::vector<std::string> blocks_;  // All but the last are full.
  size_t size_ = 0;
};

}  // namespace lode

#endif  // LODE_CORE_IO_BYTES_GROWING_FILE_H_
