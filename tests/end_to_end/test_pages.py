"""The calls that a dashboard needs: sorted pages of results, and what it takes to draw one."""

import networkx
import pytest

from programs import ROOT, STRESS


def listed(server, **request):
    """All pages."""
    page = {"next_page_token": ""}
    while True:
        page = server.call("Mining/ListResults", id="1", page_token=page["next_page_token"], **request)
        yield from page["results"]
        if not page["next_page_token"]:
            return


@pytest.fixture
def itemsets(lode, server):
    lode("generate planted made --vertices 1500 --items 60 --noise-items 3")
    lode.shell("sed -i s/i0/i/ made/items.csv")
    return lode.rows("mine itemsets made/edges.csv --items made/items.csv --min-cohesion 0.1 --max-size 2")


@pytest.mark.parametrize("order, sign", [("STORED", 0), ("BEST_FIRST", -1), ("WORST_FIRST", 1)])
def test_pages_are_sorted_by_score_and_then_offset(server, itemsets, order, sign):
    expected = sorted(enumerate(itemsets), key=lambda pair: sign * pair[1]["cohesion"])
    rows = list(listed(server, order=f"RESULT_ORDER_{order}", page_size=700))
    assert len(rows) > 1400
    assert [(row["offset"], row["result"]["itemset"]) for row in rows] == expected
    page = server.call("Mining/ListResults", id="1", order=f"RESULT_ORDER_{order}", skip=1234, page_size=3)
    assert (page["results"], page["total_size"]) == (rows[1234:1237], len(rows))


def test_a_filter_matches_a_part_or_in_quotes_the_whole(server, itemsets):
    def kept(*terms):
        return [row["result"]["itemset"] for row in listed(server, filter=terms)]

    whole = [row for row in itemsets if "i1" in row["items"]]
    part = [row for row in itemsets if any("i1" in name for name in row["items"])]
    assert 0 < len(whole) < len(part)
    assert kept('"i1"') == whole and kept("I1") == part
    assert kept(*(f'"{name}"' for name in whole[0]["items"])) == whole[:1] and kept("absent") == []


def test_a_page_token_holds_only_for_its_question(server, itemsets):
    token = server.call("Mining/ListResults", id="1")["next_page_token"]
    for call, request in [("ListResults", {"id": "1", "filter": ["1"]}), ("ListJobs", {})]:
        assert "page_token" in server.call(f"Mining/{call}", page_token=token, **request)["error"]["message"]


def test_item_distances_are_those_of_networkx(lode, server):
    lode("import street examples/street/edges.csv --items examples/street/items.csv")
    edges, pairs = ([line.split(",") for line in (ROOT / "examples/street" / name).read_text().splitlines()[1:]]
                    for name in ("edges.csv", "items.csv"))
    distance = dict(networkx.all_pairs_shortest_path_length(networkx.Graph(edges)))
    holders = {item: [v for v, held in pairs if held == item] for _, item in pairs}
    told = server.call("Dataset/GetItemDistances", dataset="street", items=list(holders))["items"]
    assert [(row["item"], row["frequency"]) for row in told] == [(item, len(vs)) for item, vs in holders.items()]
    for row, sources in zip(told, holders.values()):
        assert row["mean_distances"] == pytest.approx(
            [sum(min(distance[u][v] for v in targets) for u in sources) / len(sources) for targets in holders.values()])


def test_a_subgraph_comes_with_its_nearest_neighbours(lode, server):
    lode(f"import stress {STRESS}")
    graph = networkx.Graph(line.split(",") for line in (ROOT / "examples/stress/edges.csv").read_text().split()[1:])
    for most, names in [(0, {"repair1"}), (100, {"repair1", *graph["repair1"]})]:
        told = server.call("Dataset/GetSubgraph", dataset="stress", vertices=["repair1"], neighbors=most)["elements"]
        assert {vertex["name"] for vertex in told["vertices"]} == names
        assert len(told["edges"]) == graph.subgraph(names).number_of_edges()
