// NCBI's table of Gene Ontology annotations, by Entrez id.

#include <array>

#include "core/io/items/annotations.h"
#include "core/io/items/tabs.h"
#include "core/io/table/preview.h"
#include "core/io/table/profile.h"

namespace lode {
namespace {

constexpr std::array<AnnotationLayout::Name, 2> kGene2goNames = {
    {{"GeneID", 1}, {"id", 1}}};
constexpr AnnotationLayout kGene2go = {
    .names = kGene2goNames, .qualifier = 4, .term = 2, .least_width = 8};

Evidence WeighGene2go(const Specimen& file) {
  const Preview preview(file.text,
                        TabsOrGiven(file.text, file.options.items_table));
  if (preview.rows().empty()) return Evidence::kNone;
  const Row& row = preview.rows().back();
  return IsWhole(row[0]) && IsWhole(row[1]) ? WeighAnnotations(file, kGene2go)
                                            : Evidence::kNone;
}

absl::Status ReadGene2go(Text& text, const ImportOptions& options,
                         GraphBuilder& graph) {
  return ReadAnnotations(text, options, kGene2go, graph);
}

}  // namespace

extern const Format kGene2goFormat = {
    .name = "gene2go",
    .what = "NCBI's gene2go",
    .opening =
        R"((#Format: )?"?#?tax_id\W+GeneID\W+GO_ID\W+Evidence\W+Qualifier)",
    .weigh = WeighGene2go,
    .read = ReadGene2go};

}  // namespace lode
