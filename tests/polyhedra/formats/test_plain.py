"""Relations as people type them."""

import pytest
from format_support import content, notes, objective, read

from certify import InputError

TRIANGLE = "p >= 0; q >= 0; 3 p + 2 q <= 6"


@pytest.mark.parametrize(
    "text",
    [
        "p >= 0\nq >= 0\n3p + 2q <= 6",
        "p, q >= 0\n3*p+2*q<=6\n",
        "p \u2265 0\r\n\r\n\u2212q \u2264 0\r\n3\u00b7p + 2\u00d7q \u2a7d 6",
        "0 <= p; 0 =< q; 6 => 3 p + 2 q;",
        "p >= 0, q >= 0 and p/2 + q/3 <= 1.",
        "{p >= 0, q >= 0,\n 3p + 2q <= 6}",
        "0 <= p, q\n3(p - 2) <= -2q",
        "p >= 0 # first\n% aside\n// aside\nq >= 0 /* over\ntwo lines */\n.3p + 2e-1q <= 0.6",
        "Constraints:\n  p >= 0\n  q >= 0\n  3p +\n  2q <=\n  6",
        "p >= 0\nq >= 0\n3p\n + 2q\n <= 6",
        "(1) p >= 0\n(2) q >= 0\n(3) 3p + 2q <= 6",
        "1. p >= 0\n2. q >= 0\n3. 3p + 2q <= 6",
        "a) p >= 0\nb) q >= 0\n3) 3p + 2q <= 6",
        "p \\geq 0\nq \\ge 0\n3 \\cdot p + 2q \\leq 6",
        "0 <= p <= inf\n+Infinity >= q >= 0\n-inf <= 1/2p + 1/3q <= 1",
        "variables p, q\np >= 0 && q >= 0\n3p + 2q <= 6",
    ],
)
def test_the_same_triangle_with_no_note(text):
    assert (content(read(text)), notes(text)) == (TRIANGLE, "")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0 <= x <= y <= 1", "x >= 0; x - y <= 0; y <= 1"),
        ("x = y == 2", "x - y = 0; y = 2"),
        ("2x + 1 >= x - y + x + x", "x - y <= 1"),
        ("0 <= x, y, z <= 1", "x >= 0; x <= 1; y >= 0; y <= 1; z >= 0; z <= 1"),
        ("0 <= x, y >= 1", "x >= 0; y >= 1"),
        ("x1, ..., x3 >= 0\nx1 + \u2026 + x3 = 1", "x1 >= 0; x2 >= 0; x3 >= 0; x1 + x2 + x3 = 1"),
        ("x\u2081 + x\u2082 <= 1", "x1 + x2 <= 1"),
        ("x[1,2] + x_{3} + y' <= 1", "x[1,2] + x_3 + y' <= 1"),
        ("L\u00e4nge + 2\u03bb <= 1", "L\u00e4nge + 2 \u03bb <= 1"),
        ("x <= 1e3", "x <= 1000"),
        ("x <= 2y\ny <= 1", "x - 2 y <= 0; y <= 1"),
        ("y <= 2x\ny >= 0", "2 x - y >= 0; y >= 0"),
        ("x + y <= 1\n- x + y <= 1", "x + y <= 1; x - y >= -1"),
        ("max: x <= 5\nmin: x >= 1", "x <= 5; x >= 1"),
        ("max_load + st <= 1\nst >= 0", "max_load + st <= 1; st >= 0"),
        ("variables x, X, pi\nx + X + pi <= 1", "x + X + pi <= 1"),
        ("variables max, min\nmax >= min\nmin + max <= 1", "max - min >= 0; max + min <= 1"),
        ("begin <= 3\nend - begin >= 0", "begin <= 3; begin - end <= 0"),
    ],
)
def test_relations(text, expected):
    assert content(read(text)) == expected


