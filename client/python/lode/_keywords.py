"""Written by proto/update_clients.py from the .proto files. Do not edit."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypedDict

from ._job import Job
from ._results import GraphMatches, Iss, IssSet, Itemset, Pattern, Rule

if TYPE_CHECKING:
    from typing_extensions import Unpack


class ImportOptions(TypedDict, total=False):
    """How to read files and frames. A column is a name, or a number from 1.

    format: What kind of file the graph is in. Default: automatic.
    encoding: How the text of all files is encoded, such as shift_jis. Default: automatic.
    header: The first row of the graph's table names the columns. Default: a doubtful row is data, with a warning.
    delimiter: What separates cells: a character, "tab" or "space". Default: automatic.
    sheet: A workbook's sheet, by name or by number from 1. Default: the first with cells.
    source_column: Holds one end of each edge. Give a name, or a number from 1. Default: automatic.
    target_column: Holds the other end of each edge. Default: automatic.
    edge_label_column: The column, or key, that holds each edge's label. Default: automatic.
    weight_column: The column, or key, that holds each edge's weight. Default: automatic.
    min_weight: Drops the edges whose weight is lower, or missing. Default: keep all.
    directed: Keeps each edge's direction, from its source to its target.
    items_format: What kind of file the items are in. Default: automatic.
    item_column: Holds the item, in a table of pairs. Default: automatic.
    above: In a matrix, a cell of at least this value makes its column an item. Default: none.
    below: In a matrix, a cell of at most this value makes its column an item. Default: none.
    items_header: The first row of the items' table names the columns. Default: automatic.
    items_delimiter: What separates cells: a character, "tab" or "space". Default: automatic.
    items_sheet: A workbook's sheet, by name or by number from 1. Default: the first with cells.
    attributes_header: The first row of the attributes' table names the columns. Default: automatic.
    attributes_delimiter: What separates cells: a character, "tab" or "space". Default: automatic.
    attributes_sheet: A workbook's sheet, by name or by number from 1. Default: the first with cells.
    label_column: Holds each vertex's label. Default: automatic.
    labels_header: The first row of the labels' table names the columns. Default: automatic.
    labels_delimiter: What separates cells: a character, "tab" or "space". Default: automatic.
    labels_sheet: A workbook's sheet, by name or by number from 1. Default: the first with cells.
    properties_header: The first row of the properties' table names the columns. Default: automatic.
    properties_delimiter: What separates cells: a character, "tab" or "space". Default: automatic.
    properties_sheet: A workbook's sheet, by name or by number from 1. Default: the first with cells.
    vertex_column: Names the vertex, in the tables of items, attributes and labels. Default: automatic.
    columns: The attributes, or a matrix's columns, to take, with commas between. Default: all numeric ones.
    name_attribute: The vertex key, as in GraphML or GML, that holds the name. Default: automatic.
    label_attribute: The vertex key, as in GraphML or GML, that holds the label. Default: none.
    items_attribute: The vertex key, as in GraphML or GML, that holds the items. Default: none.
    item_separator: What stands between several items in one cell or value. Default: none.
    derive: Computes these measures of each vertex's place in the graph, as attributes.
    smiles_column: Holds the molecules, in a table. Default: automatic.
    name_column: The column, or the tag of an SD file, that holds each molecule's name. Default: automatic.
    atom_labels: What tells atoms apart, besides their element. Default: element.
    largest_fragment: Keeps the part of each molecule that has the most heavy atoms, and so drops salts and solvents.
    frame: Cuts the edges into frames of time, such as 1h or 7d, and takes the last for the graph. Default: ignore
        times.
    time_column: Holds each edge's time, as a number or in ISO 8601. Default: automatic.
    frames: Derives attributes for this many of the last frames. Default: 1.
    """

    format: Literal[
        "table", "sif", "gspan", "graphml", "gml", "tu", "sdf", "smiles", "gexf", "pajek", "dot", "mtx", "metis",
        "json", "adjacency"]
    encoding: str
    header: bool
    delimiter: str
    sheet: str | int
    source_column: str | int
    target_column: str | int
    edge_label_column: str | int
    weight_column: str | int
    min_weight: float
    directed: bool
    items_format: Literal["pairs", "lists", "gmt", "gaf", "json", "matrix", "gmx", "gene2go"]
    item_column: str | int
    above: float
    below: float
    items_header: bool
    items_delimiter: str
    items_sheet: str | int
    attributes_header: bool
    attributes_delimiter: str
    attributes_sheet: str | int
    label_column: str | int
    labels_header: bool
    labels_delimiter: str
    labels_sheet: str | int
    properties_header: bool
    properties_delimiter: str
    properties_sheet: str | int
    vertex_column: str | int
    columns: str | int | Sequence[str | int]
    name_attribute: str
    label_attribute: str
    items_attribute: str
    item_separator: str
    derive: str | Sequence[str]
    smiles_column: str | int
    name_column: str | int
    atom_labels: str | Sequence[str]
    largest_fragment: bool
    frame: str | float
    time_column: str | int
    frames: int


class JobOptions(TypedDict, total=False):
    """What every job takes. `shard` is (index, count), and a `request_id` makes it safe to start a job again.

    top: How many results to keep. They come best first, when the search has ended. Default: all.
    max_overlap: With `top`, passes over each result that has more than this share in common with a better one in the
        list, such as 0.25. Default: no limit.
    max_results: The job stops if it finds more results than this, and keeps those that it has. Default: the server's
        limit.
    timeout_seconds: The job stops after this many seconds of mining, and keeps its results. Default: no limit.
    method: Lode's own algorithm, or that of the paper. The results are the same. Default: fast.
    threads: The most threads to use. Default: all that the server has.
    shard: Mines one of several disjoint parts of the search, counted from 0, such as 0/4. Default: the whole search.
    max_result_bytes: The job stops if its results take more bytes than this, and keeps those that fit. Default: the
        server's limit.
    expire_after_seconds: The job and its results are deleted this many seconds after its end. Default: the server's
        setting.
    count_only: Counts the results, and stores none.
    """

    top: int
    max_overlap: float
    max_results: int
    timeout_seconds: float
    method: Literal["fast", "published"]
    threads: int
    shard: tuple[int, int]
    max_result_bytes: int
    expire_after_seconds: float
    count_only: bool
    request_id: str


class Kinds:
    """A method for each kind of job."""

    def _start(self, kind: str, options: Mapping[str, Any], **parameters: object) -> Job[Any]:
        raise NotImplementedError

    def iss(
        self,
        *,
        min_items: int | None = None,
        min_edges: int | None = None,
        bands: int | None = None,
        rank: Literal["size", "surprise", "balance"] | None = None,
        alpha: float | None = None,
        shuffles: int | None = None,
        seed: int | None = None,
        with_item: str | Sequence[str] | None = None,
        with_vertex: str | int | Sequence[str | int] | None = None,
        ignore_item: str | Sequence[str] | None = None,
        max_frequency: str | int | float | None = None,
        **options: Unpack[JobOptions],
    ) -> Job[Iss]:
        """Asks for itemset-sharing subgraphs (ISSes). For an itemset, take the vertices that hold all of it: each
        connected component of what they induce is an ISS. `top` ranks by edges, unless `rank` says otherwise.

        min_items: How many items the vertices must have in common. Default: 1.
        min_edges: How many edges a subgraph must have. 0 admits single vertices. Default: 1.
        bands: Cuts each numeric attribute into so many ranges, such as 5, and takes those for the items. Default: the
            dataset's own items.
        rank: What makes a result one of the best. Surprise sets its edges against those that chance would give the
            holders of its items. Balance is for sets alone. Default: size, or surprise with shuffles.
        alpha: Keeps the results whose p-value, adjusted for the whole search, is at most this, such as 0.05. Default:
            keep all.
        shuffles: How often to deal the items out anew and run the job again, which gives each result a p-value.
            Default: none, or 199 with `alpha`.
        seed: Fixes the shuffles, whatever the threads. Default: 1.
        with_item: Keeps the results that have each of these items.
        with_vertex: Keeps the results that include each of these vertices.
        ignore_item: Mines as if no vertex held these.
        max_frequency: Ignores each item that more vertices hold, as a count such as 200 or a share such as 10%.
            Default: no limit.
        """
        return self._start(
            "iss",
            options,
            min_items=min_items,
            min_edges=min_edges,
            bands=bands,
            rank=rank,
            alpha=alpha,
            shuffles=shuffles,
            seed=seed,
            with_item=with_item,
            with_vertex=with_vertex,
            ignore_item=ignore_item,
            max_frequency=max_frequency,
        )

    def iss_sets(
        self,
        *,
        min_items: int | None = None,
        min_edges: int | None = None,
        min_subgraphs: int | None = None,
        bands: int | None = None,
        rank: Literal["size", "surprise", "balance"] | None = None,
        alpha: float | None = None,
        shuffles: int | None = None,
        seed: int | None = None,
        with_item: str | Sequence[str] | None = None,
        with_vertex: str | int | Sequence[str | int] | None = None,
        ignore_item: str | Sequence[str] | None = None,
        max_frequency: str | int | float | None = None,
        **options: Unpack[JobOptions],
    ) -> Job[IssSet]:
        """Asks for ISS sets: all the large components of one itemset, where there are enough of them. `top` ranks by
        total edges, unless `rank` says otherwise.

        min_items: How many items the vertices must have in common. Default: 1.
        min_edges: How many edges a subgraph must have. 0 admits single vertices. Default: 1.
        min_subgraphs: How many separate subgraphs a set must have. Default: 2.
        bands: Cuts each numeric attribute into so many ranges, such as 5, and takes those for the items. Default: the
            dataset's own items.
        rank: What makes a result one of the best. Surprise sets its edges against those that chance would give the
            holders of its items. Balance is for sets alone. Default: size, or surprise with shuffles.
        alpha: Keeps the results whose p-value, adjusted for the whole search, is at most this, such as 0.05. Default:
            keep all.
        shuffles: How often to deal the items out anew and run the job again, which gives each result a p-value.
            Default: none, or 199 with `alpha`.
        seed: Fixes the shuffles, whatever the threads. Default: 1.
        with_item: Keeps the results that have each of these items.
        with_vertex: Keeps the results that include each of these vertices.
        ignore_item: Mines as if no vertex held these.
        max_frequency: Ignores each item that more vertices hold, as a count such as 200 or a share such as 10%.
            Default: no limit.
        """
        return self._start(
            "iss_sets",
            options,
            min_items=min_items,
            min_edges=min_edges,
            min_subgraphs=min_subgraphs,
            bands=bands,
            rank=rank,
            alpha=alpha,
            shuffles=shuffles,
            seed=seed,
            with_item=with_item,
            with_vertex=with_vertex,
            ignore_item=ignore_item,
            max_frequency=max_frequency,
        )

    def itemsets(
        self,
        *,
        min_frequency: str | int | float | None = None,
        min_cohesion: float | None = None,
        max_size: int | None = None,
        rank: Literal["score", "lift"] | None = None,
        shuffles: int | None = None,
        seed: int | None = None,
        with_item: str | Sequence[str] | None = None,
        ignore_item: str | Sequence[str] | None = None,
        max_frequency: str | int | float | None = None,
        min_size: int | None = None,
        unreachable_distance: int | None = None,
        **options: Unpack[JobOptions],
    ) -> Job[Itemset]:
        """Asks for cohesive itemsets: frequent items that lie near one another. An itemset's cohesion is 1 over the
        mean distance from a holder of one of its items to the nearest holder of another. `top` ranks by cohesion.

        min_frequency: How many vertices must hold each item, as a count such as 20 or a share such as 5%. Default: 1.
        min_cohesion: 1 over the mean distance between the items, from 0 to 1, or to 0.5 if a vertex holds several.
            Default: 0.
        max_size: The largest number of items in one result. Default: no limit.
        rank: What makes a result one of the best. Lift is how many times farther apart its items lie in the shuffles,
            and is 1 for synonyms. Default: score.
        shuffles: How often to deal the items out anew, which gives each result a lift and a p-value. Default: none, or
            99 to rank by lift.
        seed: Fixes the shuffles, whatever the threads. Default: 1.
        with_item: Keeps the results that have each of these items.
        ignore_item: Leaves out the results that have any of these.
        max_frequency: Ignores each item that more vertices hold, as a count such as 200 or a share such as 10%.
            Default: no limit.
        min_size: The smallest number of items in one result, 2 or more. Default: 2.
        unreachable_distance: Mines all components, and counts an item that cannot be reached as this far away. Default:
            mine the largest alone.
        """
        return self._start(
            "itemsets",
            options,
            min_frequency=min_frequency,
            min_cohesion=min_cohesion,
            max_size=max_size,
            rank=rank,
            shuffles=shuffles,
            seed=seed,
            with_item=with_item,
            ignore_item=ignore_item,
            max_frequency=max_frequency,
            min_size=min_size,
            unreachable_distance=unreachable_distance,
        )

    def rules(
        self,
        *,
        min_frequency: str | int | float | None = None,
        min_cohesion: float | None = None,
        min_confidence: float | None = None,
        max_size: int | None = None,
        rank: Literal["score", "lift"] | None = None,
        shuffles: int | None = None,
        seed: int | None = None,
        with_item: str | Sequence[str] | None = None,
        ignore_item: str | Sequence[str] | None = None,
        max_frequency: str | int | float | None = None,
        min_size: int | None = None,
        unreachable_distance: int | None = None,
        **options: Unpack[JobOptions],
    ) -> Job[Rule]:
        """Asks for association rules: each way to split a cohesive itemset into a body and a head. A rule's confidence
        is its itemset's cohesion, measured from the holders of the body alone. `top` ranks by confidence.

        min_frequency: How many vertices must hold each item, as a count such as 20 or a share such as 5%. Default: 1.
        min_cohesion: 1 over the mean distance between the items, from 0 to 1, or to 0.5 if a vertex holds several.
            Default: 0.
        min_confidence: The cohesion as measured from the holders of a rule's first items alone, from 0 to 1. Default:
            0.
        max_size: The largest number of items in one result. Default: no limit.
        rank: What makes a result one of the best. Lift is how many times farther apart its items lie in the shuffles,
            and is 1 for synonyms. Default: score.
        shuffles: How often to deal the items out anew, which gives each result a lift and a p-value. Default: none, or
            99 to rank by lift.
        seed: Fixes the shuffles, whatever the threads. Default: 1.
        with_item: Keeps the results that have each of these items.
        ignore_item: Leaves out the results that have any of these.
        max_frequency: Ignores each item that more vertices hold, as a count such as 200 or a share such as 10%.
            Default: no limit.
        min_size: The smallest number of items in one result, 2 or more. Default: 2.
        unreachable_distance: Mines all components, and counts an item that cannot be reached as this far away. Default:
            mine the largest alone.
        """
        return self._start(
            "rules",
            options,
            min_frequency=min_frequency,
            min_cohesion=min_cohesion,
            min_confidence=min_confidence,
            max_size=max_size,
            rank=rank,
            shuffles=shuffles,
            seed=seed,
            with_item=with_item,
            ignore_item=ignore_item,
            max_frequency=max_frequency,
            min_size=min_size,
            unreachable_distance=unreachable_distance,
        )

    def subgraphs(
        self,
        *,
        min_support: str | int | float | None = None,
        min_edges: int | None = None,
        max_edges: int | None = None,
        closed: bool = False,
        whole_rings: bool = False,
        containing: str | Sequence[str] | None = None,
        ignore_labels: bool = False,
        ignore_directions: bool = False,
        where: bool = False,
        class_: str | None = None,
        alternative: Literal["two_sided", "enriched", "depleted"] | None = None,
        alpha: float | None = None,
        shuffles: int | None = None,
        seed: int | None = None,
        max_vertices: int | None = None,
        extension: Literal["symmetry", "rightmost", "half_path"] | None = None,
        exact_support: bool | None = None,
        maximal: bool = False,
        max_ring_size: int | None = None,
        **options: Unpack[JobOptions],
    ) -> Job[Pattern]:
        """Asks for frequent connected subgraphs. An occurrence maps a pattern's vertices one to one onto the data's,
        keeping labels and edges; the data may have more edges among them. In a collection, support is the number of
        graphs with an occurrence. In a single graph it is the minimum image: the least, over the pattern's vertices, of
        the number of data vertices that it is mapped to. In a directed dataset an occurrence keeps directions too.
        `top` ranks by support.

        min_support: How often a pattern must occur, as a count such as 20 or a share such as 5%. It is not needed with
            `top`.
        min_edges: How many edges a pattern must have. 0 admits single vertices. Default: 1.
        max_edges: How many edges a pattern may have. Each one more can take far longer. Default: no limit.
        closed: Leaves out those within a larger one of equal support.
        whole_rings: In a collection, a pattern has each ring whole or not at all, and its chains match no part of a
            ring.
        containing: Keeps the patterns that contain this one, given in Lode's text form or, for molecules, as SMILES.
        ignore_labels: Mines as if vertices and edges had no labels.
        ignore_directions: Mines a directed dataset as if it had been imported without them.
        where: Adds an occurrence in each graph that has the pattern.
        class_: Tests each pattern for a tie to the graphs whose property meets this rule, such as active=yes or
            logP>=3. Default: none.
        alternative: Patterns that are commoner in the class, rarer, or either. Default: two-sided.
        alpha: With `class`, keeps the patterns that are significant with at most this chance of any false one, such as
            0.05. Default: none.
        shuffles: With `class`, adjusts the p-values by dealing the class out anew so many times, such as 999. Default:
            none.
        seed: Fixes the shuffles. Default: 1.
        max_vertices: How many vertices a pattern may have. Default: no limit.
        extension: Which edges the search tries to add. Default: symmetry, or rightmost with the paper's method.
        exact_support: In a single graph, goes on counting past `min_support`. Default: true.
        maximal: Leaves out those within any larger frequent one.
        max_ring_size: With `whole_rings`, how many edges a ring may have. Default: 8.
        """
        return self._start(
            "subgraphs",
            options,
            min_support=min_support,
            min_edges=min_edges,
            max_edges=max_edges,
            closed=closed,
            whole_rings=whole_rings,
            containing=containing,
            ignore_labels=ignore_labels,
            ignore_directions=ignore_directions,
            where=where,
            class_=class_,
            alternative=alternative,
            alpha=alpha,
            shuffles=shuffles,
            seed=seed,
            max_vertices=max_vertices,
            extension=extension,
            exact_support=exact_support,
            maximal=maximal,
            max_ring_size=max_ring_size,
        )

    def quantitative(
        self,
        *,
        min_support: str | int | float | None = None,
        delta: str | float | Sequence[str | float] | Mapping[str, str | float],
        min_edges: int | None = None,
        max_edges: int | None = None,
        ignore_labels: bool = False,
        ignore_directions: bool = False,
        where: bool = False,
        min_points: int | None = None,
        density: Literal["vertices", "occurrences"] | None = None,
        max_vertices: int | None = None,
        extension: Literal["symmetry", "rightmost", "half_path"] | None = None,
        **options: Unpack[JobOptions],
    ) -> Job[Pattern]:
        """Asks for patterns of one graph whose vertices carry intervals of numeric attributes (FAG-gSpan). Each is a
        largest set of a pattern's occurrences whose values form one dense range in each interval. `top` ranks by
        support.

        min_support: How often a pattern must occur, as a count such as 20 or a share such as 5%. It is not needed with
            `top`.
        delta: How near two values must be, such as 0.5, 5% of the attribute's range, or age=4 for one attribute. Give
            several with commas between. Required.
        min_edges: How many edges a pattern must have. 0 admits single vertices. Default: 0.
        max_edges: How many edges a pattern may have. Each one more can take far longer. Default: no limit.
        ignore_labels: Mines as if vertices and edges had no labels.
        ignore_directions: Mines a directed dataset as if it had been imported without them.
        where: Adds an occurrence in each graph that has the pattern.
        min_points: How many values must lie near one, itself included, for it to be a range's core. Default: 3.
        density: Whether a value counts once for its vertex, or once for each occurrence. Default: vertices.
        max_vertices: How many vertices a pattern may have. Default: no limit.
        extension: Which edges the search tries to add. Default: symmetry, or rightmost with the paper's method.
        """
        return self._start(
            "quantitative",
            options,
            min_support=min_support,
            delta=delta,
            min_edges=min_edges,
            max_edges=max_edges,
            ignore_labels=ignore_labels,
            ignore_directions=ignore_directions,
            where=where,
            min_points=min_points,
            density=density,
            max_vertices=max_vertices,
            extension=extension,
        )

    def match(
        self,
        *,
        job: str | None = None,
        pattern_dataset: str | None = None,
        counts: bool = False,
        ignore_labels: bool = False,
        **options: Unpack[JobOptions],
    ) -> Job[GraphMatches]:
        """Asks which of some patterns each graph of the dataset has. There is one result for each graph, in the
        dataset's order. Shards take runs of graphs, in turn. A directed pattern needs a directed dataset, and any other
        ignores directions.

        job: A subgraphs job that has ended, whose results are the patterns. Default: none.
        pattern_dataset: A dataset whose graphs are the patterns, in place of `job`. Default: none.
        counts: Adds on how many distinct sets of edges each pattern lies.
        ignore_labels: Matches shapes alone.
        """
        return self._start(
            "match",
            options,
            job=job,
            pattern_dataset=pattern_dataset,
            counts=counts,
            ignore_labels=ignore_labels,
        )
