import subprocess

import pytest

from programs import ROOT, Lode, Server


@pytest.fixture(scope="module")
def lode(tmp_path_factory):
    """The command with a server, in a folder that has the checkout's examples, .proto files and npm packages."""
    if not (ROOT / "node_modules/.bin/buf").exists():
        subprocess.run(["npm", "ci", "--no-audit", "--no-fund", "--silent"], cwd=ROOT, check=True)
    folder = tmp_path_factory.mktemp("clients")
    for name in ("examples", "proto", "node_modules"):
        (folder / name).symlink_to(ROOT / name)
    server = Server(folder)
    command = Lode(folder)
    command.env.update(LODE_SERVER=server.address, PYTHONPATH="stubs", npm_config_offline="true")
    yield command
    server.kill()
