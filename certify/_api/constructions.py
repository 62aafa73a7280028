"""The deformed product of any three polytopes."""

from typing import Literal

from .._polyhedra.formats.expression import parse_expression
from .._polyhedra.geometry.enumeration import Empty, enumerate_vertices
from .._polyhedra.model.linear import rationals
from .._polyhedra.model.polyhedron import Generators, Inequalities
from .._polyhedra.pivoting import deformed
from .._support.budget import Budget
from .._support.errors import InputError
from .arguments import problem_in
from .polyhedron import Polyhedron


def _both_forms(polyhedron: Polyhedron, name: str) -> deformed.Polytope:
    given = problem_in(polyhedron, name).description
    lists = enumerate_vertices(given, Budget())
    if (
        isinstance(lists, Empty)
        or not lists.is_bounded()
        or not 0 < len(lists.found_basis) - 1 == given.variables
    ):
        raise InputError(f"{name} must be a full-dimensional polytope")
    if isinstance(given, Inequalities):
        return deformed.Polytope([given.rows[i] for i in lists.extreme], lists.vertices())
    return deformed.Polytope(list(map(rationals, lists.found)), lists.vertices())


def deformed_product(
    P: Polyhedron,
    phi: str,
    V: Polyhedron,
    W: Polyhedron,
    *,
    form: Literal["inequalities", "points"] = "inequalities",
) -> Polyhedron:
    """(P, phi) x (V, W) of Theorem 3.3: the fibre is V where phi = 0, and W where phi = 1.

    Raises InputError unless all three are full-dimensional polytopes, phi(P) = [0, 1], and V and W
    are normally equivalent. The facet rows of P and V keep their order and scale.
    """
    if form not in ("inequalities", "points"):
        raise InputError('form: expected "inequalities" or "points"')
    base, at_0, at_1 = _both_forms(P, "P"), _both_forms(V, "V"), _both_forms(W, "W")
    product = deformed.deformed_product(base, parse_expression(phi, P.names, 1, "phi"), at_0, at_1)
    variables = P.variables + V.variables
    if form == "points":
        return Polyhedron(Generators(variables, tuple(product.vertices)))
    return Polyhedron(Inequalities(variables, tuple(product.rows)))
