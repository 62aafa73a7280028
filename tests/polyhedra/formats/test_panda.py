"""The input and the output of PANDA."""

import pytest
from format_support import content, read

from certify import InputError

SQUARE = "Names:\nx y\nMaps:\ny x\n1-x y\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Names:\nx y\nVertices:\n0 0\n1/2 0\nRays:\n1 1", "0 0; 1/2 0; ray 1 1"),
        ("Vertices\n0 0\nRays\n1 1", "0 0; ray 1 1"),
        ("My cone\nRays:\n1 1", "0 0; ray 1 1"),
        ("CONV_SECTION\n(1) 0 0\n(2) 1 0\nEND", "0 0; 1 0"),
        ("Vertices / Rays:\n  1  0  2\n  0 -1  0", "1/2 0; ray 0 -1"),
        ("Inequalities:\n-1 2 -1\n0 1 -3", "x1 - 2 x2 >= -1; x2 <= 3"),
        ("Equations:\n 1 1 -1\n\nInequalities:\n -1 0 0", "x1 >= 0; x1 + x2 = 1"),
        (
            "DIM=2\nINDEX\na b\nINEQUALITIES_SECTION\n1 1 >= 3\n2a -b <= 0\nEND",
            "a + b >= 3; 2 a - b <= 0",
        ),
        ("Names\ne1 e2\nInequalities\n-e1 +2e2 <= 1", "e1 - 2 e2 >= -1"),
        ("Equations:\np|a +p|b = 1\nInequalities:\n-p|a <= 0", "p|a >= 0; p|a + p|b = 1"),
        (SQUARE + "Vertices:\n0 0", "0 0"),
        (SQUARE + "Reduced Vertices:\n0 0", "0 0; 1 0; 0 1; 1 1"),
        (SQUARE + "Reduced Inequalities:\n-x <= 0", "x >= 0; y >= 0; x <= 1; y <= 1"),
        (
            "Names:\nx y\nMaps:\ny x\n1-x x\nEquations:\nx +y = 1\nReduced Inequalities:\n-x <= 0",
            "x >= 0; y >= 0; x + y = 1",
        ),
    ],
    ids=range(14),
)
def test_the_set(text, expected):
    problem = read(text)
    assert (problem.format, content(problem)) == ("a PANDA file", expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Reduced Inequalities:\n-x <= 0", "line 2: a reduced list needs the 'Names' and 'Maps'"),
        (SQUARE + "Inequalities:\nx +z <= 1", "line 7: 'z' is no name, or is not listed"),
        (SQUARE + "Inequalities:\nx < 1", "line 7: expected one ="),
        (SQUARE + "Equations:\nx <= 1", "line 7: expected one ="),
        (SQUARE + "Vertices:\n0 0 0", "line 7: this does not fit the dimension 2"),
        (SQUARE + "x\nVertices:\n0 0", "line 6: a map has an image for each"),
        (SQUARE, "found no Vertices"),
        ("DIM=3\n" + SQUARE, "DIM is 3, and there are 2 names"),
        ("Names:\nx\nMaps:\nx+1\nReduced Vertices:\n0", "past the limit"),
    ],
    ids=range(9),
)
def test_refusals(text, message, monkeypatch):
    monkeypatch.setattr("certify._polyhedra.formats.peers.panda.MAX_EXPANDED", 1000)
    with pytest.raises(InputError, match=message):
        read(text)
