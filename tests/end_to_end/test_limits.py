"""Each limit of docs/http.md and docs/api.md, from both sides."""

import base64
import contextlib
import functools
import gzip
import json
import re
import struct
import time
import zipfile

import grpc
import pytest
from lode._api import new

import crowd
import lode as package
from crowd import slow
from programs import ROOT, STRESS, path_of
from slow_clients import GrpcReader, HttpClient

MIB = 1 << 20
CREATE = path_of("Dataset/CreateDataset")
IMPORT = path_of("Dataset/ImportDataset")
FORM = "multipart/form-data; boundary=x"
PART = b'--x\r\nContent-Disposition: form-data; name="graph"; filename="big.csv"\r\n\r\n'
TOO_LARGE = "needs more memory than the server's budget"


def post(server, path, body, **headers):
    with server.request(path, body, **headers) as response:
        return response.status, response.read().decode("latin-1")


@pytest.mark.parametrize("head", ["GET /metrics HTTP/1.1\r\nCookie: {}\r\n\r\n", "GET /metrics?{} HTTP/1.1\r\n\r\n",
                                  "POST /lode.v1.AdminService/GetServer HTTP/1.1\r\nAuthorization: Bearer {}\r\n"
                                  "Content-Type: application/json\r\n\r\n"], ids=["cookie", "query", "token"])
def test_a_head_may_have_32_kib_in_any_line(server, head):
    for size, status in [(8400, 200), (32 << 10, 200), ((32 << 10) + 1, 400), (MIB, 400)]:
        with HttpClient(server) as client:
            client.socket.sendall(head.format("x" * (size - len(head) + 2)).encode())
            code, body = client.response()
        assert code == status and (b"passes 32 KiB" in body) == (status == 400)


def test_a_message_may_have_8_mib_as_json(server):
    edges = base64.b64encode(b"".join(b"%01000d,hub\n" % n for n in range(6200))).decode()
    text = json.dumps({"files": [{"role": "FILE_ROLE_GRAPH", "data": edges}]})
    status, body = post(server, CREATE, text.ljust(8 * MIB))
    assert (status, json.loads(body)["edge_count"]) == (200, 6200)
    over = text.ljust(8 * MIB + 1).encode()
    for path, body in [(CREATE, over), (CREATE, iter([over])), (IMPORT, b'{"header": {}}\n' + over)]:
        status, said = post(server, path, body)
        assert status == 413 and "8 MiB" in said


def test_a_message_may_have_8_mib_serialized(server):
    def request(size):
        data = new("GetDatasetRequest", name="x" * (size - 5)).SerializeToString()
        assert len(data) == size
        return data

    path = path_of("Dataset/GetDataset")
    with grpc.insecure_channel(server.address, [("grpc.enable_http_proxy", 0)]) as channel:
        for size, code in [(8 * MIB, grpc.StatusCode.NOT_FOUND), (8 * MIB + 1, grpc.StatusCode.RESOURCE_EXHAUSTED)]:
            assert channel.unary_unary(path).future(request(size)).code() == code
            frame = struct.pack(">BI", 0, size) + request(size)
            assert f"grpc-status:{code.value[0]}\r" in post(server, path, frame, content_type="application/grpc-web")[1]


def test_a_message_that_would_swell_beyond_the_budget_is_refused(serve):
    server = serve("--memory 50MB")
    request = b"\x0a\x00" * (3 * MIB)  # Strings with nothing in them.
    field = new("GetSubgraphRequest").DESCRIPTOR.fields_by_name["vertices"].number
    with grpc.insecure_channel(server.address, [("grpc.enable_http_proxy", 0)]) as channel:
        call = channel.unary_unary(path_of("Dataset/GetSubgraph"))
        assert "send smaller ones" in call.future(request.replace(b"\x0a", bytes([field << 3 | 2]))).details()


def test_an_integer_may_be_in_any_form_of_a_number(lode, server):
    lode(f"import stress {STRESS}")

    def taken(text):
        spec = f'{{"spec": {{"dataset": "stress", "iss": {{}}, "max_results": {text}}}}}'
        status, body = post(server, path_of("Mining/CreateJob"), spec)
        return int(json.loads(body)["spec"]["max_results"]) if status == 200 else json.loads(body)["error"]["message"]

    for text, number in {"1e2": 100, "1E+2": 100, "100.0": 100, "1.5e1": 15, "1000e-1": 100, "0e9": 0, "1e19": 10**19,
                         "1.8446744073709551615e19": 2**64 - 1, "9007199254740993.0": 2**53 + 1}.items():
        assert taken(text) == taken(f'"{text}"') == number
    for text in ["1.5", '"1.5"', '"1e-2"', "-1e2", "1e20", '"1e999999999999"', '"e2"', '"1e"', '""', '"1 "', '"0x10"']:
        assert "`spec.max_results` must be a whole number" in taken(text)


def test_json_fills_maps_lists_and_choices(server):
    vertex = {"name": "a", "items": ["x", "y"], "attributes": {"p": -1.5, "q": 0, "r": "1e3"}}
    elements = {"vertices": [vertex], "edges": [{"source": "a", "target": "b"}]}
    assert post(server, CREATE, json.dumps({"name": "g", "elements": [elements]}))[0] == 200
    back, = server.call("Dataset/GetSubgraph", dataset="g", vertices=["a"])["elements"]["vertices"]
    assert (back["items"], back["attributes"]) == (["x", "y"], {"p": -1.5, "q": 0, "r": 1000})
    both = server.call("Mining/CreateJob", spec={"dataset": "g", "iss": {}, "rules": {}})
    assert both["error"]["message"] == "`spec.rules` cannot go with `iss`"
    assert "id" in server.call("Mining/CreateJob", spec={"dataset": "g", "rules": None, "iss": {}})


