"""Directed graphs through the command."""

import io
import json

import networkx

LOOPS = "examples/regulation.csv --directed --min-support 2 --min-edges 4 --max-vertices 3"
TEXT = "*@1<-[represses][activates]->*<-[activates]-*<-[activates]-@1"


def test_each_output_has_arrows(lode, server):
    [pattern] = lode.rows(f"mine subgraphs {LOOPS} --where")
    assert (pattern["text"], pattern["directed"], pattern["support"]) == (TEXT, True, 2)
    edges = sorted((edge["source"], edge["target"], edge["label"]) for edge in pattern["edges"])
    names = pattern["occurrences"][0]["vertices"]
    rows = (lode.folder / "examples/regulation.csv").read_text().split()
    assert all(f"{names[u]},{names[v]},{label}" in rows for u, v, label in edges)

    graphml = networkx.read_graphml(io.StringIO(lode("results 1 --output graphml").stdout))
    assert graphml.is_directed()
    assert sorted(graphml.edges(data="label")) == [(f"p1v{u}", f"p1v{v}", label) for u, v, label in edges]
    for form in ("gspan", "dot"):
        (lode.folder / f"found.{form}").write_text(lode(f"results 1 --output {form}").stdout)
        [again] = lode.rows(f"mine subgraphs found.{form} --directed --min-support 1 --min-edges 4")
        assert again["edges"] == pattern["edges"]
    lode("results 1 --report page.html")
    assert (lode.folder / "page.html").read_text().count('class="tip"') == 4


def test_directions_outlast_a_restart(lode, server):
    assert "14, directed" in lode("import genes examples/regulation.csv --directed --derive in-degree,degree").stdout
    jobs = [f"mine quantitative --dataset genes --min-support 3 --delta 1% --max-edges 2 {more}"
            for more in ("", "--ignore-directions")]
    before = [sorted(row["text"] for row in lode.rows(job)) for job in jobs]
    server.stop()
    server.start()
    assert [sorted(row["text"] for row in lode.rows(job)) for job in jobs] == before
    assert [any("->" in text for text in texts) for texts in before] == [True, False]


def test_a_text_can_be_sought_and_its_pattern_matched(lode, server):
    lode("import genes examples/regulation.csv --directed")
    job = "mine subgraphs --dataset genes --min-support 2"
    assert [row["text"] for row in lode.rows(f"{job} --containing '{TEXT}'")] == [TEXT]
    assert "needs an arrow" in lode(f"{job} --containing '*-[activates]-*'", code=2).stderr
    patterns = lode.rows(f"{job} --max-edges 1") + lode.rows(f"{job} --max-edges 1 --ignore-directions")
    (lode.folder / "mixed.jsonl").write_text("\n".join(map(json.dumps, patterns)))
    [match] = lode.rows("match mixed.jsonl --dataset genes --counts")
    assert dict(zip((pattern["text"] for pattern in patterns), match["counts"])) == {
        "*-[activates]->*": 12, "*-[represses]->*": 2, "*-[activates]-*": 12}
    assert lode.rows("match --job 1 --dataset genes --counts")[0]["counts"] == [2]
    assert "--directed" in lode("match mixed.jsonl examples/regulation.csv", code=2).stderr
