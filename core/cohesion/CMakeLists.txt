lode_library(lode_cohesion
  SOURCES advice.cc bit_distances.cc census.cc cohesion.cc distances.cc fci.cc finder.cc
          item_distances.cc kernels.cc lift.cc reverse_search.cc rules.cc
  PUBLIC lode_findings lode_graph lode_search
  PRIVATE PkgConfig::hwy)

# Highway includes this file once for each instruction set.
set_source_files_properties(kernels.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
