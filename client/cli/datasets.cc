// lode import and lode datasets.

#include <memory>
#include <utility>

#include <fmt/ranges.h>

#include "base/words.h"
#include "client/cli/command.h"
#include "client/cli/listing.h"
#include "client/cli/output/table.h"
#include "client/cli/upload.h"

namespace lode {
namespace {

// As in: 82; commonest "heat" 40, "salt" 12
std::string Commonest(
    uint32_t count,
    const google::protobuf::RepeatedPtrField<v1::NameCount>& names) {
  std::string text = Grouped(count);
  for (const v1::NameCount& entry : names) {
    text += fmt::format("{} {} {}", &entry == &names[0] ? "; commonest" : ",",
                        Quoted(entry.name()), Grouped(entry.count()));
  }
  return text;
}

// As in: "active" at 188 graphs: "1" 125, "-1" 63
std::string ValuesOf(const v1::PropertySummary& property) {
  constexpr int kShownOfMany = 3;
  const std::string start = fmt::format("{} at {}: ", Quoted(property.name()),
                                        Counted(property.count(), "graph"));
  const auto& values = property.common_values();
  const bool has_all = std::cmp_equal(property.value_count(), values.size());
  if (property.has_min() && !has_all) {
    return fmt::format("{}from {:.6g} to {:.6g}", start, property.min(),
                       property.max());
  }
  std::vector<std::string> shown;
  for (const v1::NameCount& value : values) {
    if (has_all || (value.count() > 1 && std::ssize(shown) < kShownOfMany))
      shown.push_back(Quoted(value.name()) + " " + Grouped(value.count()));
  }
  if (has_all) return fmt::format("{}{}", start, fmt::join(shown, ", "));
  return fmt::format(
      "{}{}{}{}", start, Counted(property.value_count(), "value"),
      shown.empty() ? "" : "; commonest ", fmt::join(shown, ", "));
}

std::string Report(const v1::Dataset& dataset) {
  std::string text = Fact("dataset", dataset.name());
  text += Fact("created", LocalTime(dataset.create_time()));
  for (const v1::FileReport& file : dataset.files()) {
    text += Fact(
        "file", fmt::format("{} ({}, {}{}{})", file.name(), file.format(),
                            file.encoding(), file.details().empty() ? "" : "; ",
                            fmt::join(file.details(), "; ")));
  }
  if (dataset.graph_count() > 1)
    text += Fact("graphs", Grouped(dataset.graph_count()));
  text += Fact("vertices", Grouped(dataset.vertex_count()));
  text += Fact("edges", Grouped(dataset.edge_count()) +
                            (dataset.directed() ? ", directed" : ""));
  if (dataset.item_count() > 0)
    text +=
        Fact("items", Commonest(dataset.item_count(), dataset.common_items()));
  if (dataset.vertex_label_count() > 0) {
    text += Fact("labels", Commonest(dataset.vertex_label_count(),
                                     dataset.common_vertex_labels()));
  }
  if (dataset.edge_label_count() > 0) {
    text += Fact("edge labels", Commonest(dataset.edge_label_count(),
                                          dataset.common_edge_labels()));
  }
  if (dataset.attribute_count() > 0)
    text += Fact("attributes", Grouped(dataset.attribute_count()));
  for (const v1::AttributeRange& range : dataset.attributes()) {
    text += Fact("", fmt::format("{} from {:.6g} to {:.6g}, at {}",
                                 Quoted(range.name()), range.min(), range.max(),
                                 Counted(range.count(), "vertex", "vertices")));
  }
  if (dataset.property_count() > 0)
    text += Fact("properties", Grouped(dataset.property_count()));
  for (const v1::PropertySummary& property : dataset.properties())
    text += Fact("", ValuesOf(property));
  return text;
}

Outcome ListDatasets(const Client& client, const Listing& listing) {
  LODE_ASSIGN_OR_RETURN(const auto datasets, client.ListDatasets());
  if (datasets.empty()) {
    Tell("the server has no datasets; \"lode import\" adds one");
    return Exit::kDone;
  }
  std::vector<Record> records;
  records.reserve(datasets.size());
  for (const v1::Dataset& dataset : datasets) {
    records.push_back(
        {{Cell(dataset.name()), Cell(Grouped(dataset.graph_count())),
          Cell(Grouped(dataset.vertex_count())),
          Cell(Grouped(dataset.edge_count())),
          Cell(Grouped(dataset.item_count())),
          Cell(LocalTime(dataset.create_time()))}});
  }
  constexpr auto kNumber = Column::Holds::kNumber;
  return listing.Show(datasets, FormatTable({{"NAME"},
                                             {"GRAPHS", kNumber},
                                             {"VERTICES", kNumber},
                                             {"EDGES", kNumber},
                                             {"ITEMS", kNumber},
                                             {"CREATED"}},
                                            records, OutputWidth()));
}

Outcome ShowDataset(const Client& client, const Listing& listing) {
  LODE_ASSIGN_OR_RETURN(const auto dataset, client.GetDataset(listing.subject));
  std::string text = Report(dataset);
  for (const std::string& warning : dataset.warnings()) {
    text += Fact("warning", warning);
  }
  return listing.Show(std::vector{dataset}, text);
}

Outcome DeleteDataset(const Client& client, const Listing& listing) {
  LODE_RETURN_IF_ERROR(client.DeleteDataset(listing.subject));
  Tell(fmt::format("deleted dataset {}", listing.subject));
  return Exit::kDone;
}

}  // namespace

Command ImportCommand() {
  const auto listing = std::make_shared<Listing>();
  const auto upload = std::make_shared<Upload>();
  return Listing::Bind(
      listing,
      {.name = "import",
       .summary = "Store a graph on a server, to mine it many times",
       .example = {kImportExample},
       .arguments = {Argument("NAME", "For the dataset", listing->subject),
                     upload->FileArgument()},
       .groups = upload->Flags()},
      [upload](const Client& client, const Listing& given) -> Outcome {
        LODE_ASSIGN_OR_RETURN(const auto dataset,
                              upload->Send(client, given.subject));
        return given.Show(std::vector{dataset}, Report(dataset));
      });
}

Command DatasetsCommand() {
  const auto listing = std::make_shared<Listing>();
  const auto about_one = [&](const char* verb, const char* summary,
                             const Listing::Action& action) {
    return Listing::Bind(
        listing,
        {.name = verb,
         .summary = summary,
         .example = {kImportExample,
                     fmt::format("lode datasets {} stress", verb)},
         .arguments = {Argument("NAME", "The dataset's", listing->subject)}},
        action);
  };
  return Listing::Bind(
      listing,
      {.name = "datasets",
       .summary = "List a server's datasets, or show or delete one",
       .example = {"lode datasets"},
       .subcommands = {about_one("show", "Show what was imported", ShowDataset),
                       about_one("delete", "Delete it; its jobs stay",
                                 DeleteDataset)}},
      ListDatasets);
}

}  // namespace lode
