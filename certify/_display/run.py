"""A checked run in words. All of it comes from the checker's facts, or from what it has read."""

from collections.abc import Iterator, Sequence
from typing import Any

from flint import fmpq

from .._polyhedra.certificates.layout import function_field, read_function, read_monomials
from .._polyhedra.certificates.stated import stated_names
from .._polyhedra.formats.numbers import tuple_text
from .._polyhedra.formats.readable import expression_text
from .._polyhedra.model.circuit import Function
from .._polyhedra.model.polynomial import Polynomial
from .._support.checking import Checked, nested_formula, show_name
from .._support.text import SHORT, counted, cut_text, number_text
from .description import Description, Section
from .sets import row_text, sizes_text
from .view import View

METHODS = {"active-set": "Algorithm 1 (the active-set method)", "simplex": "the simplex method"}
LEXICOGRAPHIC = "ties in the ratio test are broken lexicographically"
MAX_FORMULA = 400  # characters; --json has all of it


def describe_run(certificate: Checked, view: View) -> Description:
    if view.as_json:
        return Description(keys=run_keys(certificate.facts))
    words = RunWording(certificate, view.names)
    return Description(words.lines(), words.sections(view))


def run_keys(facts: dict[str, Any]) -> dict[str, Any]:
    keys = ("method", "rule", "iterations", "cycle", "point", "sense", "objective_value", "ray")
    value = fmpq(facts["objective_value"])
    maximised = str(-value if facts["sense"] == "minimize" else value)
    found = {key: facts[key] for key in keys} | {"value": maximised, "start": facts["start_point"]}
    if facts.get("forced"):
        most = facts["iterations"] if facts["cycle"] is None else None
        found |= {"fewest": most, "most": most, "checked": True, "rests_on": "the checker"}
    return found


def iterations(method: str, count: int) -> str:
    return counted(count, "pivot" if method == "simplex" else "iteration")


def point_text(point: Sequence[object], names: Sequence[str]) -> str:
    """A point in these names. A long one shows some coordinates that are not zero."""
    used = [f"{name} = {x}" for name, x in zip(names, point, strict=True) if str(x) != "0"]
    if len(point) == 1:
        return f"{names[0]} = {point[0]}"
    if len(point) <= SHORT:
        return f"{tuple_text(names)} = {tuple_text(point)}"
    if not used:
        return "the origin"
    more = f" and {len(used) - 3} more (see --json)" if len(used) > 4 else ""
    return f"{', '.join(used[:3] if more else used)}{more}, all other variables being 0"


def function_text(f: Function, names: Sequence[str], whole: bool = False) -> str:
    """An objective of any degree. One above the second is shown as it was written."""
    if isinstance(f, Polynomial):
        return expression_text(f, names, whole)
    parts = [part if isinstance(part, str) else list(part) for part in function_field(f)]
    text = nested_formula(parts, {f"x{j}": name for j, name in enumerate(names, 1)})
    return text if whole else cut_text(text, MAX_FORMULA)


def task_text(start: Sequence[str], sense: str, f: Function, names: Sequence[str]) -> str:
    where = "the origin" if set(start) <= {"0"} else point_text(start, names)
    return f"{where}, to {sense} f = {function_text(f, names)}"


