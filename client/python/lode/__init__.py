"""Finds what recurs in graphs, with a Lode server.

    with lode.Client() as client:
        karate = client.import_dataset(networkx.karate_club_graph(), labels="club")
        print(karate.subgraphs(min_support=10, max_edges=3).to_pandas())

`lode.distributed` runs a job on a Dask cluster, and `lode.sklearn` makes features of patterns.
"""

import pkgutil

from ._client import Client
from ._dataset import Dataset
from ._drawings import Drawing, Drawings
from ._errors import (AlreadyExistsError, CancelledError, FailedPreconditionError, InvalidArgumentError, LodeError,
                      LodeWarning, NotFoundError, PermissionDeniedError, ResourceExhaustedError, UnauthenticatedError,
                      UnavailableError)
from ._exploration import Exploration, Question
from ._job import Job
from ._keywords import ImportOptions, JobOptions
from ._reports import (AttributeRange, ClassSummary, DatasetInfo, DegreeCount, Estimate, FileReport, JobError,
                       JobStatus, NameCount, PropertySummary)
from ._results import (GraphMatches, Interval, Iss, IssSet, Itemset, Occurrence, Pattern, PatternEdge, PatternVertex,
                       Result, Rule)

__version__ = "0.2.0"

__all__ = [
    "AlreadyExistsError", "AttributeRange", "CancelledError", "ClassSummary", "Client", "Dataset", "DatasetInfo",
    "DegreeCount", "Drawing", "Drawings", "Estimate", "Exploration", "FailedPreconditionError", "FileReport",
    "GraphMatches", "ImportOptions", "Interval", "InvalidArgumentError", "Iss", "IssSet", "Itemset", "Job", "JobError",
    "JobOptions", "JobStatus", "LodeError", "LodeWarning", "NameCount", "NotFoundError", "Occurrence", "Pattern",
    "PatternEdge", "PatternVertex", "PermissionDeniedError", "PropertySummary", "Question", "ResourceExhaustedError",
    "Result", "Rule", "UnauthenticatedError", "UnavailableError",
]

# Stubs that protoc generates are the package `lode.v1`, which this one would otherwise hide.
__path__ = pkgutil.extend_path(__path__, __name__)
