include(${PROJECT_SOURCE_DIR}/cmake/dashboard.cmake)
set(built_in_files ${CMAKE_CURRENT_BINARY_DIR}/built_in_files.cc)
lode_embed_dashboard(${built_in_files})

lode_library(lode_http
  SOURCES bridge.cc call.cc connection.cc dashboard.cc errors.cc form_codec.cc
          gateway.cc grpc_web_codec.cc head.cc json_codec.cc multipart.cc
          origins.cc relay.cc session.cc threads.cc tls.cc ${built_in_files}
  PUBLIC lode_access
  PRIVATE lode_httplib lode_json lode_messages gRPC::grpc++ OpenSSL::SSL
          PkgConfig::libre2 spdlog::spdlog)
