"""What shards cannot settle alone. Each round tells them what all of them found in those before."""

import heapq
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from .. import Iss, IssSet, Itemset, Pattern, Result, Rule
from .._api import Message, new, parse

Covered: TypeAlias = tuple[Result, Sequence[int]]

_FIRST_POOL = 256
_LARGEST_POOL = 4096
TOLERANCE = 1e-9  # That of the server's real thresholds.


def needs_rounds(kind: str, options: Mapping[str, Any]) -> bool:
    """Whether a plain shard refuses the job."""
    return (adjusts_p_values(kind, options) or options.get("rank") == "lift"
            or any(options.get(name) is not None for name in ("shuffles", "max_overlap")))


def adjusts_p_values(kind: str, options: Mapping[str, Any]) -> bool:
    if kind == "subgraphs" and options.get("class_") and options.get("min_support") is None and not options.get("top"):
        return True  # It then has an `alpha` by default.
    return kind not in ("itemsets", "rules") and any(options.get(name) is not None for name in ("alpha", "shuffles"))


def whole_totals(run: Callable[[Message], Iterable[bytes]]) -> Message:
    """`run` takes a ShardRound, and gives the RoundTotals of each shard."""
    totals = new("RoundTotals")
    while not totals.is_whole:
        for shard in [parse("RoundTotals", data) for data in run(new("ShardRound", measures=True, totals=totals))]:
            totals.best_scores[:] = list(map(max, shard.best_scores, totals.best_scores or shard.best_scores))
            for support, count in shard.pattern_counts.items():
                totals.pattern_counts[support] += count
            totals.least_support, totals.is_whole = shard.least_support, shard.is_whole
    return totals


def short_list(top: int, max_overlap: float,
               run: Callable[[list[Message], int], Iterable[list[Covered]]]) -> list[Result]:
    """`run` takes the covers of the list so far and a size, and gives each shard's top of that size among the rest."""
    kept: list[Result] = []
    covers: list[frozenset[int]] = []
    size = max(_FIRST_POOL, 2 * top)
    while True:
        pool: list[Covered] = []
        for part in run([new("Cover", members=sorted(cover)) for cover in covers], size):
            pool = heapq.nsmallest(size, [*pool, *part], key=turn_of)
        has_all = len(pool) < size
        if not has_all:  # Some that tie with the last may be missing. If all tie, these will do.
            pool = [one for one in pool if one[0].score > pool[-1][0].score] or pool
        for result, members in pool:
            cover = frozenset(members)
            if len(kept) < top and not any(_overlap(cover, other) > max_overlap * (1 + TOLERANCE) for other in covers):
                kept.append(result)
                covers.append(cover)
        if has_all or len(kept) == top:
            return kept
        size = max(size, min(4 * size, _LARGEST_POOL))


def _overlap(a: frozenset[int], b: frozenset[int]) -> float:
    both = len(a & b)
    return both / (len(a) + len(b) - both)


def turn_of(covered: Covered) -> tuple[Any, ...]:
    """Best first, with ties settled as one server settles them."""
    result, cover = covered
    if isinstance(result, Iss):
        return -result.score, -len(result.items), cover
    if isinstance(result, (IssSet, Itemset)):
        return -result.score, -len(result.items), result.items
    if isinstance(result, Rule):
        return -result.score, -len(result.head), result.body, result.head
    assert isinstance(result, Pattern)
    return (-result.score, -len(result.edges), [vertex.label for vertex in result.vertices],
            [(edge.source, edge.target, edge.label) for edge in result.edges],
            [[(one.attribute, one.min, one.max) for one in vertex.intervals] for vertex in result.vertices])
