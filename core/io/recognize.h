// Internal: not part of Lode's public interface.

// Chooses a file's format from the table of formats.

#ifndef LODE_CORE_IO_RECOGNIZE_H_
#define LODE_CORE_IO_RECOGNIZE_H_

#include <string>

#include <absl/status/statusor.h>

#include "core/io/format_table.h"

namespace lode {

struct Recognized {
  ListedFormat listed;
  std::string doubt;  // A warning, if another reading is not ruled out.
};

// The format that the options give, else the one that the file speaks for.
absl::StatusOr<Recognized> RecognizeGraph(const Specimen& file);
absl::StatusOr<Recognized> RecognizeItems(const Specimen& file);

// The format, of any purpose, that the file's opening or extension declares.
const Format* DeclaredFormat(const Text& text);

// Refuses the options that other formats of the list take, and this one not.
absl::Status CheckGraphOptions(const Format& format,
                               const ImportOptions& options);
absl::Status CheckItemsOptions(const Format& format,
                               const ImportOptions& options);

// "this is WHAT, which Lode does not read PURPOSE", and what to do.
absl::Status RefuseAs(const Text& text, const Format& format,
                      std::string_view purpose);

}  // namespace lode

#endif  // LODE_CORE_IO_RECOGNIZE_H_
