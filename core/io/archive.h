// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_ARCHIVE_H_
#define LODE_CORE_IO_ARCHIVE_H_

#include <absl/status/statusor.h>

#include "core/io/bytes/decode.h"

namespace lode {

// Takes gzip off the file.
absl::Status Unpack(InputFile& file);

// Whether an unpacked file is a zip of other files, and no workbook.
bool IsArchive(const InputFile& file);

// Whether the archive has the files of a TU Dortmund collection.
bool HoldsTu(const InputFile& archive);

// The archive's one file, not counting those that only describe it, unpacked
// and named "ARCHIVE/FILE".
absl::StatusOr<InputFile> OnlyMember(const InputFile& archive);

}  // namespace lode

#endif  // LODE_CORE_IO_ARCHIVE_H_
