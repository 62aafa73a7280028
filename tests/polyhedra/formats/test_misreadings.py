"""Files that could be taken for another problem. Each is read as it is meant, or is refused."""

from pathlib import Path

import pytest
from format_support import content, notes, objective, read

from certify import InputError

FOLDER = Path(__file__).parent / "misread"
SQUARE, TRIANGLE = "0 0; 1 0; 0 1; 1 1", "0 0; 1 0; 0 1"
ROWS = "x + y <= 4; x >= 0; y >= 0"


@pytest.mark.parametrize(
    ("name", "names", "expected"),
    [
        ("pandas-kind.csv", "x y", SQUARE),
        ("pandas-print.txt", "x y", SQUARE),
        ("section-labels.txt", "x y", ROWS),
        ("objective-label.txt", "x y", ROWS),
        ("fx-nonneg.txt", "x1 x2", "x1 + x2 <= 4; x1 >= 0; x2 >= 0"),
        ("ten-k.txt", "x y", "3 x + 2 y <= 10000; x >= 0; y >= 0"),
        ("fractions.txt", "x1 x2", "1/2 1/3; 0 1"),
        ("label-with-unit.csv", "x y", "4 x + y <= 40; x + y <= 20"),
        ("labels-1a.csv", "x y", TRIANGLE),
        ("latex-align.txt", "x_1 x_2", "x_1 + 2 x_2 <= 4; x_1 >= 0"),
        ("matlab-multiline.txt", "x1 x2", TRIANGLE),
        ("porta-word-labels.ieq", "x1 x2", "x1 >= 0; x2 >= 0; x1 + x2 <= 1"),
        ("normaliz-goal.in", "x1 x2", "0 0; ray 1 0"),
    ],
)
def test_a_file_that_is_read(name, names, expected):
    problem = read((FOLDER / name).read_text())
    assert (" ".join(problem.names), content(problem)) == (names, expected)
    assert "objective" not in name or objective(problem) == "max 3 x + 2 y"


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("number-left.lp", "line 4: .* the right side of a constraint is one number"),
        ("matlab-scale.txt", "line 3: MATLAB has taken the factor 1.0e.03 out"),
        ("na-first-row.csv", "line 2: 'NA' is not a number"),
    ],
)
def test_a_file_that_is_refused(name, message):
    with pytest.raises(InputError, match=message):
        read((FOLDER / name).read_text())


def test_a_column_that_counts_the_rows(cli):
    path = str(FOLDER / "numbered-rows.txt")
    run = cli("polytope", path, "--table", "rows")
    assert "column 1 counts the rows" in run.out and "--table numbered-rows" in run.out
    facts = cli("polytope", path, "--table", "numbered-rows", "--json").json["facts"]
    assert (facts["vertices"], facts["facets"]) == ("5", 5)
    assert "give it the heading 'id'" in notes("n,x,y\n1,0,0\n2,1,0\n3,0,1")
    with pytest.raises(InputError, match="column 1 does not number the rows"):
        read("1 0\n1 1", table="numbered-points")


@pytest.mark.parametrize(
    "text",
    [
        "[1] x + y <= 4\n[2] x >= 0\n[3] -y <= 0",
        "(1a) x + y <= 4\n(1b) -x <= 0\n(2) y >= 0",
        "(cap) x + y <= 4\n(C2) x, y >= 0",
        "x + y <= 4 ... (i)\nx, y >= 0 --- (2)",
        "\u2022 x + y <= 4 % 40 hours\n\u2022 x, y >= 0 % a sign",
        "P = {(x, y) \u2208 \u211d^2 : x + y \u2264 4, x \u2265 0, y \u2265 0}",
        "x + y <= 4\nx, y \u2208 \u211d\u208a",
        "x + y <= 4\n(x, y) \u2208 \u211d\u00b2\u208a",
        r"x + y \le 4 \\ (x, y) \in \mathbb{R}_+^2",
        r"x + y \le 4 \\ (x, y) \in \mathbb{R}^{2}_{+}",
        r"x + y \le 4 \\ x, y \in \mathbb{R}_{\geq 0}",
        r"1\,000 x + 1\,000 y & \le 4\,000 \\ \multicolumn{2}{r}{x, y} & \ge 0",
        "1.1. x + y <= 4\n1.2. x, y >= 0",
        "x + y <= 4 (7)\nx, y >= 0 (8)",
        "x + y <= 4    (wood)\nx >= 0    y >= 0",
        "x + y <= 4 % wood\nx, y >= 0 // 2 signs",
        r"$x + y \le 4$, $x \ge 0$ and $y \ge 0$.",
        "- $x + y \\le 4$\n- $x, y \\ge 0$",
        r"\begin{cases} \frac{x + y}{2} \leq 2 \\ x \geq 0 \\ -y \leqslant 0 \end{cases}",
        r"\[ P = \left\{ (x, y) \in \mathbb{R}^2 \mid x + y \le 4,\; x \ge 0,\ y \ge 0 \right\} \]",
        "\\begin{array}{rcrcl}\n\\tfrac12 x & + & \\frac{1}{2} y & \\le & 2\\label{e1}\\\\[2pt]\n"
        "x & & & \\ge & 0 \\\\ % 3 rows\n & & y & \\ge & 0\n\\end{array}",
        "\\begin{align*}\nx \\\\\n & + y \\le 4 && \\text{(wood)} \\\\\n"
        "x &\\ge 0 & y &\\ge 0\n\\end{align*}",
    ],
)
def test_the_same_rows(text):
    problem = read(text)
    assert (problem.names, content(problem)) == (("x", "y"), ROWS)


