"""The job that some keyword arguments come to."""

from collections.abc import Mapping
from typing import Any

from ._api import Message, check_keywords, describe, fill, new
from ._errors import InvalidArgumentError
from ._keywords import JobOptions

KINDS: list[str] = [field.name for field in describe("JobSpec").oneofs_by_name["kind"].fields]


def job_request(dataset: str, kind: str, parameters: Mapping[str, object], options: Mapping[str, Any]) -> Message:
    """Returns a CreateJobRequest."""
    check_keywords(options, JobOptions.__annotations__)
    common = dict(options)
    request = fill(new("CreateJobRequest"), {"request_id": common.pop("request_id", None)})
    shard = common.pop("shard", None)
    if getattr(shard, "DESCRIPTOR", None) is request.spec.shard.DESCRIPTOR:
        request.spec.shard.CopyFrom(shard)
    elif shard is not None:
        if not isinstance(shard, (tuple, list)) or len(shard) != 2:
            raise InvalidArgumentError(f"`shard` must be (index, count), such as (0, 4), and not {shard!r}")
        fill(request.spec.shard, {"index": shard[0], "count": shard[1]})
    fill(request.spec, {"dataset": dataset, **common})
    fill(getattr(request.spec, kind), parameters).SetInParent()
    return request
