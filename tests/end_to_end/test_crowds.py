"""Many clients at once: descriptors, health and memory."""

import contextlib
import json
import resource
import time
from pathlib import Path

import grpc
import pytest

import crowd
import lode as package
from crowd import STREAM, slow
from programs import PATIENCE, STRESS, path_of, wait_until
from slow_clients import GrpcReader, HttpClient

HEALTH = "/grpc.health.v1.Health/Check"


@pytest.fixture
def clients():
    """Gives so many of what `connect()` returns, which stay until `leave()`."""
    if crowd.allow_many_sockets() < 4000:
        pytest.skip("the hard limit of open files is too low")
    with contextlib.ExitStack() as stack:
        def gather(count, connect):
            return [stack.enter_context(connect()) for _ in range(count)]

        gather.leave = stack.close
        yield gather


@pytest.fixture
def growth():
    """Asserts that a server's peak rises by less than so many megabytes meanwhile."""
    @contextlib.contextmanager
    def within(server, megabytes):
        before = crowd.peak_megabytes(server)
        yield
        if "libasan" not in Path(f"/proc/{server.process.pid}/maps").read_text():
            assert crowd.peak_megabytes(server) - before < megabytes

    return within


def limited(soft, hard=""):
    return {"runner": ["prlimit", f"--nofile={soft}:{hard}"]}


def channel_to(server):
    return grpc.insecure_channel(server.address, [("grpc.enable_http_proxy", 0), ("grpc.use_local_subchannel_pool", 1)])


def grpc_health(channel, service=b""):
    request = b"\n" + bytes([len(service)]) + service
    return {1: "SERVING", 2: "NOT_SERVING"}[channel.unary_unary(HEALTH)(request, timeout=PATIENCE)[1]]


def http_health(client):
    return json.loads(client.call(HEALTH).response()[1])["status"]


def test_silent_connections_keep_nobody_out(lode, serve, endless, clients):
    server = serve("--threads 1", **limited(1024, 1024))
    lode(f"mine iss-sets {endless} --detach")
    clients(1100, lambda: GrpcReader(server))
    clients(1100, lambda: HttpClient(server))
    assert lode("health").stdout == "serving\n"
    assert lode.rows(f"mine iss {STRESS}") != []
    lode("backup")
    assert server.job(1)["state"] == "JOB_STATE_RUNNING"


def test_a_full_server_says_so_keeps_its_store_and_recovers(lode, serve, endless, clients):
    server = serve("--threads 1", **limited(1024, 1024))
    lode(f"mine iss-sets {endless} --detach")
    with channel_to(server) as channel, HttpClient(server) as early:
        assert grpc_health(channel) == http_health(early) == "SERVING"
        watchers = clients(1100, lambda: GrpcReader(server).call("Mining/WatchJob", id="1"))
        assert 500 < sum(watcher.has_heard() for watcher in watchers) < 1024 - 200
        wait_until(lambda: grpc_health(channel) == "NOT_SERVING")
        assert (http_health(early), grpc_health(channel, b"liveness")) == ("NOT_SERVING", "SERVING")
        with server.request(HEALTH, "{}") as refusal:
            assert refusal.status == 503
        assert "is full" in lode("health", code=1).stderr
        assert early.call("Admin/CreateBackup").response()[0] == 200  # Which opens files.
        clients.leave()
        wait_until(lambda: grpc_health(channel) == "SERVING")
    lode("health")
    assert server.job(1)["state"] == "JOB_STATE_RUNNING"
    wait_until(lambda: "serving again" in server.log.read_text())
    assert "its limit of open files" in server.log.read_text()


def test_it_outlives_having_no_descriptor_at_all(lode, server):
    with channel_to(server) as channel:
        assert grpc_health(channel) == "SERVING"
        limits = resource.prlimit(server.process.pid, resource.RLIMIT_NOFILE)
        resource.prlimit(server.process.pid, resource.RLIMIT_NOFILE, (8, limits[1]))
        with GrpcReader(server).call("Admin/GetServer") as waiting:
            wait_until(lambda: "Too many open files" in server.log.read_text())
            assert grpc_health(channel) == "NOT_SERVING"
            resource.prlimit(server.process.pid, resource.RLIMIT_NOFILE, limits)
            assert waiting.replies("Server")[0].version
        wait_until(lambda: grpc_health(channel) == "SERVING")


