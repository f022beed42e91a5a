#include "core/io/import.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/graph/builder.h"
#include "core/io/archive.h"
#include "core/io/bytes/zip.h"
#include "core/io/formats.h"
#include "core/io/graphs/directions.h"
#include "core/io/graphs/readers.h"
#include "core/io/items/graph_properties.h"
#include "core/io/items/readers.h"
#include "core/io/recognize.h"
#include "core/io/table/workbook.h"

namespace lode {

extern const Format kEdgeTableFormat;
extern const Format kTuFormat;

namespace {

// An option that would have no effect is a mistake, and is not passed over.
struct Need {
  std::string_view field;
  bool is_given;
  bool is_met;
  std::string_view what;
};

absl::Status CheckNeeds(std::initializer_list<Need> needs) {
  for (const Need& need : needs) {
    if (need.is_given && !need.is_met)
      return InvalidArgument("`{}` needs {}", need.field, need.what);
  }
  return absl::OkStatus();
}

absl::Status CheckOptions(const ImportFiles& files, const ImportOptions& o) {
  const bool items = files.items.has_value();
  const auto is_finite = [](std::optional<double> x) {
    return std::isfinite(x.value_or(0));
  };
  return CheckNeeds({
      {"items_format", o.items_format.has_value(), items, "`items`"},
      {"item_column", !o.item_column.empty(), items, "`items`"},
      {"item_separator", !o.item_separator.empty(),
       items || !o.items_attribute.empty(), "`items` or `items_attribute`"},
      {"vertex_column", !o.vertex_column.empty(),
       items || files.attributes || files.labels,
       "`items`, `attributes` or `labels`"},
      {"above", o.above.has_value(), items && is_finite(o.above),
       "a number, and a matrix as `items`"},
      {"below", o.below.has_value(), items && is_finite(o.below),
       "a number, and a matrix as `items`"},
      {"columns", !o.columns.empty(), files.attributes || o.above || o.below,
       "`attributes`, or a matrix as `items`"},
      {"label_column", !o.label_column.empty(), files.labels.has_value(),
       "`labels`"},
      {"properties_header", o.properties_table.header.has_value(),
       files.properties.has_value(), "`properties`"},
      {"properties_delimiter", !o.properties_table.delimiter.empty(),
       files.properties.has_value(), "`properties`"},
      {"properties_sheet", !o.properties_table.sheet.empty(),
       files.properties.has_value(), "`properties`"},
      {"min_weight", true, is_finite(o.min_weight), "a number"},
      {"weight_column", !o.weight_column.empty(), o.min_weight.has_value(),
       "`min_weight`"},
      {"derive", std::ranges::any_of(o.derive, NeedsDirections), o.directed,
       "`directed` for in-degree and out-degree"},
      {"time_column", !o.time_column.empty(), !o.frame.empty(), "`frame`"},
      {"frames", o.frames.has_value(), !o.frame.empty() && !o.derive.empty(),
       "`frame` and `derive`"},
  });
}

class Importer {
 public:
  Importer(const ImportOptions& options, ImportProgress& progress)
      : options_(options), progress_(progress) {}

  absl::StatusOr<Imported> Run(ImportFiles files) {
    LODE_RETURN_IF_ERROR(CheckOptions(files, options_));
    if (options_.directed) builder_.KeepDirections();
    progress_.Begin("reading the graph");
    LODE_RETURN_IF_ERROR(ReadGraph(std::move(files.graph)));
    // For any reader: a file of comments alone is not empty to Decode().
    if (builder_.vertices().size() == 0) {
      return InvalidArgument("{}: it is empty: it has no vertices",
                             reports_[0].name);
    }
    if (builder_.is_collection() &&
        (files.items || files.attributes || files.labels)) {
      return InvalidArgument(
          "`items`, `attributes` and `labels` need one graph, and {} is a "
          "collection",
          reports_[0].name);
    }
    progress_.Begin("reading what the vertices carry");
    if (files.items) LODE_RETURN_IF_ERROR(ReadItems(*std::move(files.items)));
    LODE_RETURN_IF_ERROR(ReadTable(std::move(files.attributes),
                                   options_.attributes_table,
                                   "attributes_sheet", ReadAttributes));
    LODE_RETURN_IF_ERROR(ReadTable(std::move(files.labels),
                                   options_.labels_table, "labels_sheet",
                                   ReadLabels));
    LODE_RETURN_IF_ERROR(ReadTable(std::move(files.properties),
                                   options_.properties_table,
                                   "properties_sheet", ReadGraphProperties));

    progress_.Begin("building the graph");
    std::vector<std::string> edge_warnings;
    Graph built = std::move(builder_).Build(edge_warnings);
    for (const std::string& warning : edge_warnings) {
      warnings_.push_back(
          fmt::format("{}: {}", reports_.front().name, warning));
    }
    LODE_ASSIGN_OR_RETURN(
        Graph graph, Derive(std::move(built), frames_ ? &*frames_ : nullptr,
                            options_, progress_));
    return Imported{std::move(graph), std::move(reports_),
                    std::move(warnings_)};
  }

