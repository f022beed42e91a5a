#!/usr/bin/python3
"""Crowds of clients, on a server of its own with a budget of 200 MB, while a job runs.

    crowd.py [LOAD...]

For each load it prints how the clients fared, and by how much the server's peak memory rose. It fails if the job does,
or if the rise passes what docs/server.md allows.
"""

import collections
import concurrent.futures
import contextlib
import json
import os
import re
import resource
import sys
import tempfile
import time
from pathlib import Path

import grpc
import pytest

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "client" / "python"))

from lode._api import new  # noqa: E402

from programs import PATIENCE, Lode, Server, path_of, wait_until  # noqa: E402
from slow_clients import GrpcReader, HttpClient  # noqa: E402

CREATE = "Dataset/CreateDataset"
STREAM = "Mining/StreamResults"
LARGE_MB, GRPC_MB, HTTP_MB = 350, 0.1, 0.2

slow = pytest.mark.skipif("LODE_SLOW_TESTS" not in os.environ, reason="it is slow; set LODE_SLOW_TESTS")


def allow_many_sockets():
    most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))
    return most


def peak_megabytes(server):
    return int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{server.process.pid}/status").read_text())[1]) * 1024 / 1e6


def await_stillness(server):
    """Until the server has streamed all that its readers have room for."""
    def streamed():
        with server.request("/metrics") as response:
            return re.search(rb"^lode_streamed_bytes_total (\S+)", response.read(), re.M)[1]

    def is_still():
        before = streamed()
        time.sleep(0.3)
        return streamed() == before

    wait_until(is_still)


def import_clique(lode):
    """Each of its 2^50 sets of vertices is an ISS."""
    pairs = [(u, v) for u in range(50) for v in range(50) if u != v]
    (lode.folder / "clique.csv").write_text("".join(f"v{u},v{v}\n" for u, v in pairs if u < v))
    (lode.folder / "holes.csv").write_text("".join(f"v{u},i{v}\n" for u, v in pairs))
    lode("import clique clique.csv --items holes.csv")


def mine(lode, server, words):
    job = lode(f"mine {words} --detach").stdout.strip()
    wait_until(lambda: "end_time" in server.job(job))
    return job


def mine_small_results(lode, server, count):
    return mine(lode, server, f"iss --dataset clique --max-results {count}")


def mine_large_results(lode, server, count, kilobytes):
    """Each is a path, whose vertices have names of a kilobyte."""
    paths = [[f"{path}-{n}".ljust(1000, "x") for n in range(kilobytes)] for path in range(count)]
    (lode.folder / "paths.csv").write_text("".join(f"{u},{v}\n" for path in paths for u, v in zip(path, path[1:])))
    (lode.folder / "items.csv").write_text("".join(f"{v},shared\n" for path in paths for v in path))
    return mine(lode, server, "iss paths.csv --items items.csv")


def file_request(megabytes):
    """One that is refused for its name, so that it leaves nothing in the budget."""
    return new("CreateDatasetRequest", name="no/name", files=[{"role": "FILE_ROLE_GRAPH",
                                                               "data": b"a,b\n" * (megabytes << 18)}])


def at_once(count, client):
    """How often `client()` ended in each way."""
    with concurrent.futures.ThreadPoolExecutor(count) as threads:
        return dict(collections.Counter(threads.map(lambda _: client(), range(count))))


def grpc_calls(server, count, call, request):
    """Each has a connection of its own."""
    data = request.SerializeToString()

    def client():
        options = [("grpc.use_local_subchannel_pool", 1), ("grpc.enable_http_proxy", 0)]
        with grpc.insecure_channel(server.address, options) as channel:
            future = channel.unary_unary(path_of(call)).future(data, timeout=PATIENCE)
            return future.code().name

    return at_once(count, client)


def http_calls(server, count, call, body, **headers):
    def client():
        with server.request(path_of(call), body, **headers) as response:
            return response.status

    return at_once(count, client)


def stalled(server, kind, count, call, **request):
    with contextlib.ExitStack() as stack:
        for _ in range(count):
            stack.enter_context(kind(server).call(call, **request))
        time.sleep(2)
        await_stillness(server)
    return "stalled"


