"""MPS and QPS files: each rule, each refusal, and what HiGHS and GLPK make of the same text."""

import gzip
import json
import random
import re
import subprocess
from dataclasses import replace

import highspy
import pytest
from format_support import content, notes, objective, read
from support import shared

from certify import InputError, Polyhedron
from certify._polyhedra.formats import limits

pytestmark = pytest.mark.filterwarnings("ignore::certify.CertifyWarning")

COLUMNS = "x obj 2 r 1; y obj 3 r 2"
MARKED = "M 'MARKER' 'INTORG'; x obj 2 r 1; M 'MARKER' 'INTEND'; y obj 3 r 2"


def mps(head="", rows="N obj; L r", columns=COLUMNS, rhs="rhs r 4", **more):
    sections = {"rows": rows, "columns": columns, "rhs": rhs} | more
    body = "".join(
        f"{name.upper()}\n" + "".join(f" {line}\n" for line in lines.split("; "))
        for name, lines in sections.items()
    )
    return f"NAME test\n{head}{body}ENDATA\n"


def sides(pair):
    return tuple(None if side is None else str(side) for side in pair)


def doubles(problem):
    """The entries of the matrix, and the sides of the rows and of the bounds."""

    def double(a, default=None):
        return default if a is None else int(a.p) / int(a.q)

    rows, bounds = problem.given
    entries = {(i, j): double(a) for i, row in enumerate(rows) for j, a in row.terms.items()}
    lower = [double(part.lower, -highspy.kHighsInf) for part in (*rows, *bounds)]
    upper = [double(part.upper, highspy.kHighsInf) for part in (*rows, *bounds)]
    return entries, lower, upper


def by_highs(path):
    solver = highspy.Highs()
    solver.silent()
    assert solver.readModel(str(path)) == highspy.HighsStatus.kOk
    lp = solver.getLp()
    starts, rows, values = lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_
    entries = {
        (rows[k], j): values[k] for j in range(lp.num_col_) for k in range(*starts[j : j + 2])
    }
    return entries, [*lp.row_lower_, *lp.col_lower_], [*lp.row_upper_, *lp.col_upper_]


@pytest.fixture
def agreed(tmp_path):
    """Reads a text, and requires that HiGHS reads the same set."""

    def reading(text, **options):
        (tmp_path / "p.mps").write_text(text)
        problem = read(text, **options)
        assert doubles(problem) == by_highs(tmp_path / "p.mps")
        return problem

    return reading


def test_a_small_program(agreed):
    problem = agreed(mps())
    assert content(problem) == "x + 2 y <= 4; x >= 0; y >= 0"
    assert (objective(problem), problem.given_labels.rows) == ("min 2 x + 3 y", ["r"])
    assert (problem.format, notes(mps())) == ("an MPS file", "")


