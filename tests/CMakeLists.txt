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

# The folders mirror those of the source. Several share a program, as each
# program costs a pass over GoogleTest's headers.
lode_test(core_test
  SOURCES base/memory_test.cc
          base/text_test.cc
          core/cohesion/cohesion_test.cc
          core/graph/graph_test.cc
          core/search/cgroup_test.cc
          core/search/overseer_test.cc
          core/search/sampler_test.cc
          core/search/search_test.cc
          core/sharing/sharing_test.cc
  LINK lode_cohesion lode_io lode_quantitative lode_sharing lode_subgraph PkgConfig::hwy ZLIB::ZLIB)

lode_test(pattern_test
  SOURCES core/pattern/directed_test.cc
          core/pattern/top_test.cc
          core/quantitative/quantitative_test.cc
          core/subgraph/collection_test.cc
          core/subgraph/fragments_test.cc
          core/subgraph/single_test.cc
          core/subgraph/subgraph_test.cc
  LINK lode_classes lode_io lode_match PkgConfig::libzip lode_quantitative lode_subgraph)

lode_test(findings_test
  SOURCES core/findings/cohesion_test.cc
          core/findings/parts_test.cc
          core/findings/sharing_test.cc
          core/findings/shuffles_test.cc
  LINK lode_cohesion lode_sharing)

lode_test(classes_test
  SOURCES core/classes/classes_test.cc
          core/match/match_test.cc
          core/refusal_test.cc
  LINK lode_classes lode_cohesion lode_io lode_match lode_quantitative lode_sharing)
target_compile_definitions(classes_test PRIVATE LODE_SEEDS="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/seeds")

lode_test(io_test
  SOURCES core/io/archive_test.cc
          core/io/budget_test.cc
          core/io/bytes/decode_test.cc
          core/io/databases_test.cc
          core/io/formats_test.cc
          core/io/graphs/adjacency_test.cc
          core/io/graphs/dot_test.cc
          core/io/graphs/edge_table_test.cc
          core/io/graphs/json_graphs_test.cc
          core/io/graphs/numbered_graphs_test.cc
          core/io/graphs/xml_graphs_test.cc
          core/io/import_test.cc
          core/io/items/item_formats_test.cc
          core/io/items/vertex_data_test.cc
          core/io/molecules/molecules_test.cc
          core/io/table/pair_runs_test.cc
          core/io/table/workbook_test.cc
  LINK lode_io PkgConfig::libzip pugixml::pugixml ZLIB::ZLIB)

# Compiled in every build, so that it keeps up with the readers.
add_library(import_fuzzer_object OBJECT fuzz/import_fuzzer.cc)
target_link_libraries(import_fuzzer_object PUBLIC lode_io PkgConfig::libre2 PkgConfig::libzip)
lode_quick_to_sanitize(import_fuzzer_object io_test)
if(LODE_SANITIZE MATCHES fuzzer)
  add_executable(import_fuzzer)
  target_link_libraries(import_fuzzer PRIVATE import_fuzzer_object)
  target_link_options(import_fuzzer PRIVATE -fsanitize=fuzzer)
endif()

if(NOT LODE_CORE_ONLY)
  lode_test(service_test
    SOURCES server/datasets/datasets_test.cc
            server/jobs/jobs_test.cc
            server/results/disk_set_test.cc
            server/rpc/protocol_test.cc
            server/store/store_test.cc
            support/service.cc
    LINK lode_client lode_health lode_server lode_services)
  lode_test(damage_test SOURCES server/store/damage_test.cc LINK lode_store)

  # The command and the server use some names for different things.
  lode_test(command_test SOURCES client/cli/output_test.cc LINK lode_output)

  add_executable(stream_benchmark benchmarks/stream.cc)
  target_link_libraries(stream_benchmark PRIVATE lode_client)
endif()

add_test(NAME Layers.RefuseAnIncludeFromAbove
  COMMAND sh -c "mkdir -p wrong/core/graph && echo '#include <rocksdb/db.h>' >wrong/core/graph/a.h &&
                 ${CMAKE_COMMAND} -DROOT=$PWD/wrong -P ${PROJECT_SOURCE_DIR}/cmake/check_layers.cmake")
set_tests_properties(Layers.RefuseAnIncludeFromAbove PROPERTIES
  PASS_REGULAR_EXPRESSION "core/graph/a.h may not include rocksdb/db.h")
