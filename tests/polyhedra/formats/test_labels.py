"""Whatever has labels is aligned by them, or refused."""

import io
from collections import namedtuple
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import certify
from certify import CertifyWarning, InputError, Polyhedron

pytestmark = pytest.mark.filterwarnings("error::certify.CertifyWarning")


def box(a="a", b="b"):
    return Polyhedron.from_matrix(pd.DataFrame({a: [1, 0], b: [0, 1]}), [1, 2], bounds=(0, None))


def best(polyhedron, objective, **keywords):
    return certify.solve(polyhedron, objective=objective, **keywords).optimum.value


BACKWARDS = pd.Series({"b": 5, "a": 1})


@pytest.mark.parametrize(
    "c",
    [
        BACKWARDS,
        BACKWARDS.to_frame("profit"),
        BACKWARDS.to_frame("profit").T,
        BACKWARDS.to_dict(),
        namedtuple("Prices", "b a")(5, 1),
        (np.zeros((2, 2)), BACKWARDS),
        pd.Series([1, 5]),
    ],
)
def test_an_objective(c):
    assert best(box(), c) == 11


@pytest.mark.parametrize("a, b", [("2023", "2024"), (2023, 2024), (1, 0), (0, 1), ("a b", "a_b")])
def test_labels_that_are_no_names(a, b):
    assert (box(a, b).names, best(box(a, b), pd.Series({b: 5, a: 1}))) == (("x1", "x2"), 11)


@pytest.mark.parametrize(
    "c",
    [
        pd.Series({"p": 1, "q": 5}),
        pd.Series({"a": 1, "q": 5}),
        pd.Series([1, 5], index=["a", "a"]),
        pd.Series([1, 5], index=[7, 3]),
        {"a": 1},
    ],
)
def test_other_labels_are_refused(c):
    with pytest.raises(InputError, match=r"objective: has the labels .* where a, b were expected"):
        best(box(), c)


def test_labels_on_one_side_only_get_a_warning():
    plain = Polyhedron.from_matrix(np.eye(2), [1, 2])
    with pytest.warns(CertifyWarning, match="paired in this order"):
        assert best(plain, BACKWARDS) == 7
    assert best(plain, pd.Series({"x2": 5, "x1": 1})) == 11


def test_right_sides_follow_the_rows_of_a_sorted_table():
    table = pd.DataFrame({"a": [0, 1], "b": [1, 0], "rhs": [2, 1]})
    for b in (table["rhs"], table[["rhs"]]):
        assert best(Polyhedron.from_matrix(table[["a", "b"]].sort_values("b"), b), [1, 5]) == 11


def test_rows_that_have_labels():
    rows = [{"p": 0, "q": 1}, pd.Series({"q": 3, "p": 2})]
    assert Polyhedron.from_points(rows).points == [(0, 1), (2, 3)]
    image = certify.project(box(), onto=pd.DataFrame({"b": [1], "a": [0]}))
    assert sorted(image.vertices) == [(0,), (2,)]


def test_points_that_have_labels():
    corner = pd.Series({"b": 2, "a": 1})
    assert corner in box() and pd.Series({"b": 1, "a": 2}) not in box()
    assert certify.walk(box(), objective="a + b", start=corner).point == (1, 2)
    assert certify.polytope(box(), distance=(corner, {"b": 0, "a": 1})).facts.distance == 1
    listed = certify.polytope(box(), objective="a + 3 b", start=corner)
    assert listed.vertices[listed.facts.start] == (1, 2)


def test_two_sets_with_labels_that_are_no_names():
    inner = Polyhedron.from_points(pd.DataFrame({"2024": [2], "2023": [1]}))
    assert certify.contains(box("2023", "2024"), inner).facts


@pytest.mark.parametrize(
    "call",
    [
        lambda: certify.solve(box(), budget=None),
        lambda: Polyhedron.read(io.StringIO("x >= 0")),
        lambda: certify.solve(box()).save(io.BytesIO()),
        lambda: certify.check(io.BytesIO()),
    ],
)
def test_an_argument_of_the_wrong_type(call):
    with pytest.raises(InputError, match=r"budget must be|expected the name of a file"):
        call()


def test_the_rows_of_q_follow_its_columns():
    Q = pd.DataFrame({"b": [-2, 0], "a": [0, 0]})
    assert best(box(), (Q, [1, 2])) == 2


def test_an_array_with_labels_that_we_do_not_read():
    with pytest.raises(InputError, match="convert it to pandas"):
        Polyhedron.from_points(np.array([(1, 2)], dtype=[("b", int), ("a", int)]))


@pytest.mark.parametrize(
    "bounds",
    [
        (pd.Series({"b": 0, "a": 0}), pd.Series({"b": 2, "a": 1})),
        (0, pd.Series({"b": 2, "a": 1})),
        {"b": (0, 2), "a": (0, 1)},
        pd.Series({"b": (0, 2), "a": (0, 1)}),
        pd.DataFrame({"upper": [2, 1], "lower": [0, 0]}, index=["b", "a"]),
    ],
)
def test_bounds(bounds):
    made = Polyhedron.from_matrix(pd.DataFrame({"a": [1], "b": [1]}), [9], bounds=bounds)
    assert (best(made, [1, 5]), best(made, [-1, -1])) == (11, 0)


def test_what_callers_of_other_solvers_pass():
    assert best(box(), pd.Series([0.1, 0.3], dtype="float32"), floats="decimal") == Fraction(7, 10)
    assert best(Polyhedron.from_matrix([[1, 1], [1, 0], [0, 1]], [np.inf, 3, 4]), [1, 1]) == 7
    assert best(Polyhedron.from_matrix(bounds=(np.zeros(3), np.array([5, 8, 1]))), [1, 1, 1]) == 14
    with pytest.warns(CertifyWarning, match="for each of the two variables"):
        Polyhedron.from_matrix(bounds=(np.array([0, 1]), np.array([5, 8])))
    cone = Polyhedron.from_points([], rays=[[1, 0], [1, 3]])
    assert len(certify.polytope(cone).facets) == 2


def test_what_is_no_number():
    with pytest.raises(InputError, match="timedelta64"):
        Polyhedron.from_points(np.array([[1]], dtype="m8[s]"))
    with pytest.raises(InputError, match="-inf is not a finite number"):
        Polyhedron.from_matrix([[1]], [-np.inf])
