#include "server/results/result_traits.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace lode {
namespace {

using google::protobuf::FieldDescriptor;

// With no entries, it clears text too.
void CutLists(google::protobuf::Message& message, int most_entries) {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  std::vector<const FieldDescriptor*> fields;
  reflection.ListFields(message, &fields);
  for (const FieldDescriptor* field : fields) {
    const bool has_parts = field->message_type() != nullptr;
    if (field->is_repeated()) {
      int size = reflection.FieldSize(message, field);
      for (; size > most_entries; --size)
        reflection.RemoveLast(&message, field);
      for (int i = 0; has_parts && i < size; ++i)
        CutLists(*reflection.MutableRepeatedMessage(&message, field, i),
                 most_entries);
    } else if (has_parts) {
      CutLists(*reflection.MutableMessage(&message, field), most_entries);
    } else if (most_entries == 0 &&
               field->type() == FieldDescriptor::TYPE_STRING) {
      reflection.ClearField(&message, field);
    }
  }
}

}  // namespace

double ScoreOf(const v1::Result& result) {
  switch (result.kind_case()) {
    case v1::Result::kIss:
      return result.iss().has_surprise() ? result.iss().surprise()
                                         : result.iss().edge_count();
    case v1::Result::kIssSet:
      if (result.iss_set().has_balance()) return result.iss_set().balance();
      return result.iss_set().has_surprise() ? result.iss_set().surprise()
                                             : result.iss_set().edge_count();
    case v1::Result::kItemset:
      return result.itemset().ranked_by_lift() ? result.itemset().lift()
                                               : result.itemset().cohesion();
    case v1::Result::kRule:
      return result.rule().ranked_by_lift() ? result.rule().lift()
                                            : result.rule().confidence();
    case v1::Result::kPattern:
      return result.pattern().has_log10_p_value()
                 ? std::abs(result.pattern().log10_p_value())
                 : result.pattern().support();
    case v1::Result::kMatch:
      return result.match().patterns_size();
    case v1::Result::KIND_NOT_SET:
      break;
  }
  return 0;
}

bool HasText(const v1::Result& result,
             absl::FunctionRef<bool(std::string_view)> test) {
  using std::ranges::any_of;
  const auto in_iss = [&](const v1::Iss& iss) {
    return any_of(iss.items(), test) || any_of(iss.vertices(), test);
  };
  const auto in_vertex = [&](const v1::PatternVertex& vertex) {
    return test(vertex.label()) ||
           any_of(vertex.intervals(), test, &v1::Interval::attribute);
  };
  const auto in_occurrence = [&](const v1::Occurrence& where) {
    return test(where.graph()) || any_of(where.vertices(), test);
  };
  switch (result.kind_case()) {
    case v1::Result::kIss:
      return in_iss(result.iss());
    case v1::Result::kIssSet:
      return any_of(result.iss_set().subgraphs(), in_iss);
    case v1::Result::kItemset:
      return any_of(result.itemset().items(), test);
    case v1::Result::kRule:
      return any_of(result.rule().body(), test) ||
             any_of(result.rule().head(), test);
    case v1::Result::kPattern:
      return any_of(result.pattern().vertices(), in_vertex) ||
             any_of(result.pattern().edges(), test, &v1::PatternEdge::label) ||
             any_of(result.pattern().occurrences(), in_occurrence);
    case v1::Result::kMatch:
      return test(result.match().graph());
    case v1::Result::KIND_NOT_SET:
      break;
  }
  return false;
}

bool Shorten(v1::Result& result, size_t most_bytes) {
  if (result.ByteSizeLong() <= most_bytes) return false;
  for (auto entries = static_cast<int>(most_bytes);
       entries > 0 && result.ByteSizeLong() > most_bytes;) {
    CutLists(result, entries /= 2);
  }
  return true;
}

}  // namespace lode
