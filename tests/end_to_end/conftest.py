import pytest

from programs import ROOT, Lode, Server


@pytest.fixture
def lode(tmp_path):
    """The command, in a folder that has the examples, with no server named."""
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    command = Lode(tmp_path)
    yield command
    command.kill_all()


@pytest.fixture
def server(tmp_path, lode):
    """A server on a free port, which `lode` then uses."""
    running = Server(tmp_path / "data")
    lode.env["LODE_SERVER"] = running.address
    yield running
    running.kill()


@pytest.fixture
def endless(tmp_path):
    """Files in which each of 2^50 sets of vertices is an ISS."""
    pairs = [(u, v) for u in range(50) for v in range(50) if u != v]
    (tmp_path / "clique.csv").write_text("".join(f"v{u},v{v}\n" for u, v in pairs if u < v))
    (tmp_path / "holes.csv").write_text("".join(f"v{u},i{v}\n" for u, v in pairs))
    return "clique.csv --items holes.csv"


@pytest.fixture
def shared():
    folder = ROOT.parent / "shared"
    if not (folder / "conformance").is_dir():
        pytest.skip("../shared is absent")
    return folder
