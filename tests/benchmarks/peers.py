"""How to ask each peer what a row asks Lode. The programs are built elsewhere."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from measure import Measurement, execute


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


# Each returns None for a question that is not its own.
PEERS: dict[str, Callable[[Path, Question], Measurement | None]] = {"closure": closure}
