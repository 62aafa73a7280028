"""The certificate of a run."""

from collections.abc import Callable
from typing import Any

from ..._support.checking import Checked
from ..formats.problem import Labels, Problem
from ..model.circuit import Circuit
from ..model.linear import primitive, rationals
from ..pivoting import runs
from ..pivoting.method import Option
from ..pivoting.rules import FORCED, Rule
from ..pivoting.setting import Goal, Setting
from ..pivoting.simplex import Simplex
from .drafts import Draft, Question, checked
from .layout import function_field, monomials, strings
from .polytope import dense_input_field
from .stated import variables_field

ABOUT = "A row (b, a1, ..., ad) means b + a.x >= 0. Rows count from 0."


def certify_run(
    setting: Setting, rule: Rule, cap: int, record: Callable[[Option], object] | None = None
) -> Checked:
    """Makes the run, and has the checker confirm it. `record` gets each iteration."""
    return checked(_draft(setting, rule, cap, record), _asked(setting, rule))


def _draft(
    setting: Setting, rule: Rule, cap: int, record: Callable[[Option], object] | None
) -> Draft:
    steps = []

    def note(option: Option) -> None:
        steps.append(_step(option))
        if record:
            record(option)

    end = runs.run(setting.method, setting.start, rule, cap, note)
    proof = {"steps": steps, "end": _end(setting, end)}
    version = 4 if rule is FORCED or isinstance(setting.objective, Circuit) else 3
    return Draft("run", version, ABOUT, _statement(setting, rule), proof)


def _asked(setting: Setting, rule: Rule) -> Question:
    method = setting.method
    return {
        "variables": setting.names,
        "input": Problem(method.polyhedron, tuple(setting.names), Labels()),
        "objective": Goal(setting.objective, setting.minimize),
        "method": method.name,
        "rule": rule.name,
        "lexicographic": (isinstance(method, Simplex) and method.lexicographic) or None,
        "auxiliary": setting.auxiliary if rule.name == "shadow-vertex" else None,
        "start": list(map(str, setting.start)),
    }


def _statement(setting: Setting, rule: Rule) -> dict[str, Any]:
    body = variables_field(setting.names) | {"input": dense_input_field(setting.method.polyhedron)}
    body["objective"] = {setting.sense: function_field(setting.objective)}
    return body | _method(setting, rule) | {"start": strings(setting.start)}


def _method(setting: Setting, rule: Rule) -> dict[str, Any]:
    body: dict[str, Any] = {"method": setting.method.name, "rule": rule.name}
    if isinstance(setting.method, Simplex) and setting.method.lexicographic:
        body["lexicographic"] = True
    if rule.name == "shadow-vertex" and setting.auxiliary is not None:
        body["auxiliary"] = monomials(setting.auxiliary)
    return body


def _step(option: Option) -> dict[str, Any]:
    step: dict[str, Any] = {"drop": option.drop, "add": option.add}
    if not option.is_told_by_drop:
        step["direction"] = strings(rationals(primitive(option.direction)))
    return step


def _end(setting: Setting, end: runs.End) -> dict[str, Any]:
    place = {"point": strings(end.point), "value": str(setting.objective(end.point))}
    if end.ray is not None:
        return {"status": "unbounded", **place, "ray": strings(end.ray)}
    if end.cycle is not None:
        return {"status": "cycle", **place, "length": end.cycle}
    return {"status": "optimal" if setting.method.is_linear else "critical", **place}
