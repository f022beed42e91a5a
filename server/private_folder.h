#ifndef LODE_SERVER_PRIVATE_FOLDER_H_
#define LODE_SERVER_PRIVATE_FOLDER_H_

#include <filesystem>
#include <string>

#include <absl/status/statusor.h>

namespace lode {

// Where a private server keeps its store and its socket.
struct PrivateFolder {
  // Makes a temporary folder that only this user can enter, and enters it.
  static absl::StatusOr<PrivateFolder> Enter();

  // Works even while the store is still writing there.
  void Remove() const;

  std::filesystem::path path;
  std::string address;
};

}  // namespace lode

#endif  // LODE_SERVER_PRIVATE_FOLDER_H_
