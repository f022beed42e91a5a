"""`lode mine KIND FILE`, on its private server."""

import csv
import io
import json
import os
import pty
import re
import signal
import subprocess
from pathlib import Path

import pytest

from programs import PATIENCE, STRESS, wait_until


def private_server_of(process):
    return int(Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text())


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def test_prints_a_table(lode):
    lines = lode(f"mine iss-sets {STRESS} --min-items 2 --min-edges 2").stdout.splitlines()
    assert lines[:4] == [
        "  SET  KIND      SHARED ITEMS      EDGES  VERTICES OF EACH SUBGRAPH",
        "",
        "    1  implicit  heat, oxidation       3  chaperone1, chaperone2, chaperone3",
        "                                       2  repair1, repair2, repair3",
    ]
    assert re.fullmatch(r"1 ISS set in [\d.]+ s", lines[-1])
    assert not list(lode.temp.iterdir())


def test_the_street_has_the_scores_that_the_docs_work_out(lode):
    job = "examples/street/edges.csv --items examples/street/items.csv --min-cohesion 0.8"
    assert lode.rows(f"mine itemsets {job}") == [
        {"items": ["bakery", "cafe"], "cohesion": 5 / 6, "frequencies": [2, 3]}]
    assert "0.8333  bakery (2), cafe (3)\n" in lode(f"mine itemsets {job}").stdout
    assert lode(f"mine rules {job} --top 2 --output csv").stdout.splitlines()[1:] == [
        f"1,1,{5 / 6},bakery,cafe", f"2,0.75,{5 / 6},cafe,bakery"]


def test_outputs_agree(lode):
    job = f"mine iss {STRESS} --min-edges 0"
    rows = lode.rows(job)
    assert {"items": ["cold", "ethanol", "salt"], "vertices": ["pump2"], "edge_count": 0, "vertex_count": 1} in rows
    assert lode(f"{job} --output count").stdout == f"{len(rows)}\n"
    table = csv.DictReader(io.StringIO(lode(f"{job} --output csv").stdout))
    assert sorted(r["vertices"].split(";") for r in table) == sorted(r["vertices"] for r in rows)
    shards = [row for i in range(3) for row in lode.rows(f"{job} --shard {i}/3 --threads 1")]
    assert sorted(map(str, shards)) == sorted(map(str, rows))


def test_names_stay_text(lode):
    (lode.folder / "items.csv").write_text("=1+1,\x1b[2J\nb,\x1b[2J\n")
    job = "mine iss - --items items.csv --output"
    out = {form: lode(f"{job} {form}", stdin="=1+1,b\n").stdout for form in ("table", "csv", "jsonl")}
    assert "\\x1b[2J" in out["table"] and "\x1b" not in out["table"] + out["jsonl"]
    assert "\"'=1+1;b\"" in out["csv"]
    assert json.loads(out["jsonl"]) == {"items": ["\x1b[2J"], "vertices": ["=1+1", "b"], "edge_count": 1,
                                        "vertex_count": 2}


@pytest.mark.parametrize("words, said", [
    ("mine iss none.csv", "none.csv"),
    ("mine iss examples", "is a folder"),
    ("mine iss examples/stress/edges.csv", "--items"),
    ("mine iss", "FILE or --dataset"),
    ("mine", "iss, iss-sets"),
    ("mine motifs", '"motifs"'),
    (f"mine iss {STRESS} --min-items 0", "--min-items must be at least 1"),
    (f"mine iss {STRESS} --min-edges=-1", "--min-edges must be a whole number"),
    (f"mine iss {STRESS} --min-edges 4294967296", "--min-edges must be a whole number"),
    (f"mine iss {STRESS} --min-subgraphs 2", "--min-subgraphs"),
    (f"mine iss {STRESS} --timeout nan", "--timeout"),
    (f"mine iss {STRESS} --shard 4/4", "--shard"),
    (f"mine iss {STRESS} --shard 4", "I/N"),
    (f"mine iss {STRESS} --method quick", "fast, published"),
    (f"mine iss {STRESS} --source-column bait", "--source-column"),
    (f"mine iss {STRESS} --items other.csv", "--items"),
    ("mine iss examples/stress/edges.csv --item-column 2", "--item-column needs --items"),
    (f"mine iss {STRESS} --summary none/s.json", "none/s.json"),
])
def test_bad_usage_names_its_cause(lode, words, said):
    done = lode(words, code=2)
    assert said in done.stderr and done.stdout == ""
    assert not list(lode.temp.iterdir())


