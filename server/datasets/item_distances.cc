#include "server/datasets/item_distances.h"

#include "base/status.h"
#include "core/cohesion/item_distances.h"

namespace lode {

absl::StatusOr<v1::GetItemDistancesResponse> GetItemDistances(
    Catalog& catalog, const v1::GetItemDistancesRequest& request) {
  constexpr int kMaxItems = 100;
  if (request.items().empty() || request.items_size() > kMaxItems) {
    return InvalidArgument("`items` must be from 1 to {}", kMaxItems);
  }
  LODE_ASSIGN_OR_RETURN(const auto graph, catalog.LoadGraph(request.dataset()));
  const std::vector<std::string> items(request.items().begin(),
                                       request.items().end());
  std::optional<uint32_t> unreachable;
  if (request.has_unreachable_distance())
    unreachable = request.unreachable_distance();
  LODE_ASSIGN_OR_RETURN(const auto all,
                        MeasureItemDistances(*graph, items, unreachable));
  v1::GetItemDistancesResponse response;
  for (size_t i = 0; i < all.size(); ++i) {
    v1::ItemDistances& row = *response.add_items();
    row.set_item(items[i]);
    row.set_frequency(all[i].frequency);
    row.mutable_mean_distances()->Assign(all[i].means.begin(),
                                         all[i].means.end());
  }
  return response;
}

}  // namespace lode
