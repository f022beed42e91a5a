#include "core/io/table/workbook.h"

#include <algorithm>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/table/workbook_cells.h"
#include "core/io/table/workbook_parts.h"
#include "core/io/table/workbook_sheet.h"

namespace lode {
namespace {

class WorkbookReader {
 public:
  explicit WorkbookReader(const InputFile& archive)
      : parts_(archive),
        empty_{.name = archive.name, .encoding = "xlsx", .delimiter = '\t'} {}

  absl::StatusOr<Text> Read(std::string_view wanted, std::string_view field) {
    LODE_RETURN_IF_ERROR(ReadSharedParts());
    for (size_t i = 0; i < names_.size(); ++i) {
      const bool by_number = wanted == std::to_string(i + 1) &&
                             std::ranges::count(names_, wanted) == 0;
      if (!wanted.empty() && wanted != names_[i] && !by_number) continue;
      Text text = empty_;
      LODE_RETURN_IF_ERROR(parts_.Read(paths_[i], [&](XmlReader& xml) {
        return ReadSheet(xml, cells_, is_stale_, text);
      }));
      if (text.content.find_first_not_of("\t\n ") == std::string::npos)
        continue;
      text.Detail("sheet {}", Quoted(names_[i]));
      if (wanted.empty() && i + 1 < names_.size()) {
        const std::string guess =
            fmt::format("sheet {} was read, of {}; `{}` picks another",
                        Quoted(names_[i]), QuotedList(names_, 10), field);
        text.Warn("{}", guess);
        text.doubt += fmt::format(" ({})", guess);
      }
      return text;
    }
    if (wanted.empty()) return empty_.Error("the workbook is empty");
    return empty_.Error("`{}` is {}, which is empty or not one of {}", field,
                        Quoted(wanted), QuotedList(names_, 10));
  }

 private:
  absl::Status ReadSharedParts() {
    const std::string main = parts_.MainPath();
    if (main.ends_with(".bin")) {
      return empty_.Error(
          "this is a binary workbook, which Lode does not read; save it as "
          ".xlsx");
    }
    LODE_ASSIGN_OR_RETURN(const auto related, parts_.RelationshipsOf(main));
    LODE_RETURN_IF_ERROR(parts_.Read(main, [&](XmlReader& xml) {
      for (const std::string& name : xml.Children()) {
        if (name == "workbookPr" && xml.Flag("date1904"))
          cells_.CountDaysFrom1904();
        if (name == "calcPr") is_stale_ = xml.Flag("fullCalcOnLoad");
        if (name == "sheets") ReadSheetList(xml, related);
      }
      return absl::OkStatus();
    }));
    LODE_RETURN_IF_ERROR(parts_.Read(
        PathOfType(related, "sharedStrings", "xl/sharedStrings.xml"),
        [&](XmlReader& xml) { return cells_.ReadStrings(xml); }));
    return parts_.Read(PathOfType(related, "styles", "xl/styles.xml"),
                       [&](XmlReader& xml) { return cells_.ReadStyles(xml); });
  }

  void ReadSheetList(XmlReader& xml, const std::vector<Relationship>& related) {
    constexpr size_t kMaxSheets = 1000;
    if (std::exchange(has_sheet_list_, true)) return;
    std::map<std::string_view, std::string_view> paths;
    for (const Relationship& relationship : related) {
      Afford();
      paths[relationship.id] = relationship.path;
    }
    for ([[maybe_unused]] const std::string& name : xml.Children()) {
      // Each part once, or a small file could have one read without end.
      const auto path = paths.extract(xml.Attribute(":id"));
      if (path.empty() || std::ranges::count(paths_, path.mapped()) > 0)
        continue;
      names_.emplace_back(xml.Attribute("name"));
      paths_.emplace_back(path.mapped());
      if (paths_.size() == kMaxSheets) break;
    }
  }

  const WorkbookParts parts_;
  const Text empty_;
  CellReader cells_;
  bool has_sheet_list_ = false;
  std::vector<std::string> names_;
  std::vector<std::string> paths_;
  bool is_stale_ = false;
};

}  // namespace

bool IsWorkbook(const InputFile& archive) {
  const WorkbookParts parts(archive);
  // Word's and PowerPoint's files have a main part too.
  const std::string main = parts.MainPath();
  return parts.Find(main) && (main.starts_with("xl/") ||
                              main.find("workbook") != std::string::npos);
}

absl::StatusOr<Text> ReadWorkbook(const InputFile& archive,
                                  std::string_view sheet,
                                  std::string_view field) {
  return WorkbookReader(archive).Read(sheet, field);
}

}  // namespace lode
