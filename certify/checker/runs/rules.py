"""The pivot rules. Each gives a score to a choice; the best wins, and then the least row."""

from collections import Counter
from fractions import Fraction
from typing import NamedTuple

from ..errors import Malformed, require, show
from ..linear import integers
from ..polyhedra.quadratic import Quadratic
from ..polyhedra.span import Vector, dot
from ..reading import Object, polynomial
from . import charge
from .program import Position, Program

WITH_A_SCORE = (
    "dantzig",
    "bland",
    "steepest-edge",
    "greatest-improvement",
    "least-entered",
    "shadow-vertex",
)
UNCONFIRMED = ("random", "custom")  # of these, any choice that the method allows is accepted


class Choice(NamedTuple):
    """An improving direction, with the row that is dropped for it."""

    direction: Vector
    drop: int | None
    moves: bool = True  # false where Algorithm 1 only drops the row


class Turn(NamedTuple):
    """A pivot: the row that was dropped, and all that could have been."""

    drop: int
    rivals: list[int | None]


class Rule:
    def __init__(self, document: Object, program: Program, first_rows: list[int]) -> None:
        """`first_rows` are the basis or the active set at the start."""
        self.name: str = document["rule"]
        self.program = program
        self.is_all = self.name == "all" and document["version"] >= 4  # no step may have a choice
        known = self.is_all or self.name in (*WITH_A_SCORE, *UNCONFIRMED)
        require(known, f"rule: {show(self.name)} is not known", Malformed)
        self.has_score = self.name in WITH_A_SCORE
        self.dropped: Counter[int | None] = Counter()  # how often each row has been
        if self.name == "shadow-vertex":
            self.auxiliary = program.measured(read_auxiliary(document, program, first_rows))
        else:
            require("auxiliary" not in document, f"auxiliary: the rule {self.name} has none")

    def picks(self, here: Position, choices: list[Choice]) -> list[Choice]:
        """The choices that the rule may take. If they are several, they drop the same row."""
        if not self.has_score or len(choices) < 2:
            return choices
        if self.name == "greatest-improvement":
            endless = [c for c in choices if c.moves and not here.has_end(c.direction)]
            if endless:
                return with_least_drop(endless)
        scores = [self.score(here, choice) for choice in choices]
        best = max(scores)
        return with_least_drop(
            [c for c, score in zip(choices, scores, strict=True) if score == best]
        )

    def score(self, here: Position, choice: Choice) -> Fraction | int:
        d, drop = choice.direction, choice.drop
        charge.score(len(d), self.program.bits)
        match self.name:
            case "dantzig" if drop is not None:  # the slope for each unit of the row's slack
                row, scale = self.program.rows[drop], self.program.scales[drop]
                return Fraction(here.slope(d) * scale, dot(row, d))
            case "steepest-edge":  # the square of the slope for each unit of length
                return Fraction(here.slope(d) ** 2, dot(d, d))
            case "greatest-improvement":
                return here.gain(d) if choice.moves else 0
            case "least-entered":
                return -self.dropped[drop]
            case "shadow-vertex":  # what the auxiliary objective gains for each unit of f
                return Fraction(dot(self.auxiliary, d), here.slope(d))
            case _:  # Bland's rule; and Dantzig's, where no row is dropped
                return 0

    def goes_round(self, turns: list[Turn]) -> bool:
        """Whether the run ends with these pivots, which have led back to their first basis.

        A rule without memory makes them again, for ever. So does least-entered, if no rival of a
        dropped row has fallen behind it in their course. Chance may yet lead out. Of a user's own
        rule nothing is known, and its run ends here.
        """
        if self.name != "least-entered":
            return self.name != "random"
        charge.comparing_turns(turns)
        times = Counter[int | None](turn.drop for turn in turns)
        return all(times[drop] <= times[rival] for drop, rivals in turns for rival in rivals)


def with_least_drop(choices: list[Choice]) -> list[Choice]:
    """The choices that drop the least row. Either all drop a row, or none does."""
    least = min((choice.drop for choice in choices if choice.drop is not None), default=None)
    return [choice for choice in choices if choice.drop == least]


def read_auxiliary(document: Object, program: Program, first_rows: list[int]) -> Vector:
    """The gradient of the stated linear function, or else of minus the first rows' sum of slacks.

    It is scaled to integers.
    """
    if "auxiliary" in document:
        g = Quadratic(polynomial(document["auxiliary"], "auxiliary", program.n, 1), program.n)
        return g.polar([1] + [0] * program.n)
    weights = integers([Fraction(-1, program.scales[i]) for i in first_rows])
    charge.summing_rows(weights, program.n, program.bits)
    return [dot(weights, [program.rows[i][j] for i in first_rows]) for j in range(program.n + 1)]
