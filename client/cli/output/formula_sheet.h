// Internal: not part of Lode's public interface.

#ifndef LODE_CLIENT_CLI_OUTPUT_FORMULA_SHEET_H_
#define LODE_CLIENT_CLI_OUTPUT_FORMULA_SHEET_H_

#include <cstdint>
#include <string>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "client/cli/output/printer.h"
#include "lode/v1/dataset_service.pb.h"

namespace lode {

// Patterns of molecules as one SVG file: each as a skeletal formula, beside a
// molecule that has it. Nothing is printed before the end, which gives the
// size.
class FormulaSheet final : public Printer {
 public:
  static constexpr uint64_t kMaxPatterns = 200;

  using Draw = absl::FunctionRef<absl::StatusOr<v1::DrawPatternResponse>(
      const v1::DrawPatternRequest&)>;

  // `draw` must outlive the sheet.
  explicit FormulaSheet(Draw draw) : draw_(draw) {}

  void Add(const v1::ResultBatch& batch, std::string& out) override;
  void Finish(std::string& out) override;

  absl::Status status() const override { return status_; }

 private:
  absl::Status AddCard(const v1::Pattern& pattern, uint64_t number,
                       const std::string& dataset);

  const Draw draw_;
  absl::Status status_;
  bool has_dataset_ = true;
  uint64_t count_ = 0;
  std::string cards_;
};

}  // namespace lode

#endif  // LODE_CLIENT_CLI_OUTPUT_FORMULA_SHEET_H_
