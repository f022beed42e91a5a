"""The built programs, as the tests run them."""

import json
import os
import shlex
import subprocess
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("LODE_BIN", ROOT / "build" / "bin"))
STRESS = "examples/stress/edges.csv --items examples/stress/items.csv"
PATIENCE = 120


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


class Lode:
    def __init__(self, folder):
        self.folder = folder
        self.temp = folder / "temp"
        self.temp.mkdir()
        self.env = {k: v for k, v in os.environ.items() if k not in ("LODE_SERVER", "COLUMNS")}
        self.env.update(PATH=f"{BIN}:{os.environ['PATH']}", TMPDIR=str(self.temp), TERM="xterm")
        self.started = []

    def start(self, words, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8", **options}
        command = [BIN / "lode", *shlex.split(words)]
        self.started.append(subprocess.Popen(command, cwd=self.folder, env=self.env, **options))
        return self.started[-1]

    def __call__(self, words, code=0, stdin=""):
        process = self.start(words, stdin=subprocess.PIPE)
        out, err = process.communicate(stdin, timeout=PATIENCE)
        assert process.returncode == code, err
        return subprocess.CompletedProcess(words, code, out, err)

    def rows(self, words, code=0):
        return [json.loads(line) for line in self(f"{words} --output jsonl", code).stdout.splitlines()]

    def shell(self, script):
        return subprocess.run(["bash", "-eo", "pipefail", "-c", script], cwd=self.folder, env=self.env,
                              capture_output=True, text=True, timeout=PATIENCE)

    def kill_all(self):
        for process in self.started:
            process.kill()
            process.wait()


class Server:
    def __init__(self, folder, address="127.0.0.1:0"):
        self.folder = folder
        self.address = address
        self.start()

    def start(self):
        command = [BIN / "lode-server", "--data-dir", self.folder, "--listen", self.address]
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        self.address = self.process.stdout.readline().split()[-1]

    def kill(self):
        self.process.kill()
        self.process.wait()
