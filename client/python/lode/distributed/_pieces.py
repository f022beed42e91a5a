"""A shard runs as pieces. Each searches for a while, and hands back the branches that it has not begun."""

import math
import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from .._api import Message

FIRST_SECONDS = 0.1
_DASK_SECONDS = 0.01  # About what it takes to schedule a task.
_MOST_HANDS = 8
_IDLE_FOR_EACH_HAND = 10


class Limb(NamedTuple):
    """As lode.v1.Limb."""

    path: tuple[int, ...]
    first: int
    size: int
    step: int


@dataclass(frozen=True)
class Piece:
    """One task of a shard."""

    seconds: float  # After which it hands back; 0 for never.
    limbs: tuple[Limb, ...] = ()  # With none, it has the whole shard.
    floor: float | None = None
    id: str = field(default_factory=lambda: uuid.uuid4().hex)

    def fill(self, shard: Message) -> None:
        shard.hand_back_after_seconds = self.seconds
        for limb in self.limbs:
            shard.limbs.add(path=limb.path, first=limb.first, count=limb.size, step=limb.step)
        if self.floor is not None:
            shard.floor = self.floor


@dataclass(frozen=True)
class Outcome:
    """What a piece has found and what it has left. They travel as one, so a piece that runs again counts once."""

    values: list[Any]
    left: tuple[Limb, ...]
    seconds: float  # That it was given.
    overhead: float  # The seconds that went to other things than its own branches.
    spent: dict[str, float]  # By limit of a job.

    @classmethod
    def of(cls, piece: Piece, job: Message, values: list[Any], seconds: float) -> "Outcome":
        left = tuple(Limb(tuple(limb.path), limb.first, limb.count, limb.step) for limb in job.handed_back)
        spent = {"max_results": job.result_count, "max_result_bytes": job.result_bytes,
                 "timeout_seconds": job.mining_seconds}
        return cls(values, left, piece.seconds, max(seconds - piece.seconds, 0), spent)


class Load(NamedTuple):
    """Of a cluster."""

    threads: int
    tasks: int  # That run or wait.


def follow_up(outcome: Outcome, age: float, load: Load, floor: float | None = None) -> list[Piece]:
    """The pieces for what one has left, in a shard that is `age` seconds old. `load` leaves that one out."""
    if not outcome.left:
        return []
    overhead = outcome.overhead + _DASK_SECONDS
    idle = load.threads - load.tasks
    # Other pieces will hand back soon, so this one feeds only some of the idle.
    hands = 1 if idle <= 1 else min(1 + math.ceil(idle / _IDLE_FOR_EACH_HAND), _MOST_HANDS)
    # Short pieces pay their overhead often, and long ones leave workers idle at the end. The root weighs the two, and
    # where tasks wait the end is further off.
    longest = 2 * math.sqrt(overhead * age) * max(1, load.tasks / load.threads)
    seconds = max(2 * overhead, min(longest, outcome.seconds * (2 if hands == 1 else 0.5)))
    return [Piece(seconds, limbs, floor) for limbs in deal(outcome.left, hands)]


def deal(limbs: Sequence[Limb], most: int) -> list[tuple[Limb, ...]]:
    """Deals the branches out like cards, so each hand has some of every depth, with no guess at their work."""
    count = min(most, sum(limb.size for limb in limbs))
    hands: list[list[Limb]] = [[] for _ in range(count)]
    dealt = 0
    for path, first, size, step in limbs:
        for place in range(min(count, size)):
            share = math.ceil((size - place) / count)
            hands[(dealt + place) % count].append(
                Limb(path, first + place * step, share, step * count if share > 1 else 1))
        dealt += size
    return [tuple(hand) for hand in hands]
