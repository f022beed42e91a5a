"""The gateway: JSON, gRPC-Web, forms, metrics, and who may call."""

import base64
import json
import random
import re
import socket
import ssl
import struct
import urllib.request
from urllib.parse import urlsplit

import pytest
from lode._api import new, parse

from programs import PATIENCE, READER, STRESS, TOKEN, path_of, wait_until

LIST = path_of("Dataset/ListDatasets")
IMPORT = path_of("Dataset/ImportDataset")


def answer(server, path, body=None, **options):
    with server.request(path, body, **options) as response:
        return response.status, response.read().decode()


def test_json_gives_what_the_command_does(lode, server):
    lode(f"import stress {STRESS}")
    with server.request(path_of("Mining/Mine"), '{"spec": {"dataset": "stress", "iss": {"minItems": 2}}}') as response:
        assert response.headers["content-type"] == "application/x-ndjson"
        batches = [json.loads(line) for line in response]
    assert [result["iss"] for batch in batches for result in batch["results"]] == lode.rows("results 1") != []
    assert batches[-1]["job"]["state"] == "JOB_STATE_SUCCEEDED"
    assert json.loads(answer(server, LIST, "")[1])["datasets"] == lode.rows("datasets")
    assert "SERVING" in answer(server, "/grpc.health.v1.Health/Check", "{}")[1]


def test_a_stream_flows_while_its_job_runs_and_ends_with_its_error(lode, server, endless):
    lode(f"mine iss-sets {endless} --detach")
    with server.request(path_of("Mining/StreamResults"), '{"id": "1"}') as response:
        assert "end_time" not in json.loads(response.readline())["job"]
        lode("jobs cancel 1")
        assert json.loads(response.readlines()[-1])["error"]["status"] == "CANCELLED"


def test_a_huge_result_is_one_line(lode, server, tmp_path):
    names = [f"{n:04}".ljust(2000, "x") for n in range(1000)]
    (tmp_path / "path.csv").write_text("".join(f"{u},{v}\n" for u, v in zip(names, names[1:])))
    (tmp_path / "items.csv").write_text("".join(f"{v},shared\n" for v in names))
    lode("mine iss path.csv --items items.csv")
    lines = answer(server, path_of("Mining/StreamResults"), '{"id": "1"}')[1].splitlines()
    assert [result["iss"]["vertices"] for line in lines for result in json.loads(line)["results"]] == [names]
    assert server.call("Mining/ListResults", id="1")["results"][0]["shortened"]


@pytest.mark.parametrize("path, body, options, status, said", [
    (path_of("Mining/GetJob"), '{"id": "7"}', {}, 404, "no job"),
    (path_of("Mining/GetJob"), '{"di": "7"}', {}, 400, "di"),
    (path_of("Mining/GetJob"), '{"id": ', {}, 400, "JSON"),
    (path_of("Mining/GetJob"), b'{"id": "\xff"}', {}, 400, "JSON"),
    (path_of("Mining/GetJob"), "[" * 100_000, {}, 400, ""),
    (path_of("Mining/GetJob"), " " * (9 << 20), {}, 413, "ImportDataset"),
    (path_of("Mining/Dig"), "{}", {}, 404, "no call"),
    (LIST, None, {}, 405, "POST"),
    (LIST, "{}", {"content_type": "text/plain"}, 415, "Content-Type"),
    (LIST, "{}", {"content_encoding": "gzip"}, 415, "Content-Encoding"),
    (LIST, "{}", {"grpc_timeout": "soon"}, 400, "grpc-timeout"),
    (IMPORT, '{"header": {}}\n{"finish": 3}', {}, 400, "line 2"),
    ("/../FORMAT", None, {}, 404, "no page"),
], ids=lambda value: str(value)[-20:])
def test_an_error_has_a_status_and_a_cause(server, path, body, options, status, said):
    code, text = answer(server, path, body, **options)
    assert code == status and said in json.loads(text)["error"]["message"]


