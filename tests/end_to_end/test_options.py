"""An option is declared once, in its .proto file, and reaches each client from there."""

import ast
import json
import re
import shutil
import subprocess

import pytest

from lode._api import describe
from programs import ROOT

KINDS = describe("JobSpec").oneofs_by_name["kind"].fields
NEW_FIELDS = """
  // ## Taste

  // Least salt: how much of it there is, beside `min_edges`. Default: 2%.
  //
  // A detail for readers of the API.
  string min_salt = 901;
  // Herbs (NAME): what to add.
  repeated string herb = 902;
  // Heat: how hot it is. Default: 0.5.
  optional double lambda = 903;
"""


def update(root, *flags):
    return subprocess.run([root / "proto/update_clients.py", *flags], capture_output=True, text=True)


@pytest.fixture
def copy(tmp_path):
    shutil.copytree(ROOT / "proto", tmp_path / "proto")
    assert update(tmp_path).returncode == 0
    return tmp_path


def add_to_iss(root, fields):
    file = root / "proto/lode/v1/sharing.proto"
    file.write_text(re.sub(r"(?s)(message IssParameters \{.*?\n)\}", lambda old: old[1] + fields + "}",
                           file.read_text(), 1))


def test_the_generated_files_are_current():
    done = update(ROOT, "--check")
    assert done.returncode == 0, done.stderr


def test_a_new_field_is_missed_and_then_reaches_each_client(copy):
    add_to_iss(copy, NEW_FIELDS)
    stale = update(copy, "--check")
    assert stale.returncode == 1
    assert all(name in stale.stderr for name in ("options.inc", "options.ts", "_keywords.py", "api.binpb"))
    assert update(copy).returncode == 0 and update(copy, "--check").returncode == 0

    assert ('{"IssParameters", "Taste", {"min_salt", "N|SHARE", "How much of it there is, beside --min-edges. '
            'Default: 2%."}},') in (copy / "client/cli/options.inc").read_text()

    rows = re.findall(r'\{.*"Taste".*\}', (copy / "client/dashboard/src/api/options.ts").read_text())
    salt, herb, heat = map(json.loads, rows)
    assert (salt["label"], salt["hint"], salt["empty"]) == (
        "Least salt", "How much of it there is, beside “Fewest edges”.", "2%")
    assert (herb["type"], heat["type"], heat["optional"]) == ("lines", "number", True)

    module = ast.parse((copy / "client/python/lode/_keywords.py").read_text())
    iss, = (node for node in ast.walk(module) if isinstance(node, ast.FunctionDef) and node.name == "iss")
    assert [ast.unparse(keyword) for keyword in iss.args.kwonlyargs[-3:]] == [
        "min_salt: str | int | float | None", "herb: str | Sequence[str] | None", "lambda_: float | None"]


@pytest.mark.parametrize("field, complaint", [
    ("// How much salt.\nstring salt = 901;", "IssParameters.salt: its comment must read"),
    ("// As in JobSpec.\nstring salt = 901;", "there is no JobSpec.salt"),
    ("// Salt: how much.\nrepeated double salt = 901;", "only a string or an enum may be repeated"),
    ("// Threads: how many.\nuint32 threads = 901;", "--threads would set two fields"),
])
def test_a_field_that_cannot_be_an_option_is_refused(copy, field, complaint):
    add_to_iss(copy, field + "\n")
    done = update(copy)
    assert done.returncode == 1 and complaint in done.stderr


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)
def test_the_command_has_a_flag_for_each_field(lode, kind):
    name = kind.name.replace("_", "-")
    command = f"mine {name}" if f"  {name} " in lode("mine --help").stdout else name
    flags = re.findall(r"^  --([a-z-]+)", lode(f"{command} --help").stdout, re.M)
    fields = [field.name for message in (kind.message_type, describe("ImportOptions"), describe("JobSpec"))
              for field in message.fields if field.message_type is None and field.name != "count_only"]
    assert {field.removesuffix("_seconds").replace("_", "-") for field in fields} - set(flags) == set()


def test_a_flag_of_another_kind_says_whose_it_is(lode):
    said = lode("mine itemsets examples/acids.lg --min-items=2", code=2).stderr
    assert "is not known here; it is for iss, iss-sets (see" in said