@pytest.mark.parametrize(("header", "table"), [("b,x,y", "matrix"), ("x,y,rhs", "rows")])
def test_a_header_that_contradicts_the_flag(header, table):
    assert "is read as a variable" in notes(f"{header}\n4,1,2\n0,1,0", table=table)


def test_a_word_behind_a_dash_gets_a_note():
    assert "line 1: wood occurs only behind a dash" in notes("x + y <= 4 - wood\nx - y <= 2")
    assert notes("x + y <= 4 - z\nx - y <= 2") == ""


def test_the_space_is_spelled_as_the_rows_are():
    assert read("2x2 + x3 <= 1\nx \u2208 R^3").names == ("x1", "x2", "x3")


def test_a_name_that_stands_alone_with_no_factor_is_a_variable():
    assert "line 1: budget occurs only alone on one side" in notes("x + y <= budget")
    assert read("x + y <= t\nx, y >= 0").names == ("t", "x", "y")
    assert notes("min t\n2x <= t\n-x <= t") == ""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2 x + y <= 4\n3 x + y <= 5\n4 x + y <= 6", "2 x + y <= 4; 3 x + y <= 5; 4 x + y <= 6"),
        ("1 x + 1 y <= 4\n2 x <= 5\n3 y <= 7", "x + y <= 4; x <= 5/2; y <= 7/3"),
        ("x1 - t <= 0\nx2 - t <= 0", "t - x1 >= 0; t - x2 >= 0"),
        ("a  + b <= 1", "a + b <= 1"),
        (
            "rye + oats <= 4\nrye, oats, corn >= 0",
            "rye + oats <= 4; rye >= 0; oats >= 0; corn >= 0",
        ),
        ("x_in + x_out <= 1", "x_in + x_out <= 1"),
        ("sum: x3 = x1 + x2", "x1 + x2 - x3 = 0"),
        ("x1 + x2 + x21 <= 1\nx12 >= 0", "x1 + x2 + x21 <= 1; x12 >= 0"),
        ("x = 1, y = 2", "x = 1; y = 2"),
        ("x,y,,\n1,1,<=,4\n1,0,>=,0", "x + y <= 4; x >= 0"),
        ("x,y,sign,limit,unit\n1,1,<=,4,h\n1,0,>=,0,kg", "x + y <= 4; x >= 0"),
        ("(A vertex at (0, 0), A ray in the direction (1, 0))", "0 0; ray 1 0"),
        ("1. 0.\n2. 1.\n3. 0.", "1 0; 2 1; 3 0"),
    ],
)
def test_what_only_resembles_a_fault_is_read(text, expected):
    assert content(read(text)) == expected


def test_counting_constants_in_the_form_of_an_ine_file_get_a_note():
    text = "1 - x >= 0\n2 - y >= 0\n3 - z >= 0"
    assert content(read(text)) == "x <= 1; y <= 2; z <= 3"
    assert "line 1: the numbers in front are read as terms" in notes(text)


def test_an_arrow_may_give_the_sense():
    assert objective(read("z = 3x + 2y \u2192 max\nx + y <= 4")) == "max 3 x + 2 y"
    assert objective(read("$x - y \\to \\min$\n$x + y \\le 4$")) == "min x - y"


