lode_library(lode_client
  SOURCES channel.cc client.cc local_file.cc private_server.cc result_cursor.cc
          steps.cc tls.cc
  PUBLIC lode_base lode_messages absl::function_ref
  PRIVATE lode_health lode_services OpenSSL::Crypto)
