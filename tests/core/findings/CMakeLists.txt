lode_test(findings_test
  SOURCES cohesion_test.cc parts_test.cc sharing_test.cc shuffles_test.cc
  LINK lode_cohesion lode_sharing)
