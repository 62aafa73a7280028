"""The checker's facts, in words."""

from collections.abc import Iterator
from typing import Any

from .output import brief, counted, vertex_count
from .paper_facts import paper_lines


def describe(facts: dict[str, Any]) -> Iterator[str]:
    """The checker's facts, in words."""
    if facts["status"] == "empty":
        yield "verified: the set is empty"
    elif facts["status"] == "unbounded":
        yield "verified: the set is unbounded"
        yield f"  it holds the point ({', '.join(facts['point'])})"
        yield f"  and the ray from there in direction ({', '.join(facts['ray'])})"
    else:
        yield f"verified: a polytope of dimension {facts['dimension']}"
        sizes = counted(facts["facets"], "facet"), counted(facts["edges"], "edge")
        yield f"  {vertex_count(facts['vertices'])}, {', '.join(sizes)}; none is missing"
        yield from (
            f"  {line}" for line in (paper_lines if "instance" in facts else _questions)(facts)
        )


def _questions(facts: dict[str, Any]) -> Iterator[str]:
    if "convex" in facts:
        yield f"the objective is {'convex' if facts['convex'] else 'not convex'}"
        unique = "yes" if facts["unique_improving_edge"] else "no"
        yield f"one improving edge at each vertex but one, which has none: {unique}"
        yield f"vertices with no improving edge: {brief(facts['critical_vertices']) or 'none'}"
        which = "local maxima" if facts["convex"] else "vertices shown to be local maxima"
        yield f"{which}: {brief(facts['local_maxima']) or 'none'}"
        for name, reason in (
            ("shortest", "no improving path ends"),
            ("longest", "improving edges form a cycle"),
        ):
            path = facts[f"{name}_path"]
            text = (
                f"{counted(len(path) - 1, 'step')} ({brief(path, ' > ')})"
                if path
                else f"none, as {reason}"
            )
            yield f"{name} improving path from vertex {facts['start']}: {text}"
    if "preserved" in facts:
        lost = sorted(set(range(int(facts["vertices"]))) - set(facts["preserved"]))
        yield f"the shadow has {vertex_count(facts['shadow_vertices'])}"
        yield f"preserved: {vertex_count(len(facts['preserved']))} ({brief(facts['preserved'])})"
        yield f"not preserved: {vertex_count(len(lost))}" + f" ({brief(lost)})" * bool(lost)