def test_a_program_in_latex():
    problem = read(
        "\\begin{align}\n\\max_{x \\in \\mathbb{R}^3} \\quad & x_1^{2} + 2x_1x_2 \\\\\n"
        "\\text{s.t.} \\quad & x_1 + x_{2} \\le 1\n\\end{align}"
    )
    assert (problem.names, objective(problem)) == (("x_1", "x_2", "x_3"), "max x_1^2 + 2 x_1*x_2")
    assert (problem.format, problem.labels.rows) == ("relations in LaTeX", ["line 3"])
    orthant = read(r"\{ x \in \mathbb{R}^2_+ : x_1 + x_2 \le 1 \}")
    assert content(orthant) == "x_1 >= 0; x_2 >= 0; x_1 + x_2 <= 1"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x = 0, y = 0\nx = 2, y = 1", "1: each variable is given several values"),
        ("z = 3x + 2y  (max)\nx + y + z <= 4", "1: z is both"),
        ("either: x <= 1\nor: y <= 1", "1: .* says how to take its relation"),
        ("integer variables: x, y >= 0", "1: .* integer variables"),
        ("x <= 1 /* or\ny <= 1", "1: the comment has no end"),
        ("x_1 \\le 1 \\\\\n\\mathbf{x} \\ge 0", "2: the LaTeX .mathbf is not understood"),
        (r"\{ x \in \mathbb{Z}^2 : x_1 \le 1 \}", "1: integer variables are not supported"),
        ("x <= 1\nx \u2208 {0, 1}", "2: integer variables are not supported"),
        (r"x \le 1 \\ x \in \mathbb{R}_{> 0}", "1: the LaTeX .in is not understood"),
        (r"x \le 2\frac{1}{2}", "1: the LaTeX .frac is not understood"),
        ("Maximize\n x\nst\n c: 1 <=\n x\n -x + y <= 4\nEnd", "4: .* stands on one line"),
        ("DIM = 1\nINEQUALITIES_SECTION\n(1/2) x1 <= 1\nEND", "3: PORTA takes '1/2' for a label"),
    ],
)
def test_relations_that_are_refused(text, message):
    with pytest.raises(InputError, match=f"^f, line {message}"):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "   0  1\n0  0  0\n1  1  0\n2  0  1",
        "   x  y    kind\n7  0  0  vertex\n2  1  0  vertex\n5  0  1  vertex",
        ",Unnamed: 0,x,y\n0,0,0,0\n1,1,1,0\n2,2,0,1",
        "x,y,id\n0,0,1\n1,0,2\n0,1,3",
        "id,x,y\n1a,0,0\n2,1,0\n3,0,1",
        "     [,1] [,2]\n[1,]    0    0\n[2,]    1    0\n[3,]    0    1",
        "x,y,Remarks\n0,0,checked\n1,0,checked\n0,1,",
        "1. 0 0\n2. 1 0\n3. 0 1",
        "1. (0, 0)\n2. (1, 0)\n3. (0, 1)",
        "P 0 0\nP 1 0\nP 0 1",
        "S.No,x,y\n1,0,0\n2,1,0\n3,0,1",
        "Item #1,0,0\nItem #2,1,0\nItem #3,0,1",
        "group,x,y,unit\nA,0,0,m\nA,1,0,m\nA,0,1,m",
        "The 3 points of polygon 1 in 2D\nx,y\nkg,EUR\n0,0\n1,0\n0,1",
        "      x  y\nname\nA     0  0\nB     1  0\nC     0  1\n\n[3 rows x 2 columns]",
        "# A tibble: 3 x 2\n      x     y\n  <dbl> <dbl>\n1   0     0\n2   1     0\n3   0     1",
        "3\u00d72 Matrix{Rational{Int64}}:\n 0//1  0//1\n 1//1  0//1\n 0//1  1//1",
        ">> V\n\nV =\n\n   0   0\n   1   0\n   0   1",
        "Out[3]= {{0, 0}, {1, 0}, {0, 1}}",
        "1) 0 0\n2) 1 0\n3) 0 1",
        "V =\n\n   0   0\n   1   0\n   0   1",
        "% corners\nV = [ 0 0  % origin\n  1 0; ...\n  0 1 ];",
        "[(np.float64(0.0), np.float64(0.0)), (np.int64(1), 0), (Fraction(0, 1), Rational(2, 2))]",
        "array([[0., 0.],\n  [1., 0.],\n  [0., 1.]], dtype=float32)",
        "[Point2D(0, 0), Point2D(1, 0), Point2D(0, 1)]",
        "conv{(0,0), (1,0), (0,1)}",
        "A(0|0), B(1|0), C(0|1)",
    ],
)
def test_the_same_points(text):
    assert content(read(text)) == TRIANGLE


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("None,inf\n1,0", "1: 'None' is not a number"),
        ("x,y\n10k,0\n20k,1", "2: '10k' is not a number"),
        ("x y\n0 0\n1 0\n# i 90 more rows", "4: the table is printed only in part"),
        ("2. (0, 0)\n5. (1, 0)", "1: '2:' is not a number"),
        ("V = [0 0; 1 0]';", "1: .* is not understood in a list"),
        ("V = [0, 0,\n 1, 0]", "1: the row may or may not end here"),
        ("A = [1,1;2,0];\nC = [1,0;0,1];", "1: the file has more than one matrix"),
        ("V = [[0,0],[1,0]]\nR = [[1,1]]", "2: the file has more than one list"),
        ("rays = [[1,0],[0,1]]", "1: these seem to be no points"),
        ("[(F(1, 2), F(1, 3))]", "1: 'F' is not understood"),
        ("V = [0x; 1 0; 2 1]", "1: .* is no row like the others"),
        ("[[0, 0], [1, 0]", "1: the brackets do not match"),
        ("(5),(3)\n(1),(2)", "1: .* is neither a number nor a point"),
    ],
)
def test_tables_that_are_refused(text, message):
    with pytest.raises(InputError, match=f"^f, line {message}"):
        read(text)
