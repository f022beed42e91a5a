#ifndef LODE_SERVER_STORE_WATCHED_FILES_H_
#define LODE_SERVER_STORE_WATCHED_FILES_H_

#include <filesystem>
#include <memory>

#include <rocksdb/env.h>

#include "server/store/seal.h"

namespace lode {

// The files of a database in `files`, as RocksDB is to see them. It reads only
// the `sound` part of a journal, and `seal`, if there is one, hears of all that
// it does to any. The seal must outlive the result.
std::unique_ptr<rocksdb::Env> WatchFiles(const std::filesystem::path& files,
                                         Lengths sound, Seal* seal);

}  // namespace lode

#endif  // LODE_SERVER_STORE_WATCHED_FILES_H_
