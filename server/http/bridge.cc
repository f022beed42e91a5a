#include "server/http/bridge.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include <absl/strings/ascii.h>
#include <google/protobuf/descriptor.h>
#include <re2/re2.h>

#include "base/status.h"
#include "base/words.h"
#include "server/http/call.h"
#include "server/http/codec.h"
#include "server/http/errors.h"
#include "server/http/multipart.h"

namespace lode {
namespace {

using google::protobuf::MethodDescriptor;

enum class BodyFormat { kJson, kGrpcWeb, kGrpcWebText, kForm };

std::optional<BodyFormat> FormatOf(std::string_view content_type) {
  std::string type(content_type.substr(0, content_type.find_first_of("; ")));
  absl::AsciiStrToLower(&type);
  if (type == "application/json" || type == "application/x-ndjson")
    return BodyFormat::kJson;
  if (type == "multipart/form-data") return BodyFormat::kForm;
  if (type.ends_with("+proto")) type.resize(type.rfind('+'));
  if (type == "application/grpc-web") return BodyFormat::kGrpcWeb;
  if (type == "application/grpc-web-text") return BodyFormat::kGrpcWebText;
  return std::nullopt;
}

const MethodDescriptor* FindMethod(const std::string& path) {
  static const RE2 kPath(R"(/((?:lode|grpc\.health)\.v1\.\w+)/(\w+))");
  std::string service;
  std::string method;
  if (!RE2::FullMatch(path, kPath, &service, &method)) return nullptr;
  return google::protobuf::DescriptorPool::generated_pool()->FindMethodByName(
      service + "." + method);
}

// gRPC's form, such as "100m" for a tenth of a second.
absl::StatusOr<std::chrono::nanoseconds> ParseTimeout(std::string_view text) {
  static const RE2 kTimeout(R"((\d{1,8})([HMSmun]))");
  constexpr std::string_view kUnits = "HMSmun";
  constexpr std::array kNanoseconds = {3600e9, 60e9, 1e9, 1e6, 1e3, 1.0};
  constexpr double kLongest = 1e18;  // Thirty years, which the clock can add.
  double count = 0;
  char unit = 0;
  if (!RE2::FullMatch(std::string(text), kTimeout, &count, &unit))
    return InvalidArgument("grpc-timeout must be like 30S, not {}",
                           Quoted(text));
  return std::chrono::nanoseconds(static_cast<int64_t>(
      std::min(count * kNanoseconds[kUnits.find(unit)], kLongest)));
}

absl::StatusOr<Call::Options> CallOptionsOf(const HttpRequest& request) {
  Call::Options options = {
      .method = request.path,
      .authorization = std::string(request.Header("authorization")),
      .abandoned = request.abandoned};
  // gRPC aborts the program on any other.
  if (!std::ranges::all_of(options.authorization, absl::ascii_isprint))
    return absl::UnauthenticatedError("a token must be printable ASCII");
  if (const auto timeout = request.Header("grpc-timeout"); !timeout.empty()) {
    LODE_ASSIGN_OR_RETURN(options.timeout, ParseTimeout(timeout));
  }
  return options;
}

absl::Status Decode(const HttpRequest& request, BodyFormat format,
                    const MethodDescriptor& method, MessageSink sink) {
  std::unique_ptr<Decoder> decoder;
  if (format == BodyFormat::kJson) {
    decoder = MakeJsonDecoder(method, std::move(sink));
  } else if (format == BodyFormat::kForm) {
    const std::string boundary =
        HeaderParameter(request.Header("content-type"), "boundary");
    if (method.input_type()->name() != "ImportDatasetRequest")
      return InvalidArgument("only ImportDataset takes a form");
    if (boundary.empty())
      return InvalidArgument("the form's Content-Type has no boundary");
    decoder = MakeFormDecoder(boundary, std::move(sink));
  } else {
    decoder =
        MakeGrpcWebDecoder(format == BodyFormat::kGrpcWebText, std::move(sink));
  }
  LODE_RETURN_IF_ERROR(request.read_body(
      [&](std::string_view bytes) { return decoder->Add(bytes); }));
  return decoder->End();
}

// Starts the call, and sends it all of the request's body.
absl::StatusOr<std::shared_ptr<Call>> SendRequests(
    const std::shared_ptr<grpc::Channel>& channel, const HttpRequest& request,
    BodyFormat format, const MethodDescriptor& method) {
  LODE_ASSIGN_OR_RETURN(Call::Options options, CallOptionsOf(request));
  // Each message waits for the next or for the body's end, so that the server
  // acts on no request whose body turns out to be bad.
  std::optional<std::string> held;
  auto call = std::make_shared<Call>(channel, std::move(options));
  bool ended = false;
  const absl::Status status =
      Decode(request, format, method, [&](const std::string& message) {
        if (held && !method.client_streaming())
          return InvalidArgument("{} takes one message", method.name());
        ended = held && !call->Write(*held);
        held = message;
        return ended ? absl::CancelledError() : absl::OkStatus();
      });
  if (ended) return call;  // Its own status says why.
  LODE_RETURN_IF_ERROR(status);
  if (!held) return InvalidArgument("the body has no message");
  call->Write(*held);
  call->WritesDone();
  return call;
}

// Appends the next reply. After the last, it returns how the call ended.
std::optional<absl::Status> AppendReply(Call& call, Encoder& encoder,
                                        std::string& out) {
  const std::optional<std::string> reply = call.Read();
  if (!reply) return call.Finish();
  const absl::Status status = encoder.Append(*reply, out);
  return status.ok() ? std::nullopt : std::optional(status);
}

// The head waits for the first reply, so that it can tell of an early error.
HttpResponse RelayReplies(const std::shared_ptr<Call>& call,
                          const std::shared_ptr<Encoder>& encoder,
                          bool streams) {
  HttpResponse response = {.content_type = encoder->ContentType()};
  std::optional<absl::Status> end = AppendReply(*call, *encoder, response.body);
  if (!end && !streams) end = call->Finish();
  if (end) {
    if (!end->ok()) return encoder->Refusal(*end);
    encoder->AppendEnd(*end, response.body);
    return response;
  }
  // Asks nginx and its like to pass each line on at once.
  response.headers["X-Accel-Buffering"] = "no";
  response.more = [call, encoder](std::string& out) {
    const std::optional<absl::Status> end = AppendReply(*call, *encoder, out);
    if (end) encoder->AppendEnd(*end, out);
    return !end;
  };
  return response;
}

}  // namespace

HttpResponse ForwardCall(const std::shared_ptr<grpc::Channel>& channel,
                         const HttpRequest& request) {
  const std::optional<BodyFormat> format =
      FormatOf(request.Header("content-type"));
  const bool text = format == BodyFormat::kGrpcWebText;
  std::shared_ptr<Encoder> encoder;
  if (text || format == BodyFormat::kGrpcWeb)
    encoder = MakeGrpcWebEncoder(text);

  const MethodDescriptor* method = FindMethod(request.path);
  if (method == nullptr) {
    const absl::Status unknown =
        Error(absl::StatusCode::kUnimplemented, "there is no call {}",
              Quoted(request.path));
    return encoder ? encoder->Refusal(unknown) : ErrorResponse(unknown, 404);
  }
  if (!format) {
    return ErrorResponse(
        InvalidArgument("the Content-Type must be application/json, gRPC-Web's "
                        "or, for ImportDataset, multipart/form-data"),
        415);
  }
  if (const auto coding = request.Header("content-encoding");
      !coding.empty() && coding != "identity") {
    return ErrorResponse(
        InvalidArgument("a body takes no Content-Encoding, but "
                        "a file in it may be gzipped"),
        415);
  }
  if (!encoder) encoder = MakeJsonEncoder(*method);
  const auto call = SendRequests(channel, request, *format, *method);
  if (!call.ok()) return encoder->Refusal(call.status());
  return RelayReplies(*call, encoder, method->server_streaming());
}

}  // namespace lode
