"""Recognition, limits, encodings and damage, for all formats at once."""

import random
import re
import subprocess
import sys

import pytest
from format_support import content, objective, read
from support import ROOT, environment

from certify import CertifyWarning, InputError, Polyhedron
from certify._display.reading import describe_reading
from certify._polyhedra.formats import limits, numbers
from certify._polyhedra.formats.expression import parse_expression

pytestmark = pytest.mark.filterwarnings("ignore::certify.CertifyWarning")

ROWS, POINTS = "x1 >= 0; x2 >= 0; 3 x1 + 2 x2 <= 6", "0 0; 2 0; 0 3"
FILES = {
    "ine": ("name\nbegin\n3 3 integer\n0 1 0\n0 0 1\n6 -3 -2\nend\nmaximize 0 1 1\n", ROWS),
    "ext": ("V-representation\nbegin\n3 3 real\n1 0 0\n1 2 0\n2 0 6\nend\n", POINTS),
    "plain": ("max z = x1^2\ns.t.\nx1, x2 >= 0\nwood: 3x1 + 2(x2 - 1) <= 4\n", ROWS),
    "lp": (
        "Max\n o: x1 + [ x2^2 ] / 2\nst\n c: x1 >= 0\n x2 >= 0\n 3 x1 + 2 x2 <= 6\n"
        "Bounds\n x1 free\n -inf <= x2\nEnd\n",
        ROWS,
    ),
    "mps": (
        "NAME\nROWS\n N o\n G a\n G b\n L c\nCOLUMNS\n x1 a 1 c 3\n x2 b 1 c 2\nRHS\n r c 6\n"
        "BOUNDS\n FR b x1\n MI b x2\nQUADOBJ\n x1 x2 1\nENDATA\n",
        ROWS,
    ),
    "ieq": ("DIM = 2\nINEQUALITIES_SECTION\n( 1) x1 >= 0\n-x2 <= 0\n3x1+2x2 <= 6\nEND\n", ROWS),
    "poi": ("DIM = 2\nCONV_SECTION\n( 1) 0 0\n2 0\n0 3\nEND\n", POINTS),
    "in": ("amb_space 2\nsigns [1, 1]\nconstraints 1 symbolic\n3x[1] + 2x[2] <= 6;\n", ROWS),
    "sparse": ("amb_space 2\nvertices 3 sparse\n3:1;\n1:2 3:1;\n2:3 3:1;\n", POINTS),
    "out": (
        "embedding dimension = 3\ndehomogenization:\n0 0 1\n\n3 vertices of polyhedron:\n"
        "0 0 1\n2 0 1\n0 3 1\n\n0 extreme rays of recession cone:\n",
        POINTS,
    ),
    "csv": ('Title;;\nname;x1;x2\nA;0;0\nB;"2,0";0\nC;0;3\n', POINTS),
    "spaced": ("0 0\n2.0 0\n0 3\n", POINTS),
    "csv rows": ("x1,x2,relation,bound\n1,0,>=,0\n0,1,>=,0\n3,2,<=,6\n", ROWS),
}


@pytest.mark.parametrize("kind", FILES)
@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8", "\n"), ("utf-8-sig", " \r\n"), ("utf-16", "\r")]
)
def test_each_format_is_recognised_by_its_content(kind, encoding, newline, tmp_path):
    text, expected = FILES[kind]
    (tmp_path / "f.ine").write_bytes(text.replace("\n", newline).encode(encoding))
    assert content(Polyhedron.read(tmp_path / "f.ine")._problem) == expected


@pytest.mark.parametrize("kind", FILES)
def test_each_command_takes_each_format(kind, cli, tmp_path):
    text, expected = FILES[kind]
    (tmp_path / "f").write_text(text)
    (tmp_path / "other").write_text(FILES["ext" if expected == ROWS else "ine"][0])
    assert cli("polytope", "f", "-o", "c.json", "--json").json["facts"]["vertices"] == "3"
    assert cli("check", "c.json", "--input", "f").code == 0
    assert cli("polytope", "other", "--compare", "f").code == 0


def test_names_in_the_code_page_of_windows(tmp_path):
    (tmp_path / "f").write_bytes("L\u00e4nge;L\u00f6hne\n1;2".encode("cp1252"))
    assert Polyhedron.read(tmp_path / "f").names == ("L\u00e4nge", "L\u00f6hne")


def test_the_flag_for_tables(cli, tmp_path):
    (tmp_path / "f").write_text("-1,0,0\n0,-1,0\n3,2,6\n")
    assert "--table matrix" in cli("polytope", "f").out
    run = cli("polytope", "f", "--table", "matrix", "-o", "c.json", "--json")
    assert (run.json["facts"]["facets"], run.err) == (3, "")
    assert cli("check", "c.json", "--input", "f", "--table", "matrix").code == 0
    assert cli("check", "c.json", "--input", "f").code == 1
    assert Polyhedron.read(tmp_path / "f", table="matrix").inequalities[2] == (6, -3, -2)


