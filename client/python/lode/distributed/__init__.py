"""Runs one job as many shards on a Dask cluster, whose workers each have a Lode server.

    with distributed.Client("tcp://scheduler:8786"):
        bag = lode.distributed.mine("iss", "edges.csv", items="items.csv", min_items=2)
        print(bag.map(lambda iss: iss.edge_count).frequencies().compute())

A worker uses the server that its own LODE_SERVER names, and else starts a private one.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import dask.bag
import distributed

from ._run import Run

if TYPE_CHECKING:
    from .._access import FilePath
    from .._client import GraphSource

__all__ = ["count", "mine", "write"]


def mine(kind: str, graph: GraphSource, *, shards: int | None = None, dask_client: distributed.Client | None = None,
         **options: Any) -> dask.bag.Bag:
    """Returns a lazy bag of the results, with a partition for each shard; or with `top`, one of the best, in order.

    `kind` names a method of lode.Dataset. `options` are those of that method, and of Client.import_dataset for
    `graph`. A limit such as `max_results` holds for each shard, and one that reaches it fails the job. The kind
    "match" takes `patterns`: those of a job of subgraphs, or the path of its jsonl.

    A job with `alpha`, `shuffles` or `max_overlap` may need several rounds of shards, and this call waits for those
    that settle its p-values or its short list. A shard hands branches over to workers that are idle.

    By default there are eight shards for each worker and at least 64, and the Dask client is the current one.
    """
    return Run(kind, graph, shards, dask_client, options).bag()


def count(kind: str, graph: GraphSource, *, shards: int | None = None, dask_client: distributed.Client | None = None,
          progress: bool | None = None, **options: Any) -> int:
    """As `mine`, but returns the number of results, and stores none."""
    return Run(kind, graph, shards, dask_client, options).count(progress)


def write(kind: str, graph: GraphSource, folder: FilePath, *, shards: int | None = None,
          dask_client: distributed.Client | None = None, progress: bool | None = None, **options: Any) -> int:
    """As `mine`, but each shard streams to a file of JSON lines. Returns the number of results.

    `folder` must be new or empty, and have the same path here and on each worker. A file appears only when it is
    whole, and the empty file _SUCCESS comes last.
    """
    return Run(kind, graph, shards, dask_client, options).write(folder, progress)
