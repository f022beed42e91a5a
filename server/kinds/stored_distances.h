#ifndef LODE_SERVER_KINDS_STORED_DISTANCES_H_
#define LODE_SERVER_KINDS_STORED_DISTANCES_H_

#include "core/cohesion/cohesion.h"
#include "server/store/derived_store.h"

namespace lode {

// A row of the table is a row of the matrix, as varints. Every matrix of one
// table agrees on the cells that it has, so their rows can be mixed.
class StoredDistances final : public DistanceStore {
 public:
  explicit StoredDistances(const DerivedStore& store) : store_(store) {}

  bool Load(std::optional<uint32_t> unreachable_distance, Matrix& sums,
            const SearchContext& context) override;
  absl::Status Save(std::optional<uint32_t> unreachable_distance,
                    const Matrix& sums, const SearchContext& context) override;

 private:
  const DerivedStore& store_;
};

}  // namespace lode

#endif  // LODE_SERVER_KINDS_STORED_DISTANCES_H_
