"""The slope of the objective, derived from its formula and for any number type."""

from typing import Any

from ..._studies.notation.dual import Dual
from . import construction as paper


def slope_of_f(M: Any, at: tuple[Any, ...], start: tuple[Any, ...], end: tuple[Any, ...]) -> Any:
    """grad f(at) . (end - start)."""
    moving = (Dual(x, b - a) for x, a, b in zip(at, start, end, strict=True))
    return paper.objective(M, *moving).rate
