import pytest

from programs import READER, ROOT, TOKEN, Lode, Server


@pytest.fixture
def lode(tmp_path):
    """The command, in a folder that has the examples, with no server named."""
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    command = Lode(tmp_path)
    yield command
    command.kill_all()


@pytest.fixture
def serve(tmp_path, lode):
    """Starts a server with some flags, for `lode` to use: on a free port, and later on that again."""
    servers = []

    def start(flags="", folder="data", **options):
        address = lode.env.get("LODE_SERVER", "127.0.0.1:0")
        servers.append(Server(tmp_path, folder, flags, address, **options))
        lode.env["LODE_SERVER"] = servers[-1].address
        return servers[-1]

    yield start
    for server in servers:
        server.kill()


@pytest.fixture
def server(serve):
    return serve()


@pytest.fixture
def certificates(lode):
    """Makes NAME.pem and NAME.key, each signed by itself, and gives a server's flags for TLS."""
    made = lode.shell("""for name in server client stranger; do
        openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=$name \
            -addext subjectAltName=IP:127.0.0.1 -keyout $name.key -out $name.pem; done""")
    assert made.returncode == 0, made.stderr
    return "--tls-cert server.pem --tls-key server.key"


@pytest.fixture
def tokens(tmp_path):
    """A server's flag for the tokens TOKEN and READER."""
    (tmp_path / "tokens").write_text(f"{TOKEN}\n{READER} read-only\n")
    return "--token-file tokens"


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