def test_curl_uploads_files_as_a_form(lode, server):
    lode("generate planted made --vertices 50000")
    done = lode.shell(f"""curl -sSf --noproxy '*' {server.url}{IMPORT} -F 'header={{"name": "form"}}' \
                          -F graph=@made/edges.csv -F items=@made/items.csv""")
    assert (lode.folder / "made/edges.csv").stat().st_size > 4 << 20
    uploaded, (imported,) = json.loads(done.stdout), lode.rows("import direct made/edges.csv --items made/items.csv")
    assert {**uploaded, "name": "", "create_time": ""} == {**imported, "name": "", "create_time": ""}


def test_a_body_in_chunks_and_one_that_breaks_off(lode, server):
    steps = [{"header": {"name": "lines"}}, {"elements": {"edges": [{"source": "a", "target": "b"}]}}, {"finish": {}}]
    lines = [json.dumps(step).encode() + b"\n" for step in steps]
    assert answer(server, IMPORT, iter(lines[:2]))[0] == 400
    form = b'--x\r\nContent-Disposition: form-data; name="graph"; filename="g.csv"\r\n\r\na,b\nb,c\n'
    assert answer(server, IMPORT, form, content_type="multipart/form-data; boundary=x")[0] == 400
    assert lode.rows("datasets") == []
    assert json.loads(answer(server, IMPORT, iter(lines))[1])["edge_count"] == 1


def grpc_web(server, call, request, text):
    """The replies, and the trailers."""
    data = request.SerializeToString()
    body = struct.pack(">BI", 0, len(data)) + data
    with server.request(path_of(call), base64.b64encode(body) if text else body,
                        content_type="application/grpc-web" + "-text" * text + "+proto") as response:
        assert response.status == 200
        rest = response.read()
    if text:
        rest = b"".join(base64.b64decode(rest[at:at + 4]) for at in range(0, len(rest), 4))
    frames = []
    while rest:
        flags, size = struct.unpack_from(">BI", rest)
        frames.append(rest[5:5 + size])
        rest = rest[5 + size:]
        assert flags == (0 if rest else 0x80)
    return frames[:-1], frames[-1].decode()


@pytest.mark.parametrize("text", [False, True])
def test_grpc_web(lode, server, text):
    rows = lode.rows(f"mine iss {STRESS}")
    replies, trailers = grpc_web(server, "Mining/StreamResults", new("StreamResultsRequest", id="1"), text)
    results = [result for reply in replies for result in parse("ResultBatch", reply).results]
    assert [result.iss.vertices for result in results] == [row["vertices"] for row in rows]
    assert trailers == "grpc-status:0\r\n"
    assert grpc_web(server, "Mining/GetJob", new("GetJobRequest", id="é"), text) == (
        [], 'grpc-status:5\r\ngrpc-message:there is no job "%C3%A9"\r\n')


def test_tokens_hold_for_calls_and_metrics_but_not_the_page(serve, tokens):
    server = serve(tokens)
    for token, reading, writing in [("", 401, 401), ("wrong\x7f", 401, 401), (READER, 200, 403), (TOKEN, 200, 404)]:
        header = {"authorization": f"Bearer {token}"} if token else {}
        assert answer(server, LIST, "{}", **header)[0] == answer(server, "/metrics", **header)[0] == reading
        assert answer(server, path_of("Mining/DeleteJob"), '{"id": "1"}', **header)[0] == writing
    assert answer(server, "/")[0] == answer(server, "/grpc.health.v1.Health/Check", "{}")[0] == 200


