#include "server/http/tls.h"

#include <array>
#include <vector>

#include <openssl/err.h>
#include <openssl/pem.h>
#include <openssl/ssl.h>

#include "base/status.h"

namespace lode {
namespace {

using Certificate = std::unique_ptr<X509, decltype(&X509_free)>;

std::unique_ptr<BIO, decltype(&BIO_free)> PemSource(const std::string& pem) {
  return {BIO_new_mem_buf(pem.data(), static_cast<int>(pem.size())), BIO_free};
}

std::vector<Certificate> ReadCertificates(const std::string& pem) {
  const auto source = PemSource(pem);
  std::vector<Certificate> all;
  while (X509* one = PEM_read_bio_X509(source.get(), nullptr, nullptr, nullptr))
    all.emplace_back(one, X509_free);
  return all;
}

bool UseChain(const std::string& pem, SSL_CTX* context) {
  const std::vector<Certificate> chain = ReadCertificates(pem);
  bool ok = !chain.empty() && SSL_CTX_use_certificate(context, chain[0].get());
  for (size_t i = 1; ok && i < chain.size(); ++i)
    ok = SSL_CTX_add1_chain_cert(context, chain[i].get());
  return ok;
}

bool UseKey(const std::string& pem, SSL_CTX* context) {
  // Else OpenSSL would ask for a passphrase at the terminal.
  std::array<char, 1> no_passphrase = {};
  const std::unique_ptr<EVP_PKEY, decltype(&EVP_PKEY_free)> key(
      PEM_read_bio_PrivateKey(PemSource(pem).get(), nullptr, nullptr,
                              no_passphrase.data()),
      EVP_PKEY_free);
  return key && SSL_CTX_use_PrivateKey(context, key.get()) &&
         SSL_CTX_check_private_key(context);
}

bool RequireClients(const std::string& pem, SSL_CTX* context) {
  const std::vector<Certificate> authorities = ReadCertificates(pem);
  for (const Certificate& authority : authorities) {
    X509_STORE_add_cert(SSL_CTX_get_cert_store(context), authority.get());
    SSL_CTX_add_client_CA(context, authority.get());
  }
  SSL_CTX_set_verify(context, SSL_VERIFY_PEER | SSL_VERIFY_FAIL_IF_NO_PEER_CERT,
                     nullptr);
  // Without one, a client that resumes its session is refused.
  constexpr std::array<unsigned char, 4> kId = {'l', 'o', 'd', 'e'};
  SSL_CTX_set_session_id_context(context, kId.data(), kId.size());
  return !authorities.empty();
}

}  // namespace

absl::StatusOr<TlsContext> MakeTlsContext(const std::string& cert,
                                          const std::string& key,
                                          const std::string& client_ca) {
  TlsContext context(SSL_CTX_new(TLS_server_method()), SSL_CTX_free);
  if (!context) return absl::InternalError("OpenSSL cannot start");
  SSL_CTX_set_min_proto_version(context.get(), TLS1_2_VERSION);
  if (!UseChain(cert, context.get()))
    return InvalidArgument("the TLS certificate is no usable one in PEM");
  if (!UseKey(key, context.get())) {
    return InvalidArgument(
        "the TLS key must be the certificate's, in PEM, with no passphrase");
  }
  if (!client_ca.empty() && !RequireClients(client_ca, context.get()))
    return InvalidArgument("the client CA has no certificate in PEM");
  ERR_clear_error();
  return context;
}

}  // namespace lode
