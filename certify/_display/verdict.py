"""The verdict on a listed polyhedron: the answer to each question that was asked, then the set."""

from collections.abc import Iterator

from flint import fmpq

from .._polyhedra.certificates.questions import Objective
from .._support.text import counted, decimal, number_text
from .facts import set_lines, vertex_count
from .wording import Wording

MAX_FRACTION = 400  # letters


def verdict_lines(words: Wording, goal: Objective | None, subject: str = "") -> list[str]:
    """The answers to all questions. The first opens with the verdict, and the rest is indented."""
    facts = words.contents.facts
    lines: list[str] = []
    answers = [*_distance(words), *_diameter(words), *_cube(words), *_shadow(words)]
    answers += [*_volume(words), *_f_vector(words)]
    if goal:
        from .optimum import optimum_lines

        if facts.get("optimum", {}).get("status") == "unknown":
            lines += optimum_lines(words, goal)
            lines[0] = f"unknown: {lines[0]}"
        else:
            answers += optimum_lines(words, goal)
    if not (goal and facts["status"] == "empty"):
        subject = subject or ("the feasible set" if goal else "the set" if answers else "")
        answers += set_lines(facts, subject)
    answers += _paths(words)

    # The details of the first answer are indented already.
    second = next((k for k, line in enumerate(answers) if k and line[0] != " "), len(answers))
    below = [f"  {line}" for line in answers[second:]]
    return [*lines, f"verified: {answers[0]}", *answers[1:second], *below]


def _distance(words: Wording) -> Iterator[str]:
    facts = words.contents.facts
    if "distance" in facts:
        path, edges = facts["distance_path"], counted(facts["distance"], "edge")
        yield f"the distance from {words.vertex(path[0])} to {words.vertex(path[-1])} is {edges}"
        if len(path) > 2:
            yield f"  a shortest path is {words.vertices(path, ' -> ')}"


def _diameter(words: Wording) -> Iterator[str]:
    facts = words.contents.facts
    if "diameter" not in facts:
        return
    diameter, (v, u) = facts["diameter"], facts["diameter_pair"]
    along = "" if facts["status"] == "bounded" else " along bounded edges"
    yield f"the diameter{along} is {diameter}"
    if v != u:
        yield f"  no two vertices are farther apart than {words.vertex(v)} and {words.vertex(u)}"
    facets, dimension = facts["facets"], facts["dimension"] - facts["lines"]
    bound = f"facets minus dimension{' without the lines' if facts['lines'] else ''}"
    bound += f", {facets} - {dimension} = {facets - dimension}"
    if diameter > facets - dimension:
        yield f"  this exceeds {bound}: the Hirsch bound fails"
    else:
        yield f"  this is at most {bound}: the Hirsch bound holds"


def _cube(words: Wording) -> Iterator[str]:
    if (is_cube := words.contents.facts.get("cube")) is not None:
        yield f"the set is {'' if is_cube else 'not '}a combinatorial cube"


def _volume(words: Wording) -> Iterator[str]:
    facts, exact = words.contents.facts, words.view.whole
    if "volume" not in facts:
        return
    if facts["volume"] is None:
        yield "there is no volume, since the set is unbounded"
    elif "relative_volume_squared" in facts:
        square, d = fmpq(facts["relative_volume_squared"]), facts["dimension"]
        yield f"the volume in {counted(len(words.names), 'dimension')} is 0, since the set is flat"
        within = f"within its affine hull, of dimension {d},"
        yield f"  {within} the Euclidean volume is {_root_text(square, exact)}"
    else:
        yield f"the volume is {_exact_text(fmpq(facts['volume']), exact)}"


def _exact_text(x: fmpq, whole: bool) -> str:
    """The fraction is the answer, so only one that fills lines waits for --all."""
    return number_text(x, whole or len(str(x)) <= MAX_FRACTION)


def _root_text(square: fmpq, whole: bool) -> str:
    if square.p.is_square() and square.q.is_square():
        return _exact_text(fmpq(square.p.isqrt(), square.q.isqrt()), whole)
    near = fmpq((square.p * square.q * 10**30).isqrt(), square.q * 10**15)
    root = f" (the square root of {square})" * (whole or len(str(square)) <= MAX_FRACTION)
    return f"about {decimal(near)[0]}{root}"