def test_a_summary_overwrites_neither_input_nor_output(lode, endless):
    assert "an input" in lode(f"mine iss {endless} --summary ./clique.csv", code=2).stderr
    lode.shell(f"lode mine iss {STRESS} --output count --summary /dev/stdout >both")
    assert (lode.folder / "both").read_text().startswith('7\n{"id"')


def test_no_results_name_the_threshold(lode):
    assert "--min-edges 9 removed" in lode(f"mine iss {STRESS} --min-edges 9").stderr


@pytest.mark.parametrize("flag, limit", [("--max-results 7", "MAX_RESULTS"), ("--timeout 0.02", "TIMEOUT")])
def test_a_limit_says_so(lode, endless, flag, limit):
    done = lode(f"mine iss {endless} {flag} --summary s.json --output jsonl", code=3)
    summary = json.loads((lode.folder / "s.json").read_text())
    assert flag in done.stderr
    assert summary["limit"] == f"LIMIT_{limit}"
    assert summary["result_count"] == len(done.stdout.splitlines())


def test_head_ends_quietly(lode, endless):
    done = lode.shell(f"lode mine iss {endless} | head -3")
    assert (done.returncode, done.stderr, len(done.stdout.splitlines())) == (0, "", 3)
    assert not list(lode.temp.iterdir())


def test_a_full_disk_is_a_failure(lode):
    done = lode.shell(f"lode mine iss {STRESS} >/dev/full")
    assert done.returncode == 1 and "cannot write" in done.stderr


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_nothing_outlives_a_killed_command(lode, endless, number):
    process = lode.start(f"mine iss {endless}", start_new_session=True)
    process.stdout.readline()
    server = private_server_of(process)
    os.killpg(process.pid, number)
    assert process.wait(PATIENCE) == -number
    wait_until(lambda: not is_running(server))
    assert not list(lode.temp.iterdir())


def test_a_killed_private_server_is_a_failure(lode, endless):
    process = lode.start(f"mine iss {endless}")
    process.stdout.readline()
    os.kill(private_server_of(process), signal.SIGKILL)
    assert "private server has ended" in process.communicate(timeout=PATIENCE)[1]
    assert process.returncode == 1 and not list(lode.temp.iterdir())


def test_an_awkward_temporary_folder_serves(lode):
    awkward = lode.temp / ("a #?% " * 30)
    awkward.mkdir()
    lode.env["TMPDIR"] = str(awkward)
    assert lode(f"mine iss-sets {STRESS} --min-items 2 --min-edges 2 --output count").stdout == "1\n"


def test_progress_shows_on_a_terminal_alone(lode, endless):
    job = f"mine iss-sets {endless} --output count"
    reader, terminal = pty.openpty()
    process = lode.start(job, stderr=terminal, stdout=subprocess.DEVNULL)
    os.close(terminal)
    shown = b""
    while b"ISS sets" not in shown:
        shown += os.read(reader, 1000)
    process.kill()
    assert re.search(rb"0 ISS sets, \d+ s", shown) and b"%" not in shown  # Its end is unknown.
    assert "\x1b" not in lode(f"{job} --timeout 0.6", code=3).stderr


def test_generate_is_seeded_and_overwrites_nothing(lode):
    for folder, seed in ("a", 1), ("b", 1), ("c", 2):
        lode(f"generate planted {folder} --vertices 500 --sets 2 --seed {seed}")
    a, b, c = ((lode.folder / name / "edges.csv").read_text() for name in "abc")
    assert a == b != c and a.count("\n") == 5001
    assert "--overwrite" in lode("generate planted a", code=2).stderr
    job = "mine iss-sets a/edges.csv --items a/items.csv --min-items 10 --min-edges 7 --min-subgraphs 5"
    assert len(lode.rows(job)) == 2
