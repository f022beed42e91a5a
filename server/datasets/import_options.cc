#include "server/datasets/import_options.h"

#include <algorithm>

#include "base/status.h"

namespace lode {
namespace {

// The API's enums are the core's, after a first value that is unspecified.
static_assert(v1::GraphFormat_MAX ==
              static_cast<int>(GraphFormat::kAdjacency) + 1);
static_assert(v1::ItemsFormat_MAX ==
              static_cast<int>(ItemsFormat::kGene2go) + 1);
static_assert(v1::Centrality_MAX ==
              static_cast<int>(Centrality::kOutDegree) + 1);

template <typename Enum>
std::optional<Enum> Specified(int value) {
  if (value == 0) return std::nullopt;
  return static_cast<Enum>(value - 1);
}

template <typename T>
std::optional<T> If(bool is_given, T value) {
  return is_given ? std::optional(value) : std::nullopt;
}

}  // namespace

absl::StatusOr<ImportOptions> FromProto(const v1::ImportOptions& given) {
  constexpr size_t kMaxBytes = size_t{64} << 10;
  if (given.ByteSizeLong() > kMaxBytes)
    return InvalidArgument("`options` pass the limit of 64 KiB");
  ImportOptions options = {
      .encoding = given.encoding(),
      .format = Specified<GraphFormat>(given.format()),
      .table = {If(given.has_header(), given.header()), given.delimiter(),
                given.sheet()},
      .source_column = given.source_column(),
      .target_column = given.target_column(),
      .edge_label_column = given.edge_label_column(),
      .weight_column = given.weight_column(),
      .min_weight = If(given.has_min_weight(), given.min_weight()),
      .name_attribute = given.name_attribute(),
      .label_attribute = given.label_attribute(),
      .items_attribute = given.items_attribute(),
      .items_format = Specified<ItemsFormat>(given.items_format()),
      .items_table = {If(given.has_items_header(), given.items_header()),
                      given.items_delimiter(), given.items_sheet()},
      .vertex_column = given.vertex_column(),
      .item_column = given.item_column(),
      .item_separator = given.item_separator(),
      .above = If(given.has_above(), given.above()),
      .below = If(given.has_below(), given.below()),
      .attributes_table = {If(given.has_attributes_header(),
                              given.attributes_header()),
                           given.attributes_delimiter(),
                           given.attributes_sheet()},
      .columns = {given.columns().begin(), given.columns().end()},
      .labels_table = {If(given.has_labels_header(), given.labels_header()),
                       given.labels_delimiter(), given.labels_sheet()},
      .label_column = given.label_column(),
      .time_column = given.time_column(),
      .frame = given.frame(),
      .frames = If(given.has_frames(), given.frames()),
      .smiles_column = given.smiles_column(),
      .name_column = given.name_column(),
      .properties_table = {
          If(given.has_properties_header(), given.properties_header()),
          given.properties_delimiter(), given.properties_sheet()}};
  options.largest_fragment = given.largest_fragment();
  options.directed = given.directed();
  for (const int value : given.atom_labels()) {
    if (value == 0 || !v1::AtomLabel_IsValid(value))
      return InvalidArgument(
          "`atom_labels` has {}, which this server does not know", value);
    AtomLabels labels = options.atom_labels.value_or(AtomLabels());
    labels.charge |= value == v1::ATOM_LABEL_CHARGE;
    labels.aromatic |= value == v1::ATOM_LABEL_AROMATIC;
    options.atom_labels = labels;
  }
  for (const int value : given.derive()) {
    if (value == 0 || !v1::Centrality_IsValid(value)) {
      return InvalidArgument("`derive` has {}, which this server does not know",
                             value);
    }
    const auto centrality = static_cast<Centrality>(value - 1);
    if (std::ranges::count(options.derive, centrality) == 0)
      options.derive.push_back(centrality);
  }
  return options;
}

}  // namespace lode
