"""Checks that a quadratic is convex on the affine hull of a set."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from ..errors import Malformed, Rejected, require
from ..reading import Monomial, Polynomial, fields, items, rational, whole
from . import charge
from .constraints import Constraints, SparseReader
from .forms import ONE, Form, Product, combination, total
from .multipliers import check_multipliers

WHERE = "witness.convexity"
TWO = Fraction(2)


def check_convexity(stated: Any, quadratic_part: Polynomial, given: Constraints) -> None:
    """The quadratic part is a positive sum of squares, plus products in which one factor is
    constant on the set. Along a direction within the set, those products are zero."""
    fields(stated, WHERE, "squares flat products")
    coordinates = len(given.bounds)
    terms: dict[Monomial, list[Product]] = defaultdict(list)
    constant, reader = constant_forms(stated["flat"], given), SparseReader(coordinates)
    for (i, j), a in sum_of_squares(stated["squares"], reader):
        terms[i + 1, j + 1].append((ONE if i == j else TWO, a))
    for k, product in enumerate(items(stated["products"], f"{WHERE}.products")):
        place = f"{WHERE}.products[{k}]"
        kind = "row" if type(product) is dict and "row" in product else "bound"
        fields(product, place, f"{kind} form")
        count = len(given.rows) if kind == "row" else coordinates
        number = whole(product[kind], place, 0, count - 1)
        if (kind, number) not in constant:
            raise Rejected(f"{place}: {kind} {number} is not shown to be tight on the whole set")
        form = reader.form(product["form"], place)
        require(form, f"{place}.form: is zero", Malformed)
        charge.keeping_products(len(form) * len(constant[kind, number]))
        for i, a in constant[kind, number].items():
            for j, b in form.items():
                terms[min(i, j) + 1, max(i, j) + 1].append((a, b))
    summed = {key: a for key, products in terms.items() if (a := total(products))}
    require(
        summed == quadratic_part, f"{WHERE}: the sum is not the quadratic part of the objective"
    )


def sum_of_squares(stated: Any, reader: SparseReader) -> Iterator[tuple[Monomial, Fraction]]:
    """The entries (i, j) with i <= j of the symmetric matrix of the sum, row by row."""
    place = f"{WHERE}.squares"
    squares_with: dict[int, list[tuple[Fraction, Form]]] = defaultdict(list)
    for square in items(stated, place):
        fields(square, place, "weight form")
        weight, form = rational(square["weight"], place), reader.form(square["form"], place)
        require(weight > 0, f"{place}: a weight is not positive")
        charge.keeping_products(len(form))
        for i, a in form.items():
            squares_with[i].append((total([(weight, a)]), form))
    for i, squares in squares_with.items():
        charge.looking_through(sum(len(form) for _, form in squares))
        right_of_i = ((w, {j: a for j, a in form.items() if j >= i}) for w, form in squares)
        for j, a in combination(right_of_i).items():
            charge.keeping_products(1)
            yield (i, j), a


def constant_forms(flat: Any, given: Constraints) -> dict[tuple[str, int], Form]:
    """The forms that are constant on the set: equations, fixed variables, and all that the
    multipliers `flat` use. These add up to 0 >= 0, so none has any slack at a point of the set."""
    tight = check_multipliers(flat, f"{WHERE}.flat", given, {})
    require(tight.least == 0, f"{WHERE}.flat: the sum is not 0 >= 0")
    constant = {}
    for i, (_, form, (lower, upper)) in enumerate(given.rows):
        if i in tight.rows or (lower is not None and lower == upper):
            constant["row", i] = form
    for j, (lower, upper) in enumerate(given.bounds):
        if j in tight.bounds or (lower is not None and lower == upper):
            constant["bound", j] = {j: ONE}
    return constant
