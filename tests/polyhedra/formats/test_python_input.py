"""Bounds, sparse matrices, pandas tables and objectives from Python."""

import io
import math
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import scipy.optimize
import scipy.sparse
import sympy
from support import ROOT

import certify
from certify import CertifyWarning, InputError, Polyhedron
from certify._polyhedra.certificates.questions import read_objective

A, B = [[1, 2], [-1, 0]], [4, 0]
FREE = [(None, None)] * 2


def bounds_of(polyhedron):
    return [tuple(pair) for pair in polyhedron._problem.given.bounds]


def objective(given, names=("x1", "x2"), floats=None):
    return str(read_objective(None, names, given, None, floats).written)


@pytest.mark.parametrize(
    ("bounds", "expected"),
    [
        (None, FREE),
        ((None, None), FREE),
        ((0, None), [(0, None)] * 2),
        ([(0, 3)], [(0, 3)] * 2),
        ([(0, 3), (None, "2")], [(0, 3), (None, 2)]),
        (np.array([[-np.inf, 3], [1, np.inf]]), [(None, 3), (1, None)]),
        (np.array([(0, None), (None, 1)], dtype=float), [(0, None), (None, 1)]),
        ((-sympy.oo, math.inf), FREE),
        (scipy.optimize.Bounds([0, 1], np.inf), [(0, None), (1, None)]),
        (scipy.optimize.Bounds(0, 1), [(0, 1)] * 2),
        (zip([0, 1], [2, 3], strict=True), [(0, 2), (1, 3)]),
    ],
)
def test_bounds_as_linprog_takes_them(bounds, expected):
    assert bounds_of(Polyhedron.from_matrix(A, B, bounds=bounds)) == expected


def test_the_matrix_may_be_absent():
    box = certify.polytope(Polyhedron.from_matrix(bounds=[(0, 1)] * 3))
    assert box.facts.vertices == 8
    simplex = Polyhedron.from_matrix(A_eq=[1, 1, 1], b_eq=1, bounds=(0, None))
    assert sorted(certify.polytope(simplex).vertices) == [(0, 0, 1), (0, 1, 0), (1, 0, 0)]
    assert simplex._problem.labels.rows == ["bounds[0]", "bounds[1]", "bounds[2]"]
    assert certify.polytope(Polyhedron.from_matrix(bounds=[(1, 0)])).facts.status == "empty"


@pytest.mark.parametrize(
    "row", [[1, 1], np.ones(2), pd.Series([1, 1]), scipy.sparse.coo_array([[1, 1]])]
)
@pytest.mark.parametrize("side", [3, [3], np.array(3)[()]])
def test_one_dimension_is_one_row(row, side):
    given = Polyhedron.from_matrix(A, B, A_eq=row, b_eq=side)._problem.description
    assert given.equations == ((3, -1, -1),)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"bounds": [(0, 1)] * 3}, "bounds: has 3 pairs, but there are 2 variables"),
        ({"bounds": []}, "bounds: has 0 pairs"),
        ({"bounds": (0, 1, 2)}, "bounds: expected a pair"),
        ({"bounds": [(0, 1), 2]}, r"bounds\[1\]: expected a sequence"),
        ({"bounds": 0}, "bounds: expected a sequence"),
        ({"bounds": {0, 1}}, "bounds: expected a sequence"),
        ({"bounds": (math.inf, None)}, "bounds: inf is not a finite number"),
        ({"bounds": (0, 0.1)}, "bounds: a float is not exact"),
        ({"b": None}, "A and b go together"),
        ({"A": None, "b": None, "bounds": (0, 1)}, "a pair of bounds for each variable"),
        ({"A": scipy.sparse.csr_matrix([[1, 2], [0, 0.1]])}, r"A\[1\]: a float is not exact"),
        ({"A_eq": scipy.sparse.eye(3), "b_eq": [1] * 3}, r"A_eq\[0\]: has 3 numbers"),
        ({"A": scipy.sparse.csr_matrix((2, 10**6))}, "A: .* past the limit"),
    ],
)
def test_misuse(arguments, message):
    with pytest.raises(InputError, match=message):
        Polyhedron.from_matrix(**{"A": A, "b": B} | arguments)


