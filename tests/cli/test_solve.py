"""`solve`, and what `check` and `export` make of its certificates."""

import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse
from support import shared

import certify
from certify import Polyhedron

BOX = "maximize " + " + ".join(f"{j} x{j}" for j in range(1, 25)) + "\nx1 + ... + x24 <= 12\n"
BOX += "".join(f"0 <= x{j} <= 1\n" for j in range(1, 25))
MPS = "NAME S\nOBJSENSE\n  MAX\nROWS\n N obj\n L r\nCOLUMNS\n x obj 2 r 1\n y obj 3 r 2\n"
MPS += "RHS\n rhs r 4\nBOUNDS\n UP b x 3\nENDATA\n"
PROGRAMS = {
    "box": (BOX, "attained", "222"),
    "mps": (MPS, "attained", "15/2"),
    "on a line": ("min 4 y^2 - 4 x*y - x - 2 y\nx = 0\n", "attained", "-1/4"),
    "concave": ("max x + y - x^2\nx + y <= 3\nx, y >= 0\n", "attained", "3"),
    "ray": ("min x - y + x^2\nx + y >= 1\n", "unbounded", None),
    "conflict": ("min x\na: x + y <= 1\nb: x >= 2\nc: y >= 0\nd: y <= 9\n", "infeasible", None),
    "crossed": ("min x\n2 <= x + y <= 1\n", "infeasible", None),
    "not convex, but empty": ("min x*y\nx + y <= 1\nx + y >= 2\n", "infeasible", None),
    "no objective": ("x + y >= 3\n", "attained", None),
    "points": ("x,y\n0,1\n1,0\n", "attained", None),
}


def written(text, name="in.txt"):
    Path(name).write_text(text)
    return name


@pytest.mark.parametrize(("text", "status", "value"), PROGRAMS.values(), ids=PROGRAMS)
def test_the_answer_is_checked_against_the_file_and_by_a_solver(cli, text, status, value):
    ended = cli("solve", written(text), "-o", "c.json", "--json")
    optimum = ended.json["facts"]["optimum"]
    assert (ended.code, optimum["status"], optimum["value"]) == (0, status, value)
    checked = cli("check", "c.json", "--input", "in.txt", "--smt", "--json")
    assert (checked.code, checked.json["facts"]) == (0, ended.json["facts"])
    assert checked.json["smt"]["queries"] > 0
    verdicts = [
        cli(*words).out.splitlines()[0] for words in (["solve", "in.txt"], ["check", "c.json"])
    ]
    assert verdicts[0] == verdicts[1]
    assert verdicts[0].startswith("verified: ")
    assert cli("solve", "c.json", "--json").json["facts"] == ended.json["facts"]


def test_a_conflict_is_shown_by_its_names(cli):
    assert cli("solve", written(PROGRAMS["conflict"][0])).out.splitlines()[3:7] == [
        "  x + y <= 1  [a]  weight -1",
        "  x >= 2  [b]  weight 1",
        "  y >= 0  [c]  weight 1",
        "  their sum is 0 >= 1",
    ]


def test_another_quadratic_is_undecided_with_a_direction(cli):
    ended = cli("solve", written("max x^2 + y\n0 <= x, y, z <= 1\n"), "-o", "c.json")
    assert (ended.code, Path("c.json").exists()) == (3, False)
    assert all(text in ended.out for text in ("direction x = 1", "certify polytope", "--minimize"))
    assert cli("solve", "in.txt", "--json").json["direction"] == ["1", "0", "0"]


def test_polytope_names_solve_when_its_budget_runs_out(cli):
    ended = cli("polytope", written(BOX), "--budget", 100)
    assert (ended.code, "'solve'" in ended.out) == (3, True)


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        ("1000", "1000"),
        ("-15/2", "-7.5 (-15/2)"),
        ("2/3", "about 0.6666666667 (2/3)"),
        (f"{10**40 + 1}/{10**40}", "about 1"),
        (f"{10**40 - 1}/{10**40}", "about 1"),
        (str(10**30), "1e+30"),
        (f"1/{3 * 10**30}", "about 3.333333333e-31"),
    ],
)
def test_a_rounded_value_says_so(cli, value, shown):
    first = cli("solve", written(f"max x\nx <= {value}\n")).out.splitlines()[0]
    assert first == f"verified: the maximum of x is {shown}"


def test_long_lists_are_cut_unless_all_is_asked_for(cli):
    text = "max x1 + ... + x50\n" + "".join(f"x{j} <= {j}\n" for j in range(1, 51))
    assert cli("solve", written(text), "-o", "c.json").out.count("... and 30 more") == 2
    whole = cli("check", "c.json", "--all").out
    assert ("x49 + x50 is 1275" in whole, "x50 = 50" in whole, "..." in whole) == (
        True,
        True,
        False,
    )


def test_a_certificate_of_another_program_is_told_apart(cli):
    cli("solve", written(MPS), "-o", "c.json")
    assert cli("check", "c.json", "--input", written(MPS.replace("r 4", "r 5"))).code == 1


@pytest.mark.parametrize("command", ["solve", "walk"])
@pytest.mark.parametrize(
    ("goal", "said"),
    [("max x + 3 y", "maximises x + 3"), ("min x + 2 y", "minimises x + 2"), ("max 0", "ises 0")],
)
def test_an_answer_for_another_objective_is_rejected(cli, command, goal, said):
    rows = "\nx + y <= 1\nx, y >= 0\n"
    cli(command, written("max x + 2 y" + rows), "-o", "c.json")
    assert cli("check", "c.json", "--input", written("min -x - 2 y" + rows)).code == 0
    assert cli("check", "c.json", "--input", written(rows)).code == 0
    ended = cli("check", "c.json", "--input", written(goal + rows))
    assert (ended.code, said in ended.out + ended.err) == (1, True)
    with pytest.raises(certify.Rejected, match="the set is the same"):
        certify.check("c.json", input="in.txt")


