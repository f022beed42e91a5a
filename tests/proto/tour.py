"""Mines edges.csv and items.csv with generated stubs alone, and prints what it saw. tour.mjs does the same."""

import json
import os

import grpc
from lode.v1 import dataset_service_pb2, dataset_service_pb2_grpc, job_pb2, mining_service_pb2, mining_service_pb2_grpc

channel = grpc.insecure_channel(os.environ["LODE_SERVER"])
datasets = dataset_service_pb2_grpc.DatasetServiceStub(channel)
mining = mining_service_pb2_grpc.MiningServiceStub(channel)


def steps():
    yield {"header": {}}
    for role, name in [("FILE_ROLE_GRAPH", "edges.csv"), ("FILE_ROLE_ITEMS", "items.csv")]:
        with open(name, "rb") as file:
            while data := file.read(1 << 19):
                yield {"file": {"role": role, "name": name, "data": data}}
    yield {"finish": {}}


def vertices_from(id, offset):
    pieces = []
    for batch in mining.StreamResults(mining_service_pb2.StreamResultsRequest(id=id, offset=offset)):
        yield from (list(result.iss.vertices) for result in batch.results)
        pieces.append(batch.fragment.data)
        if batch.fragment.last:
            yield list(job_pb2.Result.FromString(b"".join(pieces)).iss.vertices)
            pieces.clear()


dataset = datasets.ImportDataset(dataset_service_pb2.ImportDatasetRequest(**step) for step in steps())
job = mining.CreateJob(mining_service_pb2.CreateJobRequest(spec={"dataset": dataset.name, "iss": {}, "top": 2}))
*_, job = mining.WatchJob(mining_service_pb2.WatchJobRequest(id=job.id))
seen = {"edges": dataset.edge_count, "state": job_pb2.JobState.Name(job.state),
        "results": list(vertices_from(job.id, 0)), "resumed": list(vertices_from(job.id, 1))}
mining.DeleteJob(mining_service_pb2.DeleteJobRequest(id=job.id))
seen["error"] = mining.GetJob.future(mining_service_pb2.GetJobRequest(id=job.id)).code().name
print(json.dumps(seen))
