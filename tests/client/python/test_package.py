"""The package as pip installs it, and its agreement with proto/."""

import dataclasses
import inspect
import re
import shutil
import subprocess
import sys

import pytest

import lode
from lode._api import describe, keywords_of
from lode._options import KINDS
from programs import ROOT

PACKAGE = ROOT / "client" / "python"


def fields_of(message):
    return set(describe(message).fields_by_name)


def test_pip_installs_it_and_the_ten_lines_run(tmp_path, monkeypatch):
    shutil.copytree(PACKAGE, tmp_path / "source")
    subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--no-build-isolation",
                    "--no-deps", "--target", "site", "./source"], cwd=tmp_path, check=True)
    assert (tmp_path / "site/lode/py.typed").exists() and (tmp_path / "site/bin/lode-distributed").exists()
    example = re.search(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)[1]
    assert len(example.splitlines()) <= 10
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "site"))
    table = subprocess.check_output([sys.executable, "-c", example], cwd=tmp_path, text=True)
    assert len(table.splitlines()) == 6 and "Officer" in table


def test_the_version_is_the_servers():
    assert lode.__version__ in subprocess.check_output(["lode-server", "--version"], text=True).split()


@pytest.mark.parametrize("kind", KINDS)
def test_each_threshold_is_a_keyword(kind):
    keywords = inspect.signature(getattr(lode.Dataset, kind)).parameters.keys() - {"self", "options", "patterns"}
    assert keywords == keywords_of(describe("JobSpec").fields_by_name[kind].message_type).keys()


def test_no_field_of_the_api_is_left_out():
    assert lode.ImportOptions.__annotations__.keys() == fields_of("ImportOptions")
    assert lode.JobOptions.__annotations__.keys() - {"request_id"} == fields_of("JobSpec") - {"dataset", *KINDS}
    messages = {"DatasetInfo": "Dataset", "JobStatus": "Job"}
    of_its_own = {"Drawing", "Exploration", "Question"}  # These mirror no message.
    for name in lode.__all__:
        if dataclasses.is_dataclass(record := getattr(lode, name)) and name not in of_its_own:
            unread = {"spec", "totals", "handed_back"}  # Only lode.distributed reads what a shard gives.
            assert record.__annotations__.keys() == fields_of(messages.get(name, name)) - unread
