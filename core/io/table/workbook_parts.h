// Internal: not part of Lode's public interface.

// A workbook is a zip archive of XML parts, which name one another in lists of
// relationships.

#ifndef LODE_CORE_IO_TABLE_WORKBOOK_PARTS_H_
#define LODE_CORE_IO_TABLE_WORKBOOK_PARTS_H_

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "core/io/bytes/xml_reader.h"
#include "core/io/bytes/zip_archive.h"

namespace lode {

struct Relationship {
  std::string id;
  std::string type;  // The last word of its address, such as "sharedStrings".
  std::string path;
};

// The path of the first of that type, or else `usual`.
std::string PathOfType(const std::vector<Relationship>& relationships,
                       std::string_view type, std::string_view usual);

class WorkbookParts {
 public:
  // `file` must outlive this.
  explicit WorkbookParts(const InputFile& file);

  // Paths compare in any letter case, as Excel takes them.
  std::optional<size_t> Find(std::string_view path) const;

  // Calls `read` at the part's outermost element, unless there is no such part.
  absl::Status Read(std::string_view path,
                    absl::FunctionRef<absl::Status(XmlReader&)> read) const;

  // Those of a part or, with no path, of the whole.
  absl::StatusOr<std::vector<Relationship>> RelationshipsOf(
      std::string_view path) const;

  // Of the part that lists the sheets.
  std::string MainPath() const;

 private:
  const InputFile& file_;
  ZipArchive zip_;
  std::map<std::string, size_t, std::less<>> indexes_;
};

}  // namespace lode

#endif  // LODE_CORE_IO_TABLE_WORKBOOK_PARTS_H_