def test_a_feasible_point_answers_no_objective_but_a_contradiction_does(cli):
    cli("solve", written("x >= 1\n"), "-o", "c.json")
    assert cli("check", "c.json", "--input", written("min x\nx >= 1\n")).code == 1
    cli("solve", written("max x\n2 <= x <= 1\n"), "-o", "c.json")
    ended = cli("check", "c.json", "--input", written("min x\n2 <= x <= 1\n"), "--json")
    assert (ended.code, ended.json["input"]["same_objective"]) == (0, False)


def test_a_bound_that_the_proof_uses_is_shown(cli):
    lines = cli("solve", written(MPS)).out.splitlines()
    assert lines[-2:] == ["binding bounds:", "  x <= 3  reduced cost 0.5 (1/2)"]


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("mps", {"point": ["3", "1"]}),
        ("mps", {"point": ["3", "0"]}),
        ("ray", {"ray": ["1", "1"]}),
        ("ray", {"ray": ["0", "-1"]}),
        ("mps", {"status": "infeasible"}),
    ],
)
def test_the_solver_refutes_a_false_witness_by_itself(cli, name, change):
    certificate = certify.solve(Polyhedron.read(written(PROGRAMS[name][0])))
    certificate._checked.document["witness"].update(change)
    certificate._checked.facts["optimum"].update(change)
    with pytest.raises(certify.Rejected, match="z3"):
        certificate.ask_solver()


@pytest.mark.parametrize("format", ["mps", "lp"])
def test_an_export_is_the_same_program(cli, format):
    cli("solve", written(MPS), "-o", "c.json")
    assert cli("export", "c.json", "--format", format, "-o", "out").code == 0
    assert cli("solve", "out", "--json").json["optimum"]["value"] == "15/2"
    assert "lists no vertices" in cli("export", "c.json", "--format", "ext").err


@pytest.mark.parametrize("matrix", [np.array, scipy.sparse.csr_array])
def test_dual_values_are_those_of_linprog(matrix):
    c, A, b, A_eq, b_eq = [-1, 4, 2], [[-3, 1, 0], [1, 2, 1]], [6, 4], [[0, 1, -1]], [-5]
    given = {"A_eq": matrix(A_eq), "b_eq": b_eq, "bounds": [(None, None), (-3, None), (0, 9)]}
    theirs = scipy.optimize.linprog(c, matrix(A), b, **given)
    ours = certify.solve(Polyhedron.from_matrix(matrix(A), b, **given), objective=c, minimize=True)
    assert ours.optimum.value == theirs.fun
    assert ours.optimum.dual_values == (*theirs.ineqlin.marginals, *theirs.eqlin.marginals)
    assert ours.optimum.reduced_costs == tuple(theirs.lower.marginals + theirs.upper.marginals)
    with pytest.raises(certify.InputError, match="lists no vertices"):
        _ = ours.vertices


def test_a_pair_is_a_quadratic():
    half_plane = Polyhedron.from_matrix([[1, 1]], [1])
    pair = (scipy.sparse.eye_array(2), [-1.5, -1])
    found = certify.solve(half_plane, objective=pair, minimize=True, floats="decimal").optimum
    assert found.point == (Fraction(3, 4), Fraction(1, 4))


@pytest.mark.parametrize(
    "name",
    [
        *(f"netlib/{name}.mps.gz" for name in ("afiro", "e226", "forplan", "grow7")),
        *(f"infeasible/{name}.mps.gz" for name in ("cplex2", "klein2")),
        *(f"quadratic/{name}.QPS.gz" for name in ("HS268", "QPCBLEND", "QSHARE1B", "QCAPRI")),
    ],
)
def test_a_public_program(cli, name):
    expected = json.loads((shared("programs") / "expected.json").read_text())[name]
    optimum = cli("solve", shared("programs") / name, "--json").json["optimum"]
    assert optimum["status"] == expected["status"]
    if "near" in expected:
        assert float(Fraction(optimum["value"])) == pytest.approx(float(expected["near"]))
    else:
        assert optimum["value"] == expected.get("value")


@pytest.mark.parametrize(
    ("text", "stated"),
    [
        (MPS, "1 row and 3 bounds in 2 variables (x, y):|x + 2 y <= 4  [r]|0 <= x <= 3"),
        ("r: 1 <= x + y <= 2\ne: x = 3", "2 rows in 2 variables (x, y):|1 <= x + y <= 2  [r]"),
        ("x,y\n0,1\n1,0\n", "2 points in 2 variables (x, y):|point (0, 1)|point (1, 0)"),
    ],
)
def test_check_shows_the_set_that_the_answer_is_about(cli, text, stated):
    cli("solve", written(text), "-o", "c.json")
    assert "the certificate is about " + stated.replace("|", "\n  ") in cli("check", "c.json").out
    assert "the certificate is about" not in cli("check", "c.json", "--input", "in.txt").out


def test_a_long_program_is_listed_only_on_request(cli):
    cli("solve", written(BOX), "-o", "c.json")
    assert "--all lists them" in cli("check", "c.json").out
    assert "  0 <= x24 <= 1  [line 26]\n" in cli("check", "c.json", "--all").out
