#ifndef LODE_SERVER_STORE_RESULT_RUN_H_
#define LODE_SERVER_STORE_RESULT_RUN_H_

#include <cstdint>
#include <string>
#include <string_view>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "lode/v1/job.pb.h"

namespace lode {

// Consecutive results, as the bytes of a ResultBatch that has nothing else. So
// they go from the store to a client without being parsed.
class ResultRun {
 public:
  // Fails unless `bytes` are whole results.
  static absl::StatusOr<ResultRun> FromBytes(std::string_view bytes);

  // `result` must be under 2 GiB, and have had ByteSizeLong() called last.
  void AppendSized(const v1::Result& result);

  // Keeps `count` results at most, after the first `skip`.
  void Trim(uint64_t skip, uint64_t count);
  // Keeps the first results, as many as fit.
  void TrimToBytes(size_t most);
  void Clear();

  // Visits each, as a serialized Result.
  void ForEach(absl::FunctionRef<void(std::string_view)> visit) const;

  uint64_t count() const { return count_; }
  const std::string& bytes() const { return bytes_; }

  // The first result, as a serialized Result. There must be one.
  std::string_view front() const;

 private:
  std::string bytes_;
  uint64_t count_ = 0;
};

}  // namespace lode

#endif  // LODE_SERVER_STORE_RESULT_RUN_H_
