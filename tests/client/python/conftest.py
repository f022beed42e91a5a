import os

import networkx
import pytest

import lode
from programs import BIN, ROOT, Lode, Server


@pytest.fixture(scope="module", autouse=True)
def environment():
    """The built programs and the package, here and in child processes, with no server named."""
    with pytest.MonkeyPatch.context() as patch:
        for name in os.environ.copy():
            if name.startswith(("LODE_", "DASK_")) and name != "LODE_BIN":
                patch.delenv(name)
        patch.setenv("PATH", str(BIN), prepend=os.pathsep)
        patch.setenv("PYTHONPATH", str(ROOT / "client" / "python"))
        patch.chdir(ROOT)
        yield


@pytest.fixture(scope="module")
def client(environment):
    with lode.Client() as private:
        yield private


@pytest.fixture
def server(tmp_path):
    running = Server(tmp_path)
    yield running
    running.kill()


@pytest.fixture
def command(tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    return Lode(tmp_path)


@pytest.fixture(scope="session")
def clique():
    """Makes a graph in which each set of two or more vertices, except that of all, is an ISS."""
    def make(size):
        graph = networkx.complete_graph(size)
        networkx.set_node_attributes(graph, {node: set(graph[node]) for node in graph}, "items")
        return graph

    return make
