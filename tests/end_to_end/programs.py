"""The built programs, as the tests run them."""

import http.client
import json
import os
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import urlsplit

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("LODE_BIN", ROOT / "build" / "bin"))
RDKIT_FILES = Path(sys.base_prefix) / "share" / "RDKit"
STRESS = "examples/stress/edges.csv --items examples/stress/items.csv"
PATIENCE = 120
TOKEN = "a-token-that-may-write"
READER = "a-token-that-may-only-read"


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
    """Runs in `home`, on free ports, and after a restart on those again. `runner` is a command that starts it."""

    def __init__(self, home, folder="data", flags="", address="127.0.0.1:0", runner=()):
        self.folder = home / folder
        self.log = home / "server.log"
        self.flags = shlex.split(flags)
        self.address = address
        self.url = "http://127.0.0.1:0"
        self.runner = runner
        self.start()

    def start(self):
        command = [*self.runner, BIN / "lode-server", "--data-dir", self.folder, "--listen", self.address,
                   "--http", urlsplit(self.url).netloc, *self.flags]
        with self.log.open("a") as log:
            self.process = subprocess.Popen(command, cwd=self.log.parent, stdout=subprocess.PIPE, stderr=log, text=True)
        with self.process.stdout as lines:
            words = (lines.readline() + lines.readline()).split()
        assert words, self.log.read_text()
        self.address, self.url = words[2], words[-1]

    def stop(self, how=signal.SIGTERM):
        self.process.send_signal(how)
        return self.process.wait(PATIENCE)

    def kill(self):
        self.stop(signal.SIGKILL)

    def request(self, path, body=None, method=None, **headers):
        """The HTTP response, unread. In a header's name, `_` stands for `-`."""
        connection = http.client.HTTPConnection(urlsplit(self.url).netloc, timeout=PATIENCE)
        headers = {"content_type": "application/json", "connection": "close", **headers}
        connection.request(method or ("GET" if body is None else "POST"), path, body,
                           {name.replace("_", "-"): value for name, value in headers.items()})
        return connection.getresponse()

    def call(self, name, **request):
        """The reply, or the error, of a call such as "Mining/GetJob"."""
        with self.request(path_of(name), json.dumps(request)) as response:
            return json.load(response)

    def job(self, id):
        return self.call("Mining/GetJob", id=str(id))


def path_of(call):
    return "/lode.v1." + call.replace("/", "Service/")


def refusal_to_serve(*words, env=None):
    """What a server says that will not start."""
    done = subprocess.run([BIN / "lode-server", *words], env=env, capture_output=True, text=True, timeout=PATIENCE)
    assert done.returncode in (1, 2) and not done.stdout
    return done.stderr
