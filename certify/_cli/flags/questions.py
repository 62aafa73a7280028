"""Reads the flags that give an objective, a vertex or a point."""

import re
from argparse import Namespace
from fractions import Fraction

from ..._polyhedra.certificates.questions import Objective, asked_objective
from ..._polyhedra.formats.numbers import exact_vector, fractions
from ..._polyhedra.formats.problem import Problem
from ..._support.errors import InputError


def start_flag(options: Namespace) -> int | tuple[Fraction, ...] | None:
    return None if options.start is None else vertex_flag(options.start, "--start")


def vertex_flag(text: str, flag: str) -> int | tuple[Fraction, ...]:
    """Bare digits, or digits after "#", are a vertex's number; anything else is a point."""
    if number := re.fullmatch(r"\s*#?([0-9]{1,20000})\s*", text):
        return int(number[1])
    return point_flag(text, flag)


def point_flag(text: str, flag: str) -> tuple[Fraction, ...]:
    return fractions(exact_vector(re.findall(r"[^\s,()\[\]]+", text), flag))


def objective_flag(options: Namespace, problem: Problem) -> Objective | None:
    """The file's objective, as the flags change it."""
    return asked_objective(problem, *objective_flags(options))


def objective_flags(options: Namespace) -> tuple[str | None, bool | None]:
    """The expression, and whether to minimise; None for what the flags leave to the file."""
    sense = options.maximize if options.minimize is None else options.minimize
    if sense is None:
        return options.objective, None
    if isinstance(sense, str) and options.objective is not None:
        raise InputError("two objectives are given; leave out --objective")
    return sense if isinstance(sense, str) else options.objective, options.minimize is not None
