lode_library(lode_planning
  SOURCES estimate.cc outlook.cc planner.cc rehearsal.cc thread.cc
  PUBLIC lode_kinds)
