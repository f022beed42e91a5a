find_package(GTest REQUIRED)
include(GoogleTest)

lode_library(lode_test_support
  SOURCES support/graphs.cc
  PUBLIC lode_graph lode_search GTest::gmock GTest::gtest)

# lode_test(NAME SOURCES files... LINK targets...)
function(lode_test name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LINK" ${ARGN})
  add_executable(${name} ${ARG_SOURCES})
  set_target_properties(${name} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(${name} PRIVATE lode_test_support GTest::gtest_main ${ARG_LINK})
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                       PROPERTIES TIMEOUT 300)
endfunction()

lode_test(core_test
  SOURCES base/memory_test.cc base/text_test.cc core/cgroup_test.cc core/sampler_test.cc core/cohesion_test.cc
          core/graph_test.cc core/search_test.cc core/sharing_test.cc
  LINK lode_cohesion lode_io lode_quantitative lode_sharing lode_subgraph PkgConfig::hwy ZLIB::ZLIB)

lode_test(pattern_test
  SOURCES core/fragments_test.cc core/pattern_top_test.cc
          core/quantitative_test.cc core/subgraph_test.cc
  LINK lode_io PkgConfig::libzip lode_quantitative lode_subgraph)

add_subdirectory(core/findings)

lode_test(classes_test
  SOURCES core/classes/classes_test.cc core/match/match_test.cc
  LINK lode_classes lode_match)

lode_test(io_test
  SOURCES core/io/decode_test.cc core/io/edge_table_test.cc core/io/formats_test.cc
          core/io/import_test.cc core/io/vertex_data_test.cc
          core/io/adjacency_test.cc core/io/archive_test.cc core/io/databases_test.cc
          core/io/item_formats_test.cc core/io/molecules_test.cc

          core/io/dot_test.cc core/io/json_graphs_test.cc core/io/numbered_graphs_test.cc
          core/io/workbook_test.cc core/io/xml_graphs_test.cc
  LINK lode_io PkgConfig::libzip pugixml::pugixml ZLIB::ZLIB)

# Compiled in every build, so that it keeps up with the readers.
add_library(import_fuzzer_object OBJECT fuzz/import_fuzzer.cc)
target_link_libraries(import_fuzzer_object PUBLIC lode_io PkgConfig::libre2 PkgConfig::libzip)
if(LODE_SANITIZE MATCHES fuzzer)
  add_executable(import_fuzzer)
  target_link_libraries(import_fuzzer PRIVATE import_fuzzer_object)
  target_link_options(import_fuzzer PRIVATE -fsanitize=fuzzer)
endif()

if(NOT LODE_CORE_ONLY)
  lode_test(service_test
    SOURCES server/datasets_test.cc server/jobs_test.cc
            server/protocol_test.cc server/store_test.cc
            server/disk_set_test.cc support/service.cc
    LINK lode_client lode_health lode_server lode_services)
  lode_test(damage_test SOURCES server/store/damage_test.cc LINK lode_store)

  # The command and the server use some names for different things.
  lode_test(command_test SOURCES client/output_test.cc LINK lode_output)

  add_executable(stream_benchmark benchmarks/stream.cc)
  target_link_libraries(stream_benchmark PRIVATE lode_client)
endif()

add_test(NAME Layers.RefuseAnIncludeFromAbove
  COMMAND sh -c "mkdir -p wrong/core/graph && echo '#include <rocksdb/db.h>' >wrong/core/graph/a.h &&
                 ${CMAKE_COMMAND} -DROOT=$PWD/wrong -P ${PROJECT_SOURCE_DIR}/cmake/check_layers.cmake")
set_tests_properties(Layers.RefuseAnIncludeFromAbove PROPERTIES
  PASS_REGULAR_EXPRESSION "core/graph/a.h may not include rocksdb/db.h")
