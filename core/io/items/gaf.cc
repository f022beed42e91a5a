// The Gene Ontology's own annotation files.

#include <array>

#include "core/io/items/annotations.h"
#include "core/io/items/readers.h"

namespace lode {
namespace {

constexpr std::array<AnnotationLayout::Name, 3> kGafNames = {
    {{"id", 1}, {"symbol", 2}, {"synonym", 10}}};
constexpr AnnotationLayout kGaf = {
    .names = kGafNames, .qualifier = 3, .term = 4, .least_width = 15};

}  // namespace

absl::Status ReadGaf(Text& text, const ImportOptions& options,
                     GraphBuilder& graph) {
  return ReadAnnotations(text, options, kGaf, graph);
}

extern const Format kGafFormat = {
    .name = "gaf",
    .what = "a GAF file",
    .opening = R"((!.*\n)*!\s*gaf-version)",
    .extensions = "gaf",
    .weigh = [](const Specimen& file) { return WeighAnnotations(file, kGaf); },
    .read = ReadGaf};

}  // namespace lode
