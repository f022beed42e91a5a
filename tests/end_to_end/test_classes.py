"""`--class` and `lode match`, through the command."""

import csv
import json
import math
import signal

import pytest
from scipy.stats import fisher_exact

from programs import wait_until

ASSAY = "examples/assay.csv"
TOXIC = f"mine subgraphs {ASSAY} --class toxic=yes"


def table_of(done):
    return list(csv.DictReader(done.stdout.splitlines()))


@pytest.mark.parametrize("flag, side", [("two-sided", "two-sided"), ("enriched", "greater"), ("depleted", "less")])
def test_p_values_are_scipys(lode, flag, side):
    """Thousands of graphs, each a few edges whose odds differ in the class."""
    size, inside = 3000, 1100
    shares = [(0.5, 0.5), (0.52, 0.5), (0.3, 0.2), (0.01, 0.03), (0.99, 0.9), (0.004, 0), (0.6, 0.1), (0.2, 0.7)]
    with open(lode.folder / "g.lg", "w") as graphs, open(lode.folder / "p.csv", "w") as table:
        table.write("graph,y\n")
        for g in range(size):
            place = g / inside if g < inside else (g - inside) / (size - inside)
            held = [k for k, share in enumerate(shares) if place < share[g >= inside]]
            graphs.write(f"t # {g}\nv 0 hub\n" + "".join(f"v {k + 1} l{k}\ne 0 {k + 1}\n" for k in held))
            table.write(f"{g},{int(g < inside)}\n")
    rows = lode.rows(f"mine subgraphs g.lg --properties p.csv --class y=1 --alternative {flag} --min-support 1 "
                     "--max-edges 2")
    assert len(rows) > 30
    for row in rows:
        hits, misses = row["class_support"], row["support"] - row["class_support"]
        odds, p = fisher_exact([[hits, inside - hits], [misses, size - inside - misses]], side)
        assert row["p_value"] == pytest.approx(p, rel=1e-9, abs=0)
        assert float(row["odds_ratio"]) == pytest.approx(odds)
        assert row["log10_p_value"] == pytest.approx(math.log10(p), abs=1e-9)
        assert (row["class_share"], row["other_share"]) == (hits / inside, misses / (size - inside))


def test_the_first_page_has_the_two_groups(lode):
    flags = "--alternative enriched --alpha 0.05 --whole-rings --closed --top 5 --max-overlap 0.3 --summary job.json"
    rows = lode.rows(f"{TOXIC} {flags}")
    assert [(row["support"], row["class_support"]) for row in rows] == [(10, 10), (10, 9)]
    assert [sorted(vertex["label"] for vertex in row["vertices"])[-2:] for row in rows] == [["C", "O"], ["O", "O"]]
    summary = json.loads((lode.folder / "job.json").read_text())["classes"]
    assert (summary["class_graphs"], summary["other_graphs"]) == (20, 40) and summary["tested_support"] > 1
    assert rows[0]["adjusted_p_value"] == pytest.approx(rows[0]["p_value"] * summary["tested_patterns"])
    assert "10  50.0%" in lode(f"{TOXIC} {flags}").stdout
    first = table_of(lode(f"{TOXIC} {flags} --output csv"))[0]
    assert {name: float(first[name]) for name in list(first)[-7:]} == {name: float(rows[0][name])
                                                                       for name in list(first)[-7:]}


@pytest.mark.parametrize("flags", ["--alpha 0.05", "--alpha 0.05 --shuffles 99 --closed", "--top 9 --containing N"])
def test_a_result_is_otherwise_that_of_a_job_with_no_class(lode, flags):
    def described(row):
        """Of occurrences that differ by a symmetry, either may be given."""
        return row["vertices"], row["edges"], row["smarts"], [where["graph"] for where in row["occurrences"]]

    plain = {row["text"]: row for row in lode.rows(f"mine subgraphs {ASSAY} --min-support 2 --where")}
    rows = lode.rows(f"{TOXIC} {flags} --where")
    assert rows and all(described(plain[row["text"]]) == described(row) for row in rows)


def test_a_job_with_no_class_has_none_of_its_fields(lode):
    job = f"mine subgraphs {ASSAY} --min-support 30"
    assert not any("p_value" in row or "class_support" in row for row in lode.rows(job))
    assert lode(f"{job} --output csv").stdout.startswith(
        "pattern,support,vertex_count,edge_count,smarts,graph,vertices\n")


def test_a_class_alone_is_tested_at_five_per_cent(lode):
    assert sorted(lode(f"{TOXIC} --output csv").stdout.splitlines()) == sorted(
        lode(f"{TOXIC} --alpha 0.05 --output csv").stdout.splitlines())


def test_the_seed_alone_fixes_the_shuffles(lode):
    def adjusted(flags):
        return {row["text"]: row["adjusted_p_value"] for row in lode.rows(f"{TOXIC} --min-support 8 {flags}")}

    assert adjusted("--shuffles 300 --threads 1") == adjusted("--shuffles 300 --threads 2 --seed 1")
    assert adjusted("--shuffles 300") != adjusted("--shuffles 300 --seed 2")


def test_graphs_with_no_value_are_left_out_of_shares(lode):
    (lode.folder / "m.csv").write_text("smiles,y\nCO,1\nCCO,1\nCC,0\nCN,0\nCO,\nCO,NA\nCO,\nCO,\n")
    done = lode("mine subgraphs m.csv --class y=1 --min-support 50% --output csv")
    assert {row["pattern"]: row["support"] for row in table_of(done)} == {"C-O": "2", "C-C": "2"}
    assert '4 graphs left out for having no "y", first "5"' in done.stderr


