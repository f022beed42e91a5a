"""Runs one program once, and takes its time and memory."""

import json
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

CUT_SHORT = 3
TIMED_OUT = 124
OUT_OF_MEMORY = "that a job may take"


@dataclass(frozen=True)
class Process:
    output: str
    wall_seconds: float
    megabytes: float  # Of the largest process, which for Lode is the private server.
    stopped: bool


@dataclass(frozen=True)
class Measurement:
    process: Process
    count: int | None  # None if it was stopped.
    seconds: float  # Of mining alone, as far as the program tells.
    is_comparable: bool = True  # Whether its count must be Lode's.


def execute(command: Sequence[object], limit: float, folder: Path | None = None) -> Process:
    with tempfile.NamedTemporaryFile("r") as memory:
        words = ["time", "-f", "%M", "-o", memory.name, "timeout", str(limit), *map(str, command)]
        start = time.monotonic()
        done = subprocess.run(words, cwd=folder, capture_output=True, text=True, errors="replace")
        seconds = time.monotonic() - start
        if done.returncode not in (0, CUT_SHORT, TIMED_OUT) and OUT_OF_MEMORY not in done.stderr:
            raise RuntimeError(f"{' '.join(words[7:])} failed: {done.stderr.strip()[-500:]}")
        kilobytes = int(memory.read().split()[-1])
    return Process(done.stdout + done.stderr, seconds, kilobytes / 1000, done.returncode != 0)


def run_lode(lode: Path, arguments: Sequence[object], limit: float) -> Measurement:
    with tempfile.NamedTemporaryFile("r") as summary:
        process = execute([lode, "mine", *arguments, "--timeout", limit, "--summary", summary.name], 2 * limit)
        job = json.load(summary)
    return Measurement(process, None if process.stopped else job["result_count"], job["mining_seconds"])
