"""Private servers, restarts, TLS and tokens."""

import itertools
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import networkx
import pytest

import lode
from programs import PATIENCE, Server, wait_until

WAITING = """
import lode, signal
client = lode.Client()
try:
    print(client.datasets(), flush=True)
    while True:
        signal.pause()
except KeyboardInterrupt:
    print(client.import_dataset("examples/acids.lg").info.graph_count > 1, flush=True)
    signal.pause()
"""


def test_a_private_server_goes_with_its_client(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    monkeypatch.setenv("LODE_DATA_DIR", str(tmp_path / "of-a-lasting-server"))
    with lode.Client() as client:
        assert client.datasets() == [] and any(tmp_path.iterdir())
    assert not any(tmp_path.iterdir())
    with pytest.raises(lode.LodeError, match="closed"):
        client.datasets()


def test_a_private_server_outlives_ctrl_c_and_not_a_kill(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    process = subprocess.Popen([sys.executable, "-c", WAITING], stdout=subprocess.PIPE, text=True,
                               start_new_session=True)
    try:
        assert process.stdout.readline() == "[]\n"
        os.killpg(process.pid, signal.SIGINT)
        assert process.stdout.readline() == "True\n"
        assert any(tmp_path.iterdir())
    finally:
        process.kill()
        process.wait()
    wait_until(lambda: not any(tmp_path.iterdir()))


def test_no_server(tmp_path, monkeypatch):
    with pytest.raises(lode.UnavailableError, match="no Lode server answers at unix:"):
        lode.Client(f"unix:{tmp_path}/absent").datasets()
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(lode.UnavailableError, match="PATH"):
        lode.Client()


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
def test_results_go_on_after_a_restart(server, clique, ending):
    with lode.Client(server.address) as client:
        # More than the connection's buffers hold, so that the stream does break.
        graph = networkx.relabel_nodes(clique(13), lambda node: f"{node:01000}")
        results = iter(client.import_dataset(graph).iss())
        found = list(itertools.islice(results, 10))
        server.process.send_signal(ending)
        server.process.wait(PATIENCE)
        restart = threading.Timer(0.5, server.start)
        restart.start()
        found += results
        restart.join()
    assert len(found) == len(set(found)) == 2 ** 13 - 13 - 2


def test_a_server_that_stays_away_is_given_up(server, clique):
    with lode.Client(server.address, reconnect_seconds=0.3) as client:
        job = client.import_dataset(clique(50)).iss(count_only=True)
        server.kill()
        with pytest.raises(lode.UnavailableError):
            job.wait()


@pytest.fixture(scope="module")
def guarded(tmp_path_factory):
    """A server that wants TLS, a client's certificate and a token; and the keywords that satisfy it."""
    folder = tmp_path_factory.mktemp("guarded")
    for name in ("server", "client"):
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes",
                        "-subj", f"/CN={name}", "-addext", "subjectAltName=IP:127.0.0.1", "-keyout", f"{name}.key",
                        "-out", f"{name}.pem"], cwd=folder, check=True, capture_output=True)
    (folder / "tokens").write_text("a-token-that-may-write\na-token-that-only-reads read-only\n")
    with pytest.MonkeyPatch.context() as patch:
        for variable, name in {"TLS_CERT": "server.pem", "TLS_KEY": "server.key", "TLS_CLIENT_CA": "client.pem",
                               "TOKEN_FILE": "tokens"}.items():
            patch.setenv(f"LODE_{variable}", str(folder / name))
        server = Server(folder)
    yield {"address": server.address, "token": "a-token-that-may-write", "ca_cert": folder / "server.pem",
           "client_cert": folder / "client.pem", "client_key": folder / "client.key"}
    server.kill()


def test_tls_and_a_token_by_keyword_or_variable(guarded, clique, monkeypatch):
    with lode.Client(**guarded) as client:
        job = client.import_dataset(clique(4)).iss()
    for name, value in guarded.items():
        monkeypatch.setenv("LODE_SERVER" if name == "address" else f"LODE_{name.upper()}", str(value))
    with lode.Client(token="a-token-that-only-reads") as reader, lode.Client() as writer:
        assert len(list(reader.job(job.id))) == 10
        with pytest.raises(lode.PermissionDeniedError):
            reader.job(job.id).delete()
        writer.job(job.id).delete()


@pytest.mark.parametrize("change, error", [
    ({"token": None}, lode.UnauthenticatedError),
    ({"token": "a-token-of-another-server"}, lode.UnauthenticatedError),
    ({"token": "two\nlines"}, lode.InvalidArgumentError),
    ({"ca_cert": None}, lode.UnavailableError),
    ({"ca_cert": Path(__file__).with_name("kinds.py")}, lode.InvalidArgumentError),
    ({"client_cert": None, "client_key": None}, lode.UnavailableError),
    ({"client_key": None}, lode.InvalidArgumentError),
    ({"address": None}, lode.InvalidArgumentError),
])
def test_what_is_missing_is_refused(guarded, change, error):
    with pytest.raises(error), lode.Client(**{**guarded, **change}) as client:
        client.datasets()
