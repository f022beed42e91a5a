lode_library(lode_planning
  SOURCES climb.cc estimate.cc explore.cc interval_recipe.cc item_recipes.cc outcomes.cc outlook.cc
          pattern_recipes.cc planner.cc questions.cc rehearsal.cc thread.cc
  PUBLIC lode_kinds
  PRIVATE lode_quantitative PkgConfig::libre2)
