#include "client/cpp/tls.h"

#include <memory>

#include <openssl/err.h>
#include <openssl/pem.h>

#include "base/status.h"
#include "base/utf8.h"
#include "client/cpp/local_file.h"

namespace lode {
namespace {

constexpr size_t kMaxPemBytes = size_t{4} << 20;

bool UsesTls(const ClientOptions& options) {
  return options.tls || !options.ca_cert.empty() ||
         !options.client_cert.empty() || !options.client_key.empty();
}

template <typename Object>
using Owned = std::unique_ptr<Object, void (*)(Object*)>;

// Fills `text` from the file, and returns the first object in it.
template <typename Object>
absl::StatusOr<Owned<Object>> ReadPem(std::string_view field,
                                      const std::filesystem::path& path,
                                      std::string_view noun, std::string& text,
                                      Object* (*parse)(BIO*, Object**,
                                                       pem_password_cb*, void*),
                                      void (*release)(Object*)) {
  absl::StatusOr<LocalFile> file = LocalFile::Open(path);
  const absl::Status read =
      file.ok() ? file->Read(kMaxPemBytes, text) : file.status();
  if (!read.ok()) return InvalidArgument("`{}`: {}", field, Message(read));
  const Owned<BIO> source(
      BIO_new_mem_buf(text.data(), static_cast<int>(text.size())),
      BIO_free_all);
  // OpenSSL would else ask for one on the terminal.
  const auto no_password = [](char*, int, int, void*) { return -1; };
  Owned<Object> object(parse(source.get(), nullptr, no_password, nullptr),
                       release);
  ERR_clear_error();
  if (object != nullptr) return object;
  return InvalidArgument("`{}`: {} holds no {} in PEM form", field,
                         AsUtf8(path.string()), noun);
}

absl::StatusOr<Owned<X509>> ReadCertificate(std::string_view field,
                                            const std::filesystem::path& path,
                                            std::string& text) {
  return ReadPem(field, path, "certificate", text, PEM_read_bio_X509,
                 X509_free);
}

absl::Status ReadIdentity(const ClientOptions& options, TlsFiles& files) {
  if (options.client_cert.empty() != options.client_key.empty()) {
    return InvalidArgument(
        "give both `client_cert` and `client_key`, or neither");
  }
  if (options.client_cert.empty()) return absl::OkStatus();
  LODE_ASSIGN_OR_RETURN(
      const auto certificate,
      ReadCertificate("client_cert", options.client_cert, files.client_cert));
  LODE_ASSIGN_OR_RETURN(
      const auto key,
      ReadPem("client_key", options.client_key, "unencrypted private key",
              files.client_key, PEM_read_bio_PrivateKey, EVP_PKEY_free));
  const bool match = X509_check_private_key(certificate.get(), key.get()) == 1;
  ERR_clear_error();
  if (match) return absl::OkStatus();
  return InvalidArgument("`client_key` is not the key of `client_cert`");
}

}  // namespace

absl::StatusOr<std::optional<TlsFiles>> ReadTlsFiles(
    const ClientOptions& options) {
  if (!UsesTls(options)) return std::nullopt;
  TlsFiles files;
  if (!options.ca_cert.empty()) {
    LODE_RETURN_IF_ERROR(
        ReadCertificate("ca_cert", options.ca_cert, files.ca_cert).status());
  }
  LODE_RETURN_IF_ERROR(ReadIdentity(options, files));
  return files;
}

std::string_view ExplainHandshake(std::string_view failure,
                                  const ClientOptions& options) {
  const auto says = [failure](std::string_view words) {
    return failure.find(words) != std::string_view::npos;
  };
  if (says("wrong version number"))
    return "does not speak TLS; leave out `tls` and the certificates";
  if (says("certificate verify failed")) {
    return "has a certificate that has expired or is not trusted; give the "
           "authority that signed it as `ca_cert`";
  }
  if (says("is not in peer certificate"))
    return "has a certificate for another name; use a name that is in it";
  if (says("HTTP/1")) return "speaks HTTP, and not gRPC; use its other port";
  // A server that dislikes a client hangs up without a word.
  if (!says("Socket closed") && !says("reset by peer") && !says("Broken pipe"))
    return {};
  if (!UsesTls(options)) {
    return "hung up, as one that is full or speaks TLS does; try again, or "
           "give `tls` or `ca_cert`";
  }
  if (options.client_cert.empty()) {
    return "hung up, as one that is full or wants a client's certificate does; "
           "try again, or give `client_cert` and `client_key`";
  }
  return "hung up, as one that is full or does not trust `client_cert` does";
}

}  // namespace lode
