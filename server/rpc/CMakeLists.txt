lode_library(lode_rpc
  SOURCES admin_service.cc dataset_service.cc gate.cc listener.cc mining_service.cc
  PUBLIC lode_access lode_jobs
  PRIVATE lode_services lode_health gRPC::grpc++_reflection)
