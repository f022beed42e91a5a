include(${PROJECT_SOURCE_DIR}/cmake/dashboard.cmake)
set(built_in_files ${CMAKE_CURRENT_BINARY_DIR}/built_in_files.cc)
lode_embed_dashboard(${built_in_files})

lode_library(lode_http
  SOURCES bridge.cc call.cc connection.cc dashboard.cc errors.cc form_codec.cc
          gateway.cc grpc_web_codec.cc json_codec.cc listener.cc multipart.cc
          origins.cc session.cc tls.cc ${built_in_files}
  PUBLIC lode_base
  PRIVATE lode_json lode_messages gRPC::grpc++ OpenSSL::SSL PkgConfig::httplib
          PkgConfig::libre2 spdlog::spdlog)
