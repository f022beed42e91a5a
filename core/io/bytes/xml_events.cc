#include "core/io/bytes/xml_events.h"

#include <cstdlib>
#include <cstring>
#include <new>
#include <span>
#include <utility>

#include <expat.h>
#include <malloc.h>

#include "base/afford.h"
#include "core/io/bytes/limits.h"
#include "core/io/bytes/xml_mend.h"

namespace lode {
namespace {

int64_t SizeOfBlock(void* memory) {
  return static_cast<int64_t>(malloc_usable_size(memory));
}

// Expat bears a null pointer well, and reports it.
void* CountedRealloc(void* memory, size_t size) {
  if (!MemoryAccount::Allows(size)) return nullptr;
  const int64_t before = SizeOfBlock(memory);
  void* const moved = std::realloc(memory, size);
  if (moved != nullptr) MemoryAccount::Record(SizeOfBlock(moved) - before);
  return moved;
}

constexpr XML_Memory_Handling_Suite kCountedMemory = {
    [](size_t size) { return CountedRealloc(nullptr, size); }, CountedRealloc,
    [](void* memory) {
      MemoryAccount::Record(-SizeOfBlock(memory));
      std::free(memory);
    }};

}  // namespace

template <typename Work>
void XmlEvents::Handle(void* self, Work work) {
  XmlEvents& events = *static_cast<XmlEvents*>(self);
  if (events.lacks_memory_ || !events.refusal_.ok()) return;
  try {
    work(events);
  } catch (const std::bad_alloc&) {
    events.lacks_memory_ = true;
    XML_StopParser(events.parser_.get(), XML_FALSE);
  }
}

XmlEvents::XmlEvents(const Text& file)
    : file_(file),
      parser_(XML_ParserCreate_MM("UTF-8", &kCountedMemory, nullptr),
              XML_ParserFree) {
  XML_ParserStruct* const parser = parser_.get();
  if (parser == nullptr) throw std::bad_alloc();
  XML_SetUserData(parser, this);
  XML_SetElementHandler(
      parser,
      [](void* self, const char* name, const char** attributes) {
        Handle(self, [&](XmlEvents& to) { to.AddStart(name, attributes); });
      },
      [](void* self, const char* /*name*/) {
        Handle(self, [](XmlEvents& to) {
          --to.depth_;
          Append(to.queue_, {XmlEvent::Kind::kEnd, to.bytes_.size(), 0});
        });
      });
  XML_SetCharacterDataHandler(parser, [](void* self, const char* text,
                                         int size) {
    Handle(self, [&](XmlEvents& to) {
      if (to.queue_.empty() || to.queue_.back().kind != XmlEvent::Kind::kText)
        Append(to.queue_, {XmlEvent::Kind::kText, to.bytes_.size(), 0});
      to.AddBytes({text, static_cast<size_t>(size)});
    });
  });
  XML_SetEntityDeclHandler(parser, [](void* self, auto... /*entity*/) {
    Handle(self, [](XmlEvents& to) {
      to.Refuse(to.file_.Error(
          "it declares XML entities, which Lode does not expand"));
    });
  });
  // Expat goes through these at each element.
  XML_SetAttlistDeclHandler(parser, [](void* self, auto... /*attribute*/) {
    Handle(self, [](XmlEvents& to) {
      if (++to.declared_attributes_ <= kMaxKeyDefaults) return;
      to.Refuse(to.file_.Error("its DTD passes the limit of {} attributes",
                               kMaxKeyDefaults));
    });
  });
}

void XmlEvents::Refuse(absl::Status why) {
  refusal_ = std::move(why);
  XML_StopParser(parser_.get(), XML_FALSE);
}

void XmlEvents::AddBytes(std::string_view bytes) {
  MakeRoom(bytes_, bytes.size());
  bytes_ += bytes;
}

void XmlEvents::AddStart(const char* name, const char** attributes) {
  if (++depth_ > kMaxNesting) {
    Refuse(
        file_.Error("its elements pass the limit of {} levels", kMaxNesting));
    return;
  }
  Append(queue_, {XmlEvent::Kind::kStart, bytes_.size(),
                  static_cast<size_t>(XML_GetCurrentByteIndex(parser_.get()))});
  AddBytes({name, std::strlen(name) + 1});
  // Without a DTD's defaults, which could cost beyond the file's size.
  for (const char* word :
       std::span(attributes, XML_GetSpecifiedAttributeCount(parser_.get()))) {
    AddBytes({word, std::strlen(word) + 1});
  }
}

absl::Status XmlEvents::Parse(std::string_view block) {
  queue_.clear();
  bytes_.clear();
  // Its buffer has at most 1 GiB, for the unfinished token and the block.
  const bool has_long_token =
      parsed_bytes_ - XML_GetCurrentByteIndex(parser_.get()) > int64_t{1} << 29;
  parsed_bytes_ += static_cast<int64_t>(block.size());
  XML_Parse(parser_.get(), block.data(), static_cast<int>(block.size()),
            block.empty() ? 1 : 0);
  const XML_Error error = XML_GetErrorCode(parser_.get());
  if (error == XML_ERROR_NO_MEMORY && !lacks_memory_ && has_long_token) {
    return file_.ErrorAt(XML_GetCurrentLineNumber(parser_.get()),
                         "a tag or a comment passes 512 MiB, beyond which the "
                         "XML library, Expat, may not hold it");
  }
  if (lacks_memory_ || error == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
  has_stand_ins_ = bytes_.find('\xEF') != std::string::npos;
  if (error == XML_ERROR_NONE || !refusal_.ok()) return refusal_;
  return file_.ErrorAt(XML_GetCurrentLineNumber(parser_.get()),
                       "the XML is broken: {}",
                       error == XML_ERROR_NO_ELEMENTS ? "it ends too early"
                                                      : XML_ErrorString(error));
}

XmlEvent XmlEvents::Take(size_t index) {
  const Queued& event = queue_[index];
  const size_t end =
      index + 1 < queue_.size() ? queue_[index + 1].start : bytes_.size();
  std::span<char> bytes(bytes_.data() + event.start, end - event.start);
  if (has_stand_ins_) bytes = WithoutStandIns(bytes);
  return {event.kind, {bytes.data(), bytes.size()}, event.place};
}

}  // namespace lode
