#include "core/io/table/workbook_parts.h"

#include <algorithm>

#include <absl/strings/str_replace.h>

#include "base/afford.h"
#include "base/utf8.h"
#include "core/io/bytes/limits.h"

namespace lode {
namespace {

// Lower case, with no "." or ".." and no slash at its start.
std::string PlainPath(std::string_view path) {
  std::string lower = Lower(path.substr(0, kMaxNameBytes));
  absl::StrReplaceAll({{"\\", "/"}, {"%20", " "}}, &lower);
  std::string plain;
  for (const std::string_view step : SplitItems(lower, "/")) {
    if (step == "..") {
      plain.resize(plain.empty() ? 0 : plain.rfind('/'));
    } else if (!step.empty() && step != ".") {
      plain.append("/").append(step);
    }
  }
  return plain.erase(0, 1);
}

}  // namespace

std::string PathOfType(const std::vector<Relationship>& relationships,
                       std::string_view type, std::string_view usual) {
  const auto found =
      std::ranges::find(relationships, type, &Relationship::type);
  return found == relationships.end() ? std::string(usual) : found->path;
}

WorkbookParts::WorkbookParts(const InputFile& file) : file_(file), zip_(file) {
  for (size_t i = 0; i < zip_.size(); ++i)
    indexes_.emplace(PlainPath(zip_.PathOf(i)), i);
}

std::optional<size_t> WorkbookParts::Find(std::string_view path) const {
  const auto found = indexes_.find(PlainPath(path));
  if (found == indexes_.end()) return std::nullopt;
  return found->second;
}

absl::Status WorkbookParts::Read(
    std::string_view path,
    absl::FunctionRef<absl::Status(XmlReader&)> read) const {
  const std::optional<size_t> index = Find(path);
  if (!index) return zip_.status();
  LODE_RETURN_IF_ERROR(zip_.CheckLimit(zip_.SizeOf(*index)));
  const Text part = {.name = fmt::format("{}, {}", file_.name,
                                         AsUtf8(zip_.PathOf(*index).substr(
                                             0, kMaxFileNameBytes)))};
  ZipArchive::Member member(zip_, *index);
  XmlReader xml(part, [&](size_t most) { return member.Read(most); });
  xml.Root();
  return xml.Finish(read(xml));
}

absl::StatusOr<std::vector<Relationship>> WorkbookParts::RelationshipsOf(
    std::string_view path) const {
  const std::string_view folder = path.substr(0, path.rfind('/') + 1);
  std::vector<Relationship> found;
  const auto read = [&](XmlReader& xml) {
    for ([[maybe_unused]] const std::string& name : xml.Children()) {
      const std::string_view type = xml.Attribute("Type");
      const std::string_view target = xml.Attribute("Target");
      Append(found,
             {std::string(xml.Attribute("Id")),
              std::string(type.substr(type.rfind('/') + 1)),
              PlainPath(std::string(target.starts_with('/') ? "" : folder)
                            .append(target))});
    }
    return absl::OkStatus();
  };
  LODE_RETURN_IF_ERROR(
      Read(fmt::format("{}_rels/{}.rels", folder, path.substr(folder.size())),
           read));
  return found;
}

std::string WorkbookParts::MainPath() const {
  constexpr std::string_view kUsual = "xl/workbook.xml";
  if (Find(kUsual)) return std::string(kUsual);
  const auto relationships = RelationshipsOf("");
  return relationships.ok() ? PathOfType(*relationships, "officeDocument", "")
                            : "";
}

}  // namespace lode
