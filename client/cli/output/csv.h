#ifndef LODE_CLIENT_CLI_OUTPUT_CSV_H_
#define LODE_CLIENT_CLI_OUTPUT_CSV_H_

#include <cstdint>
#include <string>
#include <string_view>

#include <google/protobuf/repeated_field.h>

namespace lode {

using Names = google::protobuf::RepeatedPtrField<std::string>;

// Appends rows of RFC 4180 that no spreadsheet will run.
class CsvWriter {
 public:
  explicit CsvWriter(std::string& out) : out_(out) {}

  // What a spreadsheet would take for a formula gets a "'" before it.
  CsvWriter& Text(std::string_view text);
  CsvWriter& Count(uint64_t count);
  CsvWriter& Real(double value);
  // One cell, with ";" between the names, and "\" before a ";" or "\" in one.
  CsvWriter& List(const Names& names);
  void EndRow();

 private:
  std::string& out_;
  bool in_row_ = false;
};

}  // namespace lode

#endif  // LODE_CLIENT_CLI_OUTPUT_CSV_H_
