add_subdirectory(store)
add_subdirectory(datasets)
add_subdirectory(jobs)
add_subdirectory(rpc)

add_executable(lode-server main.cc private_folder.cc)
target_link_libraries(lode-server PRIVATE lode_rpc CLI11::CLI11 spdlog::spdlog)
target_compile_definitions(lode-server PRIVATE LODE_VERSION="${PROJECT_VERSION}")
# The sanitizers bring their own allocator.
if(NOT LODE_SANITIZE)
  target_sources(lode-server PRIVATE huge_pages.cc)
endif()
