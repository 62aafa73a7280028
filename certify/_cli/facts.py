"""The checker's facts, in words."""

from collections.abc import Iterator
from typing import Any

from .output import brief, counted, vertex_count
from .paper_facts import paper_lines

Facts = dict[str, Any]


def describe(facts: Facts) -> Iterator[str]:
    """All but the optimum, which needs the objective itself."""
    if facts["status"] == "empty":
        yield "verified: the set is empty"
        return
    if "vertices" not in facts:
        yield "verified: the set is unbounded; this certificate of format 1 shows no more"
        yield f"  it holds the point ({', '.join(facts['point'])})"
        yield f"  and the ray from there in direction ({', '.join(facts['ray'])})"
        return
    yield f"verified: {_shape(facts)}"
    details = [*_counts(facts)]
    if "instance" in facts:
        details += paper_lines(facts)
    else:
        details += [*_redundancy(facts), *_diameter(facts), *_improving(facts), *_shadow(facts)]
    yield from (f"  {line}" for line in details)


def _shape(facts: Facts) -> str:
    if facts["status"] == "bounded":
        return f"a polytope of dimension {facts['dimension']}"
    cone = "a cone " if facts["vertices"] == "1" else ""
    text = f"the set is unbounded, {cone}of dimension {facts['dimension']}"
    attained = facts.get("optimum", {}).get("status") == "attained"
    return f"{text}, but f has an optimum on it" if attained else text


def _counts(facts: Facts) -> Iterator[str]:
    counts = [vertex_count(facts["vertices"])]
    edges = counted(facts["edges"], "edge")
    if facts["status"] == "unbounded":
        counts.append(counted(facts["rays"], "ray"))
        counts += [counted(facts["lines"], "line")] if facts["lines"] else []
        edges += f" ({facts['unbounded_edges']} unbounded)" if facts["edges"] != "0" else ""
    yield f"{', '.join(counts)}, {counted(facts['facets'], 'facet')}, {edges}; none is missing"
    if facts["lines"]:
        yield "vertices, rays and edges count only up to a shift along the lines"


def _redundancy(facts: Facts) -> Iterator[str]:
    if count := sum(len(facts[f"redundant{part}"]) for part in ("", "_equations", "_rays")):
        yield f"{counted(count, 'entry', 'entries')} of the input can be dropped"


def _diameter(facts: Facts) -> Iterator[str]:
    if "diameter" not in facts:
        return
    diameter, (v, u) = facts["diameter"], facts["diameter_pair"]
    along = "" if facts["status"] == "bounded" else " along bounded edges"
    pair = (
        f"no two vertices are farther apart than {v} and {u}" if v != u else "there is one vertex"
    )
    yield f"the diameter{along} is {diameter}: {pair}"
    facets, dimension = facts["facets"], facts["dimension"] - facts["lines"]
    bound = f"facets minus dimension{' without the lines' if facts['lines'] else ''}"
    bound += f", {facets} - {dimension} = {facets - dimension}"
    if diameter > facets - dimension:
        yield f"  this exceeds {bound}: the Hirsch bound fails"
    else:
        yield f"  this is at most {bound}: the Hirsch bound holds"
    if facts.get("monotone_pair"):
        start, end = facts["monotone_pair"]
        steps = counted(facts["monotone_diameter"], "step")
        yield f"the monotone diameter is {facts['monotone_diameter']}"
        yield f"  each vertex is at most {steps} along improving edges from one that has none"
        if start != end:
            yield f"  vertex {start} needs that many, and reaches vertex {end}"
    elif "monotone_pair" in facts:
        yield "there is no monotone diameter: from some vertex, no improving path comes to an end"


def _improving(facts: Facts) -> Iterator[str]:
    if "convex" not in facts:
        return
    lower = facts["optimum"]["sense"] == "minimize"
    shape, best = ("concave", "minima") if lower else ("convex", "maxima")
    if facts["optimum"].get("by") in ("faces", "ray"):  # the other reasons say this already
        yield f"f is {shape}" if facts["convex"] else f"f is not {shape}"
    if facts["vertices"] == "1":
        return
    way = "edge or line" if facts["lines"] else "edge"
    critical = f"vertices with no improving {way}: {brief(facts['critical_vertices']) or 'none'}"
    if facts["local_maxima"] == facts["critical_vertices"]:
        yield f"{critical} (local {best})" if facts["local_maxima"] else critical
    else:
        yield critical
        which = "are" if facts["convex"] else "are shown to be"
        yield f"those of them that {which} local {best}: {brief(facts['local_maxima']) or 'none'}"
    if facts["unique_improving_edge"]:
        yield "each other vertex has exactly one improving edge"
    elif len(facts["critical_vertices"]) == 1 and not facts["lines"]:
        yield "some vertex has more than one improving edge"
    shortest, longest, start = facts["shortest_path"], facts["longest_path"], facts["start"]
    if shortest is None:
        yield f"no improving path from vertex {start} comes to an end"
    elif shortest == longest:
        yield f"shortest and longest improving path from vertex {start}: {_path(shortest)}"
    else:
        yield f"shortest improving path from vertex {start}: {_path(shortest)}"
        found = _path(longest) if longest else "none, as improving edges form a cycle"
        yield f"longest improving path from vertex {start}: {found}"


def _path(path: list[int]) -> str:
    return f"{counted(len(path) - 1, 'step')} ({brief(path, ' -> ')})"


def _shadow(facts: Facts) -> Iterator[str]:
    if "preserved" not in facts:
        return
    kept = facts["preserved"]
    lost = sorted(set(range(int(facts["vertices"]))) - set(kept))
    yield f"the shadow has {vertex_count(facts['shadow_vertices'])}"
    for name, vertices in (("preserved", kept), ("not preserved", lost)):
        numbers = f" ({brief(vertices)})" if vertices else ""
        yield f"  {name}: {vertex_count(len(vertices))}{numbers}"
