"""The LP format of lp_solve: each rule, and what is typed text instead."""

import pytest
from format_support import content, notes, objective, read

from certify import InputError


def program(statements):
    return "/* a plan */\nmax: x;\nx + y <= 4;\n" + statements.replace("; ", ";\n")


@pytest.mark.parametrize(
    ("statements", "expected"),
    [
        ("x >= -5;", "x >= -5"),
        ("c: x >= -5;", "x >= -5; x >= 0"),
        ("x + 0 y >= -5;", "x >= -5; x >= 0"),
        ("x + x >= -4;", "x >= -2; x >= 0"),
        ("-2 x <= 4;", "x >= -2"),
        ("4 >= -2 x;", "x >= -2"),
        ("-2 x >= 4;", "x <= -2; x >= 0"),
        ("x >= 1; x >= -2;", "x >= 1; x >= -2"),
        ("-5 <= x <= 5;", "x >= -5; x <= 5"),
        ("x >= -1e30; x <= 1e20;", f"x <= {10**20}"),
        ("x >= -Inf; x < 3; // a remark;and more", "x <= 3"),
        ("x <= 3; free x; x >= -1;", "x >= -1"),
        ("x >= -3; bin x;", "x >= 0; x <= 1"),
        ("x >= -3; int x, y;", "x >= -3"),
        ("c: 3 x >= 2 y + 1; c: <= 8;", "3 x - 2 y >= 1; 3 x - 2 y <= 8; x >= 0"),
        ("c: x - y >= -1e30; c: <= 8;", "x - y <= 8; x >= 0"),
        ("3 x y <= 2 3;", "3 x + y <= 5; x >= 0"),
        ("free: 3 * x - -y <= 5;", "3 x + y <= 5; x >= 0"),
    ],
)
def test_bounds_and_constraints(statements, expected):
    assert content(read(program(statements), relax=True)) == f"x + y <= 4; {expected}; y >= 0"


def test_objectives():
    assert objective(read("MINIMISE: 2 + x + 3;\nx >= 1;")) == "min x + 5"
    assert objective(read("max: ;\nx >= 1;")) is None
    assert objective(read(text := "-x1 -x2;\nx1 + x2 >= 2;")) == "max -x1 - x2"
    assert "neither max: nor min:" in notes(text)


def test_a_title_does_not_free_the_variables():
    text = "Plan for 2025\n" + program("")
    assert content(read(text)) == "x + y <= 4; x >= 0; y >= 0"
    assert "taken as a title" in notes(text)


def test_surprises_get_a_note():
    assert "line 4: as in lp_solve, a + stands before 'y'" in notes(program("3 x y <= 2;"))
    assert "line 5: as in lp_solve, this drops the bounds" in notes(program("x <= 3; free x;"))


@pytest.mark.parametrize(
    ("statements", "message"),
    [
        ("int x;", "line 4: 'int' makes variables integer"),
        ("sec x;", "line 4: semi-continuous"),
        ("sos2\ns: x:5, y:9 <= 2;", "line 4: special ordered sets"),
        ("sos1\ns: x:5, y:9;", "line 4: special ordered sets"),
        ("\nc: <= 8;", "line 5: a range needs the label"),
    ],
)
def test_refusals(statements, message):
    with pytest.raises(InputError, match=message):
        read(program(statements))


@pytest.mark.parametrize(
    "statements",
    ["u, v >= 0;", "2(x - y) <= 1;", "x/2 <= 1;", "x free;", "x <= 3\ny <= 3;", "s.t. x <= 3;"],
)
def test_what_lp_solve_would_refuse_or_mistake_is_typed_text(statements):
    assert read(program(f"{statements}\nx >= 0; y >= 0;")).format == "plain relations"
