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
#include "lode/v1/dataset_service.pb.h"
#include "proto/limits.h"
#include "server/http/call.h"
#include "server/http/codec.h"
#include "server/http/errors.h"
#include "server/http/multipart.h"
#include "server/http/relay.h"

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

// So that no body is read that is bound to be refused.
absl::Status CheckLength(const HttpRequest& request, BodyFormat format,
                         const MethodDescriptor& method) {
  const uint64_t bytes = request.Length().value_or(0);
  if (format == BodyFormat::kJson && !method.client_streaming() &&
      bytes > kMaxMessageBytes) {
    return MessageTooLarge();
  }
  return absl::OkStatus();
}

absl::StatusOr<std::unique_ptr<Decoder>> DecoderFor(
    const HttpRequest& request, BodyFormat format,
    const MethodDescriptor& method, MessageSink sink) {
  LODE_RETURN_IF_ERROR(CheckLength(request, format, method));
  if (format == BodyFormat::kJson)
    return MakeJsonDecoder(method, std::move(sink));
  if (format != BodyFormat::kForm) {
    return MakeGrpcWebDecoder(format == BodyFormat::kGrpcWebText,
                              std::move(sink));
  }
  const std::string boundary =
      HeaderParameter(request.Header("content-type"), "boundary");
  if (method.input_type()->name() != "ImportDatasetRequest")
    return InvalidArgument("only ImportDataset takes a form");
  if (boundary.empty())
    return InvalidArgument("the form's Content-Type has no boundary");
  return MakeFormDecoder(boundary, std::move(sink));
}

}  // namespace

HttpResponse ForwardCall(const std::shared_ptr<grpc::Channel>& channel,
                         Allowances& allowances, const HttpRequest& request) {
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
  const bool is_json = encoder == nullptr;
  if (is_json) encoder = MakeJsonEncoder(*method);
  absl::StatusOr<Call::Options> options = CallOptionsOf(request);
  if (!options.ok()) return encoder->Refusal(options.status());
  // A line has no limit, and a reader of JSON could not parse the pieces.
  options->whole_results = is_json;
  const auto relay =
      std::make_shared<Relay>(request, *method, allowances, encoder,
                              [channel, ready = *std::move(options)] {
                                return std::make_unique<Call>(channel, ready);
                              });
  auto decoder = DecoderFor(request, *format, *method,
                            std::bind_front(&Relay::Take, relay.get()));
  if (!decoder.ok()) return encoder->Refusal(decoder.status());
  return relay->Respond(*std::move(decoder));
}

}  // namespace lode
