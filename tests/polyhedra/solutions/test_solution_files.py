"""What solvers really write, and what people type, is read as the point that it is."""

import subprocess
from fractions import Fraction

import highspy
import pyscipopt
import pytest

import certify
from certify._polyhedra.formats.reading import parse_problem
from certify._polyhedra.solutions.reading import parse_solution

# The order of the variables is not that of the alphabet, and one is 0.
MODEL = """Maximize
 profit: 5 tables + 3 chairs + 0 spare + 0.1 a_rather_long_name
Subject To
 wood: chairs + 2 tables + spare <= 14
 hours: 3 chairs + 2 tables <= 22
 third: 3 a_rather_long_name <= 1
End
"""
INFEASIBLE = MODEL.replace("End", " order: chairs >= 99\nEnd")
UNBOUNDED = MODEL.replace("<= 1\n", ">= 1\n")
INTEGER = MODEL.replace("End", "General\n chairs\nEnd")
QUADRATIC = MODEL.replace("name\nSubject", "name + [ - 0.001 chairs^2 ] / 2\nSubject")
BEST = {"tables": 5, "chairs": 4, "spare": 0, "a_rather_long_name": 1 / 3}
pytestmark = pytest.mark.filterwarnings("ignore::certify.CertifyWarning")


def by_highs(style):
    def write(model, path):
        solver = highspy.Highs()
        solver.silent()
        solver.readModel(str(model))
        solver.run()
        solver.writeSolution(str(path), style)

    return write


def by_scip(model, path):
    solver = pyscipopt.Model()
    solver.hideOutput()
    solver.readProblem(str(model))
    solver.optimize()
    solver.writeBestSol(str(path))


def by_glpk(*flags):
    def write(model, path):
        command = ["glpsol", "--lp", model, "--nopresol", *flags, path]
        subprocess.run(command, check=True, capture_output=True, timeout=60)

    return write


def glpk(model, *flags):
    return pytest.param(by_glpk(*flags), model, marks=pytest.mark.needs("glpsol"))


def written(write, model, folder):
    (folder / "model.lp").write_text(model)
    write(folder / "model.lp", folder / "answer")
    return (folder / "answer").read_text()


def read(text, model=MODEL):
    problem = parse_problem(model, "model.lp", sparse=True, relax=True)
    return problem.names, parse_solution(text, problem)


WRITERS = [
    *((by_highs(style), model) for style in range(5) for model in (MODEL, INTEGER)),
    (by_highs(0), QUADRATIC),
    *((by_scip, model) for model in (MODEL, QUADRATIC)),
    *(glpk(model, flag) for flag in ("-o", "-w") for model in (MODEL, INTEGER)),
    *(glpk(MODEL, "--interior", flag) for flag in ("-o", "-w")),
]


@pytest.mark.parametrize(("write", "model"), WRITERS)
def test_the_point_that_a_solver_writes(write, model, tmp_path):
    names, found = read(written(write, model, tmp_path), model)
    assert dict(zip(names, map(float, found.point), strict=True)) == pytest.approx(BEST, abs=1e-5)
    assert float(found.objective) == pytest.approx(37.03, abs=0.01)


CLAIMS = [
    *((by_highs(style), model) for style in (0, 1, 4) for model in (INFEASIBLE, UNBOUNDED)),
    *(glpk(model, flag) for flag in ("-o", "-w") for model in (INFEASIBLE, UNBOUNDED)),
]


@pytest.mark.parametrize(("write", "model"), CLAIMS)
def test_the_claim_that_there_is_no_optimum(write, model, tmp_path):
    _, found = read(written(write, model, tmp_path), model)
    assert found.point is None
    assert ("infeasible" if model == INFEASIBLE else "unbounded") in found.claim


@pytest.mark.parametrize(
    ("write", "model"),
    [(by_highs(0), MODEL), (by_highs(1), MODEL), glpk(MODEL, "-o"), glpk(MODEL, "-w")],
)
def test_a_file_that_stops_early_is_refused(write, model, tmp_path):
    text = written(write, model, tmp_path)
    end = text.index("j 4 " if "j 4 " in text else "a_rather")
    with pytest.raises(certify.InputError, match=r"announces 4|no value for a_rather"):
        read(text[: text.rindex("\n", 0, end)])


