// All that the command knows of each kind of job.

#ifndef LODE_CLIENT_CLI_KINDS_KINDS_H_
#define LODE_CLIENT_CLI_KINDS_KINDS_H_

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "client/cli/output/csv.h"
#include "client/cli/output/table.h"
#include "lode/v1/job.pb.h"

namespace lode {

struct Kind {
  std::string_view name;   // After `lode mine`.
  std::string_view field;  // Of JobSpec.
  std::string_view summary;
  std::string_view example;  // What follows the name.
  std::string_view singular;
  std::string_view plural;

  // Results are numbered from 1, in the order of their offsets.
  std::vector<Column> columns;
  Record (*to_record)(const v1::Result& result, uint64_t number);
  std::string csv_header;
  void (*to_csv)(const v1::Result& result, uint64_t number, CsvWriter& csv);
  bool gives_patterns = false;  // Which can be written as graphs.
  // Adds the columns that only some jobs have. A result shows by its fields
  // whether it has them.
  void (*add_columns)(const v1::JobSpec& spec, Kind& kind) = nullptr;
  // The same for a table's columns that only a result can tell of.
  void (*fit_columns)(const v1::Result& first, Kind& kind) = nullptr;
};

std::span<const Kind> Kinds();

// None if the server is newer than the command.
const Kind* KindOf(const v1::JobSpec& spec);

// With the columns of this job.
Kind ShownFor(const v1::JobSpec& spec, Kind kind);

// "977 ISS sets".
std::string CountedResults(const v1::JobSpec& spec, uint64_t count);

// The parameters of that kind, which `spec` then has.
google::protobuf::Message& ParametersOf(const Kind& kind, v1::JobSpec& spec);

// The member of a message's `kind` that is set, if any.
const google::protobuf::FieldDescriptor* KindField(
    const google::protobuf::Message& message);

Kind IssKind();
Kind IssSetsKind();
Kind ItemsetsKind();
Kind RulesKind();
Kind SubgraphsKind();
Kind QuantitativeKind();
Kind MatchKind();

}  // namespace lode

#endif  // LODE_CLIENT_CLI_KINDS_KINDS_H_
