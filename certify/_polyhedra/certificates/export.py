"""A checked certificate in the formats of other programs."""

from collections.abc import Iterator

from ..._support.errors import InputError
from ..formats import writers
from ..geometry.linear import ONE, times
from ..geometry.polyhedron import Generators
from ..geometry.polynomial import Polynomial
from .contents import Contents


def export(contents: Contents, format: str) -> Iterator[str]:
    n = contents.variables
    match format:
        case "ine":
            if contents.kind == "empty" and not contents.has_rows:
                return writers.ine(n, [Polynomial.affine([-ONE])], [])
            return writers.ine(n, contents.rows, contents.equations)
        case "ext":
            if contents.status != "unbounded":
                return writers.ext(n, contents.vertices(), contents.count)
            if contents.answer:
                rays = contents.rays + [times(sign, z) for z in contents.lines for sign in (1, -1)]
                return writers.ext(n, contents.vertices(), contents.count, rays)
            if not isinstance(given := contents.input, Generators):
                raise InputError("the set is unbounded and given by rows, so no vertices are known")
            return writers.ext(n, given.points, len(given.points), given.rays)
        case "lp":
            f = contents.objective or Polynomial()
            return writers.lp(n, contents.rows, contents.equations, f)
    raise InputError("the format must be one of ine, ext, lp, smt2")
