"""A store of each format must open whole. Run as a script, this writes that of the present format."""

import json
import re
import tarfile
import tempfile
from pathlib import Path

import pytest

from programs import ROOT, STRESS, Lode, Server, wait_until

STORES = ROOT / "tests" / "stores"
PRESENT = max(int(path.name.split(".")[0]) for path in STORES.glob("*.tar.gz"))
STREET = "examples/street/edges.csv --items examples/street/items.csv --min-cohesion 0.4"
JOBS = [f"iss {STRESS}", f"iss-sets {STRESS}", f"itemsets {STREET}", f"rules {STREET}",
        "subgraphs examples/acids.lg --min-support 3 --where", "subgraphs alcohols.smi --min-support 2",
        "quantitative examples/families/edges.csv --attributes examples/families/ages.csv --min-support 3 --delta 4",
        "subgraphs examples/assay.csv --class toxic=yes --min-support 15 --closed",
        "subgraphs examples/regulation.csv --directed --min-support 2",
        "quantitative examples/regulation.csv --directed --derive degree --min-support 3 --delta 1% --max-edges 1 "
        "--ignore-directions"]


def is_within(old, new):
    """Later versions may add fields."""
    if isinstance(old, dict):
        return all(name in new and is_within(value, new[name]) for name, value in old.items())
    if isinstance(old, list):
        return len(old) == len(new) and all(map(is_within, old, new))
    return old == new


def contents(lode):
    ended = [job for job in lode.rows("jobs") if "end_time" in job]
    return {"datasets": lode.rows("datasets"), "jobs": ended,
            "results": [lode.rows(f"results {job['id']}") for job in ended]}


def test_the_present_format_has_a_store(server):
    assert (server.folder / "FORMAT").read_text() == f"lode store {PRESENT}\n"


@pytest.mark.parametrize("archive", sorted(STORES.glob("*.tar.gz")), ids=lambda path: path.name)
def test_a_store_opens_whole(lode, serve, archive):
    with tarfile.open(archive) as files:
        files.extractall(lode.folder)
    expected = json.loads((lode.folder / "contents.json").read_text())
    server = serve()
    assert len(expected["jobs"]) >= 7 and is_within(expected, contents(lode))

    assert (server.folder / "FORMAT").read_text() == f"lode store {PRESENT}\n"  # So earlier servers stay out.

    unfinished = lode.rows("jobs")[0]["id"]
    wait_until(lambda: server.job(unfinished)["state"] == "JOB_STATE_RUNNING")
    lode(f"jobs cancel {unfinished}")
    for job, results in zip(expected["jobs"], expected["results"]):
        assert server.call("Mining/CreateJob", spec=job["spec"], request_id=job["request_id"])["id"] == job["id"]
        again = lode.rows(f"results {server.call('Mining/CreateJob', spec=job['spec'])['id']}")
        assert len(again) == len(results) > 0 and all(any(is_within(old, new) for new in again) for old in results)


def write_store(home):
    (home / "examples").symlink_to(ROOT / "examples")
    (home / "alcohols.smi").write_text("CCO ethanol\nOc1ccccc1 phenol\nOCc1ccccc1 benzyl\n")
    pairs = [(u, v) for u in range(40) for v in range(40) if u != v]
    (home / "clique.csv").write_text("".join(f"v{u},v{v}\n" for u, v in pairs if u < v))
    (home / "holes.csv").write_text("".join(f"v{u},i{v}\n" for u, v in pairs))
    lode, server = Lode(home), Server(home)
    lode.env["LODE_SERVER"] = server.address
    for job in JOBS:
        lode(f"mine {job}")
    server.stop()  # So that some of the store is in a table, and some in the log.
    server.start()
    lode("mine iss-sets clique.csv --items holes.csv --output count --detach")
    (home / "contents.json").write_text(json.dumps(contents(lode)))
    server.stop()

    def bare(member):
        member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
        return None if re.search("/(RESERVE|LOG)", member.name) else member

    version = (server.folder / "FORMAT").read_text().split()[-1]
    with tarfile.open(STORES / f"{version}.tar.gz", "x:gz") as archive:
        for name in ("data", "contents.json"):
            archive.add(home / name, name, filter=bare)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        write_store(Path(folder))
