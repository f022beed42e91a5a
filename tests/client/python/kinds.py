"""A small job of each kind: its graph, the import's keywords, and its thresholds."""

STRESS = "examples/stress/edges.csv", {"items": "examples/stress/items.csv"}
STREET = "examples/street/edges.csv", {"items": "examples/street/items.csv"}
FAMILIES = "examples/families/edges.csv", {"attributes": "examples/families/ages.csv"}

JOBS = {
    "iss": (*STRESS, {"min_edges": 0}),
    "iss_sets": (*STRESS, {"min_subgraphs": 2}),
    "itemsets": (*STREET, {"min_cohesion": 0.1, "max_size": 3}),
    "rules": (*STREET, {"min_cohesion": 0.1, "min_confidence": 0.4}),
    "subgraphs": ("examples/acids.lg", {}, {"min_support": 2, "max_edges": 4}),
    "quantitative": (*FAMILIES, {"min_support": 2, "delta": 6, "min_points": 2}),
}


def arguments_of(kind):
    """The same job, as a command takes it."""
    graph, files, thresholds = JOBS[kind]
    flags = (f"--{name.replace('_', '-')} {value}" for name, value in {**files, **thresholds}.items())
    return " ".join([kind.replace("_", "-"), graph, *flags])
