// lode-server --check and --repair. Each prints what it finds, and returns the
// program's exit code.

#ifndef LODE_SERVER_CHECK_H_
#define LODE_SERVER_CHECK_H_

#include <filesystem>

#include <absl/status/statusor.h>

namespace lode {

absl::StatusOr<int> CheckStore(const std::filesystem::path& store);

absl::StatusOr<int> RepairStore(const std::filesystem::path& store,
                                const std::filesystem::path& new_store);

}  // namespace lode

#endif  // LODE_SERVER_CHECK_H_
