"""MPS files that we write: read back, and solved by HiGHS and glpsol."""

import re
import subprocess
from dataclasses import replace

import pytest
from flint import fmpq
from format_support import highs, read

import certify
from certify import CertifyWarning, InputError, Polyhedron
from certify._polyhedra.formats.solvers.mps_writer import mps
from certify._polyhedra.model.constraints import Bounds, Constraints, Row
from certify._polyhedra.model.polynomial import Polynomial

pytestmark = pytest.mark.filterwarnings("ignore::certify.CertifyWarning")


def written(problem):
    given = problem.sparse
    keywords = {"names": given.names, "labels": given.given_labels.rows}
    return "".join(mps(given.given, given.objective, minimize=given.minimize, **keywords))


def glpsol(path):
    report = path.with_suffix(".out")  # glpsol deletes its target first, so never name a device
    command = ["glpsol", "--freemps", str(path), "-o", str(report)]
    subprocess.run(command, check=True, capture_output=True, timeout=60)
    output = report.read_text()
    assert re.search(r"Status: +OPTIMAL", output)
    return float(re.search(r"Objective: .* = (\S+)", output)[1])


@pytest.fixture(params=[highs, pytest.param(glpsol, marks=pytest.mark.needs("glpsol"))])
def solve(request, tmp_path):
    def optimum(text):
        (tmp_path / "p.mps").write_text(text, encoding="utf-8")
        return request.param(tmp_path / "p.mps")

    return optimum


def number(text):
    return None if text is None else fmpq(text)


@pytest.mark.parametrize(
    ("text", "minimum"),
    [
        ("min -x - y\nx, y >= 0\nx/3 + y/2 <= 1", -3),
        ("min -x - y\nx, y >= 0\n1e25 x + 2e25 y <= 3e25 + 1", -3),
        ("min -x - y\nx, y >= 0\n1e-12 x <= 2e-12\ny <= 1", -3),
        ("min x - y\n1 <= x <= 2\nx + y = 5/3", 1 / 3),
        ("min x + 7\nx >= 1", 8),
        ("max x + 2y\nx, y >= 0\nx + y <= 1", -2),
    ],
)
def test_both_solvers_find_the_optimum(text, minimum, solve):
    certificate = certify.polytope(Polyhedron(read(text)))
    exported = certificate.export("mps")
    assert solve(exported) == pytest.approx(minimum)
    again = read(exported)
    assert (again.objective, again.minimize) == (read(text).objective, read(text).minimize)
    assert certify.check(bytes(certificate), input=Polyhedron(again))


def test_each_kind_of_row_and_bound_reads_back(solve):
    pairs = [(0, None), (None, None), (None, -1), (-2, None), (0, 3), (-2, "-1/2"), (4, 4), (0, 0)]
    bounds = [Bounds(*map(number, pair)) for pair in pairs]
    rows = [Row({1: fmpq(1, 2)}, *limits) for limits in (bounds[0], *bounds[3:5], bounds[7])]
    rows += [Row({2: fmpq(1)}, None, fmpq(-3)), Row({2: fmpq(1), 5: fmpq(1)}, fmpq(-9), fmpq(-4))]
    given, f = Constraints(rows, bounds), Polynomial.affine(map(fmpq, [0, 1, 1, 1, 1]))
    text = "".join(mps(given, f, minimize=True))
    assert solve(text) == pytest.approx(-8.5 - 2)
    assert (read(text).given, read(text).objective) == (given, f)


def test_what_the_format_cannot_hold_becomes_rows():
    crossed = Row({0: fmpq(1)}, fmpq(2), fmpq(1))
    given = Constraints([crossed], [Bounds(fmpq(1, 3), fmpq(1)), Bounds(fmpq(0), fmpq(-1))])
    again = read("".join(mps(given))).given
    thirds = Row({0: fmpq(3)}, fmpq(1), fmpq(3))
    assert again.rows == [crossed._replace(upper=None), crossed._replace(lower=None), thirds]
    assert again.bounds == [Bounds(), given.bounds[1]]


def test_names_that_a_solver_would_not_take(solve):
    names = ("RHS", "bnd", "$a", "*", "L\u00e4nge", "L\u00f6nge", "'MARKER'", "max", "1", "a-b")
    labels = ["obj", "obj", "line 7", "RHS", "ENDATA", "$", "", "RNG", "2", "'MARKER'"]
    rows = [Row({j: fmpq(1)}, fmpq(j), None) for j in range(10)]
    f = Polynomial.affine(map(fmpq, [0] + [1] * 10))
    given = Constraints(rows, [Bounds()] * 10)
    text = "".join(mps(given, f, names=names, labels=labels, minimize=True))
    assert solve(text) == pytest.approx(45)
    assert (read(text).names, read(text).given) == (names, given)


def test_a_quadratic_objective_with_a_constant(tmp_path):
    problem = read("min (x - 3)^2 + x*y + y^2\n0 <= x <= 1\ny = 2")
    (tmp_path / "p.mps").write_text(written(problem))
    assert highs(tmp_path / "p.mps") == pytest.approx(10)
    assert read(written(problem)).objective == problem.objective
    assert read(written(replace(problem, minimize=False))).objective == problem.objective


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("max x\nx <= 1", "minimises the negated objective"),
        ("min x^2\nx >= 1", "glpsol reads no quadratic"),
        ("min x/3\nx >= 1", "the file itself rounds those of the objective"),
        ("min 1e25 x\nx >= 1", "the objective are outside the range"),
        ("a: x + 1e30 y <= 1", "numbers of a are outside the range"),
    ],
)
def test_what_a_solver_reads_otherwise_gets_a_warning(text, warning):
    with pytest.warns(CertifyWarning, match=warning):
        written(read(text))


def test_no_variables():
    with pytest.raises(InputError, match="at least one variable"):
        list(mps(Constraints([], [])))


def test_the_command_line(cli, tmp_path):
    (tmp_path / "f").write_text("min -x - y\nx, y >= 0\n3x + 2y <= 6")
    assert cli("polytope", "f", "-o", "c.json", "--export", "f.mps").code == 0
    assert cli("export", "c.json", "--format", "mps").out == (tmp_path / "f.mps").read_text()
    assert cli("check", "c.json", "--input", "f.mps").code == 0
    assert highs(tmp_path / "f.mps") == pytest.approx(-3)


def test_a_solved_program_keeps_its_rows_bounds_and_labels():
    text = "ROWS\n N o\n L wood\nCOLUMNS\n x o 1 wood 2\nRANGES\n r wood 4\nBOUNDS\n MI b x\nENDATA"
    assert read(certify.solve(Polyhedron(read(text))).export("mps")) == read(text)
