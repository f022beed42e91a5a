lode_library(lode_access
  SOURCES address.cc tls.cc tokens.cc
  PUBLIC lode_base
  PRIVATE OpenSSL::SSL)
