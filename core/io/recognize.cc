#include "core/io/recognize.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include <re2/re2.h>

namespace lode {
namespace {

using Fields = std::vector<std::string_view>;

// What a file is wanted for.
struct Purpose {
  std::string_view words;
  std::string_view field;  // The option that names the format.
  FormatList formats;
  std::optional<int> chosen;
  Fields given;  // Of the options that only some formats take.
};

Fields Given(std::initializer_list<std::pair<std::string_view, bool>> fields) {
  Fields given;
  for (const auto& [field, is_given] : fields) {
    if (is_given) given.push_back(field);
  }
  return given;
}

template <typename Enum>
std::optional<int> NumberOf(std::optional<Enum> format) {
  return format ? std::optional(static_cast<int>(*format)) : std::nullopt;
}

Purpose AsGraph(const ImportOptions& o) {
  return {"as a graph", "format", GraphFormats(), NumberOf(o.format),
          Given({{"source_column", !o.source_column.empty()},
                 {"target_column", !o.target_column.empty()},
                 {"frame", !o.frame.empty()},
                 {"edge_label_column", !o.edge_label_column.empty()},
                 {"min_weight", o.min_weight.has_value()},
                 {"name_attribute", !o.name_attribute.empty()},
                 {"label_attribute", !o.label_attribute.empty()},
                 {"items_attribute", !o.items_attribute.empty()},
                 {"smiles_column", !o.smiles_column.empty()},
                 {"name_column", !o.name_column.empty()},
                 {"atom_labels", o.atom_labels.has_value()},
                 {"largest_fragment", o.largest_fragment}})};
}

Purpose AsItems(const ImportOptions& o) {
  return {"as items", "items_format", ItemsFormats(), NumberOf(o.items_format),
          Given({{"item_column", !o.item_column.empty()},
                 {"above", o.above.has_value()},
                 {"below", o.below.has_value()}})};
}

bool HasWord(std::string_view words, std::string_view word) {
  return !word.empty() && std::ranges::count(SplitItems(words, " "), word) > 0;
}

bool Opens(const Format& format, const Text& text) {
  static const auto* const kOpenings = [] {
    auto* openings = new std::map<const Format*, RE2>();
    for (const FormatList list :
         {GraphFormats(), ItemsFormats(), ForeignFormats()}) {
      for (const auto& [number, listed] : list) {
        if (listed.opening != nullptr)
          openings->try_emplace(&listed, listed.opening);
      }
    }
    return openings;
  }();
  re2::StringPiece start = text.Start();
  return format.opening != nullptr &&
         RE2::Consume(&start, kOpenings->at(&format));
}

// The content comes first, as a name can mislead.
const Format* Declared(const Text& text, FormatList preferred) {
  const std::string extension = text.Extension();
  for (const bool by_name : {false, true}) {
    for (const FormatList list :
         {preferred, GraphFormats(), ItemsFormats(), ForeignFormats()}) {
      for (const auto& [number, format] : list) {
        if (by_name ? HasWord(format.extensions, extension)
                    : Opens(format, text)) {
          return &format;
        }
      }
    }
  }
  return nullptr;
}

// An option that says where the vertices or items stand speaks for the formats
// that take it. Others may just have been given by mistake.
bool FitsOptions(const Format& format, const Fields& given) {
  return std::ranges::all_of(given, [&](std::string_view field) {
    return HasWord(format.options, field) ||
           !(field.ends_with("_column") || field == "above" ||
             field == "below");
  });
}

absl::StatusOr<Recognized> Weigh(const Specimen& file, const Purpose& purpose) {
  std::vector<std::pair<Evidence, const ListedFormat*>> readings;
  for (const bool heeds_options : {true, false}) {
    for (const ListedFormat& listed : purpose.formats) {
      if (listed.format.weigh == nullptr ||
          FitsOptions(listed.format, purpose.given) != heeds_options) {
        continue;
      }
      const Evidence evidence = listed.format.weigh(file);
      if (evidence > Evidence::kNone) readings.emplace_back(evidence, &listed);
    }
    if (!readings.empty()) break;
  }
  // The reader of the plainest format says best what is wrong with the file.
  if (readings.empty()) return Recognized{purpose.formats.front()};
  std::ranges::stable_sort(
      readings, [](const auto& a, const auto& b) { return a.first > b.first; });
  const auto [evidence, best] = readings[0];
  if (readings.size() == 1) return Recognized{*best};
  const Format& rival = readings[1].second->format;
  if (evidence == readings[1].first && evidence > Evidence::kPossible) {
    return file.text.Error("this could be {} or {}; give `{}` {} or {}",
                           best->format.what, rival.what, purpose.field,
                           best->format.name, rival.name);
  }
  if (evidence == Evidence::kStrong) return Recognized{*best};
  return Recognized{
      *best, fmt::format("read as {}, though it could be {}; `{}` {} or {} "
                         "settles it",
                         best->format.what, rival.what, purpose.field,
                         best->format.name, rival.name)};
}

absl::StatusOr<Recognized> Recognize(const Specimen& file,
                                     const Purpose& purpose) {
  const Format* declared =
      purpose.chosen ? nullptr : Declared(file.text, purpose.formats);
  for (const ListedFormat& listed : purpose.formats) {
    if (listed.number == purpose.chosen || &listed.format == declared)
      return Recognized{listed};
  }
  if (purpose.chosen)
    return InvalidArgument("`{}` is none that Lode reads", purpose.field);
  if (purpose.field == "format" &&
      std::ranges::any_of(ItemsFormats(), [&](const ListedFormat& listed) {
        return &listed.format == declared;
      })) {
    return file.text.Error("this is {}, and no graph; give it as `items`",
                           declared->what);
  }
  if (declared != nullptr) return RefuseAs(file.text, *declared, purpose.words);
  return Weigh(file, purpose);
}

absl::Status CheckTaken(const Format& format, const Purpose& purpose) {
  for (const std::string_view field : purpose.given) {
    if (HasWord(format.options, field)) continue;
    std::vector<std::string_view> takers;
    for (const auto& [number, other] : purpose.formats) {
      if (HasWord(other.options, field)) takers.push_back(other.what);
    }
    std::string list;
    for (size_t i = 0; i < takers.size(); ++i) {
      list += i == 0 ? "" : i + 1 < takers.size() ? ", " : " or ";
      list += takers[i];
    }
    return InvalidArgument("`{}` needs {}, and the file is {}", field, list,
                           format.what);
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Recognized> RecognizeGraph(const Specimen& file) {
  return Recognize(file, AsGraph(file.options));
}

absl::StatusOr<Recognized> RecognizeItems(const Specimen& file) {
  Purpose purpose = AsItems(file.options);
  if (!purpose.chosen && !file.options.item_column.empty())
    purpose.chosen = static_cast<int>(ItemsFormat::kPairs);
  return Recognize(file, purpose);
}

const Format* DeclaredFormat(const Text& text) { return Declared(text, {}); }

absl::Status CheckGraphOptions(const Format& format,
                               const ImportOptions& options) {
  return CheckTaken(format, AsGraph(options));
}

absl::Status CheckItemsOptions(const Format& format,
                               const ImportOptions& options) {
  return CheckTaken(format, AsItems(options));
}

absl::Status RefuseAs(const Text& text, const Format& format,
                      std::string_view purpose) {
  return text.Error(
      "this is {}, which Lode does not read {}; save it as a table (CSV or "
      "TSV)",
      format.what, purpose);
}

}  // namespace lode
