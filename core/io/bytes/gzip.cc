#include "core/io/bytes/gzip.h"

#include <algorithm>
#include <limits>
#include <memory>
#include <utility>
#include <vector>

#define ZLIB_CONST
#include <zlib.h>

#include "base/status.h"
#include "base/words.h"
#include "core/io/bytes/growing_file.h"

namespace lode {

absl::StatusOr<std::string> Gunzip(std::string_view packed, size_t max_bytes) {
  constexpr int kGzipWindowBits = 16 + MAX_WBITS;
  z_stream stream = {};
  if (inflateInit2(&stream, kGzipWindowBits) != Z_OK) {
    return absl::ResourceExhaustedError("no memory to unpack it");
  }
  const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream,
                                                            inflateEnd);

  GrowingFile unpacked("");
  std::vector<char> block(size_t{1} << 18);
  while (true) {
    // zlib counts in 32 bits.
    const auto offered = static_cast<uInt>(
        std::min<size_t>(packed.size(), std::numeric_limits<uInt>::max()));
    stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = static_cast<uInt>(block.size());
    const int outcome = inflate(&stream, Z_NO_FLUSH);
    packed.remove_prefix(offered - stream.avail_in);
    const size_t size = block.size() - stream.avail_out;
    if (unpacked.size() + size > max_bytes) {
      return InvalidArgument("it unpacks to more than the limit of {}",
                             Counted(max_bytes, "byte"));
    }
    unpacked.Append({block.data(), size});
    if (outcome == Z_STREAM_END) {
      // Tape and archive tools pad with zeros.
      if (packed.find_first_not_of('\0') == std::string_view::npos) break;
      inflateReset(&stream);
    } else if (outcome != Z_OK) {
      return InvalidArgument("the gzip data is {}",
                             outcome == Z_BUF_ERROR ? "cut short" : "damaged");
    }
  }
  return std::move(unpacked).Join().bytes;
}

}  // namespace lode
