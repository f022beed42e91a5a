"""A disk that does not answer holds up only the calls that need it."""

import contextlib
import subprocess
from pathlib import Path

import crowd
from programs import wait_until
from slow_clients import GrpcReader


def test_other_calls_are_answered_while_readers_wait_for_the_disk(lode, serve, tmp_path):
    shim, gate = tmp_path / "held_reads.so", tmp_path / "gate"
    subprocess.run(["c++", "-shared", "-fPIC", Path(__file__).with_name("held_reads.cc"), "-o", shim], check=True)
    server = serve(runner=["env", f"LD_PRELOAD={shim}", "ASAN_OPTIONS=verify_asan_link_order=0"])
    crowd.import_clique(lode)
    job = crowd.mine_small_results(lode, server, 24_000)
    server.stop()
    server.start()  # Now the results are in a table, and in no cache.
    gate.touch()
    with contextlib.ExitStack() as stack:
        readers = [stack.enter_context(GrpcReader(server)) for _ in range(24)]
        for number, reader in enumerate(readers):
            reader.call("Mining/StreamResults", id=job, offset=1000 * number, limit=5)
        wait_until(lambda: gate.stat().st_size >= 2)
        lode("health")
        assert server.call("Admin/GetServer")["version"]
        assert server.call("Dataset/ListDatasets")["datasets"]
        assert "SERVING" in server.request("/grpc.health.v1.Health/Check", "{}").read().decode()
        gate.unlink()
        for reader in readers:
            assert sum(len(batch.results) for batch in reader.replies("ResultBatch")) == 5
