"""The keyword arguments that imports and jobs share, and the job that they come to."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypedDict

from ._api import Message, check_keywords, describe, fill, new
from ._errors import InvalidArgumentError

KINDS: list[str] = [field.name for field in describe("JobSpec").oneofs_by_name["kind"].fields]


class JobOptions(TypedDict, total=False):
    """What every job takes: fields of lode.v1.JobSpec, with `shard` as (index, count), and a `request_id`."""

    top: int
    max_results: int
    max_result_bytes: int
    timeout_seconds: float
    expire_after_seconds: float
    threads: int
    method: Literal["fast", "published"]
    shard: tuple[int, int]
    count_only: bool
    request_id: str


class ImportOptions(TypedDict, total=False):
    """How to read files and frames: the fields of lode.v1.ImportOptions. A column is a name, or a number from 1."""

    format: Literal["table", "sif", "gspan", "graphml", "gml", "tu", "sdf", "smiles"]
    encoding: str
    header: bool
    delimiter: str
    sheet: str | int
    source_column: str | int
    target_column: str | int
    edge_label_column: str | int
    weight_column: str | int
    min_weight: float
    time_column: str | int
    frame: str | float
    frames: int
    derive: str | Sequence[str]
    name_attribute: str
    label_attribute: str
    items_attribute: str
    vertex_column: str | int
    items_format: Literal["pairs", "lists", "gmt", "gaf", "json", "matrix"]
    items_header: bool
    items_delimiter: str
    items_sheet: str | int
    item_column: str | int
    item_separator: str
    above: float
    below: float
    columns: str | Sequence[str | int]
    attributes_header: bool
    attributes_delimiter: str
    attributes_sheet: str | int
    label_column: str | int
    labels_header: bool
    labels_delimiter: str
    labels_sheet: str | int


def job_request(dataset: str, kind: str, parameters: Mapping[str, object], options: Mapping[str, Any]) -> Message:
    """Returns a CreateJobRequest."""
    check_keywords(options, JobOptions.__annotations__)
    common = dict(options)
    request = fill(new("CreateJobRequest"), {"request_id": common.pop("request_id", None)})
    if (shard := common.pop("shard", None)) is not None:
        if not isinstance(shard, (tuple, list)) or len(shard) != 2:
            raise InvalidArgumentError(f"`shard` must be (index, count), such as (0, 4), and not {shard!r}")
        fill(request.spec.shard, {"index": shard[0], "count": shard[1]})
    fill(request.spec, {"dataset": dataset, **common})
    fill(getattr(request.spec, kind), parameters).SetInParent()
    return request