def test_only_the_budget_refuses_a_file_for_its_size(lode, serve, tmp_path):
    server = serve("--memory 50MB")
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(5 << 30)
    assert TOO_LARGE in lode("import big big.csv", code=1).stderr
    assert TOO_LARGE in lode.shell(f"head -c {5 << 30} /dev/zero | lode import big -").stderr
    with package.Client(server.address) as client, pytest.raises(package.LodeError, match=TOO_LARGE):
        client.import_dataset(tmp_path / "big.csv")
    with HttpClient(server) as client:
        client.begin(IMPORT, 99 << 30, FORM).socket.sendall(PART + bytes(80 * MIB))
        assert TOO_LARGE.encode() in client.response()[1]
    (tmp_path / "big.csv.gz").write_bytes(gzip.compress(b"a,b\n" * MIB) * 20)
    assert TOO_LARGE in lode("import big big.csv.gz", code=1).stderr


@slow
@pytest.mark.parametrize("name", ["big.csv", "big.csv.gz", "big.zip"])
def test_a_file_may_pass_4_gib(lode, serve, tmp_path, name):
    serve("--memory 10GB")
    rows = (b"a,b," + b"x" * 1019 + b"\n") * 1024
    with contextlib.ExitStack() as stack:
        if name.endswith(".zip"):
            archive = stack.enter_context(zipfile.ZipFile(tmp_path / name, "w"))
            file = stack.enter_context(archive.open("big.csv", "w", force_zip64=True))
        else:
            file = stack.enter_context((tmp_path / name).open("wb"))
        pack = functools.cache(lambda data: gzip.compress(data, 0) if name.endswith(".gz") else data)
        for piece in [b"source,target,note\n", *[rows] * 4100, b"#y,z,x\ny,z,x\n"]:
            file.write(pack(piece))
    done = lode(f"import big {name}")
    (tmp_path / name).unlink()
    assert "4,198,399 edges merged" in done.stderr and "first on line 4198402" in done.stderr
    assert "vertices    4\n" in done.stdout


def test_only_a_result_that_would_pass_a_batch_comes_in_fragments(lode, server):
    for kilobytes, in_fragments in [(20, False), (780, False), (790, True), (2000, True)]:
        job = crowd.mine_large_results(lode, server, 2, kilobytes)
        with GrpcReader(server).call("Mining/StreamResults", id=job) as reader:
            batches = reader.replies("ResultBatch")
        assert max(batch.ByteSize() for batch in batches) <= MIB
        assert any(batch.HasField("fragment") for batch in batches) == in_fragments
        assert sum(len(batch.results) + batch.fragment.last for batch in batches) == 2


def test_the_manifests_let_in_the_names_of_their_own_service(serve):
    manifest = (ROOT / "deploy/kubernetes/server.yaml").read_text()
    names = re.search(r"LODE_HTTP_ALLOW_HOST\W+value: ([^\s}]+)", manifest)[1]
    server = serve(runner=["env", f"LODE_HTTP_ALLOW_HOST={names}"])
    for host, status in {"lode": 200, "lode.default": 200, "lode.default.svc": 200,
                         "lode.default.svc.cluster.local": 200, "lode.mining.svc.cluster.local.": 200,
                         "lode-0.lode.default.svc.cluster.local": 200, "lode.example": 403,
                         "lode.a.b.svc.cluster.local": 403, "lode.default.svc.cluster.local.example": 403}.items():
        assert post(server, "/metrics", None, host=f"{host}:8080")[0] == status, host
    assert "LODE_HTTP_ALLOW_HOST: lode\n" in (ROOT / "deploy/compose.yaml").read_text()


@slow
def test_a_silent_stream_has_a_batch_in_20_s_and_bears_pings(lode, serve, endless):
    server = serve("--threads 1 --max-running-jobs 1")
    lode(f"mine iss-sets {endless} --detach")
    waiting = lode("mine iss-sets --dataset dataset-1 --detach").stdout.strip()
    time.sleep(3)  # Its trials end, and then it has no news.
    pings = [("grpc.enable_http_proxy", 0), ("grpc.keepalive_time_ms", 5000), ("grpc.http2.max_pings_without_data", 0)]
    with grpc.insecure_channel(server.address, pings) as channel:
        request = new("StreamResultsRequest", id=waiting).SerializeToString()
        batches = channel.unary_stream(path_of("Mining/StreamResults"))(request, timeout=20)
        assert next(batches) and next(batches)


@slow
def test_a_head_has_30_s_and_a_pause_in_a_body_5_minutes(server):
    start = time.monotonic()

    def at(seconds):
        time.sleep(max(0, start + seconds - time.monotonic()))

    with (HttpClient(server) as prompt, HttpClient(server) as late, HttpClient(server) as silent,
          HttpClient(server) as pausing, HttpClient(server) as stalled):
        for client in (pausing, stalled):
            client.begin(path_of("Admin/GetServer"), 2, body=b"{")
        at(20)
        for client in (prompt, late):
            client.socket.sendall(b"GET /metrics HTTP/1.1\r\n")
        at(28)
        prompt.socket.sendall(b"\r\n")
        assert prompt.response()[0] == 200
        assert not late.has_heard() and not silent.has_heard() and time.monotonic() - start < 40
        at(295)
        pausing.socket.sendall(b"}")
        assert pausing.response()[0] == 200
        assert b"stalled" in stalled.response()[1]
