"""Seeded programs, passed to and fro between us and the solvers that can be installed."""

import random
import re
import subprocess
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pyscipopt
import pytest
from flint import fmpq
from format_support import highs, read

import certify
from certify import Polyhedron
from certify._polyhedra.formats.labelled import labelled

pytestmark = pytest.mark.filterwarnings("ignore::certify.CertifyWarning")

NAMES = ["bound", "Constant", "oak-chair", "x[1,2]", "e1", "end", "free", "RHS", "inflow", "2x"]
NAMES += ["L\u00e4nge", "a_very_long_name_indeed", "x", "st", "kind", "relation", "begin", "max"]
NAMES += ["int", "label", "$a", "Names", "unit", "Total", "rows", "a,b", "DIM", "amb_space", "id"]


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def random_program(rng):
    """It has an optimum: the origin is feasible, and each variable has a range."""

    def total():
        return " ".join(f"{rng.randint(-8, 8) / 2:+} x{j}" for j in (1, 2, 3))

    lines = [f"{rng.choice(['max', 'min'])}: {total()} {rng.randint(-9, 9):+}"]
    lines += [f"a: {total()} <= {rng.randint(0, 9)}", f"b: -3 <= {total()} <= 2.5"]
    for j in (1, 2, 3):
        lines += [rng.choice(["", f"r{j}: "]) + f"{rng.randint(-4, 0)} <= x{j} <= {j}"]
    return ";\n".join(lines) + ";\n" + rng.choice(["", "free x1;\n" * ("r1" in lines[3])])


def optimum(problem):
    return float(Fraction(certify.solve(Polyhedron(problem)).optimum.value))


def run(command):
    return subprocess.run(command.split(), capture_output=True, text=True, timeout=60).stdout


def lp_solve(path):
    return float(run(f"lp_solve -S1 {'-fmps' * path.endswith('mps')} {path} -S3").split()[4])


def glpsol(path):
    run(f"glpsol --{'lp' if path.endswith('lp') else 'freemps'} {path} -o report")
    return float(re.search(r"OPTIMAL\nObjective: .* = (\S+)", Path("report").read_text())[1])


def cbc(path):
    return float(re.search(r"Optimal objective (\S+)", run(f"cbc {path} solve"))[1])


def scip(path):
    model = pyscipopt.Model()
    model.hideOutput()
    model.readProblem(path)
    model.optimize()
    return model.getObjVal()


def installed(solver, *more):
    return pytest.param(solver, *more, marks=pytest.mark.needs(solver.__name__))


@pytest.mark.parametrize(
    ("solver", "format"),
    [
        *((solver, format) for solver in (highs, scip) for format in ("lp", "mps")),
        *(installed(solver, format) for solver in (glpsol, cbc) for format in ("lp", "mps")),
        installed(lp_solve, "mps"),
    ],
)
def test_they_read_what_we_write(solver, format):
    rng = random.Random(1)
    for _ in range(10):
        problem = replace(read(random_program(rng)), names=tuple(rng.sample(NAMES, 3)))
        Path(path := f"p.{format}").write_text("".join(labelled(problem, format)), "utf-8")
        sign = -1 if format == "mps" and not problem.minimize else 1
        assert sign * solver(path) == pytest.approx(optimum(problem), abs=1e-5)


@pytest.mark.parametrize("format", ["lp", "mps", "ine", "csv"])
def test_we_read_what_we_write_whatever_the_names(format):
    rng = random.Random(2)
    for name in NAMES:
        names = [name, *rng.sample([other for other in NAMES if other != name], 2)]
        problem = replace(read(random_program(rng)), names=tuple(rng.sample(names, 3)))
        again = read("".join(labelled(problem, format)))
        assert again.names == problem.names
        assert scaled_rows(again) == scaled_rows(problem)
        if format in ("lp", "mps"):
            assert (again.objective, again.minimize) == (problem.objective, problem.minimize)


def scaled_rows(problem):
    rows = problem.description.rows
    return {tuple(a / (max(map(abs, row)) or fmpq(1)) for a in row) for row in rows}


@pytest.mark.needs("lp_solve", "glpsol")
def test_we_read_what_lp_solve_and_glpsol_read_and_write():
    rng = random.Random(3)
    for _ in range(12):
        Path("p.lp").write_text(text := random_program(rng))
        value = pytest.approx(lp_solve("p.lp"), abs=1e-5)
        assert optimum(read(text)) == value
        run("lp_solve -parse_only p.lp -wlp a.lp -wfmps a.mps")
        copies = ["a.lp", "a.mps"]
        if text.startswith("min"):  # glpsol knows no OBJSENSE
            run("glpsol --freemps a.mps --check --wlp b.lp --wfreemps b.mps --wmps c.mps")
            copies += "b.lp", "b.mps", "c.mps"
        for copy in copies:
            assert optimum(read(Path(copy).read_text())) == value, copy