def test_max_connections_counts_both_ports_and_the_streams(lode, serve, endless, clients):
    server = serve("--max-connections 6 --threads 1")
    lode(f"mine iss-sets {endless} --detach")
    with channel_to(server) as channel:
        watch = channel.unary_stream(path_of("Mining/WatchJob"))
        streams = [watch(b"\n\x011") for _ in range(6)]
        assert all(next(stream) for stream in streams)
        with pytest.raises(grpc.RpcError, match="6 streams"):
            next(watch(b"\n\x011"))
        served = clients(6, lambda: HttpClient(server))
        assert [client.call("Admin/GetServer").response()[0] for client in served] == [200] * 5 + [503]


def test_a_thousand_readers_on_each_port_get_all_results(lode, serve, clients, growth):
    server = serve("--memory 200MB", **limited(1024))
    crowd.import_clique(lode)
    job = crowd.mine_small_results(lode, server, 20_000)
    expected = [row["vertices"] for row in lode.rows(f"results {job} --limit 2000", code=3)]
    with growth(server, 400):
        by_grpc = clients(1000, lambda: GrpcReader(server).call(STREAM, id=job, limit=2000))
        by_http = clients(1000, lambda: HttpClient(server).call(STREAM, id=job, limit=2000))
        assert all(reader.has_heard() for reader in by_grpc + by_http)
        crowd.await_stillness(server)
    lode("health")
    for reader in by_grpc[::250] + by_grpc[-1:]:
        assert [result.iss.vertices for batch in reader.replies("ResultBatch") for result in batch.results] == expected
    for reader in by_http[::250] + by_http[-1:]:
        batches = map(json.loads, reader.response()[1].splitlines())
        assert [result["iss"]["vertices"] for batch in batches for result in batch["results"]] == expected


@pytest.mark.parametrize("kind", [GrpcReader, HttpClient])
def test_stalled_readers_of_large_results_give_way(lode, server, clients, growth, kind):
    job = crowd.mine_large_results(lode, server, count=2, kilobytes=3000)
    with growth(server, 100):
        clients(12, lambda: kind(server).call(STREAM, id=job))
        crowd.await_stillness(server)
        with package.Client(server.address) as client:
            assert [len(result.vertices) for result in client.job(job)] == [3000, 3000]
        clients(200, lambda: kind(server).call(STREAM, id=job))
        crowd.await_stillness(server)


@slow
def test_a_lone_reader_of_huge_results_may_pause(lode, server):
    job = crowd.mine_large_results(lode, server, count=2, kilobytes=17_000)
    with HttpClient(server).call(STREAM, id=job) as reader:
        assert reader.has_heard()
        time.sleep(5.5)  # Longer than one may who is in another's way.
        batches = map(json.loads, reader.response()[1].splitlines())
    assert [len(result["iss"]["vertices"]) for batch in batches for result in batch["results"]] == [17_000] * 2


def test_python_goes_on_where_a_stopping_server_cut_it_off(lode, server):
    job = crowd.mine_large_results(lode, server, count=40, kilobytes=500)
    with package.Client(server.address) as client:
        results = iter(client.job(job))
        first = next(results)
        crowd.await_stillness(server)
        server.stop()
        server.start()
        assert len({result.vertices[0] for result in [first, *results]}) == 40


def test_large_requests_take_turns(server, growth):
    body = b"no JSON".ljust(7 << 20)
    with growth(server, 120):
        assert crowd.http_calls(server, 60, crowd.CREATE, body) == {400: 60}
        assert crowd.grpc_calls(server, 60, crowd.CREATE, crowd.file_request(7)) == {"INVALID_ARGUMENT": 60}


def test_a_stalled_upload_gives_way(server, clients):
    stalled = clients(2, lambda: HttpClient(server).begin(path_of(crowd.CREATE), 8 << 20, body=b" " * (1 << 20)))
    with server.request(path_of("Admin/GetServer"), "{}".ljust(1 << 20)) as response:
        assert response.status == 200
    assert not stalled[0].has_heard()