def test_other_origins_and_host_names_need_a_flag(serve):
    server = serve("--http-allow-origin https://friend.example --http-allow-host lode.example")
    for headers, status in [({"origin": server.url}, 200), ({"origin": "https://friend.example"}, 200),
                            ({"origin": "https://other.example"}, 403), ({"origin": "null"}, 403),
                            ({"origin": "http://127.0.0.1:1"}, 403), ({"host": "localhost:1"}, 200),
                            ({"host": "lode.example"}, 200), ({"host": "other.example"}, 403)]:
        with server.request(LIST, "{}", **headers) as response:
            assert response.status == status
            assert response.headers["access-control-allow-origin"] == (headers.get("origin") if status == 200 else None)
    with server.request(LIST, method="OPTIONS", origin="https://friend.example",
                        access_control_request_headers="x-grpc-web") as response:
        assert (response.status, response.headers["access-control-allow-headers"]) == (204, "x-grpc-web")


def test_http_has_the_servers_tls(serve, certificates, tmp_path):
    server = serve(f"{certificates} --tls-client-ca client.pem")
    context = ssl.create_default_context(cafile=tmp_path / "server.pem")
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPSHandler(context=context))
    with pytest.raises(OSError):
        opener.open(f"{server.url}/metrics")
    with pytest.raises(OSError):
        answer(server, "/metrics")
    context.load_cert_chain(tmp_path / "client.pem", tmp_path / "client.key")
    assert b"lode_jobs" in opener.open(f"{server.url}/metrics").read()


def test_metrics_follow_the_jobs(lode, server, endless):
    def metrics():
        return {name: float(value) for name, value in re.findall(r"^(\S+) (\S+)$", answer(server, "/metrics")[1], re.M)}

    count = len(lode.rows(f"mine iss {STRESS}"))
    lode(f"mine iss-sets {endless} --detach")
    wait_until(lambda: metrics()['lode_jobs{state="running"}'] == 1)
    now = metrics()
    assert all(name.startswith("lode_") for name in now)
    assert (now['lode_jobs{state="succeeded"}'], now["lode_results_total"], now["lode_datasets"]) == (1, count, 2)
    assert now["lode_job_queue_seconds_count"] == 2
    for name in ("streamed_bytes_total", "memory_resident_bytes", "disk_store_bytes", "disk_free_bytes"):
        assert now[f"lode_{name}"] > 0


def test_each_view_is_the_page_under_a_strict_policy(server):
    with server.request("/jobs/7?result=3") as response:
        assert "default-src 'none'" in response.headers["content-security-policy"]
        assert b"/app.js" in response.read()
    assert answer(server, "/", if_none_match=response.headers["etag"]) == (304, "")


def test_garbled_requests_leave_it_serving(server):
    seeded = random.Random(1)
    form = '--x\r\nContent-Disposition: form-data; name="graph"; filename="g"\r\n\r\na,b\r\n--x--\r\n'
    wholes = [f"POST {IMPORT} HTTP/1.1\r\nContent-Type: multipart/form-data; boundary=x\r\n"
              f"Transfer-Encoding: chunked\r\n\r\n{len(form):x}\r\n{form}\r\n0\r\n\r\n",
              f"POST {LIST} HTTP/1.1\r\nContent-Type: application/grpc-web\r\nContent-Length: 7\r\n\r\n\0\0\0\0\2\10\1",
              "GET /app.js HTTP/1.1\r\nHost: localhost\r\nRange: bytes=0-1\r\nOrigin: http://localhost\r\n\r\n"]
    for _ in range(600):
        request = bytearray(seeded.choice(wholes).encode())
        at = seeded.randrange(len(request))
        request[at:at + seeded.randrange(4)] = seeded.choice([seeded.randbytes(2), b"\r\n", b"9" * 20, b"x" * 50_000])
        with socket.create_connection(("127.0.0.1", urlsplit(server.url).port), PATIENCE) as client:
            client.sendall(request)
            client.shutdown(socket.SHUT_WR)
            with client.makefile("rb") as reply:
                assert re.match(rb"$|HTTP/1.1 ([234]\d\d|503) ", reply.read())
    assert answer(server, LIST, "{}")[0] == 200
