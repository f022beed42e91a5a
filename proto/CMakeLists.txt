# lode_generate(VARIABLE cpp|grpc ROOT files...) compiles .proto files under
# ROOT, and puts the generated sources in VARIABLE.
function(lode_generate variable language root)
  set(out ${CMAKE_CURRENT_BINARY_DIR})
  set(suffix .pb)
  set(plugin)
  if(language STREQUAL "grpc")
    set(suffix .grpc.pb)
    set(plugin --plugin=protoc-gen-grpc=$<TARGET_FILE:gRPC::grpc_cpp_plugin>)
  endif()
  list(TRANSFORM ARGN PREPEND ${root}/ OUTPUT_VARIABLE protos)
  list(TRANSFORM ARGN REPLACE "^(.*)\\.proto$" "${out}/\\1${suffix}.cc"
       OUTPUT_VARIABLE sources)
  list(TRANSFORM sources REPLACE "\\.cc$" ".h" OUTPUT_VARIABLE headers)
  add_custom_command(
    OUTPUT ${sources} ${headers}
    COMMAND protobuf::protoc -I ${root} --${language}_out=${out} ${plugin}
            ${protos}
    DEPENDS ${protos})
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# The messages stand apart from the services, so that most code compiles
# without gRPC's headers.
set(services lode/v1/admin_service.proto lode/v1/dataset_service.proto
             lode/v1/mining_service.proto)
lode_generate(message_sources cpp ${CMAKE_CURRENT_SOURCE_DIR}
  lode/v1/cohesion.proto lode/v1/dataset.proto lode/v1/job.proto
  lode/v1/patterns.proto lode/v1/planning.proto lode/v1/sharing.proto ${services})
lode_library(lode_messages SOURCES ${message_sources} PUBLIC protobuf::libprotobuf)
set_target_properties(lode_messages PROPERTIES UNITY_BUILD OFF)  # Their names clash.
target_include_directories(lode_messages SYSTEM PUBLIC ${CMAKE_CURRENT_BINARY_DIR})

lode_generate(service_sources grpc ${CMAKE_CURRENT_SOURCE_DIR} ${services})
lode_library(lode_services SOURCES ${service_sources} PUBLIC lode_messages gRPC::grpc++)

# gRPC serves health checks without their descriptors, which reflection needs.
lode_generate(health_sources cpp ${CMAKE_CURRENT_SOURCE_DIR} grpc/health/v1/health.proto)
lode_library(lode_health SOURCES ${health_sources} PUBLIC lode_messages)

lode_library(lode_json
  SOURCES json.cc json_parser.cc json_values.cc
  PUBLIC lode_base protobuf::libprotobuf
  PRIVATE absl::inlined_vector absl::strings nlohmann_json::nlohmann_json)
