"""What is measured."""

import argparse
import random
import shlex
import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from serving import ROOT


@dataclass(frozen=True)
class Row:
    name: str
    # What follows `lode mine`. {data} is the folder of real data, and {made} that which `generate` fills.
    arguments: str
    generate: str = ""  # What follows `lode generate`, but for the folder.
    write: Callable[[Path], None] | None = None  # Or what writes the file {made}.

    def prepare(self, lode: Path, data: Path, scratch: Path) -> list[str] | None:
        """The arguments, or None if a file is absent."""
        made = scratch / (f"{self.name}.lg" if self.write else self.generate.replace(" ", ""))
        if self.write:
            self.write(made)
        if self.generate and not made.exists():
            subprocess.run([lode, "generate", *self.generate.split(), made], check=True, capture_output=True)
        words = [w.format(data=data, made=made, examples=ROOT / "examples") for w in shlex.split(self.arguments)]
        return words if Path(words[1]).exists() else None


def with_items(folder: str, items: str = "items.csv") -> str:
    return f"{folder}/edges.csv --items {folder}/{items}"


def write_distinct_labels(path: Path, vertices: int = 150_000, edges: int = 600_000) -> None:
    """A random graph with one vertex label, in which each edge has a label of its own."""
    choose = random.Random(1)
    pairs: dict[tuple[int, ...], None] = {}
    while len(pairs) < edges:
        pairs[tuple(sorted(choose.sample(range(vertices), 2)))] = None
    path.write_text("".join(["t # 0\n", *(f"v {v} 0\n" for v in range(vertices)),
                             *(f"e {u} {v} {label}\n" for label, (u, v) in enumerate(pairs))]))


SYMATLAS = with_items("{data}/symatlas")
YEAST = with_items("{data}/yeast", "go.csv")
TWITCH = with_items("{data}/twitch")
VIS = with_items("{data}/vis", "authors.csv")
QUAKERS = "{data}/formats/quakers_edgelist.csv --min-support 12 --delta 0.05"
GAL = "{data}/yeast/gal_edges.csv --attributes {data}/yeast/gal_expression.csv --delta 0.03"
MUTAG_CLASS = "{data}/molecules/MUTAG --class label=1"
AMES_CLASS = "{data}/assays/ames.csv --class Mutagenicity=mutagenic"
FIRST_PAGE = "--alternative enriched --alpha 0.05 --whole-rings --closed --top 20 --max-overlap 0.3"
TRRUST = "{data}/directed/trrust"
EMAIL = "{data}/directed/email-Eu-core"
MADE = with_items("{made}")

