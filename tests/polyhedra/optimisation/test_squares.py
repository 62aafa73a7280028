"""Large Hessians as sums of short squares, and quadratics that are convex but for rounding."""

from collections import Counter
from fractions import Fraction
from random import Random

import numpy as np
import pytest
from flint import fmpq

import certify
from certify._polyhedra.optimisation.squares import Concave, curvature, squares_of
from certify._support.budget import Budget

SIZE = 24


def gram(rank, shift):
    random = Random(rank)
    vectors = [[fmpq(random.randint(-999, 999), 7) for _ in range(rank)] for _ in range(SIZE)]
    return {
        i: {j: sum(map(fmpq.__mul__, u, v)) + shift * (i == j) for j, v in enumerate(vectors)}
        for i, u in enumerate(vectors)
    }


def chain(diagonal):
    return {
        i: {j: fmpq(-1) for j in (i - 1, i + 1) if 0 <= j < 99} | {i: diagonal} for i in range(99)
    }


@pytest.mark.parametrize(
    ("hessian", "bits"),
    [
        (chain(fmpq(2)), 2),
        (chain(fmpq(19995, 10000)), 100),
        (gram(30, 0), 100),
        (gram(12, fmpq(1, 10**12)), 300),
        (gram(12, 0), 1000),
        (gram(12, fmpq(1, 10**60)), 10**5),
    ],
)
def test_the_squares_add_up_and_are_short(hessian, bits):
    squares, total = squares_of(hessian, Budget()), Counter()
    for weight, form in squares:
        assert weight > 0
        assert max(a.height_bits() for a in [weight, *form.values()]) <= bits
        for i, a in form.items():
            for j, b in form.items():
                total[i, j] += 2 * weight * a * b
    entries = {(i, j): a for i, row in hessian.items() for j, a in row.items() if a}
    assert {key: a for key, a in total.items() if a} == entries


@pytest.mark.parametrize(
    "hessian", [chain(fmpq(199, 100)), gram(12, fmpq(-1, 10**12)), gram(12, fmpq(-1, 10**60))]
)
def test_a_direction_shows_the_lack_of_convexity(hessian):
    found = squares_of(hessian, Budget())
    assert isinstance(found, Concave)
    assert curvature(hessian, found.direction) < 0


def test_a_gram_matrix_that_was_formed_in_doubles():
    rows = [[0.1, 0.7], [1.3, 0.9], [0.6, 1.1], [-2.1, -1.7], [-1.9, -2.3], [-1.2, -2.6]]
    matrix = np.array([[u[0] * v[0] + u[1] * v[1] for v in rows] for u in rows])
    box = certify.Polyhedron.from_matrix(
        A_eq=[[1, 1, 1, -1, -1, -1]], b_eq=[0], bounds=(0, 0.95), floats="binary"
    )
    asked = {"objective": (2 * matrix, [-1] * 6), "minimize": True}
    with pytest.raises(certify.Undecided, match=r"but for rounding: adding [125]e-1[56] x"):
        certify.solve(box, **asked)
    found = certify.solve(box, **asked, convexify=True).optimum
    assert abs(found.value + Fraction(25, 32)) < 1e-13
    assert 0 < found.convexified < 1e-14


def test_only_what_is_missing_on_the_set_is_added():
    flat = certify.Polyhedron.from_matrix(A_eq=[[0, 0, 1]], b_eq=[1], bounds=(-1, 1))
    f = "x1^2 + 2.000001*x1*x2 + x2^2 - x3^2"
    found = certify.solve(flat, objective=f, minimize=True, convexify=True).optimum
    assert found.convexified == Fraction(5, 10**7)
