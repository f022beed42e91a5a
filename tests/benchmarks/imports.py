#!/usr/bin/env python3
"""Times `lode import` of each format at a usual size and at ten times that, and of ten million edges.

    imports.py [--bin FOLDER] [ROW]...

Each import has a new server. The time is the whole command's, to the stored dataset; the memory is what the
server's peak grew by. A ratio near 10 is linear. It fails if the dataset is not the one that was written.
"""

import argparse
import gzip
import json
import random
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from serving import ROOT, serve

DEGREE = 10  # Edges, items or numbers for each vertex.
LAYOUT = "{:14}{:>12} {:10}{:>9}{:>9}{:>9}{:>9}{:>9}{:>9}"


@dataclass(frozen=True)
class Written:
    arguments: list[object]
    counts: dict[str, int]  # What the dataset must have.


def save(path: Path, *parts: Iterable[str]) -> Path:
    with path.open("w") as file:
        for part in parts:
            file.writelines(part)
    return path


def edges(size: int) -> Iterator[tuple[int, int]]:
    """Distinct ones, whose ends lie far apart in memory from one to the next."""
    count = size // DEGREE
    order = random.Random(1).sample(range(count), count)
    for step in random.Random(2).sample(range(1, count // 2), DEGREE):
        yield from zip(order, order[step:] + order[:step])


def graph(size: int, path: Path) -> Written:
    return Written([path], {"vertex_count": size // DEGREE, "edge_count": size})


def table(folder: Path, size: int) -> Written:
    return graph(size, save(folder / "g.csv", ["source,target\n"], (f"gene{u},gene{v}\n" for u, v in edges(size))))


def rows(name: str, header: str, row: str, folder: Path, size: int) -> Written:
    return graph(size, save(folder / name, [header], (row.format(u, v) for u, v in edges(size))))


def scored(name: str, header: str, row: str, folder: Path, size: int) -> Written:
    written = rows(name, header, row, folder, size)
    return Written([*written.arguments, "--min-weight", 0.5], written.counts)


def zipped(folder: Path, size: int) -> Written:
    with zipfile.ZipFile(folder / "g.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("g.csv", "".join(f"gene{u},gene{v}\n" for u, v in edges(size)))
    return graph(size, folder / "g.zip")


def by_first_end(size: int) -> dict[str, list[str]]:
    others: dict[str, list[str]] = {}
    for u, v in edges(size):
        others.setdefault(f"gene{u}", []).append(f"gene{v}")
    return others


def adjacency_list(folder: Path, size: int) -> Written:
    return graph(size, save(folder / "g.adjlist", as_rows("\t", by_first_end(size))))


def adjacency_blocks(folder: Path, size: int) -> Written:
    blocks = (f"{name} {len(others)}\n" + "".join(f"{other} {{}}\n" for other in others)
              for name, others in by_first_end(size).items())
    return graph(size, save(folder / "g.txt", blocks))


def adjacency_matrix(folder: Path, size: int) -> Written:
    """Each vertex is joined to those of the other parity."""
    half = round(size ** 0.5 / 2)
    lines = (" ".join(["1 0" if v % 2 else "0 1"] * half) + "\n" for v in range(2 * half))
    return Written([save(folder / "g.txt", lines)], {"vertex_count": 2 * half, "edge_count": half * half})


def packed_utf16(folder: Path, size: int) -> Written:
    text = "".join(f'"gène{u}";"gène{v}"\r\n' for u, v in edges(size))
    (folder / "g.csv.gz").write_bytes(gzip.compress(text.encode("utf-16"), 1))
    return graph(size, folder / "g.csv.gz")


def workbook(folder: Path, size: int) -> Written:
    rows = "".join(f'<row r="{r}"><c r="A{r}" t="s"><v>{u}</v></c><c r="B{r}" t="s"><v>{v}</v></c></row>'
                   for r, (u, v) in enumerate(edges(size), 1))
    names = "".join(f"<si><t>gene{v}</t></si>" for v in range(size // DEGREE))
    with zipfile.ZipFile(folder / "g.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        book.writestr("xl/workbook.xml", '<workbook><sheets><sheet name="s" r:id="1"/></sheets></workbook>')
        book.writestr("xl/_rels/workbook.xml.rels", '<Relationships><Relationship Id="1" Target="s.xml"/>'
                                                    "</Relationships>")
        book.writestr("xl/s.xml", f"<worksheet><sheetData>{rows}</sheetData></worksheet>")
        book.writestr("xl/sharedStrings.xml", f"<sst>{names}</sst>")
    return graph(size, folder / "g.xlsx")


def marked_up(name: str, start: str, vertex: str, edge: str, end: str, folder: Path, size: int) -> Written:
    return graph(size, save(folder / name, [start], map(vertex.format, range(size // DEGREE)),
                            (edge.format(u, v) for u, v in edges(size)), [end]))


def listed(name: str, start: str, vertex: str, middle: str, edge: str, end: str, folder: Path, size: int) -> Written:
    """In two lists of JSON."""
    vertices = ",\n".join(vertex % v for v in range(size // DEGREE))
    return graph(size, save(folder / name, [start, vertices, middle, ",\n".join(edge % e for e in edges(size)), end]))


def gexf(folder: Path, size: int) -> Written:
    nodes = (f'<node id="{v}" label="gene{v}"/>\n' for v in range(size // DEGREE))
    pairs = (f'<edge source="{u}" target="{v}" weight="2"/>\n' for u, v in edges(size))
    return graph(size, save(folder / "g.gexf", ["<gexf><graph><nodes>"], nodes, ["</nodes><edges>"], pairs,
                            ["</edges></graph></gexf>"]))


def pajek(folder: Path, size: int) -> Written:
    count = size // DEGREE
    return graph(size, save(folder / "g.net", [f"*Vertices {count}\n"], (f'{v + 1} "gene{v}"\n' for v in range(count)),
                            ["*Edges\n"], (f"{u + 1} {v + 1} 2\n" for u, v in edges(size))))


def matrix_market(folder: Path, size: int) -> Written:
    start = f"%%MatrixMarket matrix coordinate real general\n{size // DEGREE} {size // DEGREE} {size}\n"
    return graph(size, save(folder / "g.mtx", [start], (f"{u + 1} {v + 1} 0.5\n" for u, v in edges(size))))


def metis(folder: Path, size: int) -> Written:
    neighbours: list[list[str]] = [[] for _ in range(size // DEGREE)]
    for u, v in edges(size):
        neighbours[u].append(str(v + 1))
        neighbours[v].append(str(u + 1))
    lines = (" ".join(row) + "\n" for row in neighbours)
    return graph(size, save(folder / "g.graph", [f"{len(neighbours)} {size}\n"], lines))


def one_line(folder: Path, size: int) -> Written:
    return Written([save(folder / "g.sif", ["hub pp"], (f" gene{v}" for v in range(size)))], {"edge_count": size})


def tu(folder: Path, size: int) -> Written:
    """Rings of ten."""
    save(folder / "X_A.txt", (f"{v + 1}, {v - v % 10 + (v + 1) % 10 + 1}\n" for v in range(size)))
    save(folder / "X_graph_indicator.txt", (f"{v // 10 + 1}\n" for v in range(size)))
    save(folder / "X_node_labels.txt", (f"{v % 7}\n" for v in range(size)))
    return Written([folder], {"graph_count": size // 10, "edge_count": size})


def smiles(folder: Path, size: int) -> Written:
    lines = (f"CC(=O)Oc1ccccc1C(=O)O{'C' * (m % 2)} m{m}\n" for m in range(size))
    return Written([save(folder / "m.smi", lines)], {"graph_count": size, "edge_count": 13 * size + size // 2})


def molecule_table(folder: Path, size: int) -> Written:
    lines = (f"m{m},1.5,CC(=O)Oc1ccccc1C(=O)O\n" for m in range(size))
    return Written([save(folder / "m.csv", ["id,value,mol\n"], lines)], {"graph_count": size, "edge_count": 13 * size})


def sdf(folder: Path, size: int) -> Written:
    """Dodecylbenzene."""
    atoms = "    0.0000    0.0000    0.0000 C   0  0\n" * 18
    bonds = "".join(f"{a:3}{a + 1:3}{2 if a in (1, 3, 5) else 1:3}  0\n" for a in range(1, 18)) + "  1  6  1  0\n"
    records = (f"m{m}\n\n\n 18 18  0  0  0  0  0  0  0  0999 V2000\n{atoms}{bonds}M  END\n$$$$\n" for m in range(size))
    return Written([save(folder / "m.sdf", records)], {"graph_count": size, "edge_count": 18 * size})


def carried(folder: Path, vertices: int, name: str, lines: Iterable[str], flags: str, **counts: int) -> Written:
    """A file about the vertices of a path."""
    path = save(folder / "path.csv", (f"gene{v},gene{v + 1}\n" for v in range(vertices - 1)))
    return Written([path, *flags.split(), save(folder / name, lines)], counts)


def pairs(name: str, line: str, folder: Path, size: int) -> Written:
    count = size // DEGREE
    return carried(folder, count, name, (line.format(u, v) for u, v in edges(size)), "--items", item_count=count)


def lists(name: str, write: Callable[[dict[str, list[str]]], Iterable[str]], folder: Path, size: int) -> Written:
    """Items are named like vertices, so that either may come first."""
    held = by_first_end(size)
    flags = "--items-format lists --items" if name.endswith(".tsv") else "--items"
    return carried(folder, len(held), name, write(held), flags, item_count=len(held))


def as_rows(between: str, held: dict[str, list[str]]) -> Iterator[str]:
    return (name + between + "\t".join(others) + "\n" for name, others in held.items())


def as_columns(held: dict[str, list[str]]) -> Iterator[str]:
    return ("\t".join(row) + "\n" for row in [list(held), ["na"] * len(held), *zip(*held.values())])


def gene2go(folder: Path, size: int) -> Written:
    lines = [f"9606\tgene{u}\tGO:{v}\tIEA\tenables\tterm\t-\tFunction\n" for u, v in edges(size)]
    header = "#tax_id\tGeneID\tGO_ID\tEvidence\tQualifier\tGO_term\tPubMed\tCategory\n"
    return carried(folder, size // DEGREE, "gene2go", [header, *lines], "--items", item_count=size // DEGREE)


def wrapped(start: str, end: str, folder: Path, size: int) -> Written:
    count = size // 100
    lines = [start.format(count), *(line.replace(",", "\t") for line in numbers(count, 100)), end]
    return carried(folder, count, "m.txt", lines, "--above 8 --items", item_count=100)


def numbers(height: int, columns: int) -> Iterator[str]:
    yield "gene" + "".join(f",c{c}" for c in range(columns)) + "\n"
    for v in range(height):
        yield f"gene{v}" + "".join(f",{(v + c) % 10}.25" for c in range(columns)) + "\n"


def matrix(folder: Path, size: int) -> Written:
    """It grows in width, and the attributes in height."""
    return carried(folder, 100, "m.csv", numbers(100, size // 100), "--above 8 --items", item_count=size // 100)


def attributes(folder: Path, size: int) -> Written:
    count = size // DEGREE
    return carried(folder, count, "a.csv", numbers(count, DEGREE), "--attributes", attribute_count=DEGREE)


def labels(folder: Path, size: int) -> Written:
    lines = (f"gene{v},kind{v % 50}\n" for v in range(size))
    return carried(folder, size, "l.csv", lines, "--labels", vertex_label_count=50)


def properties(folder: Path, size: int) -> Written:
    graphs = save(folder / "g.lg", (f"t # g{g}\nv 0 C\n" for g in range(size)))
    table = save(folder / "p.csv", ["name,class,dose\n"], (f"g{g},kind{g % 2},{g}.5\n" for g in range(size)))
    return Written([graphs, "--properties", table], {"graph_count": size, "property_count": 2})


Writer = Callable[[Path, int], Written]

ROWS: dict[str, tuple[Writer, int, str]] = {
    "table": (table, 1_000_000, "edges"),
    "zip": (zipped, 100_000, "edges"),
    "biogrid": (partial(scored, "g.txt", "#ID\tOfficial Symbol Interactor A\tOfficial Symbol Interactor B\tScore\n",
                        "1\tgene{}\tgene{}\t0.9\n"), 100_000, "edges"),
    "mitab": (partial(scored, "g.txt", "#ID(s) interactor A\tID(s) interactor B\tConfidence value(s)\n",
                      "db:{}\tdb:{}\tauthor score:high|intact-miscore:0.9\n"), 100_000, "edges"),
    "networkx": (partial(scored, "g.txt", "", "gene{} gene{} {{'kind': 'x', 'weight': 1}}\n"), 100_000, "edges"),
    "konect": (partial(rows, "out.g", "% sym positive\n", "{} {} 1\n"), 100_000, "edges"),
    "cytoscape": (partial(rows, "g.csv", "interaction,name\n", "pp,gene{} (pp) gene{}\n"), 100_000, "edges"),
    "adjacency-list": (adjacency_list, 100_000, "edges"),
    "multiline": (adjacency_blocks, 100_000, "edges"),
    "adjacency": (adjacency_matrix, 1_000_000, "cells"),
    "utf16-gzip": (packed_utf16, 100_000, "edges"),
    "xlsx": (workbook, 100_000, "edges"),
    "sif": (partial(marked_up, "g.sif", "", "", "gene{} pp gene{}\n", ""), 100_000, "edges"),
    "sif-one-line": (one_line, 100_000, "edges"),
    "gspan": (partial(marked_up, "g.lg", "t # 0\n", "v {} C\n", "e {} {} 1\n", ""), 100_000, "edges"),
    "gml": (partial(marked_up, "g.gml", "graph [\n", 'node [ id {0} label "gene{0}" ]\n',
                    "edge [ source {} target {} ]\n", "]\n"), 100_000, "edges"),
    "graphml": (partial(marked_up, "g.graphml", "<graphml><graph>\n", '<node id="gene{}"/>\n',
                        '<edge source="gene{}" target="gene{}"/>\n', "</graph></graphml>\n"), 100_000, "edges"),
    "gexf": (gexf, 100_000, "edges"),
    "pajek": (pajek, 100_000, "edges"),
    "dot": (partial(marked_up, "g.dot", "graph {\n", "gene{} [shape=box];\n", "gene{} -- gene{} [weight=2];\n", "}\n"),
            100_000, "edges"),
    "mtx": (matrix_market, 100_000, "edges"),
    "metis": (metis, 100_000, "edges"),
    "node-link": (partial(listed, "g.json", '{"nodes": [', '{"id": "gene%d"}', '], "edges": [',
                          '{"source": "gene%d", "target": "gene%d"}', "]}"), 100_000, "edges"),
    "cyjs": (partial(listed, "g.cyjs", '{"elements": {"nodes": [', '{"data": {"id": "%d"}}', '], "edges": [',
                     '{"data": {"source": "%d", "target": "%d"}}', "]}}"), 100_000, "edges"),
    "cx2": (partial(listed, "g.cx2", '[{"CXVersion": "2.0"}, {"nodes": [', '{"id": %d}', ']}, {"edges": [',
                    '{"s": %d, "t": %d}', "]}]"), 100_000, "edges"),
    "tu": (tu, 100_000, "edges"),
    "smiles": (smiles, 5_000, "molecules"),
    "smiles-table": (molecule_table, 5_000, "molecules"),
    "sdf": (sdf, 5_000, "molecules"),
    "pairs": (partial(pairs, "i.csv", "gene{},term{}\n"), 100_000, "items"),
    "gaf": (partial(pairs, "i.gaf", "DB\tP{0}\tgene{0}\tenables\tGO:{1}\tref\tIEA\t\tF\n"), 100_000, "items"),
    "lists": (partial(lists, "i.tsv", partial(as_rows, "\t")), 100_000, "items"),
    "gmt": (partial(lists, "i.gmt", partial(as_rows, "\tna\t")), 100_000, "items"),
    "gmx": (partial(lists, "i.gmx", as_columns), 100_000, "items"),
    "gene2go": (gene2go, 100_000, "items"),
    "json": (partial(lists, "i.json", lambda held: [json.dumps(held)]), 100_000, "items"),
    "matrix": (matrix, 1_000_000, "cells"),
    "gct": (partial(wrapped, "#1.3\n{}\t100\t0\t0\n", ""), 1_000_000, "cells"),
    "geo": (partial(wrapped, "!Series_title\tx\n!series_matrix_table_begin\n", "!series_matrix_table_end\n"),
            1_000_000, "cells"),
    "attributes": (attributes, 300_000, "cells"),
    "labels": (labels, 100_000, "vertices"),
    "properties": (properties, 30_000, "graphs"),
}


def measure(programs: Path, write: Writer, size: int) -> tuple[float, float]:
    """Seconds and megabytes."""
    with tempfile.TemporaryDirectory() as files, serve(programs) as server:
        written = write(Path(files), size)
        idle, start = server.peak_megabytes(), time.monotonic()
        dataset = json.loads(server.lode("import", "it", *written.arguments, "--output", "jsonl"))
        cost = time.monotonic() - start, server.peak_megabytes() - idle
    found = {name: dataset[name] for name in written.counts}
    if found != written.counts:
        raise SystemExit(f"wrote {written.counts}, and the dataset has {found}")
    return cost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--bin", type=Path, default=ROOT / "build" / "bin", help="the folder of the programs")
    parser.add_argument("rows", nargs="*", metavar="ROW", help=", ".join(ROWS))
    options = parser.parse_args()
    if unknown := set(options.rows) - set(ROWS):
        parser.error(f"there is no row {unknown.pop()}")
    print(LAYOUT.format("row", "usual size", "", "s", "s at 10x", "ratio", "MB", "at 10x", "ratio"))
    for name in options.rows or ROWS:
        write, size, unit = ROWS[name]
        cells = []
        for usual, large, digits in zip(measure(options.bin, write, size), measure(options.bin, write, 10 * size),
                                        (2, 0)):
            cells += [f"{usual:.{digits}f}", f"{large:.{digits}f}", f"{large / usual:.1f}"]
        print(LAYOUT.format(name, f"{size:,}", unit, *cells), flush=True)


if __name__ == "__main__":
    main()
