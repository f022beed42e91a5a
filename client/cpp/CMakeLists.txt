lode_library(lode_client
  SOURCES client.cc local_file.cc private_server.cc steps.cc
  PUBLIC lode_base lode_messages absl::function_ref
  PRIVATE lode_services)
