"""The classic polytopes that are made to defeat a pivot rule."""

from numbers import Integral

from .._polyhedra.formats.problem import Problem
from .._polyhedra.pivoting import families
from .._support.errors import InputError
from .polyhedron import Polyhedron


def family(name: str, dim: int) -> Polyhedron:
    """A classic construction in `dim` variables, with its objective. A run starts at the origin.

    The names are "klee-minty", "klee-minty-bland", "goldfarb", "goldfarb-sit", "murty" and
    "ben-tal-nemirovski".
    """
    if not isinstance(name, str) or not isinstance(dim, Integral):
        raise InputError("expected the name of a family, and its dimension as a whole number")
    return Polyhedron(Problem.of(*families.member(name, int(dim))))
