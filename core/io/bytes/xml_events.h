// Internal: not part of Lode's public interface.

// Expat's callbacks as a queue of events, so that no reader runs within expat.

#ifndef LODE_CORE_IO_BYTES_XML_EVENTS_H_
#define LODE_CORE_IO_BYTES_XML_EVENTS_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/status.h>

#include "core/io/bytes/text.h"

struct XML_ParserStruct;

namespace lode {

struct XmlEvent {
  enum class Kind : uint8_t { kStart, kText, kEnd };

  Kind kind;
  // A start has its name, then each attribute's name and value, and each of
  // these ends in a zero.
  std::string_view bytes;
  size_t place;  // Of a start, as an offset in the document.
};

// Expat's memory counts for the thread's task.
class XmlEvents {
 public:
  // `file` gives the errors its name, and must outlive this.
  explicit XmlEvents(const Text& file);
  XmlEvents(const XmlEvents&) = delete;
  XmlEvents& operator=(const XmlEvents&) = delete;

  // Replaces the queue by what `block` completes. An empty block ends the
  // document. After an error the queue holds what came before it.
  absl::Status Parse(std::string_view block);

  size_t size() const { return queue_.size(); }
  // Valid until the next Parse().
  XmlEvent Take(size_t index);

 private:
  struct Queued {
    XmlEvent::Kind kind;
    size_t start;  // In `bytes_`; it ends where the next starts.
    size_t place;
  };

  // Runs a callback's work, and keeps its exception from expat's frames.
  template <typename Work>
  static void Handle(void* self, Work work);
  void Refuse(absl::Status why);
  void AddStart(const char* name, const char** attributes);
  void AddBytes(std::string_view bytes);

  const Text& file_;
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> parser_;
  std::vector<Queued> queue_;
  std::string bytes_;
  bool has_stand_ins_ = false;
  int64_t parsed_bytes_ = 0;
  int depth_ = 0;
  size_t declared_attributes_ = 0;
  absl::Status refusal_;
  bool lacks_memory_ = false;
};

}  // namespace lode

#endif  // LODE_CORE_IO_BYTES_XML_EVENTS_H_
