lode_library(lode_access
  SOURCES acceptor.cc address.cc allowance.cc port.cc tls.cc tokens.cc
  PUBLIC lode_base
  PRIVATE OpenSSL::SSL)
