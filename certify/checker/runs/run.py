"""The kind "run": each step is made again, and then the stated end must be the true one."""

from typing import Any

from ..digits import any_digits
from ..errors import Malformed, require, show
from ..linear import coordinates
from ..polyhedra.given import check_names
from ..reading import Object, as_text, fields, items, top_level
from .active_set import ActiveSet
from .program import Program
from .replay import Replay
from .simplex import Simplex


def check_run(document: Object) -> Object:
    required = "variables input objective method rule start steps end"
    top_level(document, required, "names lexicographic auxiliary")
    program = Program(document)
    check_names(document, program.n)
    start = program.read_point(document["start"], "start")
    run: Simplex | ActiveSet
    match document["method"]:
        case "simplex":
            run = Simplex(document, program, start)
        case "active-set":
            run = ActiveSet(document, program, start)
        case other:
            raise Malformed(f"method: {show(other)} is not known")

    steps, stalled = items(document["steps"], "steps"), 0
    for k, step in enumerate(steps):
        before = run.here
        run.iterate(step, f"steps[{k}]")
        stalled += run.here is before
    end = check_end(document["end"], run)
    facts = {
        "status": "feasible",
        "method": document["method"],
        "rule": run.rule.name,
        "rule_confirmed": run.rule.has_score or run.rule.is_all,
        "iterations": len(steps),
        "cycle": end.get("length"),
        "end": end["status"],
        "sense": program.sense,
        "start_point": document["start"],
        "point": end["point"],
        "objective_value": end["value"],
        "ray": end.get("ray"),
        "stalled": stalled,
        "degenerate_points": run.degenerate_points,
    }
    if run.rule.is_all:
        facts["forced"] = True
    if isinstance(run, Simplex):
        return facts | {"lexicographic": run.lexicographic, "repeated_bases": run.repeated_bases}
    return facts | {"open_choices": run.open_choices}


def check_end(stated: Any, run: Replay) -> Object:
    fields(stated, "end", "status point value", "ray length")
    program = run.program
    ray = program.read_direction(stated["ray"], "end.ray") if "ray" in stated else None
    status, rays, length = run.end(ray)
    y = run.here.x
    with any_digits():
        point = coordinates(y)
        found: Object = {"status": status, "point": point}
        found["value"] = str(program.sign * program.f.value(y))
    if length is not None:
        found["length"] = length
    if rays is not None:
        require(ray in rays, "end.ray: the run ends on another ray")
        found["ray"] = stated["ray"]
    for key in [*found, *stated]:
        theirs, ours = stated.get(key, "left out"), found.get(key, "left out")
        same = key in stated and key in found and as_text(theirs) == as_text(ours)
        require(same, f"end.{key} is {show(theirs)}, but must be {show(ours)}")
    return found
