"""Sparse input stays sparse, has its own limits, and is refused before it is read if past them."""

import pytest
from format_support import content, read

from certify import InputError
from certify._polyhedra.formats import limits, size_limits
from certify._polyhedra.formats.summary import summary
from certify._polyhedra.model.constraints import Bounds, Row

LP = "Max\n x2\nst\n r: -1 <= x2 - x1 <= 1\n e: x1 + x3 = 2\nBounds\n x1 <= 3\n x3 free\n{}End"


def test_rows_and_bounds_are_as_the_user_had_them():
    problem = read(LP.format(""))
    assert problem.given.rows == [Row({0: -1, 1: 1}, -1, 1), Row({0: 1, 2: 1}, 2, 2)]
    assert problem.given.bounds == [Bounds(0, 3), Bounds(0, None), Bounds()]
    assert read("0 <= x\n2x + 1 <= y").given.rows == [
        Row({0: 1}, 0, None),
        Row({0: 2, 1: -1}, None, -1),
    ]


def test_written_out_the_rows_keep_the_order_of_the_file():
    problem = read(LP.format(""))
    assert content(problem) == "x1 - x2 <= 1; x1 - x2 >= -1; x2 >= 0; x1 >= 0; x1 <= 3; x1 + x3 = 2"
    assert problem.labels.rows == ["r", "r", "default bound", "default bound", "line 7"]
    assert content(read("1 >= x >= 0; 1 <= y <= 1")) == "x <= 1; x >= 0; y >= 1; y <= 1"


def test_the_relaxation():
    problem = read(LP.format("General\n x2\nBinary\n x1 x3\n"), relax=True)
    assert problem.given.bounds == [Bounds(0, 1), Bounds(0, None), Bounds(0, 1)]
    assert problem.format == "the linear relaxation of an LP file"


def test_more_variables_for_a_command_that_lists_nothing():
    text = "x1 + ... + x3000 <= 1"
    problem = read(text, sparse=True).in_variables([f"x{3000 - j}" for j in range(3000)], "f")
    assert (summary(problem)["inequalities"], problem.given.variables) == (1, 3000)
    assert "description" not in vars(problem)
    with pytest.raises(InputError, match="variables are past the limit of 2000"):
        read(text)


def test_the_limit_on_coefficients(monkeypatch):
    monkeypatch.setattr(limits, "MAX_NUMBERS", 3)
    with pytest.raises(InputError, match="line 2: 4 or more coefficients are past the limit"):
        read("x + y <= 1\nx - y <= 1", sparse=True)


@pytest.mark.parametrize(
    ("head", "row", "tail", "others"),
    [
        ("max z = x\n# x <= 1\nx <= inf\n", "x + y <= 1\n", "", 0),
        ("\\begin{align}\n", "x + y &\\le 1 \\\\\n", "\\end{align}", 0),
        ("Max\n x\nst\n", " c: 2 x + y < 1 \\ x = 1\n", "End", 2),
        ("Title\n# 1 2\nx,y\n", "1,2\n\n", "", 0),
        ("[", "(1, 2),\n", "]", 0),
        ("V = [\n", "1 2;\n", "];", 0),
        ("DIM = 1\nCOMMENT\n1\nCONV_SECTION\n", "1\n\n", "END\n1\n", 0),
        ("DIM = 1\nINEQUALITIES_SECTION\n", "x1 <= 1\n", "END\n", 0),
        ("amb_space 2\ngrading [1 1]\ncone [\n", "[1 2]\n", "]", 0),
    ],
)
def test_one_row_too_many_is_seen_at_once(head, row, tail, others, monkeypatch):
    """At the limit the file is read. One row more is refused near its start."""
    monkeypatch.setattr(limits, "MAX_ROWS", 300)
    monkeypatch.setattr(size_limits, "_FEW", 10)
    assert content(read(head + row * (300 - others) + tail))
    with pytest.raises(InputError, match=r"line [1-9]: 301 or more rows are past the limit"):
        read(head + row * (301 - others) + tail)


def test_the_comments_of_an_ine_file_may_be_longer_than_a_line():
    remarks = ("* " + "remark " * 1000 + "\n") * (limits.MAX_LINE // 7000 + 1)
    text = f"{remarks}linearity 1 1\nbegin\n1 2 integer\n1 1\nend\n{remarks}"
    assert content(read(text)) == "x1 = -1"