def readers(kind, count, kilobytes=0, call=STREAM):
    def prepare(lode, server):
        job = (mine_large_results(lode, server, max(2, 4000 // kilobytes), kilobytes) if kilobytes
               else mine_small_results(lode, server, 20_000))
        return lambda: stalled(server, kind, count, call, id=job)
    return prepare


def json_bodies(lode, server):
    body = json.dumps({"name": "no/name", "files": [{"role": 1, "data": "YSxi" * (7 << 18)}]}).encode()
    return lambda: http_calls(server, 30, CREATE, body)


def forms(lode, server):
    body = (b'--x\r\nContent-Disposition: form-data; name="items"; filename="i.csv"\r\n\r\n' + b"a,b\n" * (1 << 18)
            + b"\r\n--x--\r\n")
    return lambda: http_calls(server, 500, "Dataset/ImportDataset", body,
                              content_type="multipart/form-data; boundary=x")


def files(lode, server):
    return lambda: grpc_calls(server, 100, CREATE, file_request(7))


def long_ids(lode, server):
    return lambda: grpc_calls(server, 100, "Mining/GetJob", new("GetJobRequest", id="x" * (7 << 20)))


def edges(lode, server):
    request = new("CreateDatasetRequest", name="no/name", elements=[{"edges": [{"source": "a", "target": "b"}] * 500}])
    request.elements.extend([request.elements[0]] * 999)
    return lambda: grpc_calls(server, 30, CREATE, request)


def everything(lode, server):
    """Fails unless the readers that came first still get all their results."""
    small, large = mine_small_results(lode, server, 20_000), mine_large_results(lode, server, 8, 500)
    loads = [json_bodies(lode, server), forms(lode, server), edges(lode, server),
             lambda: grpc_calls(server, 300, CREATE, file_request(1))]

    def load():
        with contextlib.ExitStack() as stack, concurrent.futures.ThreadPoolExecutor() as threads:
            crowd = [stack.enter_context(kind(server).call(call, id=job)) for count, call, job in [
                (600, STREAM, small), (100, STREAM, large), (50, "Mining/ListResults", large)]
                for _ in range(count) for kind in (GrpcReader, HttpClient)]
            fared = list(threads.map(lambda each: each(), loads))
            for reader in crowd[:20:2]:
                assert sum(len(batch.results) for batch in reader.replies("ResultBatch")) == 20_000
            return fared
    return load


# With the megabytes that each may take.
LOADS = {
    "1000-grpc-readers": (readers(GrpcReader, 1000), 1000 * GRPC_MB),
    "2400-grpc-readers": (readers(GrpcReader, 2400), 2400 * GRPC_MB),
    "1000-http-readers": (readers(HttpClient, 1000), 1000 * HTTP_MB),
    "2400-http-readers": (readers(HttpClient, 2400), 2400 * HTTP_MB),
    "1000-grpc-readers-of-500-kb": (readers(GrpcReader, 1000, 500), LARGE_MB),
    "1000-http-readers-of-5-mb": (readers(HttpClient, 1000, 5000), LARGE_MB),
    "500-grpc-pages": (readers(GrpcReader, 500, 200, "Mining/ListResults"), LARGE_MB),
    "500-http-pages": (readers(HttpClient, 500, 200, "Mining/ListResults"), LARGE_MB),
    "30-json-bodies-of-7-mb": (json_bodies, LARGE_MB),
    "500-forms-of-1-mb": (forms, LARGE_MB),
    "100-grpc-files-of-7-mb": (files, LARGE_MB),
    "30-grpc-lists-of-edges": (edges, LARGE_MB),
    "100-grpc-ids-of-7-mb": (long_ids, LARGE_MB),
    "all-at-once": (everything, LARGE_MB + 1080 * GRPC_MB + 1280 * HTTP_MB),
}


def measure(name):
    with tempfile.TemporaryDirectory() as folder:
        lode, server = Lode(Path(folder)), Server(Path(folder), flags="--memory 200MB --threads 1")
        try:
            lode.env["LODE_SERVER"] = server.address
            import_clique(lode)
            prepare, most = LOADS[name]
            load = prepare(lode, server)
            job = lode("mine iss-sets --dataset clique --detach").stdout.strip()
            Path(f"/proc/{server.process.pid}/clear_refs").write_text("5")  # Forgets the peak so far.
            before = peak_megabytes(server)
            fared = load()
            rise = peak_megabytes(server) - before
            print(f"{name}: {fared}; {rise:.0f} MB more than {before:.0f}", flush=True)
            assert server.job(job)["state"] == "JOB_STATE_RUNNING" and rise <= most
        finally:
            server.kill()


if __name__ == "__main__":
    allow_many_sockets()
    for name in sys.argv[1:] or LOADS:
        measure(name)