def _f_vector(words: Wording) -> Iterator[str]:
    facts = words.contents.facts
    if "f_vector" not in facts:
        return
    yield f"the f-vector is ({', '.join(map(str, facts['f_vector']))})"
    if facts["status"] == "unbounded" and facts["f_vector"]:
        yield "  it counts the faces of each dimension from 0 upward, the unbounded ones too"


def _shadow(words: Wording) -> Iterator[str]:
    facts, count = words.contents.facts, words.contents.count
    if "preserved" not in facts:
        return
    projection = ", ".join(map(words.expression, words.contents.projection or ()))
    corners = vertex_count(facts["shadow_vertices"])
    yield f"the shadow under the projection to ({projection}) has {corners}"
    lost = sorted(set(range(count)) - set(facts["preserved"]))
    if not lost:
        yield "  each vertex of the set is preserved: it lands on one of the shadow"
    elif len(lost) == count:
        yield "  no vertex of the set is preserved"
    else:
        kept = f"{count - len(lost)} of the set's {count}"
        yield f"  it preserves {kept} vertices, which land on vertices of the shadow"
        yield f"  it does not preserve {words.vertices(lost)}"


def _paths(words: Wording) -> Iterator[str]:
    facts = words.contents.facts
    wanted = words.with_paths and (facts["vertices"] != "1" or facts["lines"])
    if not (wanted or "monotone_pair" in facts):
        return
    if "depends_on_listed_points" in facts:
        yield "improving edges and paths, and a monotone diameter, are not shown:"
        yield "  f is not constant along the lines, so they depend on which points were listed"
        return
    if "monotone_pair" in facts:
        yield from _monotone_diameter(words)
    if wanted and facts["vertices"] != "1":
        yield from _local_optima(words)
        yield from _improving_paths(words)


def _monotone_diameter(words: Wording) -> Iterator[str]:
    facts = words.contents.facts
    if facts["monotone_pair"] is None:
        yield "there is no monotone diameter: from some vertex, no improving path comes to an end"
        return
    (start, end), steps = facts["monotone_pair"], counted(facts["monotone_diameter"], "step")
    yield f"the monotone diameter is {facts['monotone_diameter']}"
    yield f"  each vertex is at most {steps} along improving edges from one that has none"
    if start != end:
        yield f"  {words.vertex(start)} needs that many, and reaches {words.vertex(end)}"


def _local_optima(words: Wording) -> Iterator[str]:
    facts = words.contents.facts
    critical, local = facts["critical_vertices"], facts["local_maxima"]
    best = "minimum" if facts["optimum"]["sense"] == "minimize" else "maximum"
    if not critical:
        yield "each vertex has an improving edge"
        return
    yield f"no edge improves at {words.vertices(critical)}"
    if local == critical and "optimal_vertices" not in facts:
        yield f"  {'each of these' if len(local) > 1 else 'this'} is a local {best}"
    elif local != critical:
        which = "is" if facts["convex"] else "is shown to be"
        only = f"only at {words.vertices(local)}" if local else "at none of them"
        yield f"  there {which} a local {best} {only}"
    if facts["unique_improving_edge"]:
        yield "each other vertex has exactly one improving edge"
    elif len(critical) == 1:
        yield "some vertex has more than one improving edge"


def _improving_paths(words: Wording) -> Iterator[str]:
    facts = words.contents.facts
    shortest, longest = facts["shortest_path"], facts["longest_path"]
    start = words.vertex(facts["start"])

    def steps(path: list[int]) -> str:
        return f"{counted(len(path) - 1, 'step')}: {words.vertices(path, ' -> ')}"

    if shortest is None:
        yield f"no improving path from {start} comes to an end"
    elif shortest == longest:
        yield f"the shortest and the longest improving path from {start} have {steps(shortest)}"
    else:
        yield f"the shortest improving path from {start} has {steps(shortest)}"
        if longest:
            yield f"the longest has {steps(longest)}"
        else:
            yield "there is no longest, since improving edges form a cycle"
