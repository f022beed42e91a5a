"""Clients that know only the .proto files, or only reflection, with their default limits."""

import json
import re
import sys
from pathlib import Path

import pytest

from programs import ROOT

HERE = Path(__file__).parent
PYTHON, NODE = f"{sys.executable} -", "node --input-type=module"
BUF = "node_modules/.bin/buf curl --protocol grpc --http2-prior-knowledge"


def example(language):
    return re.search(rf"```{language}\n(.*?)```", (ROOT / "docs/api.md").read_text(), re.DOTALL)[1]


def output(lode, script):
    done = lode.shell(script)
    assert done.returncode == 0, done.stderr
    return done.stdout


def messages(text):
    return [json.loads(message) for message in re.split(r"(?m)^(?=\{)", text)[1:]]


@pytest.fixture(scope="module", autouse=True)
def stubs(lode):
    output(lode, example("sh"))


@pytest.mark.parametrize("language, program", [("python", PYTHON), ("js", NODE)], ids=["python", "node"])
def test_the_example_in_the_docs(lode, language, program):
    expected = [f"{row['support']} {row['text']}" for row in
                lode.rows("mine subgraphs examples/acids.lg --min-support 100%")]
    assert expected
    assert sorted(output(lode, f"{program} <<'END'\n{example(language)}END").splitlines()) == sorted(expected)


@pytest.mark.parametrize("program, script", [(PYTHON, "tour.py"), (NODE, "tour.mjs")], ids=["python", "node"])
def test_a_large_upload_a_huge_result_an_offset_and_an_error(lode, program, script):
    names = [f"{number:03000}" for number in range(2000)]
    pairs = [*zip(names, names[1:]), ("a", "b")]
    (lode.folder / "edges.csv").write_text("source,target\n" + "".join(f"{u},{v}\n" for u, v in pairs))
    (lode.folder / "items.csv").write_text("vertex,item\n" + "".join(f"{name},x\n" for name in [*names, "a", "b"]))
    seen = json.loads(output(lode, f"{program} <{HERE / script}"))
    assert seen == {"edges": 2000, "state": "JOB_STATE_SUCCEEDED", "results": [names, ["a", "b"]],
                    "resumed": [["a", "b"]], "error": "NOT_FOUND"}


def test_the_python_package_and_stubs_live_together(lode):
    script = "import lode, lode.v1.job_pb2; print(lode.Client.__name__, lode.v1.job_pb2.Job.__name__)"
    assert output(lode, f"PYTHONPATH=stubs:{ROOT}/client/python {sys.executable} -c '{script}'") == "Client Job\n"


def test_buf_curl_runs_the_example_in_the_docs(lode):
    dataset, *batches = messages(output(lode, example("bash")))
    assert dataset["name"] == "tiny"
    assert [result["iss"]["vertices"] for batch in batches for result in batch.get("results", [])] == [["a", "b"]]
    assert batches[-1]["job"]["state"] == "JOB_STATE_SUCCEEDED"


def test_reflection_lists_every_call(lode):
    declared = {f"lode.v1.{re.search('service ([A-Za-z]+) {', text)[1]}/{call}"
                for text in map(Path.read_text, (ROOT / "proto/lode/v1").glob("*_service.proto"))
                for call in re.findall(r"rpc (\w+)\(", text)}
    listed = output(lode, f"{BUF} --list-methods http://$LODE_SERVER").split()
    assert {call for call in listed if call.startswith("lode.")} == declared


def test_buf_curl_streams_an_import_checks_health_and_gets_errors(lode):
    steps = '{"header": {}} {"elements": {"edges": [{"source": "a", "target": "b"}]}} {"finish": {}}'
    dataset, = messages(output(lode, f"{BUF} -d '{steps}' http://$LODE_SERVER/lode.v1.DatasetService/ImportDataset"))
    assert dataset["edgeCount"] == 1
    assert messages(output(lode, f"{BUF} http://$LODE_SERVER/grpc.health.v1.Health/Check")) == [{"status": "SERVING"}]
    request = json.dumps({"spec": {"dataset": dataset["name"], "iss": {}}})
    error, = messages(lode.shell(f"{BUF} -d '{request}' http://$LODE_SERVER/lode.v1.MiningService/Mine").stderr)
    assert error["code"] == "failed_precondition"
