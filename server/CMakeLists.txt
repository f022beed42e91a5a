add_subdirectory(access)
add_subdirectory(datasets)
add_subdirectory(http)
add_subdirectory(jobs)
add_subdirectory(kinds)
add_subdirectory(planning)
add_subdirectory(results)
add_subdirectory(rpc)
add_subdirectory(store)
add_subdirectory(telemetry)

lode_library(lode_server SOURCES server.cc PUBLIC lode_http lode_rpc)
target_compile_definitions(lode_server PUBLIC LODE_VERSION="${PROJECT_VERSION}")

add_executable(lode-server allocator.cc check.cc flags.cc main.cc private_folder.cc)
target_link_libraries(lode-server PRIVATE lode_server CLI11::CLI11)
# Inlined, its free() would look to the compiler like the wrong end for a new.
set_source_files_properties(allocator.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
