"""Typed text and tables get their likely reading, and a note where a second is plausible."""

import random
import re
from pathlib import Path

import pytest
from format_support import content, objective, read
from test_one_way_in import PIECES, check_damaged

import certify
from certify import CertifyWarning, InputError, Polyhedron
from certify._polyhedra.formats.summary import summary

HERE = Path(__file__).parent
FOLDER = HERE / "as_typed"
ODD = (HERE / "odd_files.txt").read_text(encoding="utf-8").split("~~~\n")[1:]
ROWS, TRIANGLE = "x + y <= 4; x >= 0; y >= 0", "x1 >= 0; x2 >= 0; 2 x1 + 3 x2 <= 6"


@pytest.mark.parametrize("case", ODD, ids=range(len(ODD)))
def test_an_odd_file(case):
    text, outcome, *notes = case.rstrip("\n").split("\n=> ")
    if outcome.startswith("refused: "):
        with pytest.raises(InputError, match=re.escape(outcome.removeprefix("refused: "))):
            read(text)
        return
    problem = read(text)
    assert "read: " + " | ".join(filter(None, [objective(problem), content(problem)])) == outcome
    remarks = "\n".join(note.remark for note in problem.notes)
    assert bool(remarks) == bool(notes)
    assert all(note.removeprefix("note: ") in remarks for note in notes)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("cmt.txt", ROWS),
        ("coefs123b.txt", "x + 2 y <= 8; 2 x + y <= 8; 3 x - y <= 6; x >= 0; y >= 0"),
        ("fixed.txt", f"{ROWS}; t = 2"),
        ("iris.txt", "0 0; 4 0; 0 3"),
        ("label-case.txt", ROWS),
        ("order.txt", "x >= 0; x - 2 y <= 0; 2 y - 3 z <= 0; z <= 2"),
        ("twotitles.txt", "0 0; 4 0; 0 3"),
        ("units-row.txt", "0 0; 4 0; 0 3"),
        ("label-unit.txt", "2 x + y <= 40; x <= 15; y >= 2; x >= 0"),
        ("sageH.txt", "x1 >= 0; x2 >= 0; x1 + x2 <= 1"),
        ("sage-ieqs.txt", TRIANGLE),
        ("sage-call.txt", TRIANGLE),
        ("matlab-A-b.txt", TRIANGLE),
    ],
)
def test_a_file_that_a_release_refused_or_misread(name, expected):
    assert content(read((FOLDER / name).read_text())) == expected


@pytest.mark.parametrize(
    ("name", "goal", "value"),
    [
        ("solver-totals.csv", "3 Doors + 5 Windows", 36),
        ("solver-objective-row.csv", "3 A + 2 B", 17),
        ("julia-fraction.txt", None, 4),
    ],
)
def test_the_optimum_is_that_of_the_problem_meant(name, goal, value):

    with pytest.warns(CertifyWarning):
        polyhedron = Polyhedron.read(FOLDER / name)
    assert certify.solve(polyhedron, objective=goal).optimum.value == value


@pytest.mark.parametrize(
    ("name", "remark", "row"),
    [
        ("bullets.txt", "read as a minus", "line 3: -2 x + y <= 10"),
        ("dash-labels.txt", "wood, labour", "line 2: -2 x + y + wood <= 10"),
        ("typo.txt", "table is read as another variable", "line 3: 3 chairs + table <= 15"),
        ("e-names.txt", "is read as 3 e2", "line 2: 2 e1 + 3 e2 + e3 <= 400"),
        ("solver-totals.csv", "'Totals' is passed over", "Plant 3: 3 Doors + 2 Windows <= 18"),
    ],
)
def test_a_note_and_its_rows_stand_beside_the_verdict(name, remark, row, cli):
    run = cli("solve", str(FOLDER / name))
    assert remark in run.out and f"    {row}\n" in run.out and remark not in run.err
    note = cli("solve", str(FOLDER / name), "--json").json["read"]["notes"][0]
    assert remark in note["remark"] and row in note["rows"]


def test_a_note_shows_a_few_rows_only():
    (note,) = read("".join(f"x + {k} y <= 1,5\n" for k in range(2, 30))).notes
    assert (note.line, note.rows[0], note.rows[6:]) == (1, "line 1: x + 2 y <= 3/2", ("and more",))


def test_a_header_with_labels_and_no_rows():
    with pytest.raises(InputError, match="no rows"):
        read((FOLDER / "header-only.csv").read_text())


@pytest.mark.parametrize(
    "names", ["bound q", "q bound", "relation kind", "total rhs", "name id", "label b", "e1 used"]
)
@pytest.mark.parametrize("format", ["csv-rows", "csv-points"])
def test_our_own_table_reads_back_whatever_the_names(names, format, cli):
    p, q = names.split()
    Path("f").write_text(f"variables {p}, {q}\n2*{p} + 3*{q} <= 6\n{p}, {q} >= 0")
    Path("out.csv").write_text(certify.polytope(Polyhedron.read("f")).export(format))
    again = read(Path("out.csv").read_text())
    assert again.names == (p, q)
    assert cli("polytope", "f", "--compare", "out.csv").code == 0


def test_an_objective_of_higher_degree_is_kept_as_text_for_a_walk():
    text = "min (x - 1)^3 + y\n0 <= x <= 1\n0 <= y <= 1"
    problem = read(text, any_degree=True)
    assert summary(problem)["objective"] == {"sense": "minimize", "function": "(x - 1)^3 + y"}
    assert objective(read(text.replace("^3", "^2"), any_degree=True)) == "min x^2 - 2 x + y + 1"
    with pytest.raises(InputError, match="line 1: the degree must be at most 2"):
        read(text)


def test_damaged_odd_files_give_a_polyhedron_or_a_message(rounds=1500):
    rng, outcomes = random.Random(2), set()
    for _ in range(rounds):
        words = re.findall(r"\w+|\W", rng.choice(ODD).split("\n=> ")[0])
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(words) + 1)
            words[at : at + rng.choice([0, 1, 1, 2])] = [rng.choice([*PIECES, *words * 5])]
        outcomes.add(check_damaged("".join(words)))
    assert outcomes == {True, False}