def test_expressions_on_the_command_line_have_the_users_names(cli, tmp_path):
    (tmp_path / "f").write_text("p, q >= 0\n3p + 2q <= 6")
    run = cli("polytope", "f", "--objective", "-p + 2q", "--shadow", "-q", "x1", "--json")
    assert run.json["facts"]["shadow_vertices"] == "3"


@pytest.mark.parametrize(
    ("names", "text", "same"),
    [
        (("p", "q"), "3p + 2q", "3*x1 + 2*x2"),
        (("p", "q"), "p q - x2", "x1*x2 - x2"),
        (("x2", "x1"), "x1", "x2"),
        (("x", "x2y"), "x + x2y", "x1 + x2"),
        (("x(1,2)", "x(1)"), "2x(1,2) - x(1)^2", "2*x1 - x2^2"),
    ],
)
def test_names_in_an_expression(names, text, same):
    assert parse_expression(text, names, 2, "f") == parse_expression(same, 2, 2, "f")


@pytest.mark.parametrize(
    ("names", "text", "message"),
    [
        (("p", "q"), "p + r", "column 5: there is no 'r'; the variables are p, q"),
        (("x1", "x3"), "x2", "there is no 'x2'"),
        (("e1", "e2"), "3e1", "could be a number or hold the variable e1"),
    ],
)
def test_a_name_that_is_unknown_or_unclear(names, text, message):
    with pytest.raises(InputError, match=message):
        parse_expression(text, names, 2, "f")


