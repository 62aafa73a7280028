"""Results go to standard output, as text or as JSON; all else goes to standard error."""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from .._errors import CertifyError, InputError
from .progress import clear_progress

EXIT_CODES = {"verified": 0, "rejected": 1, "undecided": 3}
SHOWN = 12  # entries of a list in text; JSON has them all


def note(text: str) -> None:
    print(text, file=sys.stderr)


def emit(result: dict[str, Any], lines: Iterable[str], as_json: bool) -> int:
    clear_progress()
    print(json.dumps(result) if as_json else "\n".join(lines))
    return EXIT_CODES[result.get("verdict", "verified")]


def failure(error: CertifyError, as_json: bool) -> int:
    text = f"{error.verdict}: {error}"
    if as_json:
        print(json.dumps({"verdict": error.verdict, "message": str(error)}))
    if isinstance(error, InputError):
        note(text)
    elif not as_json:
        print(text)
    return error.exit_code


def brief(things: Sequence[object], joint: str = ", ") -> str:
    words = list(map(str, things))
    return joint.join(words if len(words) <= SHOWN else [*words[: SHOWN - 2], "...", words[-1]])


def counted(number: int | str, one: str, many: str = "") -> str:
    digits = str(number)
    if len(digits) > 40:
        digits = f"{digits[:8]}...{digits[-8:]} ({len(digits)} digits)"
    return f"{digits} {one if digits == '1' else many or one + 's'}"


def vertex_count(number: int | str) -> str:
    return counted(number, "vertex", "vertices")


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
        yield from (f"  {line}" for line in (_paper if "instance" in facts else _questions)(facts))


def _paper(facts: dict[str, Any]) -> Iterator[str]:
    n, d = facts["instance"]["n"], facts["instance"]["d"]
    whose = (
        "our extension of the paper's instance" if d % 2 or n % (4 * d) else "the paper's instance"
    )
    shape = (
        "a cube" if facts["cube"] else f"a product of {n // d}-gons" + " and a segment" * (d % 2)
    )
    yield f"{whose}: n = {n}, d = {d}, combinatorially {shape}"
    yield "its vertices project one to one onto the parabola's grid"
    yield "the objective is convex, with one improving edge at each vertex but the last"
    yield f"the path has {counted(facts['path_length'], 'step')}"
    if "assumes" in facts:
        yield "by induction, listing no vertex: Theorem 3.3 (deformed products) is assumed"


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
