lode_library(lode_search
  SOURCES arena.cc branch.cc cgroup.cc context.cc memory.cc overseer.cc parallel.cc portion.cc sampler.cc
          threshold.cc
  PUBLIC lode_base absl::flat_hash_set absl::function_ref
  PRIVATE TBB::tbb)

# oneTBB's inline code synchronises inside a library that the sanitizer cannot
# see, so parallel.cc goes uninstrumented and declares its orderings itself.
if(LODE_SANITIZE STREQUAL "thread")
  set_source_files_properties(parallel.cc PROPERTIES
    COMPILE_OPTIONS -fno-sanitize=thread
    COMPILE_DEFINITIONS LODE_THREAD_SANITIZER)
endif()
