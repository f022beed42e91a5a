#include <utility>

#include <google/protobuf/descriptor.h>

#include "base/mutex.h"
#include "base/status.h"
#include "proto/json.h"
#include "proto/json_parser.h"
#include "proto/limits.h"
#include "server/http/codec.h"
#include "server/http/errors.h"

namespace lode {
namespace {

using google::protobuf::MethodDescriptor;

constexpr size_t kSmallJsonBytes = 64 << 10;

class JsonDecoder : public Decoder {
 public:
  JsonDecoder(const MethodDescriptor& method, MessageSink sink)
      : method_(method), sink_(std::move(sink)) {}

  absl::Status Add(std::string_view bytes) override {
    while (true) {
      const size_t end =
          method_.client_streaming() ? bytes.find('\n') : bytes.npos;
      const std::string_view more = bytes.substr(0, end);
      if (text_.size() + more.size() > kMaxMessageBytes)
        return MessageTooLarge();
      text_ += more;
      if (end == bytes.npos) return absl::OkStatus();
      LODE_RETURN_IF_ERROR(End());
      bytes.remove_prefix(end + 1);
    }
  }

  // Also of each line.
  absl::Status End() override {
    ++line_;
    if (text_.find_first_not_of(" \t\r\n") == text_.npos) {
      text_.clear();
      return method_.client_streaming() ? absl::OkStatus() : sink_("");
    }
    absl::StatusOr<std::string> message =
        text_.size() < kSmallJsonBytes ? Serialize() : SerializeAlone();
    if (message.ok()) return sink_(*std::move(message));
    if (!method_.client_streaming()) return message.status();
    return InvalidArgument("line {}: {}", line_, Message(message.status()));
  }

 private:
  absl::StatusOr<std::string> Serialize() {
    return SerializeJson(std::exchange(text_, {}), *method_.input_type());
  }

  // The parser takes several times the text, so large ones take turns.
  absl::StatusOr<std::string> SerializeAlone() {
    static Mutex turn;
    const MutexLock lock(turn);
    return Serialize();
  }

  const MethodDescriptor& method_;
  const MessageSink sink_;
  std::string text_;
  size_t line_ = 0;
};

class JsonEncoder : public Encoder {
 public:
  explicit JsonEncoder(const MethodDescriptor& method) : method_(method) {}

  std::string ContentType() const override {
    return method_.server_streaming() ? "application/x-ndjson"
                                      : "application/json";
  }

  absl::Status Append(std::string_view message, std::string& out,
                      absl::FunctionRef<void()> spill) override {
    if (!AppendJson(*method_.output_type(), message, out, spill))
      return absl::InternalError("a reply cannot be parsed");
    out += '\n';
    return absl::OkStatus();
  }

  void AppendEnd(const absl::Status& status, std::string& out) override {
    if (!status.ok()) out += ErrorLine(status);
  }

  HttpResponse Refusal(const absl::Status& status) override {
    return ErrorResponse(status);
  }

 private:
  const MethodDescriptor& method_;
};

}  // namespace

std::unique_ptr<Decoder> MakeJsonDecoder(const MethodDescriptor& method,
                                         MessageSink sink) {
  return std::make_unique<JsonDecoder>(method, std::move(sink));
}

std::unique_ptr<Encoder> MakeJsonEncoder(const MethodDescriptor& method) {
  return std::make_unique<JsonEncoder>(method);
}

}  // namespace lode