 private:
  absl::StatusOr<Text> Open(InputFile file, const TableOptions& table,
                            std::string_view sheet_field) {
    LODE_RETURN_IF_ERROR(Unpack(file));
    if (IsArchive(file)) {
      LODE_ASSIGN_OR_RETURN(file, OnlyMember(file));
    }
    const bool is_workbook = IsZip(file.bytes) && IsWorkbook(file);
    LODE_RETURN_IF_ERROR(CheckNeeds({{sheet_field, !table.sheet.empty(),
                                      is_workbook, "an .xlsx workbook"}}));
    LODE_ASSIGN_OR_RETURN(
        Text text, is_workbook ? ReadWorkbook(file, table.sheet, sheet_field)
                               : Decode(std::move(file), options_.encoding));
    text.progress = &progress_;
    return text;
  }

  static absl::StatusOr<const Format*> Accept(
      const absl::StatusOr<Recognized>& found, Text& text) {
    if (!found.ok()) return found.status();
    if (!found->doubt.empty()) {
      text.Warn("{}", found->doubt);
      text.doubt += fmt::format(" (it was {})", found->doubt);
    }
    return &found->listed.format;
  }

  void Report(Text& text, std::string_view format) {
    reports_.push_back({text.name, std::string(format), text.encoding,
                        std::move(text.details)});
    warnings_.insert(warnings_.end(), text.warnings.begin(),
                     text.warnings.end());
  }

  absl::Status ReadGraph(std::vector<InputFile> files) {
    if (files.empty()) return InvalidArgument("there is no file for the graph");
    LODE_RETURN_IF_ERROR(Unpack(files[0]));
    const bool is_archive = IsArchive(files[0]);
    if (files.size() > 1 || (is_archive && HoldsTu(files[0])) ||
        options_.format == GraphFormat::kTu) {
      LODE_RETURN_IF_ERROR(CheckGraphOptions(kTuFormat, options_));
      Text report = {.name = files[0].name};
      if (is_archive) {
        LODE_ASSIGN_OR_RETURN(files, Unzip(files[0], [](auto name) {
                                return name.ends_with(".txt");
                              }));
      }
      LODE_RETURN_IF_ERROR(
          ReadTu(std::move(files), options_, report, builder_));
      Report(report, "tu");
      return absl::OkStatus();
    }
    LODE_ASSIGN_OR_RETURN(Text text,
                          Open(std::move(files[0]), options_.table, "sheet"));
    LODE_ASSIGN_OR_RETURN(
        const Format* format,
        Accept(RecognizeGraph({text, options_, builder_.vertices()}), text));
    LODE_RETURN_IF_ERROR(CheckGraphOptions(*format, options_));
    if (options_.directed &&
        (format->name == "sdf" || format->name == "smiles"))
      return text.Error("bonds have no direction, so `directed` cannot apply");
    const bool is_table = format == &kEdgeTableFormat;
    const bool is_undirected = is_table && CallsItselfUndirected(text);
    if (is_table && !options_.directed && CallsItselfDirected(text))
      text.Warn("it calls its edges directed, which is ignored; {}",
                kDirectedHint);
    if (text.name.ends_with("_A.txt")) {
      text.Warn(
          "read as one graph; if it is of a TU Dortmund collection, give its "
          "folder");
    }
    if (options_.frame.empty()) {
      LODE_RETURN_IF_ERROR(format->read(text, options_, builder_));
      if (is_undirected) builder_.MarkUndirected(builder_.edge_count());
    } else {
      LODE_RETURN_IF_ERROR(ReadTimedEdges(text, options_, frames_.emplace()));
      LODE_RETURN_IF_ERROR(frames_->Cut(options_, text));
      if (is_undirected) frames_->MarkUndirected();
      frames_->Fill(0, builder_);
    }
    Report(text, format->name);
    return absl::OkStatus();
  }

  absl::Status ReadItems(InputFile file) {
    LODE_ASSIGN_OR_RETURN(
        Text text, Open(std::move(file), options_.items_table, "items_sheet"));
    LODE_ASSIGN_OR_RETURN(
        const Format* format,
        Accept(RecognizeItems({text, options_, builder_.vertices()}), text));
    LODE_RETURN_IF_ERROR(CheckItemsOptions(*format, options_));
    LODE_RETURN_IF_ERROR(format->read(text, options_, builder_));
    if (!builder_.has_items())
      return text.Error("read as {}, it gives no vertex an item", format->name);
    Report(text, format->name);
    return absl::OkStatus();
  }

  absl::Status ReadTable(std::optional<InputFile> file,
                         const TableOptions& table,
                         std::string_view sheet_field, Reader* read) {
    if (!file) return absl::OkStatus();
    LODE_ASSIGN_OR_RETURN(Text text,
                          Open(*std::move(file), table, sheet_field));
    LODE_RETURN_IF_ERROR(RefuseOtherThanTable(text));
    LODE_RETURN_IF_ERROR(read(text, options_, builder_));
    Report(text, "table");
    return absl::OkStatus();
  }

  const ImportOptions& options_;
  ImportProgress& progress_;
  GraphBuilder builder_;
  std::optional<TimedEdges> frames_;
  std::vector<FileReport> reports_;
  std::vector<std::string> warnings_;
};

}  // namespace

absl::StatusOr<Imported> Import(ImportFiles files, const ImportOptions& options,
                                ImportProgress* progress) {
  ImportProgress unwatched;
  return Importer(options, progress != nullptr ? *progress : unwatched)
      .Run(std::move(files));
}

}  // namespace lode
