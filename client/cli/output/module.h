// A module is an ISS or an ISS set. It names its vertices, and its edges are
// those that the dataset has among them.

#ifndef LODE_CLIENT_CLI_OUTPUT_MODULE_H_
#define LODE_CLIENT_CLI_OUTPUT_MODULE_H_

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "client/cli/output/csv.h"
#include "lode/v1/dataset.pb.h"
#include "lode/v1/job.pb.h"

namespace lode {

// Refers to its result.
struct Module {
  struct Figure {
    std::string_view name;  // As in the API.
    std::string value;
    bool is_whole;
  };

  explicit Module(const v1::Result& result);

  const Names* items;
  std::vector<const v1::Iss*> subgraphs;
  std::vector<Figure> figures;  // All the counts and scores that it has.
};

// GetSubgraph, on the job's dataset.
using SubgraphSource = std::function<absl::StatusOr<v1::Elements>(
    const std::vector<std::string>& vertices)>;

// The edges among some of a dataset's vertices.
class Network {
 public:
  struct Edge {
    int source;
    int target;
    std::string_view label;
  };

  static absl::StatusOr<Network> Fetch(const SubgraphSource& source,
                                       std::vector<std::string> vertices);

  // By places in `vertices`, which are in byte order and were all fetched.
  std::vector<Edge> EdgesAmong(const Names& vertices) const;

 private:
  // From the lesser name to the greater, and on to the label.
  std::map<std::string, std::map<std::string, std::string>> edges_;
};

}  // namespace lode

#endif  // LODE_CLIENT_CLI_OUTPUT_MODULE_H_
