"""The checks and the real data in ../shared, where it is present."""

import subprocess
import sys

import pytest

from programs import BIN

INPUTS = """clean byte-order-mark utf-16 windows-1252 carriage-returns semicolons title-and-gaps
    columns-reordered index-column snap-comments no-header loops-and-repeats hash-in-name
    numeric-looking-names quoted-separators empty-last-field gzip sif-lone-vertex-first
    sif-from-a-spreadsheet refuse-short-row refuse-empty-file refuse-names-differ-in-case"""


@pytest.mark.parametrize("script, words", [
    ("random_cases.py", "--cases 10 iss iss-sets itemsets rules"),
    ("random_cases.py", "--cases 10 iss iss-sets itemsets rules -- --method published"),
    ("real_cases.py", "iss cohesion file-sif"),
    ("input_cases.py", INPUTS),
], ids=lambda value: " ".join(value.split())[:40])
def test_conformance(lode, shared, script, words):
    command = [sys.executable, "-B", shared / "conformance" / script, "--lode", BIN / "lode", *words.split()]
    done = subprocess.run(command, env=lode.env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
