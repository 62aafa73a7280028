"""Certificates that polynomial inequalities cannot all hold: a weighted sum of their products
that is the zero polynomial, though one product is positive. The weights solve a linear program."""

from collections.abc import Iterator, Sequence
from math import lcm
from typing import NamedTuple

from flint import fmpq

from ..._polyhedra.model.constraints import Bounds, Constraints, Row, Terms
from ..._polyhedra.model.linear import ONE, ZERO
from ..._polyhedra.optimisation.outcomes import Optimal
from ..._polyhedra.optimisation.solver import Solver
from ..._support.budget import Budget
from ..formulas.ratio import Polynomial, variables

MOST_PRODUCTS = 4000
EXACT_UP_TO = 250  # products. With no guess by floats, each machine writes the same proof
# How far a product may pass the hypotheses' degrees: in each symbol, in all, in the varying ones.
_ROOM = ((0, 0, 0), (0, 1, 0), (1, 1, 0), (1, 2, 0), (1, 2, 1), (2, 3, 0), (3, 4, 0))


class Inequality(NamedTuple):
    """0 < polynomial, or 0 <= polynomial."""

    polynomial: Polynomial
    strict: bool


Product = tuple[int, ...]  # the numbers of its factors; the empty product is 1
Certificate = list[tuple[int, Product]]  # with positive weights, and a strict product first


def linear_certificate(given: Sequence[Inequality], budget: Budget) -> Certificate | None:
    one = given[0].polynomial * 0 + 1
    return _weights(given, {(): one} | {(k,): g.polynomial for k, g in enumerate(given)}, budget)


def certificate(
    given: Sequence[Inequality], varying: set[str], budget: Budget, thorough: bool
) -> Certificate | None:
    """Try ever higher degrees. Most steps are linear in the `varying` symbols, as rows are."""
    numbers = [k for k, g in enumerate(given) if not g.polynomial.is_constant()]
    if not numbers:
        return None
    names = given[0].polynomial.context().names()
    degrees = {k: _degrees(given[k].polynomial, varying) for k in numbers}
    highest = [max(column) for column in zip(*degrees.values(), strict=True)]
    tried = 0
    for each, total, joint in _ROOM if thorough else _ROOM[:3]:
        room = [
            h + more for h, more in zip(highest, [each] * len(names) + [total, joint], strict=True)
        ]
        products: dict[Product, Polynomial] = {(): given[0].polynomial * 0 + 1}
        for product in _products(numbers, degrees, room, ()):
            products[product] = products[product[:-1]] * given[product[-1]].polynomial
            if len(products) > MOST_PRODUCTS:
                break
        else:
            if len(products) != tried and (found := _weights(given, products, budget)):
                return found
            tried = len(products)
    return None


def connected(polynomials: Sequence[Polynomial], names: set[str]) -> list[int]:
    """The numbers of those that are linked to these symbols, by a chain of common ones."""
    mentioned = list(map(variables, polynomials))
    while (more := names.union(*(own for own in mentioned if own & names))) != names:
        names = more
    return [k for k, own in enumerate(mentioned) if own & names]


def square_roots(polynomial: Polynomial) -> Iterator[Polynomial]:
    """Polynomials whose squares may show that this one is nowhere positive."""
    yield from (factor for factor, power in polynomial.factor()[1] if power > 1)
    ring, rest = polynomial.context(), -polynomial
    for name in sorted(variables(polynomial)):
        yield ring.gen(ring.variable_to_index(name))
        slope = rest.derivative(name)
        curvature = slope.derivative(name)
        if curvature.is_constant() and not curvature.is_zero():
            yield slope
            rest -= slope * slope / (2 * curvature)


def _degrees(polynomial: Polynomial, varying: set[str]) -> list[int]:
    """The degree in each symbol, in all of them, and in the varying ones."""
    places = [k for k, name in enumerate(polynomial.context().names()) if name in varying]
    joint = max(sum(monomial[k] for k in places) for monomial in polynomial.monoms())
    return list(map(int, (*polynomial.degrees(), polynomial.total_degree(), joint)))


def _products(
    numbers: list[int], degrees: dict[int, list[int]], room: list[int], begun: Product
) -> Iterator[Product]:
    for place, k in enumerate(numbers):
        left = [free - degree for free, degree in zip(room, degrees[k], strict=True)]
        if min(left) >= 0:
            yield (*begun, k)
            yield from _products(numbers[place:], degrees, left, (*begun, k))


def _weights(
    given: Sequence[Inequality], products: dict[Product, Polynomial], budget: Budget
) -> Certificate | None:
    coefficients: dict[tuple[int, ...], Terms] = {}
    for column, polynomial in enumerate(products.values()):
        for monomial, coefficient in polynomial.terms():
            coefficients.setdefault(monomial, {})[column] = fmpq(coefficient)
    listed = list(products)
    strict = {j: ONE for j, product in enumerate(listed) if all(given[k].strict for k in product)}
    rows = [Row(terms, ZERO, ZERO) for terms in coefficients.values()] + [Row(strict, ONE, ONE)]
    program = Constraints(rows, [Bounds(ZERO, None)] * len(listed))
    found = Solver(program, budget, floats=len(listed) > EXACT_UP_TO).minimize({})
    if not isinstance(found, Optimal):
        return None
    scale = lcm(*(int(weight.q) for weight in found.point))
    used = sorted(
        (j for j, weight in enumerate(found.point) if weight), key=lambda j: j not in strict
    )
    return [(int(found.point[j] * scale), listed[j]) for j in used]
