"""The hints that show a quadratic to be convex along a set, as Quadratic.v takes them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from flint import fmpq

from ..._support.budget import Budget
from ..certificates.layout import read_monomials
from ..model.constraints import Bounds, Constraints, Row, Terms, sparse
from ..model.linear import ONE, kernel, rationals
from ..model.polynomial import Monomial, Polynomial
from ..optimisation.convexity import Convex, convexity_on
from ..optimisation.squares import hessian_of
from .numerals import hint_table
from .polynomials import linear_terms
from .sets import Hint, SetByPoints, SetByRows, Side, denominator, form_hint, scale_of, weights_in
from .theorem import NotCovered

Piece = tuple[fmpq, Terms, Terms]  # a weight, times the product of two linear forms


class Product(NamedTuple):
    """A factor, constant + form in integers, that the two hints show to be zero on the set."""

    constant: fmpq
    form: Terms
    factor: Terms
    hints: tuple[Hint, Hint]


def convexity_hints(
    given: SetByRows | SetByPoints, f: Polynomial, stated: dict[str, Any]
) -> list[str]:
    if isinstance(given, SetByPoints):
        products, squares = _on_the_affine_hull(given, f)
    else:
        products, squares = list(_products_in(stated, given)), list(squares_in(stated["squares"]))
    factors = list(factor_hints(f, [*((ONE, p.form, p.factor) for p in products), *squares]))
    return [
        hint_table("zeros", (form_hint(p.constant, p.form) for p in products)),
        hint_table("bounds", (hint for p in products for hint in p.hints)),
        hint_table("factors", factors[: len(products)]),
        hint_table("squares", factors[len(products) :]),
    ]


def _products_in(stated: dict[str, Any], given: SetByRows) -> Iterator[Product]:
    """The witness's products. Each has an equation, or a row of the sum 0 >= 0, as a factor."""
    flat = given.side_weights({}, weights_in(stated["flat"]))
    for product in stated["products"]:
        of = "row" if "row" in product else "bound"
        lower, upper = (of, product[of], True), (of, product[of], False)
        side, opposite = (upper, lower) if upper in flat else (lower, upper)
        half = given.sides[side][1]
        others: dict[Side, fmpq] = {opposite: ONE}
        if half.relation != "=":
            others = {other: w / flat[side] for other, w in flat.items() if other != side}
        size = scale_of(half)
        scale = size if side == lower else -size
        yield Product(
            -half.limit * scale,
            {j: a * scale for j, a in half.terms.items()},
            {j: b / scale for j, b in linear_terms(read_monomials(product["form"])).items()},
            (given.sum_hint({side: ONE}, size), given.sum_hint(others, size)),
        )


def _on_the_affine_hull(given: SetByPoints, f: Polynomial) -> tuple[list[Product], list[Piece]]:
    """A witness of convexity in the variables. The certificate's is in the points' weights."""
    n = given.variables
    equations = [(fmpq(b), sparse(rationals(a))) for b, *a in kernel(given.generators, n + 1)]
    hull = Constraints([Row(form, -b, -b) for b, form in equations], [Bounds()] * n)
    found = convexity_on(hull, hessian_of(f), Budget())
    if not isinstance(found, Convex):
        raise NotCovered("the objective is not convex on the affine hull of the points")
    products = [Product(*equations[k - n], form, ([], [])) for k, form in found.products.items()]
    return products, [(weight, form, form) for weight, form in found.squares]


def squares_in(stated: Iterable[Mapping[str, Any]]) -> Iterator[Piece]:
    for square in stated:
        form = linear_terms(read_monomials(square["form"]))
        yield fmpq(square["weight"]), form, form


def factor_hints(f: Polynomial, pieces: Iterable[Piece]) -> Iterator[Hint]:
    """The hints with which Squares.v takes each piece in turn from the quadratic part of f.

    Each hint has the second form. Coq's first form is the piece's, cleared of its denominators.
    """
    scale = denominator(f.terms.values())
    rest: dict[Monomial, fmpq] = defaultdict(fmpq)
    rest.update(((i - 1, j - 1), a * scale) for (i, j), a in f.terms.items() if i > 0)
    for weight, first, second in pieces:
        changed = set()
        for i, a in first.items():
            factor = scale * weight * a
            for j, b in second.items():
                changed.add(key := (min(i, j), max(i, j)))
                rest[key] -= factor * b
        own = denominator(second.values())
        w = scale * weight / (denominator(first.values()) * own)
        tidy = denominator(rest[key] for key in changed)
        whole = {j: b * own for j, b in second.items()}
        yield [int(w.numerator), int(w.denominator), tidy, *form_hint(0, whole)[2:]]
