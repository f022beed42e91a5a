"""A top of patterns that is stopped gives the best so far."""

import json
import random

import pytest


@pytest.fixture
def tangle(lode):
    """A few very common patterns, and below them more than any search can finish."""
    rng = random.Random(1)
    edges = {tuple(sorted(rng.sample(range(150), 2))) for _ in range(2000)}
    (lode.folder / "tangle.csv").write_text("".join(f"v{u},v{v}\n" for u, v in sorted(edges)))
    (lode.folder / "labels.csv").write_text("".join(f"v{v},{'ABC'[v % 3]}\n" for v in range(150)))
    return "tangle.csv --labels labels.csv"


@pytest.mark.parametrize("job", ["subgraphs", "quantitative --derive degree --delta 100%"])
def test_a_timeout_gives_the_best_so_far(lode, tangle, job):
    rows = lode.rows(f"mine {job} {tangle} --top 100000000 --timeout 1 --summary s.json", code=3)
    assert json.loads((lode.folder / "s.json").read_text())["limit"] == "LIMIT_TIMEOUT"
    supports = [row["support"] for row in rows]
    assert supports[0] == 50 and supports == sorted(supports, reverse=True)
    assert len({row["text"] for row in rows}) == len(rows)
