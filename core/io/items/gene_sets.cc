#include "core/io/items/gene_sets.h"

#include "base/words.h"
#include "core/io/table/numbers.h"

namespace lode {

std::string_view MemberName(std::string_view cell,
                            const NameInterner& vertices) {
  const std::string_view open =
      cell.substr(0, cell.size() - (cell.ends_with(')') ? 1 : 0));
  size_t mark = open.find_last_of(",:;|=(");
  if (mark == std::string_view::npos &&
      open.find('.') != std::string_view::npos)
    mark = open.rfind(' ');
  if (mark == std::string_view::npos ||
      !IsNumber(Trimmed(open.substr(mark + 1))) || vertices.Find(cell)) {
    return cell;
  }
  // As in HGNC:5, a whole number after a colon is more likely part of a name.
  const std::string_view name = Trimmed(cell.substr(0, mark));
  return cell[mark] == ',' || vertices.Find(name) ? name : cell;
}

void DescriptionJudge::AddSecond(std::string_view set, std::string_view cell,
                                 uint64_t line, std::optional<size_t> size) {
  ++sets_;
  if (IsMissing(cell) || cell == "na" || cell == "-" || cell == set ||
      (size && cell == std::to_string(*size))) {
    ++described_;
  } else if (vertices_.Find(MemberName(cell, vertices_))) {
    matches_.Add(line);
  }
}

void DescriptionJudge::AddMember(std::string_view cell) {
  if (cell.empty()) return;
  ++members_;
  known_members_ += vertices_.Find(MemberName(cell, vertices_)) ? 1 : 0;
}

bool DescriptionJudge::FindsMembers(Text& text) const {
  if (matches_.count == 0) return false;
  const auto share = [](uint64_t part, uint64_t whole) {
    return whole == 0 ? 0
                      : static_cast<double>(part) / static_cast<double>(whole);
  };
  // Members are often sorted, so the first are no fair sample of them.
  const bool are_members =
      2 * described_ <= sets_ &&
      4 * share(matches_.count, sets_) >= share(known_members_, members_);
  if (are_members) {
    text.Warn(
        "the sets seem to have no description, as the cell for it is a vertex "
        "in "
        "{}, so it was read as a member; if it is none, write \"na\" in its "
        "place",
        Counted(matches_.count, "set"));
  } else {
    text.WarnOf(
        matches_, "set",
        "with a vertex for a description, which was not read as a member");
  }
  return are_members;
}

}  // namespace lode
