"""A lasting server, for one measurement."""

import contextlib
import re
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Server:
    bin: Path
    address: str
    pid: int

    def lode(self, *words: object) -> str:
        done = subprocess.run([self.bin / "lode", *map(str, words), "--server", self.address],
                              capture_output=True, text=True)
        if done.returncode not in (0, 3):
            raise SystemExit(done.stderr)
        return done.stdout

    def peak_megabytes(self) -> float:
        return int(re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{self.pid}/status").read_text())[0]) * 1024 / 1e6


@contextlib.contextmanager
def serve(programs: Path) -> Iterator[Server]:
    with tempfile.TemporaryDirectory() as store, subprocess.Popen(
            [programs / "lode-server", "--data-dir", store, "--listen", "127.0.0.1:0"],
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            assert process.stdout
            yield Server(programs, process.stdout.readline().split()[-1], process.pid)
        finally:
            process.kill()