@pytest.mark.parametrize(
    ("kind", "width", "expected"),
    [
        ("L", "3", ("1", "4")),
        ("L", "-3", ("1", "4")),
        ("G", "3", ("4", "7")),
        ("G", "-3", ("4", "7")),
        ("E", "3", ("4", "7")),
        ("E", "-3", ("1", "4")),
        ("L", "0", ("4", "4")),
        ("E", "-1e30", (None, "4")),
        ("G", "1e30", ("4", None)),
    ],
)
def test_ranges(agreed, kind, width, expected):
    problem = agreed(mps(rows=f"N obj; {kind} r", ranges=f"rng r {width}"))
    assert sides(problem.given.rows[0][1:]) == expected


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("UP b x 0.1", ("0", "1/10")),
        ("UP b x 0", ("0", "0")),
        ("LO b x -2", ("-2", None)),
        ("FX b x -2", ("-2", "-2")),
        ("FR b x", (None, None)),
        ("MI b x", (None, None)),
        ("MI b x 0", (None, None)),
        ("PL b x", ("0", None)),
        ("UP b x -1; MI b x", (None, "-1")),
        ("UP b x -1; LO b x -3", ("-3", "-1")),
        ("LO b x -1e30; UP b x Infinity", (None, None)),
        ("UP x 5", ("0", "5")),
        ("FR x", (None, None)),
    ],
)
def test_bounds(agreed, lines, expected):
    assert sides(agreed(mps(bounds=lines)).given.bounds[0]) == expected


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ({"columns": MARKED}, ("0", "1")),
        ({"columns": MARKED, "bounds": "UP b x 5"}, ("0", "5")),
        ({"columns": MARKED, "bounds": "LO b x 2; PL b x"}, ("2", None)),
        ({"bounds": "BV b x"}, ("0", "1")),
        ({"bounds": "LI b x 2"}, ("2", None)),
        ({"bounds": "UI b x 2"}, ("0", "2")),
    ],
)
def test_integers_are_refused_unless_relaxed(agreed, parts, expected):
    with pytest.raises(InputError, match=r"makes 'x' an integer variable.*--relax"):
        read(mps(**parts))
    assert list(map(sides, agreed(mps(**parts), relax=True).given.bounds)) == [
        expected,
        ("0", None),
    ]
    assert read(mps(**parts), relax=True).format == "the linear relaxation of an MPS file"


def test_relax_on_the_command_line_and_in_python(cli, tmp_path):
    (tmp_path / "f").write_text(mps(columns=MARKED))
    assert cli("polytope", "f").code == 2
    assert cli("polytope", "f", "--relax", "-o", "c.json", "--json").json["facts"]["facets"] == 4
    assert cli("check", "c.json", "--input", "f", "--relax").code == 0
    assert (1, -1, 0) in Polyhedron.read(tmp_path / "f", relax=True).inequalities


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ({"head": "OBJSENSE\n    MAX\n"}, "max 2 x + 3 y"),
        ({"head": "OBJSENSE\nMAXIMIZE\n"}, "max 2 x + 3 y"),
        ({"head": "OBJSENSE MAX\nOBJNAME obj\n"}, "max 2 x + 3 y"),
        ({"objsense": "max"}, "max 2 x + 3 y"),
        ({"objsense": "MIN"}, "min 2 x + 3 y"),
        ({"rhs": "rhs r 4 obj 5"}, "min 2 x + 3 y - 5"),
        ({"rows": "L r; N obj; N o", "columns": "x o 7 obj 2", "rhs": "b o 9"}, "min 2 x"),
        ({"rows": "L r", "columns": "x r 1"}, None),
        ({"quadobj": "x x 2; y x 1"}, "min x^2 + x*y + 2 x + 3 y"),
        ({"quadobj": "x x 2 y 1"}, "min x^2 + x*y + 2 x + 3 y"),
        ({"qmatrix": "x x 2; x y 1; y x 1"}, "min x^2 + x*y + 2 x + 3 y"),
        ({"qsection": "x x 2; x y 1"}, "min x^2 + x*y + 2 x + 3 y"),
    ],
)
def test_the_objective(parts, expected):
    assert objective(read(mps(**parts))) == expected


