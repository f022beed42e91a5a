#include "client/cli/kinds/kinds.h"

#include <array>

#include "base/words.h"

namespace lode {

std::span<const Kind> Kinds() {
  static const std::array kKinds = {
      IssKind(),       IssSetsKind(),      ItemsetsKind(), RulesKind(),
      SubgraphsKind(), QuantitativeKind(), MatchKind()};
  return kKinds;
}

const google::protobuf::FieldDescriptor* KindField(
    const google::protobuf::Message& message) {
  return message.GetReflection()->GetOneofFieldDescriptor(
      message, message.GetDescriptor()->oneof_decl(0));
}

const Kind* KindOf(const v1::JobSpec& spec) {
  const google::protobuf::FieldDescriptor* field = KindField(spec);
  for (const Kind& kind : Kinds()) {
    if (field != nullptr && field->name() == kind.field) return &kind;
  }
  return nullptr;
}

Kind ShownFor(const v1::JobSpec& spec, Kind kind) {
  if (kind.add_columns != nullptr) kind.add_columns(spec, kind);
  return kind;
}

google::protobuf::Message& ParametersOf(const Kind& kind, v1::JobSpec& spec) {
  return *v1::JobSpec::GetReflection()->MutableMessage(
      &spec,
      v1::JobSpec::GetDescriptor()->FindFieldByName(std::string(kind.field)));
}

std::string CountedResults(const v1::JobSpec& spec, uint64_t count) {
  const Kind* kind = KindOf(spec);
  if (kind == nullptr) return Counted(count, "result");
  return Counted(count, kind->singular, kind->plural);
}

}  // namespace lode
