"""The checker's facts about the set itself, in words. This needs no FLINT."""

from collections.abc import Iterator
from typing import Any

from .._support.text import counted
from .description import Description

Facts = dict[str, Any]


def vertex_count(number: int | str) -> str:
    return counted(number, "vertex", "vertices")


def describe_instance(facts: Facts) -> Description:
    """The facts about one of the paper's polytopes."""
    (first,), n, d = set_lines(facts), facts["instance"]["n"], facts["instance"]["d"]
    whose = "our extension of the paper's" if d % 2 or n % (4 * d) else "the paper's"
    product = f"a product of {n // d}-gons" + " and a segment" * (d % 2)
    shape = "a cube" if facts["cube"] else product
    lines = [
        f"{whose} instance: n = {n}, d = {d}, combinatorially {shape}",
        "its vertices project one to one onto the parabola's grid",
        "the objective is convex, with one improving edge at each vertex but the last",
        f"the path has {counted(facts['path_length'], 'step')}",
    ]
    if "assumes" in facts:  # only a succinct certificate has this fact
        lines.append(
            "by induction over the levels, listing no vertex and assuming no theorem of the paper"
        )
    return Description([f"verified: {first}", *(f"  {line}" for line in lines)])


def set_lines(facts: Facts, subject: str = "") -> Iterator[str]:
    """What the subject is, such as "the image", and then the details."""
    if facts["status"] == "empty":
        yield f"{subject or 'the set'} is empty"
    elif "vertices" not in facts:
        yield "the set is unbounded; this certificate of format 1 shows no more"
        yield f"  it holds the point ({', '.join(facts['point'])})"
        yield f"  and the ray from there in direction ({', '.join(facts['ray'])})"
    else:
        shape = f"{_shape(facts)} of dimension {facts['dimension']} with {_counts(facts)}"
        yield f"{subject} is {shape}" if subject else shape
        if facts["lines"]:
            yield "  vertices, rays and edges count only up to a shift along the lines"


def _shape(facts: Facts) -> str:
    if facts["status"] == "bounded":
        return "a polytope"
    return "an unbounded cone" if facts["vertices"] == "1" else "an unbounded polyhedron"


def _counts(facts: Facts) -> str:
    counts = [vertex_count(facts["vertices"])]
    edges = counted(facts["edges"], "edge")
    if facts["status"] == "unbounded":
        counts.append(counted(facts["rays"], "ray"))
        counts += [counted(facts["lines"], "line")] if facts["lines"] else []
        if facts["unbounded_edges"] != "0":
            edges += f" ({facts['unbounded_edges']} unbounded)"
    return f"{', '.join(counts)}, {counted(facts['facets'], 'facet')} and {edges}"
