#include "server/store/changes.h"

#include <rocksdb/write_batch.h>

#include "server/store/keys.h"
#include "server/store/rocks.h"

namespace lode {

Changes::Changes(Need need)
    : need_(need), batch_(std::make_unique<rocksdb::WriteBatch>()) {}

Changes::~Changes() = default;

void Changes::Put(std::string_view key, std::string_view value) {
  status_.Update(FromRocks(batch_->Put(key, value)));
}

void Changes::Delete(std::string_view key) {
  status_.Update(FromRocks(batch_->Delete(key)));
}

void Changes::DeleteAll(std::string_view prefix) {
  status_.Update(FromRocks(batch_->DeleteRange(prefix, keys::PastAll(prefix))));
}

size_t Changes::size_bytes() const { return batch_->GetDataSize(); }

void Changes::Clear() { batch_->Clear(); }

}  // namespace lode
