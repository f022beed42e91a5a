"""What a server tells of datasets and jobs. The .proto files explain each field."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal


@dataclass(frozen=True)
class FileReport:
    """How one file of an import was read."""

    name: str
    format: str
    encoding: str
    details: tuple[str, ...]


@dataclass(frozen=True)
class NameCount:
    """How often an item or a label occurs."""

    name: str
    count: int


@dataclass(frozen=True)
class AttributeRange:
    """The values of a numeric attribute."""

    name: str
    min: float
    max: float
    count: int
    histogram: tuple[int, ...]


@dataclass(frozen=True)
class PropertySummary:
    """The values of a property of the graphs. It has a range if all are numbers."""

    name: str
    count: int
    value_count: int
    common_values: tuple[NameCount, ...]
    min: float | None
    max: float | None


@dataclass(frozen=True)
class DegreeCount:
    """The vertices whose degree lies in a range."""

    min: int
    max: int
    count: int


@dataclass(frozen=True)
class DatasetInfo:
    """A lode.v1.Dataset: what a dataset holds, and how it was read."""

    name: str
    create_time: datetime
    graph_count: int
    vertex_count: int
    edge_count: int
    item_count: int
    vertex_label_count: int
    edge_label_count: int
    attribute_count: int
    max_vertex_items: int
    size_bytes: int
    files: tuple[FileReport, ...]
    warnings: tuple[str, ...]
    common_items: tuple[NameCount, ...]
    common_vertex_labels: tuple[NameCount, ...]
    common_edge_labels: tuple[NameCount, ...]
    attributes: tuple[AttributeRange, ...]
    degrees: tuple[DegreeCount, ...]
    property_count: int = 0
    properties: tuple[PropertySummary, ...] = ()
    directed: bool = False
    atom_labels: tuple[Literal["element", "charge", "aromatic"], ...] = ()


@dataclass(frozen=True)
class JobError:
    """Why a job failed, with a gRPC status code."""

    code: int
    message: str


@dataclass(frozen=True)
class ClassSummary:
    """How a job with a class split the graphs, and what Tarone's correction tested."""

    class_graphs: int
    other_graphs: int
    tested_support: int | None
    tested_patterns: int | None


@dataclass(frozen=True)
class JobStatus:
    """A lode.v1.Job, without its spec: where a job stood at one moment."""

    id: str
    request_id: str
    state: Literal["queued", "running", "succeeded", "failed", "cancelled"]
    progress: float
    stage: str
    result_count: int
    result_bytes: int
    candidates: int
    mining_seconds: float
    incomplete: bool
    limit: Literal["max_results", "timeout", "max_result_bytes"] | None
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    error: JobError | None
    crash_count: int
    create_time: datetime
    start_time: datetime | None
    end_time: datetime | None
    expire_time: datetime | None
    classes: ClassSummary | None = None
    share_done: float | None = None


@dataclass(frozen=True)
class Estimate:
    """A lode.v1.Estimate: what a job would give. A figure that cannot be told is None, and `remark` says why."""

    results: float | None
    low: float
    high: float | None
    seconds: float | None
    basis: Literal["exact", "sample", "none"]
    remark: str
