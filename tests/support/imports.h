#ifndef LODE_TESTS_SUPPORT_IMPORTS_H_
#define LODE_TESTS_SUPPORT_IMPORTS_H_

#include <string>

#include "core/io/import.h"

namespace lode {

inline absl::StatusOr<Imported> Read(const std::string& name,
                                     const std::string& text,
                                     const ImportOptions& options = {}) {
  return Import({{{name, text}}}, options);
}

// The path A-B-C, for tests of what vertices carry.
inline InputFile PathFile() { return {"edges.csv", "A,B\nB,C\n"}; }

inline absl::StatusOr<Imported> ReadItems(const std::string& name,
                                          const std::string& text,
                                          const ImportOptions& options = {}) {
  return Import({{PathFile()}, InputFile{name, text}}, options);
}

}  // namespace lode

#endif  // LODE_TESTS_SUPPORT_IMPORTS_H_