ROWS = [
    Row("iss-tiny", f"iss {with_items('{examples}/stress')} --min-items 1 --min-edges 1"),
    *(Row(f"iss-symatlas-{n}", f"iss {SYMATLAS} --min-items {n} --min-edges 1") for n in (20, 12, 8, 5, 1)),
    Row("iss-twitch", f"iss {TWITCH} --min-items 3 --min-edges 5"),
    Row("iss-sets-symatlas", f"iss-sets {SYMATLAS} --min-items 5 --min-edges 7 --min-subgraphs 4"),
    Row("iss-sets-twitch", f"iss-sets {TWITCH} --min-items 4 --min-edges 3 --min-subgraphs 3"),
    Row("iss-sets-planted", f"iss-sets {MADE} --min-items 5 --min-edges 7 --min-subgraphs 4",
        "planted --vertices 100000"),
    Row("iss-planted-3", f"iss {MADE} --min-items 3 --min-edges 3", "planted --vertices 100000"),
    Row("findings-yeast", f"iss {YEAST} --min-items 2 --min-edges 2 --alpha 0.05 --top 12 --max-overlap 0.25"),
    Row("findings-short-size", f"iss {SYMATLAS} --top 20 --max-overlap 0.25"),
    Row("findings-short-surprise", f"iss {SYMATLAS} --top 20 --max-overlap 0.25 --rank surprise"),
    Row("findings-lift", f"itemsets {YEAST} --min-frequency 10 --max-size 3 --rank lift --top 20 --max-overlap 0.25"),
    Row("cohesion-twitch", f"itemsets {TWITCH} --min-frequency 50 --min-cohesion 0.36 --max-size 5"),
    Row("cohesion-vis", f"itemsets {VIS} --min-frequency 3 --min-cohesion 0.33 --max-size 6"),
    Row("cohesion-twitch-heavy", f"itemsets {TWITCH} --min-frequency 50 --min-cohesion 0.33 --max-size 6"),
    Row("cohesion-twitch-deep", f"itemsets {TWITCH} --min-frequency 50 --min-cohesion 0.355"),
    Row("cohesion-vis-deep", f"itemsets {VIS} --min-frequency 3 --min-cohesion 0.303"),
    Row("cohesion-rules-deep", f"rules {TWITCH} --min-frequency 50 --min-cohesion 0.355 --min-confidence 0.42"),
    Row("cohesion-rules-twitch",
        f"rules {TWITCH} --min-frequency 50 --min-cohesion 0.33 --min-confidence 0.42 --max-size 6"),
    Row("collection-chemical-7", "subgraphs {data}/molecules/Chemical_340 --min-support 7"),
    Row("collection-compound-26", "subgraphs {data}/molecules/Compound_422 --min-support 26"),
    Row("collection-mutag", "subgraphs {data}/molecules/MUTAG.gspan --min-support 19"),
    Row("collection-nci1", "subgraphs {data}/molecules/NCI1.gspan --min-support 1233"),
    Row("collection-chemical-unlabelled", "subgraphs {data}/molecules/Chemical_340 --min-support 204 --ignore-labels"),
    *(Row(f"closed-{name}-{n}", f"subgraphs {{data}}/molecules/{file} --min-support {n} --closed")
      for name, file, n in [
        *(("compound", "Compound_422", n) for n in (26, 22, 17)), ("chemical", "Chemical_340", 7),
        ("mutag", "MUTAG.gspan", 19), ("mutag", "MUTAG.gspan", 4), ("nci1", "NCI1.gspan", 1233)]),
    Row("long-closed-compound-13", "subgraphs {data}/molecules/Compound_422 --min-support 13 --closed"),
    Row("rings-compound-13",
        "subgraphs {data}/molecules/Compound_422 --min-support 13 --closed --whole-rings --max-ring-size 6"),
    Row("rings-ames", "subgraphs {data}/assays/ames.csv --min-support 15 --closed --whole-rings"),
    Row("long-rings-hiv", "subgraphs {data}/assays/HIV.csv.gz --min-support 0.5% --closed --whole-rings"),
    Row("long-rings-hiv-page",
        "subgraphs {data}/assays/HIV.csv.gz --min-edges 4 --closed --whole-rings --top 20 --max-overlap 0.3"),
    Row("long-nci1-10%", "subgraphs {data}/molecules/NCI1.gspan --min-support 411"),
    Row("long-nci1-5%", "subgraphs {data}/molecules/NCI1.gspan --min-support 206"),
    Row("classes-mutag", f"subgraphs {MUTAG_CLASS} --alpha 0.05"),
    Row("classes-mutag-shuffles", f"subgraphs {MUTAG_CLASS} --alpha 0.05 --shuffles 1000"),
    Row("classes-ames", f"subgraphs {AMES_CLASS} --alpha 0.05 --max-edges 6"),
    Row("classes-ames-shuffles", f"subgraphs {AMES_CLASS} --alpha 0.05 --max-edges 6 --shuffles 1000"),
    Row("classes-ames-page", f"subgraphs {AMES_CLASS} {FIRST_PAGE}"),
    Row("classes-ames-page-shuffles", f"subgraphs {AMES_CLASS} {FIRST_PAGE} --shuffles 1000"),
    Row("classes-hiv", "subgraphs {data}/assays/HIV.csv.gz --class HIV_active=1 --whole-rings --closed --top 50"),
    Row("classes-hiv-page",
        f"subgraphs {{data}}/assays/HIV.csv.gz --class HIV_active=1 {FIRST_PAGE} --min-support 0.5%"),
    Row("single-yeast-50", "subgraphs {data}/single/yeast.graph --min-support 50 --max-vertices 5"),
    Row("single-hprd-50", "subgraphs {data}/single/hprd.graph --min-support 50 --max-vertices 6"),
    Row("single-citeseer-20", "subgraphs {data}/single/citeseer.clean.lg --min-support 20 --max-vertices 7"),
    Row("single-human", "subgraphs {data}/single/human.graph --min-support 200 --max-vertices 5"),
    Row("single-wordnet", "subgraphs {data}/single/wordnet.graph --min-support 1000 --max-vertices 4"),
    Row("labels-distinct", "subgraphs {made} --min-support 2 --max-vertices 5", write=write_distinct_labels),
    Row("directed-neighbourhoods", f"subgraphs {TRRUST}_neighbourhoods.lg --directed --min-support 20"),
    Row("directed-closed", f"subgraphs {TRRUST}_neighbourhoods.lg --directed --min-support 4 --closed"),
    Row("directed-signed-250", f"subgraphs {TRRUST}_signed.lg --directed --min-support 250"),
    Row("directed-signed-100", f"subgraphs {TRRUST}_signed.lg --directed --min-support 100 --max-edges 6"),
    Row("directed-email", f"subgraphs {EMAIL}.txt --labels {EMAIL}-department-labels.txt --directed --min-support 30 "
        "--max-edges 5"),
    Row("quantitative-gal-15", f"quantitative {GAL} --min-support 15 --max-edges 3"),
    Row("quantitative-gal-deep", f"quantitative {GAL} --min-support 3"),
    Row("quantitative-quakers-2", f"quantitative {QUAKERS} --derive degree,closeness --max-edges 10"),
    Row("quantitative-quakers-6", f"quantitative {QUAKERS} --max-edges 4 "
        "--derive degree,closeness,betweenness,pagerank,eigenvector,clustering"),
]

