#include "server/store/result_run.h"

#include <algorithm>
#include <optional>
#include <tuple>

#include <google/protobuf/io/coded_stream.h>

#include "lode/v1/mining_service.pb.h"

namespace lode {
namespace {

using google::protobuf::io::CodedInputStream;
using google::protobuf::io::CodedOutputStream;

// The field's number, and the wire type of a length and as many bytes.
constexpr uint8_t kTag = v1::ResultBatch::kResultsFieldNumber << 3 | 2;

// Moves `bytes` past one result, and returns it.
std::optional<std::string_view> TakeResult(std::string_view& bytes) {
  constexpr size_t kMaxHeadBytes = 6;
  CodedInputStream head(
      reinterpret_cast<const uint8_t*>(bytes.data()),
      static_cast<int>(std::min(bytes.size(), kMaxHeadBytes)));
  uint32_t size = 0;
  if (head.ReadTag() != kTag || !head.ReadVarint32(&size)) return std::nullopt;
  bytes.remove_prefix(head.CurrentPosition());
  if (size > bytes.size()) return std::nullopt;
  const std::string_view result = bytes.substr(0, size);
  bytes.remove_prefix(size);
  return result;
}

}  // namespace

absl::StatusOr<ResultRun> ResultRun::FromBytes(std::string_view bytes) {
  ResultRun run;
  run.bytes_ = bytes;
  for (; !bytes.empty(); ++run.count_) {
    if (!TakeResult(bytes)) {
      return absl::DataLossError("the store is damaged: a result is broken");
    }
  }
  return run;
}

void ResultRun::AppendSized(const v1::Result& result) {
  const auto size = static_cast<uint32_t>(result.GetCachedSize());
  const size_t start = bytes_.size();
  bytes_.resize(start + 1 + CodedOutputStream::VarintSize32(size) + size);
  auto* out = reinterpret_cast<uint8_t*>(&bytes_[start]);
  *out++ = kTag;
  std::ignore = result.SerializeWithCachedSizesToArray(
      CodedOutputStream::WriteVarint32ToArray(size, out));
  ++count_;
}

void ResultRun::Trim(uint64_t skip, uint64_t count) {
  skip = std::min(skip, count_);
  count = std::min(count, count_ - skip);
  if (count == count_) return;
  std::string_view rest = bytes_;
  for (uint64_t i = 0; i < skip; ++i) TakeResult(rest);
  const size_t start = bytes_.size() - rest.size();
  for (uint64_t i = 0; i < count; ++i) TakeResult(rest);
  bytes_.resize(bytes_.size() - rest.size());
  bytes_.erase(0, start);
  count_ = count;
}

void ResultRun::TrimToBytes(size_t most) {
  uint64_t count = 0;
  for (std::string_view rest = bytes_;
       TakeResult(rest) && bytes_.size() - rest.size() <= most;)
    ++count;
  Trim(0, count);
}

void ResultRun::ForEach(absl::FunctionRef<void(std::string_view)> visit) const {
  std::string_view rest = bytes_;
  while (const auto result = TakeResult(rest)) visit(*result);
}

void ResultRun::Clear() {
  bytes_.clear();
  count_ = 0;
}

std::string_view ResultRun::front() const {
  std::string_view rest = bytes_;
  return TakeResult(rest).value_or("");
}

}  // namespace lode
