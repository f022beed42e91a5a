"""Shards that hand back what they have not begun, on one server."""

import itertools
from collections import Counter

import pytest

import lode
from kinds import JOBS, STRESS
from lode._api import new
from lode.distributed._pieces import Limb, Load, Outcome, Piece, deal, follow_up
from programs import wait_until

AT_ONCE = 1e-9


def shard_of(piece, **fields):
    shard = new("Shard", count=1, **fields)
    piece.fill(shard)
    return shard


def branches(limbs):
    return [(limb.path, limb.first + limb.step * place) for limb in limbs for place in range(limb.size)]


@pytest.mark.parametrize("hands", [1, 2, 5, 99])
def test_dealing_gives_each_branch_to_one_hand(hands):
    limbs = [Limb((), 3, 7, 2), Limb((1,), 0, 1, 1), Limb((1, 4), 2, 3, 1)]
    dealt = [branches(hand) for hand in deal(limbs, hands)]
    assert sorted(itertools.chain(*dealt)) == sorted(branches(limbs))
    assert len(dealt) == min(hands, 11)
    assert max(map(len, dealt)) - min(map(len, dealt)) <= 1


def test_a_piece_is_divided_only_for_idle_workers():
    outcome = Outcome([], (Limb((), 0, 100, 1),), 0.1, 0.01, {})
    assert len(follow_up(outcome, 1, Load(threads=8, tasks=20))) == 1
    assert len(follow_up(outcome, 1, Load(threads=8, tasks=3))) > 1


def test_the_pieces_have_each_result_once(client, clique):
    dataset = client.import_dataset(clique(14))
    found, pieces, runs = Counter(), [Piece(AT_ONCE)], 0
    while pieces:
        piece = pieces.pop()
        job = dataset.iss(shard=shard_of(piece))
        found.update(iss.vertices for iss in job)
        left = Outcome.of(piece, job._latest, [], 0).left
        assert job.status().incomplete == bool(left)
        pieces += [Piece(AT_ONCE, limbs) for limbs in deal(left, 2)]
        runs += 1
    assert runs > 1
    assert len(found) == found.total() == 2 ** 14 - 14 - 2


def test_a_piece_that_has_stored_results_hands_nothing_back_after_a_kill(server, clique):
    with lode.Client(server.address) as client:
        job = client.import_dataset(clique(19)).iss(shard=shard_of(Piece(3600)), threads=1)
        wait_until(lambda: job.status().result_count > 0)
        server.kill()
        server.start()
        assert job.wait().result_count == 2 ** 19 - 19 - 2


SOME = (Limb((), 0, 1, 1),)


@pytest.mark.parametrize("kind, piece, flags, message", [
    ("iss", Piece(-1), {}, "`hand_back_after_seconds`"),
    ("iss", Piece(0, (Limb((), 0, 1, 0),)), {}, "`step`"),
    ("iss", Piece(0, SOME, floor=1), {}, "`floor`"),
    ("iss", Piece(1), {"top": 3, "max_overlap": 0.5}, "needs a `round`"),
    ("iss", Piece(1), {"shuffles": 9}, "needs a `round`"),
    ("iss_sets", Piece(0, SOME), {"method": "published"}, "none that this job has handed back"),
    ("subgraphs", Piece(1), {"top": 3}, "with `top`"),
])
def test_a_piece_that_could_lose_or_double_results_is_refused(client, kind, piece, flags, message):
    graph, files, thresholds = JOBS[kind]
    with pytest.raises(lode.InvalidArgumentError, match=message):
        getattr(client.import_dataset(graph, **files), kind)(shard=shard_of(piece), **thresholds, **flags).wait()


def test_limbs_that_lead_nowhere_have_no_results(client):
    graph, files = STRESS
    limbs = (Limb((0,) * 100_000, 2 ** 32 - 1, 2 ** 32 - 1, 2 ** 32 - 1), Limb((2 ** 31,), 0, 5, 1))
    assert list(client.import_dataset(graph, **files).iss(shard=shard_of(Piece(0, limbs)))) == []
