#include <set>
#include <utility>

#include <absl/strings/ascii.h>

#include "base/status.h"
#include "base/utf8.h"
#include "base/words.h"
#include "lode/v1/dataset_service.pb.h"
#include "proto/json_parser.h"
#include "server/http/codec.h"
#include "server/http/multipart.h"

namespace lode {
namespace {

constexpr size_t kPieceBytes = 32 << 10;
constexpr size_t kMaxFormHeaderBytes = 256 << 10;
constexpr size_t kMaxFormFiles = 100;

class FormDecoder : public MultipartDecoder {
 public:
  FormDecoder(const std::string& boundary, MessageSink sink)
      : MultipartDecoder(boundary), sink_(std::move(sink)) {}

  absl::Status End() override {
    LODE_RETURN_IF_ERROR(MultipartDecoder::End());
    if (!has_header_) LODE_RETURN_IF_ERROR(SendHeader("{}"));
    step_.mutable_finish();
    return Send();
  }

 private:
  absl::Status BeginPart(const std::string& name,
                         const std::string& file_name) override {
    if (name == "header") {
      if (!has_header_) return absl::OkStatus();
      return InvalidArgument("the part \"header\" must come first, and once");
    }
    v1::FileRole role = v1::FILE_ROLE_UNSPECIFIED;
    if (!v1::FileRole_Parse("FILE_ROLE_" + absl::AsciiStrToUpper(name),
                            &role) ||
        role == v1::FILE_ROLE_UNSPECIFIED) {
      return InvalidArgument(
          "a part of the form must be named header, graph, items, attributes, "
          "labels or properties, and not {}",
          Quoted(name));
    }
    if (!has_header_) LODE_RETURN_IF_ERROR(SendHeader("{}"));
    // They would be joined, as pieces of one file.
    if (!files_.emplace(role, file_name).second) {
      return InvalidArgument("the form has two files named {} as its {}",
                             Quoted(file_name), name);
    }
    if (files_.size() > kMaxFormFiles)
      return InvalidArgument("a form has at most {} files", kMaxFormFiles);
    step_.mutable_file()->set_role(role);
    step_.mutable_file()->set_name(AsUtf8(file_name));
    return absl::OkStatus();
  }

  absl::Status AddToPart(std::string_view bytes) override {
    data_ += bytes;
    if (has_header_)
      return data_.size() < kPieceBytes ? absl::OkStatus() : SendPiece();
    if (data_.size() <= kMaxFormHeaderBytes) return absl::OkStatus();
    return InvalidArgument("the part \"header\" is too long");
  }

  absl::Status EndPart() override {
    if (!has_header_) return SendHeader(std::exchange(data_, {}));
    // As a browser sends an input in which no file was chosen.
    if (data_.empty() && step_.file().name().empty()) return absl::OkStatus();
    return SendPiece();
  }

  absl::Status SendHeader(const std::string& json) {
    const absl::Status status = ParseJson(json, *step_.mutable_header());
    if (!status.ok())
      return InvalidArgument("in the part \"header\": {}", Message(status));
    has_header_ = true;
    return Send();
  }

  absl::Status SendPiece() {
    step_.mutable_file()->mutable_data()->swap(data_);
    data_.clear();
    return Send();
  }

  absl::Status Send() { return sink_(step_.SerializeAsString()); }

  const MessageSink sink_;
  v1::ImportDatasetRequest step_;
  bool has_header_ = false;
  // Of the current part, and not yet sent.
  std::string data_;
  std::set<std::pair<v1::FileRole, std::string>> files_;
};

}  // namespace

std::unique_ptr<Decoder> MakeFormDecoder(const std::string& boundary,
                                         MessageSink sink) {
  return std::make_unique<FormDecoder>(boundary, std::move(sink));
}

}  // namespace lode