def test_a_second_file_is_put_in_the_variables_of_the_first():
    assert content(read("q,p\n1,2").in_variables(("p", "q"), "f")) == "2 1"
    assert content(read("1,2").in_variables(("p", "q"), "f")) == "1 2"
    other = read("max q\nq <= 1").in_variables(("p", "q"), "f")
    assert (content(other), objective(other), other.names) == ("q <= 1", "max q", ("p", "q"))
    with pytest.warns(CertifyWarning, match="paired in this order"):
        assert content(read("a,b\n1,2").in_variables(("p", "q"), "f")) == "1 2"
    with pytest.raises(InputError, match="give them the same names"):
        read("q,r\n1,2").in_variables(("p", "q"), "f")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p vlp min 1 2 2 2 2\ni 1 l 1", "a VLP file"),
        ("p lp max 1 2 2\ni 1 u 4", "GLPK's own format"),
        ("g3 1 1 0\n 2 1 1 0 0", "an .nl file"),
        ("VER\n3\n\nOBJSENSE\nMIN", "a CBF file"),
        ("Variables x;\ncost.. z =e= 2*x;", "a GAMS model"),
        ("var x;\nsubto c: x <= 1;", "a ZIMPL model"),
        ("(declare-fun x () Real)\n(assert (<= x 1))", "SMT-LIB"),
        ("POINTS\n1 0 0\n1 1 0", "polymake file"),
        ('{"_ns": {"Oscar": []}, "data": {"POINTS": []}}', "a file of OSCAR"),
        ('<?xml version="1.0"?>\n<table/>', "XML or HTML"),
        ("$p = new Polytope(POINTS=>[[1,0]]);", "a script for polymake"),
        ('{"format": "x"}', "give it to 'check'"),
        ("var x >= 0;\nmaximize z: x;", "MathProg"),
        ("OFF\n4 4 6\n0 0 0", "a mesh"),
        ("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3", "a mesh"),
        ("PK\x03\x04\x14", "save the table as CSV"),
        ("\x1f\ufffd\x08", "unpack it"),
        ("length,width", "neither relations such as"),
        ("1 2\x00", "no text file"),
        ("*lrs:lrslib\n 1 0 0\n*Obj=0", "no list of vertices"),
    ],
)
def test_a_format_that_we_do_not_read_is_named(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


MANY = " + ".join(f"x{j}" for j in range(1, 2001))


@pytest.mark.parametrize(
    "text",
    [
        "begin\n5000001 5 integer\n1 2 3 4 5\nend",
        "begin\n3000000 2 integer\nend",
        f"{MANY} + y <= 1",
        f"{MANY} <= 1\n" + "x1 <= 1\n" * 13000,
        "x1 <= 1\n" * 13000 + f"{MANY} <= 1",
        "x1, ..., x999999999 >= 0",
        f"max x1\nst\n{MANY} <= 1\n" + "x1 <= 1\n" * 13000 + "end",
        "DIM = 99999999999\nCONV_SECTION\nEND",
        "DIM = 2000\nINEQUALITIES_SECTION\n" + "x1 <= 1\n" * 13000 + "END",
        "amb_space 99999999999\ncone unit_matrix",
        "amb_space 2000\ninequalities 13000 sparse\n;",
        "amb_space 2000\n" + "cone unit_matrix\n" * 7 + "cone transpose 99999999",
        "amb_space 9\nconstraints 99999999 symbolic",
        "99999999\n9\n1 2 3 4 5 6 7 8 9\ncone",
        "embedding dimension = 9\n99999999 extreme rays:",
        "1," * 2000 + "1",
        "1 2\n" * 2_000_100,
    ],
    ids=range(17),
)
def test_input_past_a_limit(text):
    with pytest.raises(InputError, match=r"f, line [0-9]+: .* past the limit"):
        read(text)


def test_long_numbers_from_short_words_have_a_limit(monkeypatch):
    monkeypatch.setattr(numbers, "MAX_ALL_DIGITS", 10_000)
    for text in ("1e999 1\n" * 11, "x <= 10^999\n" * 11, "amb_space 99 cone 1 sparse 1..99:1e999;"):
        with pytest.raises(InputError, match="written out, the numbers pass the limit"):
            read(text)


def test_a_file_or_a_line_that_is_too_long(tmp_path):
    with (tmp_path / "f").open("wb") as file:
        file.truncate(limits.MAX_BYTES + 1)
    with pytest.raises(InputError, match="past the limit of 256 MiB"):
        Polyhedron.read(tmp_path / "f")
    with pytest.raises(InputError, match="line 2: the line is past the limit"):
        read("x <= 1\n" + "x" * (limits.MAX_LINE + 1))


def test_an_ine_file_loads_no_other_reader(tmp_path):
    (tmp_path / "f").write_text(FILES["ine"][0])
    code = (
        "import sys, pathlib; from certify._polyhedra.formats.reading import read_problem;"
        "read_problem(pathlib.Path('f')); print(*sys.modules)"
    )
    run = subprocess.run(
        [sys.executable, "-c", code],
        cwd=tmp_path,
        env=environment(),
        capture_output=True,
        text=True,
    )
    loaded = {name.rpartition(".")[2] for name in run.stdout.split()}
    assert "cdd" in loaded
    assert not loaded & {"numpy", "lark", "sympy", "recognition", "plain", "lp", "table", "grammar"}


PIECES = [*"0129-+*/^()[]{},;:.<>=#%\\\"'~| \t\n\n\n", "", "", "", "e", "x", "x1", "inf", "..."]
PIECES += [
    "\u00b2",
    "\u0663",
    "\u2264",
    "\x1b",
    "9" * 5000,
    "1e999",
    "/*",
    "*/",
    "max",
    "st",
    "free",
]
PIECES += ["end", "END", "begin", "and", "transpose", "sparse", "auto", "cone", "ray", "variables"]


def damaged(rng):
    words = re.findall(r"\w+|\W", rng.choice(list(FILES.values()))[0])
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(len(words) + 1)
        words[at : at + rng.choice([0, 0, 1, 1, 2, 99])] = [rng.choice([*PIECES, *words])]
    return "".join(words)


def check_damaged(text):
    try:
        problem = read(text)
    except InputError as error:
        assert re.match(r"f(, line [0-9]+)?: ", str(error)) and str(error).isprintable(), text
        return False
    given, n = problem.description, len(problem.names)
    assert n == given.variables == len(set(problem.names)), text
    for part, width in (("rows", n + 1), ("equations", n + 1), ("points", n), ("rays", n)):
        vectors, labels = getattr(given, part, ()), getattr(problem.labels, part)
        assert [len(vector) for vector in vectors] == [width] * len(labels), text
        assert "".join([*labels, *problem.names]).isprintable(), text
    return True


def test_damaged_files_give_a_polyhedron_or_a_message():
    rng = random.Random(1)
    assert {check_damaged(damaged(rng)) for _ in range(4000)} == {True, False}


def test_the_examples_in_the_manual():
    page = (ROOT / "docs/reference/formats.md").read_text(encoding="utf-8")
    blocks = [block.partition("\n")[2] for block in page.split("```")[1::2]]
    relations, latex, table = map(read, blocks)
    assert f"    {next(describe_reading(relations, 'plan.txt').summary).strip()}\n" in page
    assert content(latex) == "2 x_1 + x_2 <= 8; x_1 >= 0; x_2 >= 0"
    lists = page.split("is a table of points too:\n\n")[1].split("\n\n")[0].splitlines()
    assert {content(read(line)) for line in lists} == {"0 0; 1/2 0; 0 1"}
    pasted = page.split("is the same triangle:\n\n")[1].split("\n\n")[0].splitlines()
    assert {frozenset(content(read(line)).split("; ")) for line in pasted} == {
        frozenset(["x1 >= 0", "x2 >= 0", "2 x1 + 3 x2 <= 6"])
    }
    assert objective(relations) == "max 3 tables + 2 chairs"
    assert content(relations).startswith("4 tables + chairs <= 40; chairs >= 0; 2 tables - chairs")
    assert (content(table), table.names) == ("0 0; 3/2 0; 0 9/4", ("Length_m", "width"))
