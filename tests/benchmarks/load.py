#!/usr/bin/python3
"""Measures a server under load.

    load.py [--bin FOLDER] stream     ten million results to the C++ client: the rates, and the server's peak memory
    load.py [--bin FOLDER] clients    200 readers, a quarter of them stalled, and GetJob's delay while all cores mine

It fails if a reader gets a wrong or missing result.
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from serving import ROOT, Server, serve

sys.path.insert(0, str(ROOT / "client" / "python"))

import lode  # noqa: E402

CLIENTS = 200
STALLED = 50


def import_clique(server: Server, folder: Path) -> None:
    """In it, nearly each set of vertices is an ISS."""
    pairs = [(u, v) for u in range(50) for v in range(50) if u != v]
    (folder / "edges.csv").write_text("".join(f"v{u},v{v}\n" for u, v in pairs if u < v))
    (folder / "items.csv").write_text("".join(f"v{u},i{v}\n" for u, v in pairs))
    server.lode("import", "clique", folder / "edges.csv", "--items", folder / "items.csv")


def import_items(server: Server, folder: Path) -> None:
    server.lode("generate", "planted", folder / "made", "--vertices", 1500, "--items", 500)
    server.lode("import", "made", folder / "made/edges.csv", "--items", folder / "made/items.csv")


def submit_itemsets(server: Server, count: int) -> str:
    return server.lode("mine", "itemsets", "--dataset", "made", "--min-cohesion", 0.01, "--max-size", 3,
                       "--max-results", count, "--detach").strip()


def stream(server: Server, folder: Path) -> None:
    import_items(server, folder)
    job = submit_itemsets(server, 10_000_000)
    for name in ("while mining", "from the store"):
        told = subprocess.check_output([server.bin / "stream_benchmark", server.address, job], text=True).strip()
        if not told.startswith("10000000 "):
            sys.exit(f"results are missing: {told}")
        print(f"{name}: {told}")
    print(f"the server's peak: {server.peak_megabytes():.0f} MB")


def clients(server: Server, folder: Path) -> None:
    import_clique(server, folder)
    import_items(server, folder)
    endless = server.lode("mine", "iss", "--dataset", "clique", "--output", "count", "--detach").strip()
    job = submit_itemsets(server, 200_000)
    # The readers stand for other machines, so they yield the cores to the server.
    command = ["nice", str(server.bin / "lode"), "results", job, "--output", "jsonl", "--server", server.address]
    readers = [subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) for _ in range(CLIENTS)]
    sums = [subprocess.Popen(["nice", "cksum"], stdin=reader.stdout, stdout=subprocess.PIPE)
            for reader in readers[STALLED:]]
    delays = []
    with lode.Client(server.address) as client:
        watched = client.job(endless)
        while any(process.poll() is None for process in sums):
            start = time.perf_counter()
            watched.status()
            delays.append(1000 * (time.perf_counter() - start))
            time.sleep(0.02)
        watched.cancel()
    sums += [subprocess.Popen(["cksum"], stdin=reader.stdout, stdout=subprocess.PIPE) for reader in readers[:STALLED]]
    alone = server.lode("results", job, "--output", "jsonl").encode()
    expected = subprocess.check_output(["cksum"], input=alone)
    if len(set(alone.splitlines())) != 200_000 or any(process.communicate()[0] != expected for process in sums):
        sys.exit("a reader got other results")
    cuts = statistics.quantiles(delays, n=100)
    print(f"{len(delays)} calls of GetJob: median {cuts[49]:.1f} ms, 99th percentile {cuts[98]:.1f} ms")
    print(f"the server's peak: {server.peak_megabytes():.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--bin", type=Path, default=ROOT / "build" / "bin")
    parser.add_argument("load", choices=["stream", "clients"])
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, serve(arguments.bin) as server:
        {"stream": stream, "clients": clients}[arguments.load](server, Path(folder))


if __name__ == "__main__":
    main()