@pytest.mark.parametrize(
    ("head", "expected"),
    [
        ("maximize 2*p^2 + q", "max 2 p^2 + q"),
        ("Max z = 3p + 2q\nsubject to", "max 3 p + 2 q"),
        ("minimise: f(p, q) = (p - q)\u00b2\ns.t.", "min p^2 - 2 p*q + q^2"),
        ("Maximize\n  profit: 3 p q\n  - 1\nSuch that:", "max 3 p*q - 1"),
        ("Objective: min -p", "min -p"),
        ("max p s.t. p >= 0", "max p"),
    ],
)
def test_objectives(head, expected):
    problem = read(f"{head}\np >= 0\nq >= 0\n3p + 2q <= 6")
    assert (objective(problem), problem.names) == (expected, ("p", "q"))
    assert content(problem).endswith(TRIANGLE)


def test_a_relation_that_starts_with_a_sign_is_no_part_of_the_objective():
    problem = read("max x\n- x + y <= 4\nx <= 1")
    assert (objective(problem), content(problem)) == ("max x", "x - y >= -4; x <= 1")


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("y + x <= 1", ("x", "y")),
        ("x10 + x2 <= 1", ("x2", "x10")),
        ("tables + chairs <= 1", ("tables", "chairs")),
        ("variables z, y, x\nx <= y", ("z", "y", "x")),
        ("max y\nx <= 1", ("x", "y")),
        ("x <= 1\ny free", ("x", "y")),
    ],
)
def test_the_variables_and_their_order(text, names):
    assert read(text).names == names


def test_labels():
    labels = read("# plan\nraw wood: 0 <= x <= 1\n\nx + y = 2\nlast\x1b:\n y >= 0").labels
    assert (labels.rows, labels.equations) == (["raw wood", "raw wood", "last?"], ["line 4"])


def test_a_program_with_free_variables_gets_a_note():
    assert "y may be negative" in notes("max x\nsubject to\nx + y <= 1\nx >= 0")
    assert notes("max x\nsubject to\nx + y <= 1\nx >= 0\ny free") == ""


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("x < 1", "the strict inequality <"),
        ("x != 1", "gives no polyhedron"),
        ("x*y <= 1", "this is not linear"),
        ("xy <= 1", "this is not linear"),
        ("x\u00b3 <= 1", "this is not linear"),
        ("x <= sqrt(2)", "has no meaning"),
        ("x <= 2pi", "'pi' has no meaning"),
        ("|x| <= 1", "cannot be read"),
        ("x <= y or x >= 2", "'or' has no meaning"),
        ("0 <= x >= y", "point the same way"),
        ("x, y", "is no relation"),
        ("x >= 0, y + 1", "expected <=, >= or ="),
        ("x, y + 1 >= 0", "expected a relation for x"),
        ("x, y integer", "integer variables are not supported"),
        ("x1, x3, ..., x9 >= 0", "what '...' stands for"),
        ("2x1 + ... + x9 >= 0", "what '...' stands for"),
        ("x + ... >= 0", "'...' can stand in"),
        ("x >= inf", "no number satisfies"),
        ("x <= 1 + inf", "can only stand alone"),
        ("max y = x", "both the objective's name and a variable"),
        ("max x <= 1", "cannot hold a relation"),
        ("max x; min y", "a second objective"),
        ("variables x, y", "declared once, before"),
        ("x <=", "found the end"),
        ("x\ufffd <= 1", "cannot be read"),
    ],
)
def test_doubt_is_refused_with_its_line(line, message):
    with pytest.raises(InputError, match=f"^f, line 3: .*{message}"):
        read(f"x + y <= 9\nx - y <= 9\n{line}\n")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("variables x\nx + y <= 1", "line 2: 'y' is not among the variables x"),
        ("variables x, y integer\nx <= y", "line 1: expected each variable once"),
        ("integer:\nx >= 0", "line 1: .* integer variables"),
        ("1 <= 2", "found no variable"),
        (" \n", "the file is empty"),
    ],
)
def test_doubts_about_a_whole_file(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_gap_in_the_numbers_gets_a_note():
    assert "x2 does not occur" in notes("x1 + x3 <= 1")
    assert notes("x1 + x3 <= 1\nx2 free") == ""
