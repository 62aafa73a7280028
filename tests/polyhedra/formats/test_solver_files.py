"""Small files of other programs, as a user runs them."""

from pathlib import Path

import pytest
from format_support import content, notes, objective, read
from support import ROOT

from certify import InputError
from certify._polyhedra.formats.reading import read_problem

FILES = Path(__file__).with_name("from_solvers")


@pytest.mark.parametrize(
    ("name", "value", "note"),
    [
        ("long-side.lp", 5**32, "read as it stands"),
        ("gurobi-hyphen-unbounded.lp", 37, "as in Gurobi"),
        ("glpk-constant.lp", -70, "GLPK's constant -100"),
        ("no-end.lp", 20, "there is no 'End'"),
        ("label-bound.lp", 10, "is a label"),
        ("lp-solve-zero.lp", 20, "x1, x2 >= 0"),
        ("lpsolve-format.lp", 5828, "wheat, oats >= 0"),
        ("lpsolve-labelled.lp", 0, "x, y >= 0"),
        ("marker-li.mps", -10, "the linear relaxation"),
        ("binary-with-bound.lp", 21, "CPLEX, HiGHS and GLPK"),
        ("objsense-one-line.mps", 10, "on a line of its own"),
        ("constant.lp", 35, "x, y >= 0"),
    ],
)
def test_the_optimum_and_the_note(cli, name, value, note):
    result = cli("solve", FILES / name, "--relax", "--json").json
    assert result["optimum"]["value"] == str(value)
    assert note in str(result["read"]["notes"])


@pytest.mark.parametrize(
    ("name", "status"),
    [("negative-upper.lp", "empty"), ("gurobi-rooms-infeasible.lp", "feasible")],
)
def test_the_status(cli, name, status):
    assert cli("solve", FILES / name, "--relax", "--json").json["facts"]["status"] == status


@pytest.mark.parametrize(
    ("name", "expected"), [("panda-plain.txt", (2, 4, 4)), ("polymake-xml.poly", (3, 6, 8))]
)
def test_the_polytope(cli, name, expected):
    facts = cli("polytope", FILES / name, "--json").json["facts"]
    assert (facts["dimension"], int(facts["vertices"]), facts["facets"]) == expected


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("gurobi-rooms-infeasible.lp", "makes variables integer"),
        ("gurobi-indicators.lp", "indicator constraints"),
        ("clarabel.json", "Clarabel"),
        ("two-objectives.vlp", "a VLP file"),
    ],
)
def test_a_refusal_names_the_feature_or_the_format(cli, name, cause):
    ended = cli("solve", FILES / name)
    assert ended.code == 2
    assert cause in ended.err


def test_a_family_with_long_right_sides(cli):
    cli("family", "klee-minty", "--dim", 32, "-o", "k.lp")
    assert cli("solve", "k.lp", "--json").json["optimum"]["value"] == str(5**32)


def test_a_maximum_that_pulp_wrote(cli):
    text = (FILES / "objsense-one-line.mps").read_text().replace("OBJSENSE MAX\n", "")
    Path("p.mps").write_text("*SENSE:Maximize\n" + text)
    assert cli("solve", "p.mps", "--json").json["optimum"]["value"] == "10"
    assert cli("solve", "p.mps", "--maximize", "y", "--json").json["optimum"]["value"] == "5"


@pytest.mark.parametrize("format", ["csv-rows", "csv-points", "ine", "ext", "lp", "mps", "json"])
def test_each_export_reads_back(cli, format):
    cli("polytope", FILES / "bound.txt", "-o", "c.json")
    Path("out").write_text(cli("export", "c.json", "--format", format).out)
    result = cli("polytope", "out", "--json").json
    assert (result["read"]["variables"], result["facts"]["vertices"]) == (["bound", "q"], "3")
    assert cli("check", "c.json", "--input", "out").code == 0


def test_two_relations_of_porta_are_not_run_together():
    with pytest.raises(InputError, match="line 3"):
        read("DIM = 2\nINEQUALITIES_SECTION\nx1 <= 1; x2 <= 1\nEND")


def test_the_examples_in_the_manual():
    page = (ROOT / "docs/reference/solver-formats.md").read_text(encoding="utf-8")
    mps, lp, lp_solve, ine, panda, porta, normaliz = map(read, page.split("```")[1:-2:2])
    assert objective(mps) == "max 2 x + 3 y"
    assert content(mps) == "x + 2 y <= 4; x >= 0; x <= 3; y >= 0"
    assert (len(lp.description.rows), porta.labels.rows) == (6, ["line 4", "cap"])
    assert content(lp_solve) == "4 x + y <= 40; x >= -5"
    assert (content(ine), objective(ine)) == ("x1 >= 0; x2 >= 0; x1 + x2 <= 1", "max x1 + 2 x2")
    assert content(panda) == "x >= 0; y >= 0; x <= 1; y <= 1"
    assert content(normaliz) == "0 0; ray 1 0; ray 1 2"


SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "old Mac": lambda text: text.replace("\n", "\r").encode(),
    "empty rows": lambda text: ("\n" + text.replace("\n", " \n\n")).encode(),
    "tabs": lambda text: text.replace(" ", "\t").replace("\n", "\t\t\n").encode(),
    "hard spaces": lambda text: text.replace(" ", "\N{NO-BREAK SPACE}").encode(),
    "minus signs": lambda text: text.replace(" -", " \N{MINUS SIGN}").encode(),
}


@pytest.mark.filterwarnings("ignore::certify.CertifyWarning")
@pytest.mark.parametrize("how", SAVED)
def test_each_format_as_people_save_it(how, tmp_path):
    page = (ROOT / "docs/reference/solver-formats.md").read_text(encoding="utf-8")
    names = "gurobi-hyphen-unbounded.lp", "glpk-constant.lp", "no-end.lp", "polymake-xml.poly"
    for text in page.split("```")[1:-2:2] + [(FILES / name).read_text() for name in names]:
        (tmp_path / "f").write_bytes(SAVED[how](text))
        clean, saved = read(text), read_problem(tmp_path / "f")
        assert (content(saved), objective(saved)) == (content(clean), objective(clean)), text


@pytest.mark.parametrize("separator", ",;")
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("My plan\nDIM=2,\nCONV_SECTION,\n0,0\n,\n1/2,3\nEND,", "0 0; 1/2 3"),
        ("My plan\namb_space,2\ncone,2\n1,0\n,\n1,2", "0 0; ray 1 0; ray 1 2"),
    ],
)
def test_porta_and_normaliz_from_a_spreadsheet(text, expected, separator):
    assert content(read(text.replace(",", separator))) == expected
    assert "title" in notes(text)
    with pytest.raises(InputError, match="line"):
        read(text.replace(",", ";").replace(";0", ";0,5"))
