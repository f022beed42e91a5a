#ifndef LODE_SERVER_HTTP_CODEC_H_
#define LODE_SERVER_HTTP_CODEC_H_

// How a call's messages are written in HTTP bodies.

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "server/http/exchange.h"

namespace google::protobuf {
class MethodDescriptor;
}  // namespace google::protobuf

namespace lode {

// Takes a serialized request.
using MessageSink = std::function<absl::Status(std::string message)>;

// Turns a body into requests as it arrives.
class Decoder {
 public:
  virtual ~Decoder() = default;
  virtual absl::Status Add(std::string_view bytes) = 0;
  // After a whole body.
  virtual absl::Status End() = 0;
};

// Turns a call's serialized replies, and its status, into a body.
class Encoder {
 public:
  virtual ~Encoder() = default;
  virtual std::string ContentType() const = 0;
  // It often calls `spill`, which may send what `out` has and clear it.
  virtual absl::Status Append(std::string_view message, std::string& out,
                              absl::FunctionRef<void()> spill) = 0;
  virtual void AppendEnd(const absl::Status& status, std::string& out) = 0;
  // All of the response to a call that failed before it had a reply.
  virtual HttpResponse Refusal(const absl::Status& status) = 0;
};

// One object, or for a client's stream one to a line.
std::unique_ptr<Decoder> MakeJsonDecoder(
    const google::protobuf::MethodDescriptor& method, MessageSink sink);
std::unique_ptr<Encoder> MakeJsonEncoder(
    const google::protobuf::MethodDescriptor& method);

// With `text`, in base64.
std::unique_ptr<Decoder> MakeGrpcWebDecoder(bool text, MessageSink sink);
std::unique_ptr<Encoder> MakeGrpcWebEncoder(bool text);

// The steps of ImportDataset, from multipart/form-data.
std::unique_ptr<Decoder> MakeFormDecoder(const std::string& boundary,
                                         MessageSink sink);

}  // namespace lode

#endif  // LODE_SERVER_HTTP_CODEC_H_