class RunWording:
    def __init__(self, certificate: Checked, names: Sequence[str] = ()) -> None:
        self.facts, self.document = certificate.facts, certificate.document
        self.names = list(map(show_name, names or stated_names(self.document)))
        self.is_simplex = self.facts["method"] == "simplex"
        self.step = "pivot" if self.is_simplex else "iteration"

    def lines(self) -> list[str]:
        details = [self.end(), *self.statement(), *self.confirmed(), *self.degeneracy()]
        return [f"verified: {self.answer()}", *(f"  {line}" for line in details)]

    def answer(self) -> str:
        facts = self.facts
        method, count = METHODS[facts["method"]], iterations(facts["method"], facts["iterations"])
        is_settled = facts["rule_confirmed"] and not facts.get("open_choices")
        if facts["cycle"] is None:
            outcome = f"{'takes' if is_settled else 'can take'} {count}"
        else:
            cycle = f"a cycle of length {facts['cycle']} after {count}"
            outcome = f"{'closes' if is_settled else 'can close'} {cycle}"
        if facts.get("forced"):
            return f"{method} {outcome}, whatever its pivot rule"
        if facts["rule_confirmed"]:
            return f"{method} with the rule {facts['rule']} {outcome}"
        rule = "the user's own" if facts["rule"] == "custom" else facts["rule"]
        return f"{method} {outcome}; the run's rule, {rule}, is not confirmed"

    def end(self) -> str:
        facts, least = self.facts, self.facts["sense"] == "minimize"
        value = number_text(fmpq(facts["objective_value"]), exact=True)
        place = f"{point_text(facts['point'], self.names)}, with f = {value}"
        match facts["end"]:
            case "optimal":
                return f"it ends at the {'minimum' if least else 'maximum'}: {place}"
            case "critical":
                return f"it ends at a critical point: {place}"
            case "cycle":
                return f"a basis comes back at {place}"
        ray = facts["ray"]
        direction = tuple_text(ray) if len(ray) <= SHORT else point_text(ray, self.names)
        verb = "falls" if least else "grows"
        return f"it ends at {place}: f {verb} for ever in direction {direction}"

    def cells(self) -> list[str]:
        """The run's cells in a table of runs: its end, and what was confirmed."""
        facts = self.facts
        value = number_text(fmpq(facts["objective_value"]), exact=True)
        end = f"{facts['end']}, f = {value}"
        if facts["end"] in ("cycle", "unbounded"):
            end = "unbounded" if facts["cycle"] is None else f"cycle of length {facts['cycle']}"
        confirmed = "the steps and the rule" if facts["rule_confirmed"] else "the steps only"
        if count := facts.get("open_choices"):
            confirmed += f", which leaves {counted(count, 'direction')} open"
        return [end, confirmed]

    def statement(self) -> Iterator[str]:
        facts, given = self.facts, self.document["input"]
        f = read_function(self.document["objective"][facts["sense"]])
        rows = sizes_text({part: len(entries) for part, entries in given.items()})
        task = task_text(facts["start_point"], facts["sense"], f, self.names)
        yield f"it starts at {task} under {rows}"
        if "auxiliary" in self.document:
            g = expression_text(read_monomials(self.document["auxiliary"]), self.names, whole=False)
            yield f"the auxiliary objective is {g}"
        elif facts["rule"] == "shadow-vertex":
            rows = "of the first basis" if self.is_simplex else "that are zero at the start"
            yield f"the auxiliary objective is minus the sum of the slacks {rows}"
        if facts.get("lexicographic"):
            yield LEXICOGRAPHIC

    def sections(self, view: View) -> Iterator[Section | str]:
        """The rows in their order and their scale, since the run depends on both; and the steps."""
        inequalities = self.document["input"]["inequalities"]
        rows = inequalities + self.document["input"]["equations"]

        def row(i: int) -> str:
            is_equation = i >= len(inequalities)
            text = row_text(tuple(map(fmpq, rows[i])), self.names, is_equation, scale=False)
            return text if is_equation else f"row {i}: {text}"

        if not (view.whole or view.with_input):
            return
        if len(rows) > SHORT and view.has_flags and not view.whole:
            yield "--all lists the rows and the steps; --input FILE compares the rows with yours"
        elif rows:
            yield from view.section("the run is on these rows", range(len(rows)), row)
        else:
            yield "the run is on the whole space"
        if view.whole:
            yield from self.steps()

    def steps(self) -> Iterator[str]:
        for k, step in enumerate(self.document["steps"], 1):
            changes = [
                f"{key}s row {step[key]}" for key in ("drop", "add") if step.get(key) is not None
            ]
            yield f"{self.step} {k} {' and '.join(changes) or 'keeps the active rows'}"

    def confirmed(self) -> Iterator[str]:
        facts = self.facts
        allowed = f"the checker confirmed that the method allows each {self.step}"
        if facts.get("forced"):
            yield f"{allowed}, and no other: the run is forced"
        elif facts["rule_confirmed"]:
            yield f"{allowed}, and that the rule picks it"
        else:
            yield f"{allowed}, but not that the rule picks it"
        if count := facts.get("open_choices"):
            yield (
                f"at {counted(count, 'point')} the rule leaves the direction open, as it does "
                "inside a face; another direction there may give another count"
            )
        if facts["cycle"] is not None and not facts["rule_confirmed"]:
            yield "a rule that has a memory might yet leave this cycle"
        elif facts["cycle"] is None and facts.get("repeated_bases"):
            times = counted(facts["repeated_bases"], "time")
            yield f"a basis came back {times}, but memory or chance led the rule on"

    def degeneracy(self) -> Iterator[str]:
        count, stalled = self.facts["degenerate_points"], self.facts["stalled"]
        if not count:
            return
        met = f"the run meets {counted(count, 'degenerate vertex', 'degenerate vertices')}"
        yield met + f", and makes {counted(stalled, self.step)} without moving" * bool(stalled)
        if not self.is_simplex:
            yield "at such a vertex Algorithm 1 differs from the simplex method, and never cycles"
            yield "for the simplex method of the textbooks, use --method simplex"
