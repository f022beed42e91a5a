#ifndef LODE_CORE_SEARCH_THRESHOLD_H_
#define LODE_CORE_SEARCH_THRESHOLD_H_

#include <cstdint>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

namespace lode {

// A least count, given as itself or as a share of some total.
class Threshold {
 public:
  Threshold() = default;
  explicit Threshold(uint64_t count) : numerator_(count) {}

  // "34" is a count; "10%" and "0.1" are shares. An error names `field`.
  static absl::StatusOr<Threshold> Parse(std::string_view text,
                                         std::string_view field);

  bool is_share() const { return denominator_ > 0; }

  // The least count that reaches it, computed exactly, and at least 1.
  uint64_t Of(uint64_t total) const;

 private:
  uint64_t numerator_ = 1;
  uint64_t denominator_ = 0;  // 0 for a count.
};

// Real thresholds are inclusive up to this relative error, so that 3/10 reaches
// 0.3 however each is rounded.
inline constexpr double kTolerance = 1e-9;

inline double Lenient(double least) { return least * (1 - kTolerance); }

}  // namespace lode

#endif  // LODE_CORE_SEARCH_THRESHOLD_H_
