"""Turns a formula that is too large into a refusal that names its place."""

from collections.abc import Iterator
from contextlib import contextmanager

from ..._studies.formulas.ratio import MAX_DEGREE, TooLarge
from ..._support.errors import InputError
from .tex.tokens import Token


@contextmanager
def within_limits(at: Token) -> Iterator[None]:
    try:
        yield
    except (TooLarge, RecursionError):
        raise InputError(
            f"{at.place}: an exponent or a formula is too large; "
            f"the limit on the degree is {MAX_DEGREE}"
        ) from None