@pytest.mark.parametrize(
    ("parts", "note"),
    [
        ({"rhs": "rhs obj 5"}, "line 9: the objective has the constant -5.*GLPK"),
        ({"rows": "N obj; L r; N o"}, "the first N row, and 'o' is left out"),
        ({"ranges": "g obj 1"}, "a range on an N row"),
        ({"bounds": "UP b x 1e20"}, "line 11: a bound such as 1e20 .* infinite"),
        ({"columns": MARKED}, "between 0 and 1"),
    ],
)
def test_notes(parts, note):
    assert re.search(note, notes(mps(**parts), relax=True))


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        ({"bounds": "UP b y 1; BV x 1"}, "no column '1'"),
        ({"bounds": "UP b z 1"}, "no column 'z'"),
        ({"bounds": "UP b x 1 2"}, "expected UP, the name"),
        ({"bounds": "UB b x 1"}, "expected a type of bound"),
        ({"bounds": "SC b x 1"}, "semi-continuous"),
        ({"bounds": "LO b x 1e30"}, "would make 'x' infinite"),
        ({"bounds": "FX b x -inf"}, "would make 'x' infinite"),
        ({"columns": "M 'MARKER' 'SOSORG'"}, "expected the marker 'INTORG'"),
        ({"columns": "x r 1; x r 2"}, "second number in the row 'r'"),
        ({"columns": "x r 0 r 2"}, "second number in the row 'r'"),
        ({"columns": "x r 1; y r 1; x obj 2"}, "line 8: the column 'x' has had its lines"),
        ({"columns": "x R 1"}, "no row 'R'"),
        ({"columns": "x r 1 s 2"}, "no row 's'"),
        ({"columns": "x r"}, "expected the name of a column"),
        ({"columns": "x r 1 obj 2 r 3"}, "expected the name of a column"),
        ({"columns": "x r 1,5"}, "not a number"),
        ({"columns": "x r inf"}, "not a number"),
        ({"columns": "x\x07 r 1"}, "printable characters"),
        ({"columns": "", "rhs": ""}, "no columns"),
        ({"rows": "N obj; L r; G r"}, "already a row 'r'"),
        ({"rows": "N obj; X r"}, "expected N, L, G or E"),
        ({"rows": "N obj; L"}, "no name|expected N"),
        ({"rows": "N obj; L r 5"}, "expected N, L, G or E"),
        ({"rhs": "a r 4; a r 5"}, "RHS has a second number"),
        ({"rhs": "a s 4"}, "no row 's'"),
        ({"rhs": "a r -1e30"}, "would make 'r' infinite"),
        ({"rhs": "a r 1e30", "ranges": "g r 1"}, "a range, and an infinite right side"),
        ({"head": "OBJSENSE\n"}, "line 2: expected MAX or MIN"),
        ({"head": "OBJSENSE\n UP\n"}, "expected MAX or MIN"),
        ({"head": "OBJSENSE MAX\n MIN\n"}, "expected MAX or MIN"),
        ({"head": "OBJSENSE MAX\n", "objsense": "MIN"}, "second section OBJSENSE"),
        ({"head": "OBJNAME o\n", "rows": "N obj; L o; L r"}, "OBJNAME names 'o'"),
        ({"head": " MAX\n"}, "line 2: expected 'ROWS'"),
        ({"quadobj": "x y 1; y x 1"}, "has an entry already"),
        ({"qmatrix": "x y 1; y x 1; x y 1"}, "has an entry already"),
        ({"qmatrix": "x x 1; x y 1"}, "line 12: .* has no mirror"),
        ({"qmatrix": "x y 1; y x 2"}, "must be symmetric"),
        ({"quadobj": "x x 1", "qmatrix": "y y 1"}, "a quadratic part already"),
        ({"qsection r": "x x 1"}, "give no polyhedron"),
        ({"qcmatrix r": "x x 1"}, "give no polyhedron"),
        ({"sos": "S1 SOS s 1"}, "SOS is not supported"),
        ({"indicators": "IF r x 1"}, "INDICATORS is not supported"),
        ({"endata": "x x 1"}, "more sections after 'ENDATA'"),
    ],
)
def test_refusals(parts, message):
    with pytest.raises(InputError, match=message):
        read(mps(**parts), relax=True)