# Each kind on some data, and on ten times as much.
ROWS += [Row(f"scale-{name}-{n}x", arguments, generate) for n in (1, 10) for name, arguments, generate in [
    ("iss", f"iss {MADE} --min-items 4 --min-edges 3", f"planted --vertices {30_000 * n}"),
    ("iss-sets", f"iss-sets {MADE} --min-items 5 --min-edges 7 --min-subgraphs 4", f"planted --vertices {30_000 * n}"),
    *((kind, f"{kind} {MADE} --min-cohesion 0.15 --max-size 2",
       f"planted --vertices {65_000 * n} --edges {140_000 * n} --items 2000 --noise-items 2")
      for kind in ("itemsets", "rules")),
    ("collection", "subgraphs {made}/graphs.lg --min-support 5%",
     f"collection --graphs {5000 * n} --edges 20 --vertex-labels 3"),
    ("single", "subgraphs {made}/edges.csv --min-support 20% --max-edges 5",
     f"planted --vertices {10_000 * n} --edges {20_000 * n}"),
    ("quantitative", "quantitative {made}/edges.csv --derive degree --min-support 10% --delta 1% --max-edges 3",
     f"planted --vertices {10_000 * n} --edges {20_000 * n}"),
]]

# For shards.py. On 64 machines, all but the long ones end within a second.
SHARD_ROWS = [
    Row("tiny", f"iss {MADE} --min-items 3 --min-edges 2", "planted --vertices 1000"),
    Row("iss", f"iss {MADE} --min-items 3 --min-edges 2", "planted --vertices 3000 --noise-items 41"),
    Row("iss-sets", f"iss-sets {MADE} --min-items 3 --min-edges 2", "planted --vertices 3000 --noise-items 41"),
    Row("itemsets", f"itemsets {TWITCH} --min-frequency 50 --min-cohesion 0.33 --max-size 7"),
    Row("rules", f"rules {TWITCH} --min-frequency 50 --min-cohesion 0.33 --min-confidence 0.42 --max-size 7"),
    Row("subgraphs-compound", "subgraphs {data}/molecules/Compound_422 --min-support 22"),
    Row("subgraphs-chemical", "subgraphs {data}/molecules/Chemical_340 --min-support 5"),
    Row("subgraphs-nci1", "subgraphs {data}/molecules/NCI1.gspan --min-support 206"),
    Row("subgraphs-single", "subgraphs {data}/single/hprd.graph --min-support 50 --max-vertices 7"),
    Row("quantitative", f"quantitative {QUAKERS} --derive degree,closeness --max-edges 12"),
    Row("long-iss", f"iss {MADE} --min-items 3 --min-edges 2", "planted --vertices 3000 --noise-items 45"),
    Row("long-itemsets", f"itemsets {TWITCH} --min-frequency 50 --min-cohesion 0.33 --max-size 8"),
    Row("long-compound", "subgraphs {data}/molecules/Compound_422 --min-support 17"),
    Row("long-single", "subgraphs {data}/single/hprd.graph --min-support 50 --max-vertices 8"),
]


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("prefixes", nargs="*", metavar="ROW-PREFIX")
    parser.add_argument("--lode", type=Path, default=ROOT / "build" / "bin" / "lode")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data", help="the real data")
    parser.add_argument("--limit", type=float, default=60, metavar="SECONDS", help="for one run")


def chosen_rows(rows: list[Row], options: argparse.Namespace, scratch: Path) -> Iterator[tuple[str, list[str]]]:
    """The name and the arguments of each."""
    chosen = [row for row in rows if row.name.startswith(tuple(options.prefixes or [""]))]
    if not chosen:
        sys.exit("no row has such a name")
    for row in chosen:
        if arguments := row.prepare(options.lode, options.data.resolve(), scratch):
            yield row.name, arguments
        else:
            print(f"{row.name} is skipped: its data is absent", file=sys.stderr)
