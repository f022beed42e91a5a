// Internal: not part of Lode's public interface.

// What `--class` adds to the table and the CSV of subgraphs.

#ifndef LODE_CLIENT_CLI_KINDS_CLASSES_H_
#define LODE_CLIENT_CLI_KINDS_CLASSES_H_

#include <string>

#include "client/cli/kinds/kinds.h"

namespace lode {

// Each does nothing for a job with no class. In a table, the class's columns
// take the place of the support and the edges, which follow the number.
void AddClassColumns(const v1::JobSpec& spec, Kind& kind);
void AddClassCells(const v1::Pattern& pattern, Record& record);
void AddClassCsv(const v1::Pattern& pattern, CsvWriter& csv);

// As in "29.6% against 6.6%, p = 7.2e-134", for a pattern of a job with a
// class.
std::string ClassCaption(const v1::Pattern& pattern);

// The odds ratio and the p-values of such a pattern, in words.
std::string ClassSentence(const v1::Pattern& pattern);

}  // namespace lode

#endif  // LODE_CLIENT_CLI_KINDS_CLASSES_H_