@pytest.mark.parametrize(
    ("parts", "expected", "note"),
    [
        ({"bounds": "UP b x -1"}, (None, "-1"), "line 11: a negative upper bound removes"),
        ({"bounds": "UP b x 1; UP b x 2"}, ("0", "2"), "line 12: .* replaces that of line 11"),
        ({"bounds": "FR b x; LO b x 2"}, ("2", None), "Gurobi and HiGHS keep the first"),
        ({"bounds": "UP b y 1; UP c x 2"}, ("0", None), "only the first vector of BOUNDS"),
        ({"bounds": "UI b x 1.5"}, ("0", "3/2"), "UI keeps its fraction"),
        ({"bounds": "LO b x 0", "columns": MARKED}, ("0", None), "GLPK keeps 1"),
        ({"bounds": f"UP b x {5**32}"}, ("0", str(5**32)), "read as it stands"),
    ],
)
def test_where_solvers_differ_the_usual_reading_is_taken_and_said(parts, expected, note):
    assert sides(read(mps(**parts), relax=True).given.bounds[0]) == expected
    assert re.search(note, notes(mps(**parts), relax=True))


@pytest.mark.parametrize(
    ("text", "expected", "note"),
    [
        (mps(rhs="a r 4; b obj 5"), "min 2 x + 3 y", "only the first vector of RHS"),
        (mps("OBJNAME r\n", "N obj; N r"), "min x + 2 y - 4", "unlike in Gurobi and HiGHS"),
        (mps() + "made on Monday\n", "min 2 x + 3 y", "what follows 'ENDATA' is ignored"),
        ("* Problem: p\n* Class: LP\n" + mps(rhs="b obj 5"), "min 2 x + 3 y + 5", "as in GLPK"),
    ],
)
def test_the_objective_where_solvers_differ(text, expected, note):
    assert objective(read(text)) == expected
    assert note in notes(text)


def test_lazy_constraints_count():
    assert content(read(mps(rows="N obj").replace("COLUMNS", "LAZYCONS\n L r\nCOLUMNS"))) == (
        "x + 2 y <= 4; x >= 0; y >= 0"
    )


def test_a_file_that_is_cut_short_or_maximises_in_a_comment():
    with pytest.raises(InputError, match="stops before 'ENDATA'"):
        read(mps().removesuffix("ENDATA\n"))
    assert objective(read("*SENSE:Maximize\n" + mps())) == "max 2 x + 3 y"
    assert "the two lines 'OBJSENSE' and '    MAX'" in notes("*SENSE:Maximize\n" + mps())
    assert read("*SENSE:Maximize\n" + mps(objsense="MIN")).minimize
    assert not read("*SENSE:Maximize\n" + mps(objsense="MAX")).minimize


FIXED = """\
NAME          WITH SPACES
ROWS
 N  COST      $ to be minimised
 L  ROW 1
 G  2
COLUMNS
    A B       COST               -1.   ROW 1               .5
              2                   1.   $ still A B
    A_B       ROW 1           1.E+01
RHS
              ROW 1               4.   2                   1.
BOUNDS
 UP           A B                 3.
ENDATA
"""


def test_fixed_format_has_spaces_in_names_and_blank_fields():
    problem = read(FIXED)
    assert (problem.names, problem.given_labels.rows) == (("A_B_", "A_B"), ["ROW 1", "2"])
    assert [*map(str, problem.description.rows[0])] == ["4", "-1/2", "-10"]
    assert sides(problem.given.bounds[0]) == ("0", "3")
    with pytest.raises(InputError, match="line 13: the lines so far are in fixed format"):
        read(FIXED.replace("   3.", "    3."))


def test_a_fixed_name_that_looks_like_three_words():
    text = "ROWS\n L  1\n L  2\nCOLUMNS\n    X 1 5     2                   3.\nENDATA"
    assert read(text).names == ("X_1_5",)


@pytest.mark.needs("glpsol")
def test_what_glpsol_reads_and_writes(tmp_path):
    text = mps(ranges="g r 3", bounds="MI b x; UP b x -1", columns=COLUMNS + "; z r 0")
    (tmp_path / "p").write_text(text)
    command = "glpsol --freemps p --check --wmps fixed --wfreemps free"
    subprocess.run(command.split(), cwd=tmp_path, check=True, capture_output=True, timeout=60)
    for name in ("fixed", "free"):
        again = read((tmp_path / name).read_text())
        assert (again.given, again.objective) == (read(text).given, read(text).objective)


