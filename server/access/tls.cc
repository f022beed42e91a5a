#include "server/access/tls.h"

#include <memory>

#include <openssl/pem.h>
#include <openssl/x509.h>

#include "server/access/read_file.h"

namespace lode {
namespace {

using Certificate = std::unique_ptr<X509, decltype(&X509_free)>;

auto OpenText(const std::string& text) {
  return std::unique_ptr<BIO, decltype(&BIO_free)>(
      BIO_new_mem_buf(text.data(), static_cast<int>(text.size())), BIO_free);
}

// Else OpenSSL would ask at the terminal.
int NoPassphrase(char*, int, int, void*) { return -1; }

absl::StatusOr<Certificate> ReadCertificate(const std::filesystem::path& file,
                                            std::string& text) {
  LODE_ASSIGN_OR_RETURN(text, ReadSmallFile(file));
  Certificate first(
      PEM_read_bio_X509(OpenText(text).get(), nullptr, NoPassphrase, nullptr),
      X509_free);
  if (first == nullptr)
    return InvalidArgument("{} holds no certificate in PEM", file.string());
  return first;
}

}  // namespace

absl::StatusOr<Tls> ReadTls(const TlsPaths& files) {
  Tls tls;
  if (files.cert.empty() && files.key.empty() && files.client_ca.empty())
    return tls;
  if (files.cert.empty() || files.key.empty())
    return InvalidArgument("TLS needs both --tls-cert and --tls-key");
  LODE_ASSIGN_OR_RETURN(const Certificate certificate,
                        ReadCertificate(files.cert, tls.cert));
  LODE_ASSIGN_OR_RETURN(tls.key, ReadSmallFile(files.key));
  const std::unique_ptr<EVP_PKEY, decltype(&EVP_PKEY_free)> key(
      PEM_read_bio_PrivateKey(OpenText(tls.key).get(), nullptr, NoPassphrase,
                              nullptr),
      EVP_PKEY_free);
  if (key == nullptr)
    return InvalidArgument(
        "{} holds no private key in PEM, or one with a passphrase",
        files.key.string());
  if (X509_check_private_key(certificate.get(), key.get()) != 1) {
    return InvalidArgument("{} is not the key of {}", files.key.string(),
                           files.cert.string());
  }
  if (!files.client_ca.empty())
    LODE_RETURN_IF_ERROR(
        ReadCertificate(files.client_ca, tls.client_ca).status());
  return tls;
}

}  // namespace lode
