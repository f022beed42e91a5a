lode_library(lode_rpc
  SOURCES admin_service.cc dataset_service.cc feed_streams.cc gate.cc health.cc
          imports.cc library_log.cc listener.cc mining_service.cc raw_call.cc workers.cc
  PUBLIC lode_access lode_jobs
  PRIVATE lode_services lode_health gRPC::grpc++_reflection)
