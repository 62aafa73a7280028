"""What the checker found of another solver's answer to a program. This loads no FLINT."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from .._support.text import counted, decimal
from .program_words import ProgramWords


def judgement(words: ProgramWords, facts: dict[str, Any], subject: str) -> str:
    """One sentence. `facts` are those of the comparison."""
    if "claim" in facts:
        said = f"{subject} says that the program is {facts['claim']}"
        return said + (", and so it is" if facts["agrees"] else ", but it is not")
    solution, tolerance = words.solution, _number(facts["tolerance"])
    within = f", to within the tolerance {_short(tolerance)}" if tolerance else ""
    if not facts["feasible"]:
        return f"{subject} is not feasible{within}"
    if facts["optimal"]:
        return f"{subject} is feasible{' and optimal' if solution.objective.sense else ''}{within}"
    if solution.point is None:
        return f"{subject} is feasible only to within the tolerance {_short(tolerance)}"
    return f"{subject} is feasible, but not optimal{within}"


def details(words: ProgramWords, facts: dict[str, Any]) -> Iterator[str]:
    if "claim" in facts:
        return
    if worst := facts["worst"]:
        constraint = words.constraint(worst["kind"], worst["number"], worst["side"] == "upper")
        yield f"its largest violation is {words.number(_number(worst['by']))}, of {constraint}"
    if facts["violated"] > 1:
        yield f"it violates {counted(facts['violated'], 'constraint')} in all"
    if facts["value"] is not None:
        line = f"its value is {words.number(_number(facts['value']))}"
        if facts["gap"] is not None and (gap := _number(facts["gap"])):
            way = "short of" if gap > 0 else "beyond"
            line += f", which is {way} the optimum by a gap of {words.number(abs(gap))}"
        yield line


def _short(tolerance: Fraction) -> str:
    text, is_exact = decimal(tolerance)
    return format(Decimal(text), "e") if is_exact else f"about {text}"


def _number(text: str) -> Fraction:
    """Fraction itself stops at 4300 digits."""
    above, _, below = text.partition("/")
    return Fraction(int(Decimal(above)), int(Decimal(below or 1)))
