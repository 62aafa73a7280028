"""What an attempt to prove a claim for all parameters has given."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from ..notation.instance import Values
from ..steps import Status, Step
from .queries import Answer


class Proof(NamedTuple):
    """The steps that prove or refute a claim. With no steps, it is left to the instances."""

    steps: tuple[Step, ...] = ()  # all `proved`, or one that is `refuted`
    queries: tuple[tuple[str, bytes], ...] = ()  # the solver's files for those steps, by name
    obstacle: str = ""  # if it is not proved: why not, and what the author can do; plain text
    suspects: tuple[Values, ...] = ()  # unlisted instances at which it may fail, smallest first
    unfinished: bool = False  # a query ended unknown, so another machine may prove it
    analysis: Any = None  # of the tower, if it is about one; Coq takes its hints from that

    def then(self, other: "Proof") -> "Proof":
        return Proof(self.steps + other.steps, self.queries + other.queries)


def proved(id: str, statement: str, solver: str, answers: Iterable[Answer]) -> Proof:
    """One step for queries that all hold. Those that constants have settled need no file."""
    asked = {answer.script: answer for answer in answers}
    if not all(answer.holds for answer in asked.values()):
        raise ValueError(f"a query of {id} does not hold")
    files = [answer.file() for answer in asked.values() if "declare-const" in answer.script]
    names = [f"{id}-{k}.smt2" if len(files) > 1 else f"{id}.smt2" for k in range(1, len(files) + 1)]
    step = Step(id, statement, Status.PROVED, solver if files else "flint")
    return Proof((step,), tuple(zip(names, files, strict=True)))
