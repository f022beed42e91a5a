lode_library(lode_rpc
  SOURCES dataset_service.cc mining_service.cc server.cc
  PUBLIC lode_jobs
  PRIVATE lode_services lode_health gRPC::grpc++_reflection)
