"""How to ask each peer what a row asks Lode. The programs are built elsewhere."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from measure import Measurement, Process, execute


@dataclass(frozen=True)
class Question:
    arguments: list[str]  # What follows `lode mine`.
    scratch: Path
    limit: float

    @property
    def kind(self) -> str:
        return self.arguments[0]

    @property
    def file(self) -> Path:
        return Path(self.arguments[1])

    @property
    def is_directed(self) -> bool:
        return "--directed" in self.arguments

    def __getitem__(self, flag: str) -> str:
        return self.arguments[self.arguments.index(flag) + 1]


def closure(program: Path, question: Question) -> Measurement | None:
    """A plain closure extension, which prints its count first and its seconds last."""
    if question.kind not in ("iss", "iss-sets"):
        return None
    words = [question.file, question["--items"], question["--min-items"], question["--min-edges"]]
    words = ["closure", *words] if question.kind == "iss" else ["sets", *words, question["--min-subgraphs"]]
    process = execute([program, *words], question.limit)
    if process.stopped:
        return Measurement(process, None, question.limit)
    return Measurement(process, int(process.output.split()[0]), float(process.output.split()[-1]))


def copine(program: Path, question: Question) -> Measurement | None:
    """With one worker. It knows only the symatlas files in its own folder, and counts in another way."""
    if question.kind != "iss" or question.file.parent.name != "symatlas":
        return None
    process = execute([program, "-n", 1, "-i", f"2 {question['--min-items']} 1 1"], question.limit, program.parent)
    found = reported(process, question, r"# of subgraphs = (\d+)", r"(?m)^time = ([\d.]+)")
    return replace(found, is_comparable=False)


def read_graphs(question: Question) -> list[tuple[list[str], list[tuple[str, str, str]]]]:
    """The vertex labels and the edges of each graph in gSpan text whose ids count from 0."""
    graphs: list[tuple[list[str], list[tuple[str, str, str]]]] = []
    keep = "--ignore-labels" not in question.arguments
    for kind, *cells in filter(None, map(str.split, question.file.read_text().splitlines())):
        if kind == "t":
            graphs.append(([], []))
        elif kind == "v":
            graphs[-1][0].append(cells[1] if keep else "0")
        else:
            graphs[-1][1].append((cells[0], cells[1], cells[2] if keep and len(cells) > 2 else "0"))
    return [graph for graph in graphs if graph[0]]


def write_collection(question: Question) -> tuple[Path, int]:
    """In the plainest dialect. Returns the file, and the number of graphs."""
    graphs = read_graphs(question) if question.kind == "subgraphs" and not question.is_directed else []
    path = question.scratch / "collection"
    with open(path, "w") as file:
        for number, (labels, edges) in enumerate(graphs):
            file.write(f"t # {number}\n")
            file.writelines(f"v {v} {label}\n" for v, label in enumerate(labels))
            file.writelines(f"e {u} {v} {label}\n" for u, v, label in edges)
    return path, len(graphs)


def reported(process: Process, question: Question, count: str, seconds: str) -> Measurement:
    """By the last match of each of the two patterns."""
    if process.stopped:
        return Measurement(process, None, question.limit)
    return Measurement(process, int(re.findall(count, process.output)[-1]),
                       float(re.findall(seconds, process.output)[-1]))


def gaston(program: Path, question: Question) -> Measurement | None:
    path, size = write_collection(question)
    if size < 2:
        return None
    process = execute([program, question["--min-support"], path], question.limit)
    return reported(process, question, r"total: (\d+)", r"runtime: ([\d.]+)")


def gbolt(program: Path, question: Question) -> Measurement | None:
    """A serial build that prints its times. It tells its count only by its output, and rounds a share down."""
    path, size = write_collection(question)
    if size < 2:
        return None
    share = (int(question["--min-support"]) + 0.5) / size
    process = execute([program, "-i", path, "-s", share, "-d", "-o", question.scratch / "found"], question.limit)
    if process.stopped:
        return Measurement(process, None, question.limit)
    count = (question.scratch / "found.t0").read_text().count("t #")
    return Measurement(process, count, float(re.findall(r"execute time: ([\d.]+)", process.output)[-1]))


def t_fsm(program: Path, question: Question) -> Measurement | None:
    """The parallel program, on one thread. It finds no exact supports."""
    graphs = read_graphs(question) if question.kind == "subgraphs" and not question.is_directed else []
    if len(graphs) != 1:
        return None
    labels, edges = graphs[0]
    degrees = Counter(int(end) for edge in edges for end in edge[:2])
    path = question.scratch / "single"
    path.write_text("".join([f"t {len(labels)} {len(edges)}\n",
                             *(f"v {v} {label} {degrees[v]}\n" for v, label in enumerate(labels)),
                             *(f"e {u} {v} {int(label) + 1}\n" for u, v, label in edges)]))
    process = execute([program, "-file", path, "-freq", question["--min-support"], "-thread", 1,
                       "-maxNodes", question["--max-vertices"]], question.limit, question.scratch)
    return reported(process, question, r"Frequent Patterns: (\d+)", r"Mining Time: ([\d.]+)")


def directed_graphs(question: Question) -> list[tuple[list[str], list[tuple[str, str, str]]]]:
    """None unless the question is of all the frequent patterns of gSpan text."""
    flags = {word for word in question.arguments if word.startswith("--")}
    return read_graphs(question) if flags == {"--directed", "--min-support"} else []


def grami(program: Path, question: Question) -> Measurement | None:
    """A script that starts its program for directed subgraphs. It finds no exact supports."""
    if len(directed_graphs(question)) != 1:
        return None
    process = execute([program, f"freq={question['--min-support']}", f"filename={question.file.name}",
                       f"datasetFolder={question.file.parent}/", "distance=1", "type=1", "mlabels=false",
                       "maxLabelAppearance=-1", "approximate=1", "approxConst=0"], question.limit, question.scratch)
    if process.stopped:
        return Measurement(process, None, question.limit)
    seconds, count = (question.scratch / "Output.txt").read_text().split()[:2]
    return Measurement(process, int(count), float(seconds))


def moss(program: Path, question: Question) -> Measurement | None:
    """A script that starts moss.Miner."""
    graphs = directed_graphs(question)
    if len(graphs) < 2:
        return None
    path = question.scratch / "collection.nel"
    with open(path, "w") as file:
        for number, (labels, edges) in enumerate(graphs):
            file.writelines(f"v {v} {label}\n" for v, label in enumerate(labels, 1))
            file.writelines(f"d {int(u) + 1} {int(v) + 1} {label}\n" for u, v, label in edges)
            file.write(f"g {number}\nx 0\n\n")
    process = execute([program, "-inel", "-onel", "-D", "-C", "-q", "-m2", f"-s-{question['--min-support']}", path,
                       question.scratch / "found.nel"], question.limit)
    return reported(process, question, r"(\d+) substructure", r"substructure\(s\)\] done \[([\d.]+)s")


# Each returns None for a question that is not its own.
PEERS: dict[str, Callable[[Path, Question], Measurement | None]] = {
    "closure": closure, "copine": copine, "gaston": gaston, "gbolt": gbolt, "t-fsm": t_fsm, "grami": grami,
    "moss": moss}
