#include "core/io/bytes/gzip.h"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

#define ZLIB_CONST
#include <zlib.h>

#include "base/afford.h"
#include "base/status.h"
#include "base/words.h"

namespace lode {
namespace {

// A member ends with its size. Room for just that takes a third of what
// doubling can, but a file that is cut short has any bytes there.
size_t LikelySize(std::string_view packed) {
  constexpr size_t kMostLikelyRatio = 32;
  if (packed.size() < 4) return 0;
  size_t size = 0;
  for (size_t i = 1; i <= 4; ++i)
    size = size << 8 | static_cast<uint8_t>(packed[packed.size() - i]);
  return size / kMostLikelyRatio <= packed.size() ? size : 0;
}

}  // namespace

absl::StatusOr<std::string> Gunzip(std::string_view packed, size_t max_bytes) {
  constexpr int kGzipWindowBits = 16 + MAX_WBITS;
  z_stream stream = {};
  if (inflateInit2(&stream, kGzipWindowBits) != Z_OK) {
    return absl::ResourceExhaustedError("no memory to unpack it");
  }
  const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream,
                                                            inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());

  std::string unpacked;
  MakeRoom(unpacked, std::min(LikelySize(packed), max_bytes));
  std::vector<char> block(size_t{1} << 18);
  while (true) {
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = static_cast<uInt>(block.size());
    const int outcome = inflate(&stream, Z_NO_FLUSH);
    const size_t size = block.size() - stream.avail_out;
    if (unpacked.size() + size > max_bytes) {
      return InvalidArgument("it unpacks to more than the limit of {}",
                             Counted(max_bytes, "byte"));
    }
    MakeRoom(unpacked, size);
    unpacked.append(block.data(), size);
    if (outcome == Z_STREAM_END) {
      const std::string_view rest =
          packed.substr(packed.size() - stream.avail_in);
      // Tape and archive tools pad with zeros.
      if (rest.find_first_not_of('\0') == std::string_view::npos) break;
      inflateReset(&stream);
    } else if (outcome != Z_OK) {
      return InvalidArgument("the gzip data is {}",
                             outcome == Z_BUF_ERROR ? "cut short" : "damaged");
    }
  }
  return unpacked;
}

}  // namespace lode
