#include <utility>

#include <google/protobuf/descriptor.h>
#include <google/protobuf/message.h>

#include "base/mutex.h"
#include "base/status.h"
#include "lode/v1/mining_service.pb.h"
#include "proto/json.h"
#include "proto/json_parser.h"
#include "server/http/codec.h"
#include "server/http/errors.h"

namespace lode {
namespace {

using google::protobuf::MethodDescriptor;

constexpr size_t kSmallJsonBytes = 64 << 10;

std::unique_ptr<google::protobuf::Message> NewMessage(
    const google::protobuf::Descriptor* type) {
  return std::unique_ptr<google::protobuf::Message>(
      google::protobuf::MessageFactory::generated_factory()
          ->GetPrototype(type)
          ->New());
}

class JsonDecoder : public Decoder {
 public:
  JsonDecoder(const MethodDescriptor& method, MessageSink sink)
      : method_(method), sink_(std::move(sink)) {}

  absl::Status Add(std::string_view bytes) override {
    while (true) {
      const size_t end =
          method_.client_streaming() ? bytes.find('\n') : bytes.npos;
      text_ += bytes.substr(0, end);
      if (text_.size() > kMaxMessageBytes) return MessageTooLarge();
      if (end == bytes.npos) return absl::OkStatus();
      LODE_RETURN_IF_ERROR(End());
      bytes.remove_prefix(end + 1);
    }
  }

  // Also of each line.
  absl::Status End() override {
    ++line_;
    const std::string text = std::exchange(text_, {});
    if (text.find_first_not_of(" \t\r\n") == text.npos)
      return method_.client_streaming() ? absl::OkStatus() : sink_("");
    const absl::StatusOr<std::string> message =
        text.size() < kSmallJsonBytes ? Serialize(text) : SerializeAlone(text);
    if (message.ok()) return sink_(*message);
    if (!method_.client_streaming()) return message.status();
    return InvalidArgument("line {}: {}", line_, Message(message.status()));
  }

 private:
  absl::StatusOr<std::string> Serialize(const std::string& text) const {
    const auto message = NewMessage(method_.input_type());
    LODE_RETURN_IF_ERROR(ParseJson(text, *message));
    return message->SerializeAsString();
  }

  // A parsed message may take fifty times its text, so large ones take turns.
  absl::StatusOr<std::string> SerializeAlone(const std::string& text) const {
    static Mutex turn;
    MutexLock lock(turn);
    return Serialize(text);
  }

  const MethodDescriptor& method_;
  const MessageSink sink_;
  std::string text_;
  size_t line_ = 0;
};

class JsonEncoder : public Encoder {
 public:
  explicit JsonEncoder(const MethodDescriptor& method)
      : streams_(method.server_streaming()),
        reply_(NewMessage(method.output_type())) {}

  std::string ContentType() const override {
    return streams_ ? "application/x-ndjson" : "application/json";
  }

  absl::Status Append(const std::string& message, std::string& out) override {
    if (!reply_->ParseFromString(message)) return Unreadable();
    auto* batch = dynamic_cast<v1::ResultBatch*>(reply_.get());
    if (batch != nullptr && batch->has_fragment()) {
      // A line has no limit, and a reader of JSON could not parse the pieces.
      fragments_ += batch->fragment().data();
      if (!batch->fragment().last()) return absl::OkStatus();
      batch->clear_fragment();
      if (!batch->add_results()->ParseFromString(std::exchange(fragments_, {})))
        return Unreadable();
    }
    AppendJson(*reply_, out);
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
  static absl::Status Unreadable() {
    return absl::InternalError("a reply cannot be parsed");
  }

  const bool streams_;
  const std::unique_ptr<google::protobuf::Message> reply_;
  std::string fragments_;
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
