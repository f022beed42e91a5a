#ifndef LODE_SERVER_STORE_CHANGES_H_
#define LODE_SERVER_STORE_CHANGES_H_

#include <cstddef>
#include <memory>
#include <string_view>

#include <absl/status/status.h>

namespace rocksdb {
class WriteBatch;
}  // namespace rocksdb

namespace lode {

// Changes that are made together or not at all.
class Changes {
 public:
  // Urgent ones are small, and must go through on a full disk too.
  enum class Need { kOrdinary, kUrgent };

  explicit Changes(Need need = Need::kOrdinary);
  ~Changes();

  void Put(std::string_view key, std::string_view value);
  void Delete(std::string_view key);
  // `prefix` ends in "/".
  void DeleteAll(std::string_view prefix);

  size_t size_bytes() const;
  void Clear();

 private:
  friend class Database;

  const Need need_;
  std::unique_ptr<rocksdb::WriteBatch> batch_;
  absl::Status status_;
};

}  // namespace lode

#endif  // LODE_SERVER_STORE_CHANGES_H_
