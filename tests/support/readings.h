// An import's outcome as one string, so that a table of cases can hold it.

#ifndef LODE_TESTS_SUPPORT_READINGS_H_
#define LODE_TESTS_SUPPORT_READINGS_H_

#include <string>

#include "tests/support/graphs.h"
#include "tests/support/imports.h"

namespace lode {

// What `show` makes of the graph, then " ! " before each warning; or the error.
template <typename Show>
std::string Outcome(const absl::StatusOr<Imported>& imported, Show show) {
  if (!imported.ok()) return imported.status().ToString();
  std::string outcome = show(imported->graph);
  for (const std::string& warning : imported->warnings)
    outcome += " ! " + warning;
  return outcome;
}

inline std::string EdgeReading(const std::string& text,
                               const ImportOptions& options = {},
                               const std::string& name = "g.txt") {
  return Outcome(Read(name, text, options), EdgesOf);
}

inline std::string ItemReading(const std::string& name, const std::string& text,
                               const ImportOptions& options = {}) {
  return Outcome(ReadItems(name, text, options), ItemsOf);
}

}  // namespace lode

#endif  // LODE_TESTS_SUPPORT_READINGS_H_
