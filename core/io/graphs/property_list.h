// Internal: not part of Lode's public interface.

// The keyed values of one node or edge, and the keys that a file declares.

#ifndef LODE_CORE_IO_GRAPHS_PROPERTY_LIST_H_
#define LODE_CORE_IO_GRAPHS_PROPERTY_LIST_H_

#include <forward_list>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/graphs/property_graph.h"

namespace lode {

// Also an infinity or NaN, however C, Java, Python or R spell it.
std::optional<double> AnyNumber(std::string_view text);

class PropertyList {
 public:
  // Both views must outlive the list, as those from Keep() do.
  void Add(std::string_view key, std::string_view value, bool is_number);
  std::string_view Keep(std::string text);

  // Removes the first of that key, and gives its value.
  std::string_view Take(std::string_view key);

  const PropertyGraph::Properties& all() const { return properties_; }

 private:
  PropertyGraph::Properties properties_;
  std::forward_list<std::string> kept_;
};

// Those of nodes, or those of edges.
class DeclaredKeys {
 public:
  struct Key {
    std::string name;
    bool is_number = false;
    bool is_list = false;
    std::vector<std::string> defaults;  // Several, for a list.
  };

  // The file's values refer to it by `id`.
  absl::Status Declare(const Text& text, std::string_view id, Key key);
  const Key* Find(std::string_view id) const;

  // For each key that the list lacks.
  void AddDefaults(PropertyList& list) const;

 private:
  std::map<std::string, Key, std::less<>> keys_;
  std::vector<const Key*> with_defaults_;
  size_t default_count_ = 0;
};

}  // namespace lode

#endif  // LODE_CORE_IO_GRAPHS_PROPERTY_LIST_H_
