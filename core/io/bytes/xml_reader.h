// Internal: not part of Lode's public interface.

// Reads XML in one pass, and holds only a block of it:
//
//   if (xml.Root() == "list") {
//     for (const std::string& name : xml.Children())
//       if (name == "entry") Use(xml.TextWithin());
//   }
//   return xml.Finish(absl::OkStatus());
//
// It refuses a document that declares entities, or is nested too deeply.

#ifndef LODE_CORE_IO_BYTES_XML_READER_H_
#define LODE_CORE_IO_BYTES_XML_READER_H_

#include <cstddef>
#include <functional>
#include <iterator>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include "core/io/bytes/text.h"
#include "core/io/bytes/xml_events.h"

namespace lode {

class XmlReader {
 public:
  // Gives up to so many more bytes, valid until its next call; none at the end.
  using Source = std::function<absl::StatusOr<std::string_view>(size_t most)>;

  // The elements within one, by their names without a namespace's prefix. What
  // a loop's body leaves unread of one is skipped. It is its own iterator.
  class ChildRange {
   public:
    explicit ChildRange(XmlReader& xml) : xml_(xml), parent_(xml.depth_) {}

    ChildRange begin() { return ++*this; }
    std::default_sentinel_t end() const { return {}; }
    bool operator==(std::default_sentinel_t /*end*/) const {
      return name_.empty();
    }
    const std::string& operator*() const { return name_; }
    ChildRange& operator++() {
      name_ = xml_.NextChild(parent_);
      return *this;
    }

   private:
    XmlReader& xml_;
    int parent_;
    std::string name_;
  };

  // `text` must outlive the reader.
  explicit XmlReader(const Text& text);
  // `file` is only for its name.
  XmlReader(const Text& file, Source source);

  // Moves to the outermost element, and gives its name.
  std::string Root() { return std::string(NextChild(0)); }

  // These three are of the element just reached. An attribute is valid until
  // the reader moves; a `name` such as ":id" stands for any prefix.
  std::string_view Attribute(std::string_view name,
                             std::string_view fallback = {}) const;
  bool Flag(std::string_view name, bool fallback = false) const;
  size_t place() const { return event_.place; }

  // Each of these moves through the element just reached.
  ChildRange Children() { return ChildRange(*this); }
  std::string TextWithin();

  // Broken XML looks like an early end to all the above. So this gives that
  // error first, then the reader's own, then any in the rest of the document.
  absl::Status Finish(const absl::Status& outcome);

 private:
  bool Advance();
  std::string_view NextChild(int parent);

  Source source_;
  XmlEvents events_;
  size_t next_ = 0;
  XmlEvent event_ = {};
  int depth_ = 0;
  bool is_at_last_block_ = false;
  absl::Status coming_;  // What ends the events in the queue.
  absl::Status status_;
};

}  // namespace lode

#endif  // LODE_CORE_IO_BYTES_XML_READER_H_
