"""The checks and the real data in ../shared, where it is present."""

import re
import subprocess
import sys

import pytest
import rdkit

from programs import BIN


@pytest.mark.parametrize("script, words", [
    ("random_cases.py", "--cases 5"),
    ("random_cases.py", "--cases 5 -- --method published"),
    ("random_cases.py", "--cases 5 collection -- --extension rightmost"),
    ("real_cases.py", ""),
    ("finding_cases.py", "--cases 5 classes match"),
    ("finding_cases.py", "--cases 5 classes -- --method published"),
    ("real_cases.py", "--table real_findings.tsv classes"),
    ("input_cases.py", ""),
    ("finding_cases.py", "--cases 6 surprise focus short-itemsets short-patterns"),
    ("finding_cases.py", "--cases 3 surprise focus short-itemsets short-patterns -- --method published"),
    ("real_cases.py", "--table real_findings.tsv surprise focus"),
    ("finding_cases.py", "--cases 10 rings"),
    ("finding_cases.py", "--cases 5 rings -- --method published"),
    ("real_cases.py", "--table real_findings.tsv rings closed"),
    ("finding_cases.py", "--cases 5 directed-collection directed-single directed-quantitative"),
    ("finding_cases.py", "--cases 2 directed-collection directed-single directed-quantitative -- --method published"),
    ("real_cases.py", "--table real_findings.tsv directed"),
    ("saved_cases.py", ""),
])
def test_conformance(lode, shared, script, words):
    command = [sys.executable, "-B", shared / "conformance" / script, "--lode", BIN / "lode", *words.split()]
    done = subprocess.run(command, env=lode.env, capture_output=True, text=True)
    if re.findall(r"^FAIL (\S+):", done.stdout, re.M) == ["file-smiles"] and not rdkit.__version__.startswith("2022."):
        pytest.xfail("the count of first_5K.smi is that of RDKit 2022, and later ones reject other molecules")
    assert done.returncode == 0, done.stdout + done.stderr
