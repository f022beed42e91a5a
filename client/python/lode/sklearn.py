"""Patterns as features, for scikit-learn.

    model = make_pipeline(lode.sklearn.PatternFeatures(top=200), LogisticRegression())
    print(cross_val_score(model, smiles, is_active, scoring="roc_auc"))
"""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Literal

import numpy
import scipy.sparse
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.utils.multiclass import type_of_target
from sklearn.utils.validation import check_is_fitted

from ._client import Client
from ._dataset import Dataset
from ._errors import InvalidArgumentError, LodeError
from ._job import Found, Job
from ._results import Pattern

__all__ = ["PatternFeatures"]

_CLASS = "class of y"  # The property.


class PatternFeatures(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Mines patterns in `fit`, and in `transform` tells which of them each graph has.

    Graphs are SMILES strings, RDKit molecules or NetworkX graphs. With `y`, the patterns are those most tied to it:
    to each class against the rest or, for real numbers, to the half above the median. Without, or if `supervised` is
    false, they are the most frequent. `max_overlap` keeps those that lie on much the same graphs from filling `top`.

    With `counts`, a cell is the number of copies and not 1. `address` is a server's, as for lode.Client. The other
    parameters are those of Dataset.subgraphs, and `top` holds for each class. `directed` keeps the directions of
    DiGraphs, and `atom_labels` and `largest_fragment` say how to read molecules.

    Once it is fitted, `patterns_` has the lode.Pattern of each column.
    """

    def __init__(self, *, top: int | None = 500, min_support: int | float | str | None = None, min_edges: int = 1,
                 max_edges: int | None = 8, closed: bool = True, whole_rings: bool = False,
                 max_overlap: float | None = 0.5, alpha: float | None = None, shuffles: int | None = None,
                 alternative: Literal["two_sided", "enriched", "depleted"] | None = None, supervised: bool = True,
                 counts: bool = False, threads: int | None = None, address: str | None = None,
                 directed: bool = False, atom_labels: Sequence[str] | None = None,
                 largest_fragment: bool = False) -> None:
        self.top = top
        self.min_support = min_support
        self.min_edges = min_edges
        self.max_edges = max_edges
        self.closed = closed
        self.whole_rings = whole_rings
        self.max_overlap = max_overlap
        self.alpha = alpha
        self.shuffles = shuffles
        self.alternative = alternative
        self.supervised = supervised
        self.counts = counts
        self.threads = threads
        self.address = address
        self.directed = directed
        self.atom_labels = atom_labels
        self.largest_fragment = largest_fragment

    def fit(self, X: Iterable[Any], y: Any = None) -> PatternFeatures:
        graphs = _listed(X)
        classes = _classes_of(y, len(graphs)) if y is not None and self.supervised else []
        with self._imported(graphs, classes) as dataset:
            self._mine(dataset, _rules_for(classes))
        return self

    def transform(self, X: Iterable[Any]) -> scipy.sparse.csr_matrix:
        """A row for each graph. That of a molecule which cannot be read is empty, and it gets a warning."""
        check_is_fitted(self, "patterns_")
        graphs = _listed(X)
        if not graphs or not self.patterns_:
            return scipy.sparse.csr_matrix((len(graphs), len(self.patterns_)))
        with self._imported(graphs) as dataset:
            return self._match(dataset, len(graphs))

    def fit_transform(self, X: Iterable[Any], y: Any = None) -> scipy.sparse.csr_matrix:
        """As `fit` and then `transform`, but reads the graphs once."""
        graphs = _listed(X)
        classes = _classes_of(y, len(graphs)) if y is not None and self.supervised else []
        with self._imported(graphs, classes) as dataset:
            self._mine(dataset, _rules_for(classes))
            return self._match(dataset, len(graphs))

    def get_feature_names_out(self, input_features: object = None) -> Any:
        """The text of each column's pattern."""
        check_is_fitted(self, "patterns_")
        return numpy.array([pattern.text for pattern in self.patterns_], dtype=object)

    def _given(self, *names: str) -> dict[str, Any]:
        """These parameters as keywords, but for those that are not set."""
        return {name: value for name in names if (value := getattr(self, name)) is not None and value is not False}

    @contextlib.contextmanager
    def _imported(self, graphs: Sequence[Any], classes: Sequence[int] = ()) -> Iterator[Dataset]:
        """Holds no connection between calls, so that the estimator can be cloned and pickled."""
        rows = {place: {_CLASS: one} for place, one in enumerate(classes)} or None
        reading = self._given("directed", "atom_labels", "largest_fragment")
        with Client(self.address, progress=False) as client:
            dataset = client.import_dataset(dict(enumerate(graphs)), properties=rows, **reading)
            try:
                yield dataset
            finally:
                with contextlib.suppress(LodeError):
                    dataset.delete()

    def _mine(self, dataset: Dataset, rules: Sequence[str | None]) -> None:
        found: dict[str, Pattern] = {}
        options = self._given("threads") if self.top is None else self._given("threads", "top", "max_overlap")
        for rule in rules:
            job = dataset.subgraphs(
                class_=rule, min_support=self.min_support, min_edges=self.min_edges, max_edges=self.max_edges,
                closed=self.closed, whole_rings=self.whole_rings, alpha=self.alpha, shuffles=self.shuffles,
                alternative=self.alternative, **options)
            # Threads find patterns in any order, and the columns must not depend on that.
            for pattern in sorted(_results_of(job), key=lambda one: (-one.score, one.text)):
                found.setdefault(pattern.text, pattern)
        self.patterns_ = list(found.values())

    def _match(self, dataset: Dataset, size: int) -> scipy.sparse.csr_matrix:
        rows: list[int] = []
        columns: list[int] = []
        cells: list[int] = []
        if self.patterns_:
            for match in _results_of(dataset.match(self.patterns_, counts=self.counts, **self._given("threads"))):
                rows += [int(match.graph)] * len(match.patterns)
                columns += match.patterns
                cells += match.counts or [1] * len(match.patterns)
        return scipy.sparse.csr_matrix((cells, (rows, columns)), shape=(size, len(self.patterns_)), dtype=float)


def _listed(graphs: Any) -> list[Any]:
    """A frame or an array of one column is how a ColumnTransformer hands them over."""
    if isinstance(graphs, str) or hasattr(graphs, "is_multigraph"):
        raise InvalidArgumentError("`X` must be several graphs or molecules, such as a list")
    if getattr(graphs, "ndim", 1) == 1:
        return list(graphs)
    if graphs.shape[1] != 1:
        raise InvalidArgumentError(f"`X` must be one column, and has {graphs.shape[1]}")
    return list(numpy.asarray(graphs)[:, 0])


def _classes_of(y: Any, size: int) -> list[int]:
    """Numbered from 0."""
    values = numpy.asarray(y)
    if values.shape not in [(size,), (size, 1)]:
        raise InvalidArgumentError(f"`y` must have one value for each of the {size:,} graphs")
    if type_of_target(values) == "continuous":
        median = numpy.median(values)
        values = values > median if median < values.max() else values == median
    classes: list[int] = numpy.unique(values, return_inverse=True)[1].ravel().tolist()
    return classes


def _rules_for(classes: Sequence[int]) -> list[str | None]:
    """Of two classes the second is the one that is sought, as in scikit-learn's scores."""
    if not classes:
        return [None]
    count = max(classes) + 1
    return [f"{_CLASS}={one}" for one in (range(count) if count > 2 else [count - 1])]


def _results_of(job: Job[Found]) -> list[Found]:
    try:
        return list(job)
    finally:
        with contextlib.suppress(LodeError):
            job.delete()
