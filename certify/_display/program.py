"""A checked program in words and as JSON. `check` shows it too, so this loads no FLINT."""

from collections.abc import Iterator
from typing import Any

from .._support.checking import Checked, Solution
from .compared_solution import details, judgement
from .description import Description, Section
from .program_words import ProgramWords
from .view import View


def describe_program(certificate: Checked, view: View) -> Description:
    solution = certificate.established.details
    assert isinstance(solution, Solution)
    words = ProgramWords(solution._replace(names=list(view.names or solution.names)), view)
    compared, keys = certificate.facts.get("compared"), _keys(words) if view.as_json else {}
    verdict, lines = "verified", [] if view.as_json else list(_answer(words))
    if compared and view.just_found:  # the command was asked about the solution
        sentence = judgement(words, compared, view.files[0])
        lines = [sentence, *details(words, compared), *lines]
        if not compared["agrees"]:
            verdict = "rejected"
            keys |= {"verdict": verdict, "message": sentence}
    elif compared:
        lines += [judgement(words, compared, "the compared solution"), *details(words, compared)]
    summary = (f"  {line}" if k else f"{verdict}: {line}" for k, line in enumerate(lines))
    return Description(summary, _sections(words, certificate.document["input"]), keys)


def _answer(words: ProgramWords) -> Iterator[str]:
    objective = words.solution.objective
    yield ("after convexifying, " if objective.added else "") + _optimum(words)
    if objective.added:
        change = f"{words.coefficient(objective.added)} times the squares"
        change += " were added to" if objective.sign > 0 else " were taken from"
        yield f"{change} the objective, and the answer is about that changed program"


def _optimum(words: ProgramWords) -> str:
    solution, sense = words.solution, words.solution.objective.sense
    best = "minimum" if sense == "minimize" else "maximum"
    if solution.point is None:
        return "the program is infeasible: no point satisfies its constraints"
    if sense is None:
        return "the constraints can be satisfied; there is no objective"
    if solution.value is None:
        return f"the program is unbounded: {words.objective()} has no {best}"
    return f"the {best} of {words.objective()} is {words.number(solution.value)}"


def _sections(words: ProgramWords, stated: dict[str, Any]) -> Iterator[Section | str]:
    solution, view = words.solution, words.view
    if solution.point is None:
        yield from words.conflict()
    elif solution.ray is not None:
        yield from words.vector("a feasible point", solution.point)
        yield from words.vector("a ray along which the objective improves for ever", solution.ray)
    else:
        title = "a feasible point" if solution.value is None else "an optimal point"
        yield from words.vector(title, solution.point)
        yield from words.binding_rows()
        yield from words.binding_bounds()
    view.cut_advice = "--all shows them whole, with exact numbers"
    yield from view.last_line()
    if view.with_input:
        yield from words.statement(stated)


def _keys(words: ProgramWords) -> dict[str, Any]:
    keys: dict[str, Any] = {"rows": [row.name for row in words.solution.user_rows]}
    if words.view.whole and (costs := words.solution.reduced_costs) is not None:
        keys["reduced_costs"] = list(map(words.exact, costs))
    if words.view.whole and words.solution.moves:
        names = words.solution.names
        keys["conflict_points"] = [
            {kind: k, "point": {names[j]: words.exact(a) for j, a in sorted(point.items())}}
            for (kind, k), point in words.solution.conflict_points()
        ]
    return keys