@pytest.mark.parametrize("kind", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr"])
def test_each_sparse_format(kind):
    matrix = scipy.sparse.coo_matrix(np.array(A, dtype=np.float32) / 10).asformat(kind)
    rows = Polyhedron.from_matrix(matrix, B, floats="decimal").inequalities
    assert rows == [(4, Fraction(-1, 10), Fraction(-1, 5)), (0, Fraction(1, 10), 0)]


def test_a_sparse_matrix_stays_sparse_and_is_not_changed():
    n = 20_000
    large = Polyhedron.from_matrix(scipy.sparse.eye(n), np.ones(n), bounds=(0, None))
    assert (large.variables, large._problem.given.rows[-1]) == (n, ({n - 1: 1}, None, 1))
    with pytest.raises(InputError, match="past the limit"):
        certify.polytope(large)
    twice = scipy.sparse.csr_matrix(([1, 2, 0], [0, 0, 1], [0, 3]))
    assert Polyhedron.from_matrix(twice, [1])._problem.given.rows[0].terms == {0: 3}
    assert twice.nnz == 3


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ([1, -2], "x1 - 2*x2"),
        (("1/2", 0), "1/2*x1"),
        (np.array([[1], [2]]), "x1 + 2*x2"),
        (sympy.Matrix([1, 2]), "x1 + 2*x2"),
        (scipy.sparse.csr_matrix([[0, 2]]), "2*x2"),
        (([[2, 1], [1, 4]], [1, 0]), "x1^2 + x1*x2 + 2*x2^2 + x1"),
        ([np.eye(2), np.ones(2)], "1/2*x1^2 + 1/2*x2^2 + x1 + x2"),
        ((scipy.sparse.csc_matrix([[0, 3], [3, 0]]), None), "3*x1*x2"),
    ],
)
def test_an_objective_of_numbers(given, expected):
    assert objective(given) == expected


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (3, "expected a string .* a vector c or a pair"),
        ({"p": 1}, "has the labels p, where x1, x2 were expected"),
        ([1, 2, 3], "objective: has 3 numbers, but there are 2 variables"),
        ([0.1, 1], "objective: a float is not exact"),
        (np.eye(2), "comes in a pair"),
        ([[1, 0], [0, 1]], "comes in a pair"),
        ((np.eye(3), [1, 1]), "Q: is 3 by 3"),
        ((np.eye(2), [1]), "c: has 1 numbers"),
    ],
)
def test_what_is_no_objective(given, message):
    with pytest.raises(InputError, match=message):
        objective(given)


def test_one_triangle_of_q_gets_a_warning():
    with pytest.warns(CertifyWarning, match="Q is not symmetric"):
        assert objective(([[0, 2], [0, 0]], None)) == "x1*x2"


def test_floats_in_an_objective_are_read_like_those_of_the_rows():
    square = Polyhedron.from_matrix(bounds=[(0, 1)] * 2, floats="decimal")
    assert certify.polytope(square, objective=[0.1, 0]).optimum.value == Fraction(1, 10)
    binary = certify.polytope(square, objective=[0.1, 0], floats="binary")
    assert binary.optimum.value == Fraction(0.1)


def test_a_call_to_linprog():
    c, keywords = [-1, 4], {"A_eq": [[1, 1]], "b_eq": [2], "bounds": [(None, 3), (-3, None)]}
    expected = scipy.optimize.linprog(c, A, B, **keywords)
    found = certify.solve(Polyhedron.from_matrix(A, B, **keywords), objective=c, minimize=True)
    assert (found.optimum.value, found.optimum.point) == (expected.fun, tuple(expected.x))


