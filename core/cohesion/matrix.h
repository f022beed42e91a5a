#ifndef LODE_CORE_COHESION_MATRIX_H_
#define LODE_CORE_COHESION_MATRIX_H_

#include <cstddef>
#include <memory>
#include <span>

#include "base/afford.h"

namespace lode {

// A square matrix, not initialised. Doubles hold its whole numbers exactly, so
// a sum of them does not depend on its order.
class Matrix {
 public:
  explicit Matrix(size_t size) : size_(size) {
    Afford(size * size * sizeof(double));
    cells_ = std::make_unique_for_overwrite<double[]>(size * size);
  }

  size_t size() const { return size_; }

  std::span<double> operator[](size_t row) {
    return {cells_.get() + row * size_, size_};
  }
  std::span<const double> operator[](size_t row) const {
    return {cells_.get() + row * size_, size_};
  }

 private:
  size_t size_;
  std::unique_ptr<double[]> cells_;
};

}  // namespace lode

#endif  // LODE_CORE_COHESION_MATRIX_H_
