"""The benchmark program works. No time is judged here."""

import subprocess
import sys

from programs import BIN, ROOT


def benchmark(lode, *words):
    command = [sys.executable, "-B", ROOT / "tests" / "benchmarks" / "run.py", "--lode", BIN / "lode",
               "--repeats", "1", "iss-tiny", *words]
    return subprocess.run(command, env=lode.env, capture_output=True, text=True)


def test_skips_a_peer_that_is_absent(lode):
    done = benchmark(lode, "--peer", "closure=/nonexistent")
    assert done.returncode == 0, done.stderr
    assert "closure is skipped" in done.stderr
    assert "published" in done.stdout


def test_fails_if_a_peer_counts_otherwise(lode):
    peer = lode.folder / "peer"
    peer.write_text("#!/bin/sh\necho 999 0 0 0.5\n")
    peer.chmod(0o755)
    done = benchmark(lode, "--peer", f"closure={peer}")
    assert done.returncode == 1 and "DIFFERS" in done.stdout


def test_a_replay_on_many_machines_counts_as_one_does(lode):
    command = [sys.executable, "-B", ROOT / "tests" / "benchmarks" / "shards.py", "--lode", BIN / "lode",
               "--machines", "3", "tiny"]
    done = subprocess.run(command, env=lode.env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert done.stdout.splitlines()[1].startswith("tiny")
