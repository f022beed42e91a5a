#ifndef LODE_TESTS_SUPPORT_ZIPPED_H_
#define LODE_TESTS_SUPPORT_ZIPPED_H_

#include <map>
#include <string>

#include <zip.h>

namespace lode {

// A zip archive of these members, by path. They are stored as they are.
inline std::string Zipped(const std::map<std::string, std::string>& members) {
  zip_source_t* whole = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(whole);
  zip_t* zip = zip_open_from_source(whole, ZIP_TRUNCATE, nullptr);
  size_t most = 1024;
  for (const auto& [path, bytes] : members) {
    const auto index =
        zip_file_add(zip, path.c_str(),
                     zip_source_buffer(zip, bytes.data(), bytes.size(), 0), 0);
    zip_set_file_compression(zip, index, ZIP_CM_STORE, 0);
    most += 256 + 2 * path.size() + bytes.size();
  }
  zip_close(zip);
  std::string archive(most, '\0');
  zip_source_open(whole);
  archive.resize(zip_source_read(whole, archive.data(), archive.size()));
  zip_source_close(whole);
  zip_source_free(whole);
  return archive;
}

}  // namespace lode

#endif  // LODE_TESTS_SUPPORT_ZIPPED_H_