@pytest.mark.parametrize(
    "changed",
    [
        lambda text: text.lower(),
        lambda text: text.replace(" ", "\t"),
        lambda text: "\ufeff" + text.replace("\n", " \r\n\r\n"),
        lambda text: text.replace("\n ", "\n"),
        lambda text: "  " + text.replace("\n", "\n  "),
        lambda text: text.replace("\n", "\n* ROWS 1 2\n"),
        lambda text: text.replace(" rhs", ""),
    ],
)
def test_spelling_changes_nothing(changed):
    text = mps("OBJSENSE\n MAX\n", columns=MARKED, ranges="g r 1", bounds="UP b x 3; FR b y")
    first, second = (replace(read(t, relax=True), notes=()) for t in (changed(text), text))
    assert first == second


def test_sparse_input_stays_sparse(tmp_path):
    n = limits.MAX_VARIABLES + 1
    text = mps(columns="; ".join(f"x{j} r 1" for j in range(n)))
    (tmp_path / "f").write_text(text)
    wide = Polyhedron.read(tmp_path / "f")
    assert (wide.variables, repr(wide)) == (n, f"<Polyhedron: {n + 1} rows in {n} variables>")
    for listing in (lambda: read(text), lambda: wide.inequalities):
        with pytest.raises(InputError, match="variables are past the limit"):
            listing()


def test_the_limit_on_coefficients(monkeypatch):
    monkeypatch.setattr(limits, "MAX_NUMBERS", 4)
    assert read(mps(), sparse=True).names == ("x", "y")
    for parts in ({"columns": COLUMNS + "; z r 1"}, {"quadobj": "x x 1"}):
        with pytest.raises(InputError, match="past the limit of 4"):
            read(mps(**parts), sparse=True)


WORDS = ["MARKER", "'MARKER'", "'INTEND'", "RHS", "ENDATA", "QMATRIX", "MI", "SC", "N", "$", "*"]
WORDS += [
    "1e30",
    "-inf",
    "1e9999",
    "1/0",
    "-1",
    "0",
    "",
    "",
    " ",
    "\t",
    "\n",
    "\n ",
    "\x1b",
    "\xa0",
]


def test_damaged_files_give_a_problem_or_a_message():
    rng, outcomes = random.Random(1), set()
    full = mps("OBJSENSE\n MAX\n", columns=MARKED, ranges="g r 1", bounds="UP b x 3; FR b y")
    for _ in range(2000):
        words = re.findall(r"\S+|\s", rng.choice([FIXED, full, mps(qmatrix="x y 1; y x 1")]))
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(words) + 1)
            words[at : at + rng.choice([0, 1, 1, 2, 9])] = [rng.choice([*WORDS, *words])]
        try:
            problem = read("".join(words), relax=True)
        except InputError as error:
            assert re.match(r"f(, line [0-9]+)?: ", str(error)) and str(error).isprintable()
            outcomes.add("refused")
        else:
            assert len(set(problem.names)) == problem.description.variables
            assert all(name.isprintable() and name.split() == [name] for name in problem.names)
            outcomes.add("read")
    assert outcomes == {"read", "refused"}


def test_public_programs_as_highs_reads_them(tmp_path):
    folder = shared("programs")
    small = [
        folder / name
        for name in json.loads((folder / "expected.json").read_text())
        if (folder / name).stat().st_size < 9000
    ]
    assert len(small) > 30
    for path in small:
        (tmp_path / "p.mps").write_bytes(gzip.decompress(path.read_bytes()))
        assert by_highs(tmp_path / "p.mps") == doubles(Polyhedron.read(path)._problem), path.name
    assert "DEDO3_11" in Polyhedron.read(folder / "netlib/forplan.mps.gz").names
