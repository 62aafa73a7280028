"""A tower as Claim.v lists it: the variables of a level, and the rows in their written order."""

from typing import NamedTuple

from ..formulas.symbolic import for_all_parameters
from ..notation.evaluation import Scope, constant
from ..notation.expression import Expression
from ..notation.study import MAIN, Study
from ..towers.shape import Shape, shape_of, unrolled
from .trees import LEVEL, Stuck, node, one_range, substituted


class Rows(NamedTuple):
    """The comparisons of a loop up to the last level, or else a single one with no `ends`."""

    comparisons: list[Expression]
    ends: tuple[Expression, ...] = ()
    letter: str = ""
    lead: int = 0  # how far the level is ahead of the letter


class Layout(NamedTuple):
    first: Expression
    last: Expression
    variables: list[Expression]  # those of one level, in LEVEL
    statements: list[Rows]
    cut_off: dict[str, Expression]

    @classmethod
    def of(cls, study: Study) -> "Layout":
        """Loops of a fixed length are written out."""
        evaluator = for_all_parameters(study)[0]
        shape, (arrays, written) = shape_of(evaluator), study.sets[MAIN]
        statements: list[Rows] = []
        for statement in written:
            if starts := [k for k, loop in shape.loops if loop.parts[0] is statement.parts[0]]:
                letter, *ends = one_range(statement.parts[0])
                rows = [with_numbers(*r) for r in unrolled(evaluator, statement.children[1:], {})]
                lead = starts[0] - evaluator.integer(ends[0], evaluator.value(ends[0], {}))
                statements.append(Rows(rows, (*ends,), letter, lead))
            else:
                loose = unrolled(evaluator, [statement], {})
                statements += (Rows([with_numbers(*row)]) for row in loose)
        variables = [node("entry", name, LEVEL, *others) for name, others in shape.cells]
        first, last = arrays[0].ranges[0].parts
        return cls(first, last, variables, statements, cut_off(shape))

    def start(self, study: Study) -> list[Expression]:
        """The start's coordinates on LEVEL."""
        if study.start is None:
            return [Expression.of(0)] * len(self.variables)
        loops = [part.parts for part in study.start.parts if part.head == "each"]
        ends = {one_range(loop)[1:] for _, loop in loops}
        if not len(loops) == len(study.start.parts) == len(study.sets[MAIN].arrays) == len(
            self.variables
        ) or ends != {self[:2]}:
            raise Stuck("in Coq a start has one loop over the levels for each variable")
        return [substituted(entry, {one_range(loop)[0]: LEVEL}) for entry, loop in loops]


def behind(level: Expression, lead: int) -> Expression:
    """The letter of a loop that ends so many levels before the last."""
    return level - lead if lead else level


def cut_off(shape: Shape) -> dict[str, Expression]:
    """What to put for the dimension, if LEVEL is the last level."""
    return {shape.dimension: behind(LEVEL, shape.shift)}


def with_numbers(e: Expression, scope: Scope) -> Expression:
    """Put in the values of the letters of loops that are written out."""
    numbers = {}
    for letter, value in scope.items():
        if (number := constant(value)) is None:
            raise Stuck(f"in Coq the letter {letter} must run over numbers")
        whole = Expression.of(int(number.p))
        numbers[letter] = whole if number.q == 1 else whole / int(number.q)
    return substituted(e, numbers) if numbers else e


def objective_of(study: Study) -> Expression:
    """What is maximised."""
    assert study.objective is not None
    return -study.objective if study.minimize else study.objective
