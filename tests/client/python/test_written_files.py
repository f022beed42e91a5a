"""Files as NetworkX, SciPy, Graphviz and openpyxl write them, against what those were given or read back."""

import datetime
import json
import math
import random
import subprocess

import networkx
import numpy
import openpyxl
import pytest
import scipy.io
import scipy.sparse

import lode

pytestmark = pytest.mark.filterwarnings("ignore::lode.LodeWarning", "ignore:.*is not processed")


def pairs(edges):
    return {frozenset(map(str, edge[:2])) for edge in edges if edge[0] != edge[1]}


def read_back(client, path, vertices, **options):
    dataset = client.import_dataset(path, **options)
    assert dataset.info.vertex_count == len(vertices)
    return dataset.to_networkx(vertices)


def as_json(convert):
    return lambda graph, path: path.write_text(json.dumps(convert(graph), indent=1, sort_keys=True))


WRITERS = {
    "graphml": networkx.write_graphml,
    "gml": networkx.write_gml,
    "gexf-1.1": lambda graph, path: networkx.write_gexf(graph, path, version="1.1draft"),
    "gexf-1.2": networkx.write_gexf,
    "pajek": networkx.write_pajek,
    "node-link": as_json(networkx.node_link_data),
    "cytoscape": as_json(networkx.cytoscape_data),
}


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("kind", [networkx.Graph, networkx.MultiDiGraph])
def test_networkx_writes(client, tmp_path, writer, kind):
    draw = random.Random(1)
    names = [f"{start}{number}" for number in range(8) for start in ["g", "é 温", "<&>", "#", ""]]
    graph = kind()
    for name in names:
        graph.add_node(name, kind=draw.choice(["a b", "c"]), age=draw.choice([0.25, -3e-9, math.inf, math.nan]))
    for _ in range(60):
        graph.add_edge(*draw.choices(names, k=2), weight=draw.choice([0.5, 1.0, 2.0, math.inf]))
    WRITERS[writer](graph, tmp_path / "file")
    read = read_back(client, tmp_path / "file", names, label_attribute="kind", min_weight=1)
    assert pairs(read.edges) == pairs(edge for edge in graph.edges(data="weight") if edge[2] >= 1)
    assert dict(read.nodes(data="label")) == dict(graph.nodes(data="kind"))
    if writer != "pajek":  # NetworkX leaves numbers out of it.
        assert dict(read.nodes(data="age")) == {name: age if math.isfinite(age) else None
                                                for name, age in graph.nodes(data="age")}


@pytest.mark.parametrize("writer", ["graphml", "gexf-1.2", "node-link", "cytoscape"])
def test_tuples_have_one_name_in_every_format(client, tmp_path, writer):
    graph = networkx.grid_graph([range(2), "ab"])
    WRITERS[writer](graph, tmp_path / "file")
    assert pairs(read_back(client, tmp_path / "file", graph).edges) == pairs(graph.edges)


@pytest.mark.parametrize("hold", [numpy.array, scipy.sparse.coo_matrix])
@pytest.mark.parametrize("shape", [lambda m: m, lambda m: m + m.T, lambda m: m - m.T, lambda m: m[:4],
                                   lambda m: 1j * m, lambda m: (10 * m).astype(int)])
def test_scipy_writes(client, tmp_path, hold, shape):
    matrix = shape(scipy.sparse.random(9, 9, 0.3, random_state=1).toarray())
    scipy.io.mmwrite(tmp_path / "m.mtx", hold(matrix), comment="two\nlines")
    row, column = ("{}", "{}") if len(matrix) == 9 else ("r{}", "c{}")
    names = {form.format(n + 1) for form, size in zip([row, column], matrix.shape) for n in range(size)}
    assert pairs(read_back(client, tmp_path / "m.mtx", names).edges) == pairs(
        (row.format(i + 1), column.format(j + 1)) for i, j in zip(*matrix.nonzero()))


def random_dot(draw, depth=0):
    def end():
        if depth < 2 and draw.random() < 0.25:
            return draw.choice(["", "subgraph ", f"subgraph s{draw.randrange(99999)} "]) + random_dot(draw, depth + 1)
        return draw.choice(['n{}', '"n" + "{}"', '"a \\"{}\\""', "-{}.5", "n{}:n", "<h{}>"]).format(draw.randrange(9))

    def statement():
        kind = f"[kind=k{draw.randrange(99)}]"
        return draw.choice([lambda: f"node {kind}", lambda: f"n{draw.randrange(9)} {kind}", lambda: "rankdir=LR", end,
                            lambda: f"subgraph again {{ node {kind} n{draw.randrange(9)} }}",
                            lambda: f"{end()} -- {end()}", lambda: f"{end()} -- {end()} -- {end()} [color=red]"])()

    return "{" + "".join(statement() + draw.choice([";", "; // x\n", "; /* y */"]) for _ in range(6 - depth)) + "}"


@pytest.mark.parametrize("seed", range(10))
def test_dot_is_read_as_graphviz_reads_it(client, tmp_path, seed):
    def graphviz(*words):
        return subprocess.run([*words, tmp_path / "g"], capture_output=True, text=True, check=True).stdout

    (tmp_path / "g").write_text("graph {node [kind=none]; first;" + random_dot(random.Random(seed)) + "}")
    lines = graphviz("gvpr", r'N {printf("n\t%s\t%s\n", name, kind)} E {printf("e\t%s\t%s\n", tail.name, head.name)}')
    rows = [line.split("\t") for line in lines.splitlines()]
    kinds = {name: kind for mark, name, kind in rows if mark == "n"}
    (tmp_path / "drawn").write_text(graphviz("neato", "-Txdot"))
    read = read_back(client, tmp_path / "g", kinds, label_attribute="kind")
    assert dict(read.nodes(data="label")) == kinds
    for graph in read, read_back(client, tmp_path / "drawn", kinds):
        assert pairs(graph.edges) == pairs(row[1:] for row in rows if row[0] == "e")
        assert all(data.keys() == {"label", "items"} for _, data in graph.nodes(data=True))


def saved(path, rows, epoch=openpyxl.utils.datetime.WINDOWS_EPOCH):
    book = openpyxl.Workbook()
    book.epoch = epoch
    for row in rows:
        book.active.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize("epoch", [openpyxl.utils.datetime.WINDOWS_EPOCH, openpyxl.utils.datetime.MAC_EPOCH])
def test_openpyxl_writes_times(client, tmp_path, epoch):
    times = {"2024-02-29": datetime.date(2024, 2, 29), "2024-02-29T14:05:09": datetime.datetime(2024, 2, 29, 14, 5, 9),
             "14:05:09": datetime.time(14, 5, 9), "36:00:00": datetime.timedelta(hours=36)}
    rows = [["source", "target", "label"], *(["hub", f"v{n}", time] for n, time in enumerate(times.values()))]
    read = read_back(client, saved(tmp_path / "g.xlsx", rows, epoch), ["hub", "v0", "v1", "v2", "v3"])
    assert sorted(label for _, _, label in read.edges(data="label")) == sorted(times)


@pytest.mark.parametrize("cell, words", [("=A2", "no stored value"), ("#REF!", "#REF!")])
def test_openpyxl_writes_cells_with_no_value(client, tmp_path, cell, words):
    rows = [["source", "target", "note"], ["a", "b", cell], ["b", "c", "plain"]]
    assert words in " ".join(client.import_dataset(saved(tmp_path / "g.xlsx", rows)).info.warnings)
    with pytest.raises(lode.InvalidArgumentError, match=words):
        client.import_dataset(tmp_path / "g.xlsx", target_column="note")