@pytest.mark.parametrize("words, message", [
    (f"{TOXIC} --alpha 0.05 --maximal", "--maximal cannot go with --alpha"),
    (f"{TOXIC} --alpha 0.05 --shard 0/2", "--shard cannot go with --alpha"),
    (f"{TOXIC} --min-support 5 --shuffles 9 --shard 0/2", "--shard cannot go with --shuffles"),
    (f"{TOXIC} --alpha 5", "--alpha must be above 0"),
    (f"{TOXIC} --alpha 0.01 --shuffles 20", "needs --shuffles 99"),
    (f"{TOXIC} --top 3 --extension half-path", "loses patterns"),
    (f"mine subgraphs {ASSAY} --alpha 0.05", "--alpha needs --class"),
    (f"mine subgraphs {ASSAY} --top 3 --alternative enriched", "--alternative needs --class"),
    (f"mine subgraphs {ASSAY} --class toxic=1", '"no" (40), "yes" (20)'),
    ("mine subgraphs examples/acids.lg --class y=1", "import it with --properties"),
    ("mine subgraphs examples/contacts.csv --class y=1", "one graph")])
def test_what_cannot_apply_is_refused(lode, words, message):
    assert message in lode(words, code=2).stderr


@pytest.mark.parametrize("flags", ["", "--whole-rings", "--ignore-labels", "--ignore-labels --whole-rings"])
def test_matches_on_the_mined_data_are_the_supports(lode, flags):
    mined = lode(f"mine subgraphs {ASSAY} --min-support 6 --min-edges 0 {flags} --output jsonl").stdout
    supports = {row["text"]: row["support"] for row in map(json.loads, mined.splitlines())}
    header, *rows = csv.reader(lode(f"match - {ASSAY} --output csv", stdin=mined).stdout.splitlines())
    assert [row[0] for row in rows] == [row["name"] for row in csv.DictReader(open(lode.folder / ASSAY))]
    assert {name: sum(int(row[column]) for row in rows) for column, name in enumerate(header) if column} == supports


def test_a_match_takes_a_job_and_a_dataset(lode, server):
    lode(f"import assay {ASSAY}")
    patterns = [row["text"] for row in lode.rows("mine subgraphs --dataset assay --min-support 10 --max-edges 1")]
    (lode.folder / "new.smi").write_text("OCCO glycol\n[He] helium\n")
    glycol, helium = lode.rows("match --job 1 new.smi --counts")
    assert {patterns[at]: count for at, count in zip(glycol["patterns"], glycol["counts"])} == {"C-C": 1, "C-O": 2}
    assert helium == {"graph": "helium", "patterns": [], "counts": []}
    assert table_of(lode("results 2 --output csv"))[0]["C-O"] == "2"
    assert "lode match --dataset" in lode("jobs show 2").stdout
    whole = lode.rows("match --job 1 --dataset assay")
    assert whole == [row for i in range(7) for row in lode.rows(f"match --job 1 --dataset assay --shard {i}/7")]
    assert "job 2 is not" in lode("match --job 2 --dataset assay", code=2).stderr
    assert "no job" in lode("match --job 99 --dataset assay", code=2).stderr
    assert "--top" in lode("match --job 1 --dataset assay --top 3", code=2).stderr


@pytest.mark.parametrize("line, message", [
    ("C-O,3", "line 2: it is no pattern"),
    ('{"items": ["a"]}', "line 2: it is no pattern"),
    ('{"vertices": [{"label": 6}]}', "line 2: it is no pattern"),
    ('{"vertices": []}', "no vertices"),
    ('{"vertices": [{}, {}], "edges": [{"source": 0, "target": 2}]}', "edge 0 must join"),
    ('{"vertices": [{}, {}], "edges": [{"target": 1}, {"source": 1}]}', "edge 1 must join"),
    ('{"vertices": [{}, {}], "edges": []}', "pattern 1 is empty, or not connected"),
    ('{"vertices": [{"intervals": [{"min": 1}]}]}', "intervals")])
def test_a_bad_pattern_is_refused_and_nothing_stays(lode, server, line, message):
    assert message in lode(f"match - {ASSAY}", code=2, stdin=f'{{"vertices": [{{"label": "C"}}]}}\n{line}\n').stderr
    assert not lode.rows("datasets")


def test_a_directed_pattern_needs_directed_graphs(lode):
    pattern = '{"vertices": [{}, {}], "edges": [{"target": 1}], "directed": true}\n'
    assert "import them with --directed" in lode(f"match - {ASSAY}", code=2, stdin=pattern).stderr


def test_a_match_goes_on_in_order_after_a_crash(lode, server):
    """Counting the paths of five edges in a clique takes a few milliseconds for each graph."""
    clique = "".join(f"v {v} a\n" for v in range(12)) + "".join(f"e {u} {v}\n" for v in range(12) for u in range(v))
    (lode.folder / "g.lg").write_text("".join(f"t # {g}\n{clique}" for g in range(400)))
    path = {"vertices": [{"label": "a"}] * 6, "edges": [{"source": u, "target": u + 1} for u in range(5)]}
    job = lode("match - g.lg --counts --threads 1 --detach", stdin=json.dumps(path)).stdout.strip()
    wait_until(lambda: server.job(job)["result_count"] > 0)
    server.stop(signal.SIGKILL)
    server.start()
    assert lode.rows(f"results {job}") == [{"graph": str(g), "patterns": [0], "counts": [math.perm(12, 6) // 2]}
                                           for g in range(400)]
