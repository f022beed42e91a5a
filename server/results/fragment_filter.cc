#include "server/results/fragment_filter.h"

#include <algorithm>
#include <string>

#include "base/status.h"
#include "base/words.h"
#include "core/io/molecules/structure.h"
#include "server/datasets/fragments.h"

namespace lode {
namespace {

// The letters of an element or a bond, as a number.
uint32_t Spelled(std::string_view name) {
  uint32_t number = 0;
  for (const char letter : name)
    number = number << 8 | static_cast<unsigned char>(letter);
  return number;
}

Pattern ByElements(const NamedPattern& named) {
  Pattern pattern = named.shape;
  for (uint32_t u = 0; u < pattern.size(); ++u)
    pattern.labels[u] =
        Spelled(Atom::FromLabel(named.vertex_labels[u]).element);
  for (size_t e = 0; e < pattern.edges.size(); ++e)
    pattern.edges[e].label = Spelled(named.edge_labels[e]);
  return pattern;
}

}  // namespace

absl::Status FragmentFilter::Read(const v1::ListResultsRequest& request) {
  constexpr int kMaxFragments = 20;
  if (request.containing_size() > kMaxFragments)
    return InvalidArgument("`containing` passes the limit of {} fragments",
                           kMaxFragments);
  for (const std::string& smiles : request.containing()) {
    const absl::StatusOr<Graph> read = ReadFragment(smiles, {});
    if (!read.ok())
      return InvalidArgument("{} is not the SMILES of a fragment: {}",
                             Quoted(smiles), Message(read.status()));
    fragments_.emplace_back(
        ByElements(NamedPattern::Of(*read, AsPattern(*read, 0))),
        never_stopped_);
  }
  return absl::OkStatus();
}

bool FragmentFilter::Passes(const v1::Result& result) {
  if (fragments_.empty()) return true;
  if (result.pattern().smarts().empty()) return false;
  const Pattern whole = ByElements(NamedPatternOf(result.pattern()));
  // Far more than any molecule takes. It keeps a call from lasting for ever.
  constexpr uint64_t kMaxSteps = 1'000'000;
  return std::ranges::all_of(fragments_, [&](Embedder& fragment) {
    return fragment.FindIn(whole, kMaxSteps) == Embedder::Outcome::kFound;
  });
}

}  // namespace lode
