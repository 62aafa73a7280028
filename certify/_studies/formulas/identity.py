"""Decides with sympy that two sides are the same rational function."""

from typing import Any

from sympy import QQ, field

from ..._support.errors import Undecided
from ..notation.evaluation import Evaluator, Undefined
from ..notation.expression import Expression
from ..notation.study import Study


class _InSympy(Evaluator):
    def inverse(self, e: Expression, divisor: Any) -> Any:
        return 1 / divisor


def is_identity(study: Study, equation: Expression, letters: list[str]) -> bool:
    """Whether the sides are one rational function. Poles cancel here, and are excluded
    elsewhere."""
    count = len(study.parameters)
    _, *unknowns = field([f"t{k}" for k in range(count + len(letters) + 1)], QQ)
    evaluator = _InSympy(study, {p.name: unknowns[k] for k, p in enumerate(study.parameters)})
    scope = dict(zip(letters, unknowns[count:], strict=False))
    try:
        left, right = (evaluator.value(side, scope) for side in equation.parts)
    except Undefined:
        return False
    if left - right:
        raise Undecided(f"sympy and FLINT disagree on {equation.text}")
    return True
