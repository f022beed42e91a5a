#include "core/findings/fisher.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "base/afford.h"

namespace lode {

// All chances are natural logarithms. A `side` is 1 for more hits, -1 for
// fewer.
class FisherTest::Hypergeometric {
 public:
  Hypergeometric(const FisherTest& test, uint32_t support)
      : logs_(test.log_factorials_),
        in_(test.in_class_),
        out_(test.total_ - test.in_class_),
        support_(support),
        mode_(static_cast<int64_t>((uint64_t{support} + 1) * (in_ + 1) /
                                   (in_ + out_ + 2))),
        scale_(logs_[in_] + logs_[out_] + logs_[support_] +
               logs_[in_ + out_ - support_] - logs_[in_ + out_]) {}

  double Score(int64_t hits, Alternative alternative) const {
    const double chance =
        alternative == Alternative::kTwoSided
            ? NoLikelier(hits)
            : Tail(hits, alternative == Alternative::kEnriched ? 1 : -1);
    return std::max(0.0, -chance / std::numbers::ln10);
  }

  // The most hits that can be, or the fewest.
  int64_t End(int side) const {
    return side > 0 ? std::min(support_, in_)
                    : std::max<int64_t>(0, support_ - out_);
  }

 private:
  // Two tables that are equally likely may differ by this much in rounding.
  static constexpr long double kTie = 1e-10L;

  long double Exactly(int64_t hits) const {
    return scale_ - logs_[hits] - logs_[in_ - hits] - logs_[support_ - hits] -
           logs_[out_ - support_ + hits];
  }

  // Of `hits` and all beyond it, where the mode is not among those.
  double Falling(int64_t hits, int side) const {
    double sum = 1;
    double term = 1;
    for (int64_t k = hits; k != End(side) && term > 1e-18 * sum; k += side) {
      const auto low = static_cast<double>(std::min(k, k + side));
      const double rise =
          (static_cast<double>(in_) - low) *
          (static_cast<double>(support_) - low) /
          ((low + 1) * (static_cast<double>(out_ - support_) + low + 1));
      term = side > 0 ? term * rise : term / rise;
      sum += term;
    }
    return static_cast<double>(Exactly(hits)) + std::log(sum);
  }

  double Tail(int64_t hits, int side) const {
    if (hits == End(-side)) return 0;
    if ((hits - mode_) * side > 0) return Falling(hits, side);
    return std::log1p(-std::exp(Falling(hits - side, -side)));
  }

  double NoLikelier(int64_t hits) const {
    const long double most = Exactly(hits) + kTie;
    if (Exactly(mode_) <= most) return 0;
    const int side = hits > mode_ ? 1 : -1;
    const double own = Falling(hits, side);
    int64_t unlikely = End(-side);
    if (Exactly(unlikely) > most) return own;
    for (int64_t likely = mode_; std::abs(likely - unlikely) > 1;) {
      const int64_t middle = (likely + unlikely) / 2;
      (Exactly(middle) > most ? likely : unlikely) = middle;
    }
    return own + std::log1p(std::exp(Falling(unlikely, -side) - own));
  }

  const std::vector<long double>& logs_;
  const int64_t in_;
  const int64_t out_;
  const int64_t support_;
  const int64_t mode_;
  const long double scale_;
};

FisherTest::FisherTest(uint32_t in_class, uint32_t total,
                       Alternative alternative)
    : in_class_(in_class),
      total_(total),
      alternative_(alternative),
      log_factorials_(Filled<long double>(size_t{total} + 1)) {
  for (size_t n = 0; n <= total; ++n) {
    int sign = 0;
    log_factorials_[n] = lgammal_r(static_cast<long double>(n + 1), &sign);
  }
  const size_t rows = std::min(total, kMostRemembered) + 1;
  Afford(rows * rows * sizeof(double) / 2);
  scores_ = std::vector<std::atomic<double>>(rows * (rows + 1) / 2);
  for (auto& score : scores_) score.store(-1, std::memory_order_relaxed);
}

double FisherTest::Score(uint32_t hits, uint32_t misses) const {
  const uint32_t support = hits + misses;
  const auto work_out = [&] {
    return Hypergeometric(*this, support).Score(hits, alternative_);
  };
  if (support > kMostRemembered) return work_out();
  std::atomic<double>& known = scores_[support * (support + 1) / 2 + hits];
  if (known.load(std::memory_order_relaxed) < 0)
    known.store(work_out(), std::memory_order_relaxed);
  return known.load(std::memory_order_relaxed);
}

double FisherTest::OddsRatio(uint32_t hits, uint32_t misses) const {
  const double in_favor =
      static_cast<double>(hits) * (total_ - in_class_ - misses);
  const double against = static_cast<double>(misses) * (in_class_ - hits);
  if (against > 0) return in_favor / against;
  return in_favor > 0 ? std::numeric_limits<double>::infinity() : 1;
}

// A one-sided score rises with the hits and falls with the misses, or the other
// way round, so a corner has the highest. A two-sided score is no higher than
// the one-sided one of its own side. Taking the corner's own score, and that
// bound only for its neighbours, lets a search cut a branch that can only tie.
double FisherTest::Bound(uint32_t hits, uint32_t misses) const {
  if (alternative_ == Alternative::kEnriched) return Score(hits, 0);
  if (alternative_ == Alternative::kDepleted) return Score(0, misses);
  double bound = std::max(Score(hits, 0), Score(0, misses));
  const auto admit = [&](uint32_t in, uint32_t out, Alternative side) {
    bound = std::max(bound, Hypergeometric(*this, in + out).Score(in, side));
  };
  if (hits > 0) admit(hits - 1, 0, Alternative::kEnriched);
  if (misses > 0) admit(0, misses - 1, Alternative::kDepleted);
  if (hits > 0 && misses > 0) {
    admit(hits, 1, Alternative::kEnriched);
    admit(1, misses, Alternative::kDepleted);
  }
  return bound;
}

double FisherTest::Bound(uint64_t support) const {
  const uint32_t hits = std::min<uint64_t>(support, in_class_);
  const uint32_t misses = std::min<uint64_t>(support, total_ - in_class_);
  const auto only = [&](uint32_t in, uint32_t out, Alternative side) {
    if (alternative_ != Alternative::kTwoSided && alternative_ != side)
      return 0.0;
    return Hypergeometric(*this, in + out).Score(in, side);
  };
  return std::max(only(hits, 0, Alternative::kEnriched),
                  only(0, misses, Alternative::kDepleted));
}

double FisherTest::Best(uint32_t support) const {
  const Hypergeometric hits(*this, support);
  return std::max(hits.Score(hits.End(1), alternative_),
                  hits.Score(hits.End(-1), alternative_));
}

}  // namespace lode