def frame(text):
    return pd.read_csv(io.StringIO(text))


def test_a_data_frame_keeps_its_column_names():
    points = Polyhedron.from_points(frame("Length (mm),y\n0,0\n2,0\n0,3"))
    assert points.names == ("Length_mm", "y")
    for text in ("Length_mm + y", "x1 + x2"):
        assert certify.polytope(points, objective=text).optimum.value == 3
    assert Polyhedron.from_inequalities(frame("b,p,q\n1,2,3")).names == ("p", "q")
    assert Polyhedron.from_matrix(frame("p,q\n1,2"), [3]).names == ("p", "q")


@pytest.mark.parametrize("columns", [[0, 1], ["0", "1"], ["a", "a"], ["a b", "a_b"], ["a", "?"]])
def test_headings_that_are_no_names(columns):
    assert Polyhedron.from_points(pd.DataFrame(A, columns=columns)).names == ("x1", "x2")


def test_tables_with_the_same_names_are_put_in_one_order():
    left = frame("row,p,q\nwood,1,2\nwork,3,4").set_index("row")
    right, names = pd.Series({"work": 6, "wood": 5}), ("p", "q")
    bounds = pd.DataFrame({"low": [1, 0], "high": [None, 9]}, index=["q", "p"])
    made = Polyhedron.from_matrix(left, right, A_eq=frame("q,p\n7,8"), b_eq=[0], bounds=bounds)
    assert made.inequalities[:2] == [(5, -1, -2), (6, -3, -4)]
    assert made._problem.description.equations == ((0, -8, -7),)
    assert bounds_of(made) == [(0, 9), (1, None)]
    Q = pd.DataFrame([[2, 0], [0, 0]], index=["q", "p"], columns=["q", "p"])
    assert objective((Q, pd.Series({"q": 0, "p": 1})), names) == "x2^2 + x1"
    cone = Polyhedron.from_points(frame("p,q\n0,0"), frame("q,p\n0,1"))
    assert certify.polytope(cone).rays == [(1, 0)]


def test_tables_with_other_names():
    with pytest.raises(InputError, match="A_eq: has the labels q, r, where p, q were expected"):
        Polyhedron.from_matrix(frame("p,q\n1,2"), [1], A_eq=frame("q,r\n1,2"), b_eq=[1])
    with pytest.raises(InputError, match="pass a plain array to go by position"):
        Polyhedron.from_matrix(frame("p,q\n1,2"), [1], A_eq=frame("r,s\n1,2"), b_eq=[1])
    with pytest.warns(CertifyWarning, match="the first column, p, is read as b"):
        Polyhedron.from_inequalities(frame("p,q,rhs\n1,2,3"))


@pytest.mark.parametrize(
    "text", [",x\n0,5\n1,6", "index,x\n3,5\n8,6", "ID,x\n1,5\n2,6", "x,name\n5,A\n6,B"]
)
def test_a_column_of_labels_is_no_variable(text):
    with pytest.raises(InputError, match=r"labels the rows.*set_index"):
        Polyhedron.from_points(frame(text))
    assert Polyhedron.from_points(frame("id,x\n5,5\n2,6")).names == ("id", "x")


def test_our_own_csv_through_pandas():
    given = Polyhedron.from_inequalities(frame("b,p,q,r\n1/3,1,0,0\n0,0,1,0\n1,0,-1,0"))
    certificate = certify.polytope(given)
    again = certify.polytope(Polyhedron.from_points(frame(certificate.export("csv"))))
    assert (again.names, again.rays, again.lines) == (given.names, [(1, 0, 0)], [(0, 0, 1)])
    assert sorted(again.vertices) == sorted(certificate.vertices)


def test_the_example_in_the_manual():
    page = (ROOT / "docs/reference/arrays.md").read_text(encoding="utf-8")
    exec(page.split("```")[1].removeprefix("python"), {})