@pytest.mark.parametrize(
    "text",
    [
        "# Solution for model p\n# Objective value = 3.7e+01\nchairs 4\ntables 5.0e+00\nspare -0",
        "solution status: optimal solution found\nobjective value: 37\nchairs 4\t(obj:3)\ntables 5",
        "status OPTIMAL\n\tValue = 37\nVARS:\nchairs = 4\ntables = 5\nREDUCED COST:\nspare = -9/4",
        "My plan\n\nvariable;value\r\nCHAIRS;4;\r\n;;\r\nTables;10/2",
        '"chairs","4"\n"tables","5"',
        "chairs = 4, tables = 5",
        '{"chairs": 4, "tables": 5.0}',
        "=obj= 37\ntables: 5\nchairs\t+4",
        "[5, 4, 0, 0]",
        "Model status\nOptimal\n# Columns 4\nc0 5\nc1 4\nc2 0\nc3 0",
    ],
)
def test_names_and_values(text):
    assert read(text)[1].point == (5, 4, 0, 0)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no values"),
        ("chairs 4\nstools 5", "line 2: 'stools' is no variable"),
        ("chairs 4\nchairs 4", "line 2: 'chairs' has a value already"),
        ("chairs;4,5", "line 1: '4,5' is not a number"),
        ("tables 5\nchairs nan", "line 2: 'nan' is not a number"),
        ("chairs 4 5", "line 1: '4 5' is not a number"),
        ("chairs 4\ntables", "line 2: expected a name and a value"),
        ("chairs 1e999999", "past the limit"),
        ("5 4 0", "3 values without names, for 4 variables"),
        ("Non-zeros: 3\nStatus: UNDEFINED", "wrote no point"),
        ("Non-zeros: 3\nNo. Column name\n---\nchairs", "line 4: expected a number, a name"),
        ("s bas 3 4 f f 0\nchairs 4", "line 2: this is no line of a solution of GLPK"),
        ("Model status\nOptimal\n# Columns 4\nchairs", "line 4: expected a name and a value"),
        ("Columns\nIndex Lower Upper Primal Name\n0 chairs", "line 3: HiGHS wrote no value"),
        ("4 3 : Number of columns and rows", "old style"),
        ("s bas 3 4 u u 0", "wrote no point"),
        ("s bas 3 4 f f 0\nj 2 b 1 0", "line 2: expected column 1"),
        ("Model status\nTime limit reached\n# Primal solution values\nNone", "wrote no point"),
    ],
)
def test_what_is_no_solution(text, cause):
    with pytest.raises(certify.InputError, match=cause):
        read(text)


def test_names_that_differ_only_in_case_stay_apart():
    model = "Maximize\n obj: ab + AB\nSubject To\n c: ab + AB <= 3\nEnd"
    assert read("AB 2\nab 1", model)[1].point == (1, 2)
    assert "spelt otherwise: Chairs" in read("Chairs 4")[1].notes[0]
    with pytest.raises(certify.InputError, match="'Ab' is no variable"):
        read("Ab 2", model)


def test_from_python(tmp_path):
    (tmp_path / "model.lp").write_text(MODEL)
    (tmp_path / "plan.txt").write_text("tables 7")
    plan = certify.Polyhedron.read(tmp_path / "model.lp")
    for given in (tmp_path / "plan.txt", {"tables": 7.0}, [7, 0, 0, 0]):
        found = certify.solve(plan, compare=given).compared
        assert (found.feasible, found.optimal, found.gap) == (True, False, Fraction(61, 30))
    assert not certify.solve(plan, compare=BEST).compared.agrees
    assert certify.solve(plan, compare=BEST, tolerance=1e-9).compared.agrees
    found = certify.solve(plan, compare={"chairs": 15}).compared
    assert (found.feasible, found.most_violated, found.violation) == (False, "hours", 23)
    assert certify.solve(plan).compared is None
    for wrong in (
        {"compare": [1]},
        {"compare": {"stools": 1}},
        {"compare": 3},
        {"tolerance": "0.1"},
    ):
        with pytest.raises(certify.InputError):
            certify.solve(plan, **wrong)
