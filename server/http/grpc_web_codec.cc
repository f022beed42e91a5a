// A frame is a byte of flags, a length in four bytes, high first, and so many
// bytes. A response's last frame has the status.

#include <algorithm>
#include <utility>

#include <absl/strings/escaping.h>

#include "base/status.h"
#include "proto/limits.h"
#include "server/http/codec.h"
#include "server/http/errors.h"

namespace lode {
namespace {

constexpr size_t kFrameHeadBytes = 5;
constexpr char kMessageFrame = '\x00';
constexpr char kStatusFrame = '\x80';

class GrpcWebDecoder : public Decoder {
 public:
  GrpcWebDecoder(bool text, MessageSink sink)
      : text_(text), sink_(std::move(sink)) {}

  absl::Status Add(std::string_view bytes) override {
    if (text_) {
      LODE_RETURN_IF_ERROR(AddText(bytes));
    } else {
      frames_ += bytes;
    }
    while (frames_.size() >= kFrameHeadBytes) {
      if (frames_[0] != kMessageFrame)
        return InvalidArgument(
            "a gRPC-Web frame must be an uncompressed message");
      size_t size = 0;
      for (size_t i = 1; i < kFrameHeadBytes; ++i)
        size = size << 8 | static_cast<unsigned char>(frames_[i]);
      if (size > kMaxMessageBytes) return MessageTooLarge();
      if (frames_.size() < kFrameHeadBytes + size) break;
      std::string message = frames_.substr(kFrameHeadBytes, size);
      frames_.erase(0, kFrameHeadBytes + size);
      LODE_RETURN_IF_ERROR(sink_(std::move(message)));
    }
    return absl::OkStatus();
  }

  absl::Status End() override {
    if (frames_.empty() && base64_.empty()) return absl::OkStatus();
    return InvalidArgument("the body ends within a gRPC-Web frame");
  }

 private:
  // The text may be several runs of base64, each with its own padding.
  absl::Status AddText(std::string_view text) {
    base64_ += text;
    while (base64_.size() >= 4) {
      const size_t padding = std::min(base64_.find('='), base64_.size());
      const size_t run = std::min(padding + 4, base64_.size()) / 4 * 4;
      std::string bytes;
      if (!absl::Base64Unescape({base64_.data(), run}, &bytes))
        return InvalidArgument("the body is not base64");
      frames_ += bytes;
      base64_.erase(0, run);
    }
    return absl::OkStatus();
  }

  const bool text_;
  const MessageSink sink_;
  std::string base64_;
  std::string frames_;
};

class GrpcWebEncoder : public Encoder {
 public:
  explicit GrpcWebEncoder(bool text) : text_(text) {}

  std::string ContentType() const override {
    return text_ ? "application/grpc-web-text+proto"
                 : "application/grpc-web+proto";
  }

  absl::Status Append(std::string_view message, std::string& out,
                      absl::FunctionRef<void()> spill) override {
    AppendFrame(kMessageFrame, message, out, spill);
    return absl::OkStatus();
  }

  void AppendEnd(const absl::Status& status, std::string& out) override {
    std::string lines = fmt::format("grpc-status:{}\r\n", status.raw_code());
    if (!status.ok()) {
      lines += "grpc-message:";
      for (const unsigned char byte : Message(status)) {
        const bool plain = byte >= ' ' && byte <= '~' && byte != '%';
        lines += plain ? std::string(1, byte) : fmt::format("%{:02X}", byte);
      }
      lines += "\r\n";
    }
    AppendFrame(kStatusFrame, lines, out, [] {});
  }

  HttpResponse Refusal(const absl::Status& status) override {
    HttpResponse response = {.content_type = ContentType()};
    AppendEnd(status, response.body);
    return response;
  }

 private:
  void AppendFrame(char flags, std::string_view data, std::string& out,
                   absl::FunctionRef<void()> spill) const {
    constexpr size_t kStepBytes = 3 << 10;  // In base64, they need no padding.
    std::string step(1, flags);
    for (const int shift : {24, 16, 8, 0})
      step += static_cast<char>(data.size() >> shift);
    do {
      const std::string_view more = data.substr(0, kStepBytes - step.size());
      data.remove_prefix(more.size());
      step += more;
      out += text_ ? absl::Base64Escape(step) : step;
      step.clear();
      spill();
    } while (!data.empty());
  }

  const bool text_;
};

}  // namespace

std::unique_ptr<Decoder> MakeGrpcWebDecoder(bool text, MessageSink sink) {
  return std::make_unique<GrpcWebDecoder>(text, std::move(sink));
}

std::unique_ptr<Encoder> MakeGrpcWebEncoder(bool text) {
  return std::make_unique<GrpcWebEncoder>(text);
}

}  // namespace lode
