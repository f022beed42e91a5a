"""The lifts and p-values of itemsets and rules. The shards find the results first, and then divide the shuffles."""

import dataclasses
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from .. import Itemset, Result, Rule
from .._api import Message, new, parse

Measure: TypeAlias = Callable[[Message], Iterable[bytes]]  # From a ShardRound to the RoundTotals of each shard.

MOST_RESULTS = 100_000  # They are gathered in one process, and each batch costs a run of the shuffles.
_BATCH_BYTES = 900_000


def has_lifts(kind: str, options: Mapping[str, Any]) -> bool:
    return kind in ("itemsets", "rules") and (options.get("rank") == "lift" or options.get("shuffles") is not None)


def distance_totals(measure: Measure) -> Message | None:
    """What a top by lift ranks by. None if there are too many items to share that."""
    shards = [parse("RoundTotals", data).distance_sums for data in measure(new("ShardRound", measures=True))]
    return new("RoundTotals", distance_sums=list(map(sum, zip(*shards)))) if shards[0] else None


def tested(results: Sequence[Result], by_lift: bool, measure: Measure) -> list[Result]:
    done: list[Result] = []
    for batch in _batches(results):
        shards = [parse("RoundTotals", data).lifts for data in measure(new("ShardRound", measures=True, tested=batch))]
        for sums in zip(*shards):
            shuffles = sum(one.shuffles for one in sums)
            lift = sum(one.shuffled_distance for one in sums) / (sums[0].distance * shuffles)
            p_value = (1 + sum(one.as_near for one in sums)) / (1 + shuffles)
            result = results[len(done)]
            assert isinstance(result, (Itemset, Rule))
            done.append(dataclasses.replace(result, lift=lift, p_value=p_value, ranked_by_lift=by_lift or None))
    assert len(done) == len(results)
    return done


def _batches(results: Sequence[Result]) -> Iterator[list[Message]]:
    batch: list[Message] = []
    size = 0
    for result in results:
        assert isinstance(result, (Itemset, Rule))
        body, head = (result.items, ()) if isinstance(result, Itemset) else (result.body, result.head)
        batch.append(new("Tested", body=body, head=head))
        size += batch[-1].ByteSize() + 32  # And its answer.
        if size >= _BATCH_BYTES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
