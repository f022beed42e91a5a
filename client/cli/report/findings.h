// What a report says of each result, as HTML.

#ifndef LODE_CLIENT_CLI_REPORT_FINDINGS_H_
#define LODE_CLIENT_CLI_REPORT_FINDINGS_H_

#include <cstdint>
#include <string>
#include <utility>

#include "client/cli/kinds/kinds.h"

namespace lode {

// A table with a line for each result, and then a section for each.
class Findings {
 public:
  // `kind` has the columns of `job`, which must outlive this.
  Findings(const v1::Job& job, Kind kind) : job_(job), kind_(std::move(kind)) {}

  void Add(const v1::Result& result, uint64_t number,
           const std::string& picture);

  uint64_t count() const { return count_; }
  std::string Html() const;

 private:
  void AddLine(const std::string& name, uint64_t number, const Record& record);

  const v1::Job& job_;
  Kind kind_;
  uint64_t count_ = 0;
  std::string overview_;
  std::string sections_;
};

// With its first letter in upper case.
std::string Capitalized(std::string text);

}  // namespace lode

#endif  // LODE_CLIENT_CLI_REPORT_FINDINGS_H_
