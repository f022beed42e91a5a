#include "core/search/sampler.h"

#include <utility>

#include "core/search/shard.h"

namespace lode {

Sampler::Scope::Scope(Sampler* sampler, double weight) : sampler_(sampler) {
  if (sampler_ == nullptr) return;
  outer_weight_ = sampler_->weight_;
  sampler_->Weigh(weight);
  ++sampler_->depth_;
}

Sampler::Scope::~Scope() {
  if (sampler_ == nullptr) return;
  sampler_->Weigh(outer_weight_);
  --sampler_->depth_;
}

Sampler::Sampler(double width, std::vector<double> masses, uint64_t seed)
    : width_(width), earlier_masses_(std::move(masses)), random_(seed) {}

void Sampler::Start(const SearchContext& context) {
  context_ = &context;
  weighed_time_ = std::chrono::steady_clock::now();
}

Sampler::Totals Sampler::Finish() {
  Weigh(1);
  return totals_;
}

double Sampler::AddMass(size_t depth, double mass) {
  if (depth >= masses_.size()) masses_.resize(depth + 1);
  masses_[depth] += mass;
  // Where the earlier sample fell short, the chances fall as the mass grows, so
  // that the nodes taken grow only with its logarithm.
  return std::max(masses_[depth],
                  depth < earlier_masses_.size() ? earlier_masses_[depth] : 0);
}

double Sampler::Throw() {
  random_ = MixKey(random_, 1);
  return static_cast<double>(random_ >> 11) * 0x1p-53;
}

// Adds what has been done since the weight last changed.
void Sampler::Weigh(double next_weight) {
  const uint64_t results = context_->results();
  const auto now = std::chrono::steady_clock::now();
  totals_.results += weight_ * static_cast<double>(results - weighed_results_);
  totals_.seconds +=
      weight_ * std::chrono::duration<double>(now - weighed_time_).count();
  weighed_results_ = results;
  weighed_time_ = now;
  weight_ = next_weight;
}

}  // namespace lode
