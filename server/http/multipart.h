#ifndef LODE_SERVER_HTTP_MULTIPART_H_
#define LODE_SERVER_HTTP_MULTIPART_H_

#include <string>
#include <string_view>

#include <absl/status/status.h>

#include "server/http/codec.h"

namespace lode {

// The value of `name` in a header such as `form-data; name="graph"`, or empty.
std::string HeaderParameter(std::string_view header, std::string_view name);

// Splits multipart/form-data as it arrives, and holds no more than a part's
// head. cpp-httplib's own loses a first boundary that comes in two reads, and
// keeps all that follows a malformed one.
class MultipartDecoder : public Decoder {
 public:
  explicit MultipartDecoder(const std::string& boundary);

  absl::Status Add(std::string_view bytes) override;
  absl::Status End() override;

 protected:
  virtual absl::Status BeginPart(const std::string& name,
                                 const std::string& file_name) = 0;
  virtual absl::Status AddToPart(std::string_view bytes) = 0;
  virtual absl::Status EndPart() = 0;

 private:
  enum class Place { kPreamble, kHead, kPart, kEpilogue };

  // Each takes what it can from the buffer, and says if it reached a new place.
  absl::StatusOr<bool> TakeContent();
  absl::StatusOr<bool> TakeHead();

  const std::string delimiter_;
  Place place_ = Place::kPreamble;
  // So that a boundary at the very start looks like any other.
  std::string buffer_ = "\r\n";
};

}  // namespace lode

#endif  // LODE_SERVER_HTTP_MULTIPART_H_
