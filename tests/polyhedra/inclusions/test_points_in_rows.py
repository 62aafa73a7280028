from fractions import Fraction

import pytest
from support import SQUARE, points, rows

import certify
from certify._polyhedra.inclusions import containment


@pytest.mark.parametrize("worth_numpy", [0, 10**6])
def test_few_and_many_points_get_the_same_signs(worth_numpy, monkeypatch):
    monkeypatch.setattr(containment, "WORTH_NUMPY", worth_numpy)
    monkeypatch.setattr(containment, "SIGNS_AT_ONCE", 1)
    square, diagonal = rows(SQUARE), rows([], [[0, 1, -1]])
    assert certify.contains(square, points([[0, 0], [1, 1]])).facts.status == "contained"
    assert certify.contains(diagonal, points([[2, 2]])).facts.status == "contained"
    barely = (0, Fraction(10**40 + 1, 10**40))
    for outer, x in [(square, barely), (square, (-1, 0)), (diagonal, (1, 2)), (diagonal, (2, 1))]:
        with pytest.raises(certify.Rejected) as caught:
            certify.contains(outer, points([[0, 0], x]))
        assert tuple(caught.value.point) == x
