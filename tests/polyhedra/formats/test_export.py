"""Exports, read by the real programs."""

import json
import subprocess
import warnings
from fractions import Fraction

import pyscipopt
import pytest
from support import SQUARE, VERSION_1, lrs, points, rows

import certify
from certify import CertifyWarning, InputError, Polyhedron

CUBE = certify.build(4)
FLAT = points([[0, 0, 1], [1, 0, 1], [0, "1/2", 1], ["1/9", "1/9", 1]], objective="x1 - x2^2 + 3")


@pytest.mark.needs("lrs")
@pytest.mark.parametrize("certificate", [CUBE, FLAT, certify.build(5, succinct=True)], ids=range(3))
def test_lrs_reads_both(certificate):
    assert sorted(row[1:] for row in lrs(certificate.export("ine"))[0]) == sorted(
        certificate.vertices
    )
    equations = len(certificate.vertices[0]) - certificate.facts.dimension
    assert len(lrs(certificate.export("ext"))[0]) == certificate.facts.facets + equations


@pytest.mark.needs("scdd_gmp")
@pytest.mark.parametrize("certificate", [CUBE, FLAT], ids=range(2))
@pytest.mark.parametrize(("given", "answer"), [("ine", "ext"), ("ext", "ine")])
def test_cddlib_reads_both(certificate, given, answer, tmp_path):
    (tmp_path / f"p.{given}").write_text(certificate.export(given))
    subprocess.run(["scdd_gmp", f"p.{given}"], cwd=tmp_path, check=True, capture_output=True)
    comparison = certificate.compare(Polyhedron.read(next(tmp_path.glob(f"*.{answer}"))))
    assert comparison.missing == comparison.spurious == []


@pytest.mark.parametrize(
    ("certificate", "optimum"),
    [(CUBE, Fraction(1, 10)), (FLAT, 4), (rows(SQUARE, objective="x1^2 - 3*x1*x2 + 5*x2"), 5)],
    ids=range(3),
)
def test_scip_finds_the_optimum(certificate, optimum, tmp_path):
    with warnings.catch_warnings(action="ignore"):
        (tmp_path / "p.lp").write_text(certificate.export("lp"))
    model = pyscipopt.Model()
    model.hideOutput()
    model.readProblem(str(tmp_path / "p.lp"))
    model.optimize()
    assert model.getStatus() == "optimal"
    assert model.getObjVal() == pytest.approx(float(optimum), abs=1e-5)


@pytest.mark.parametrize("bound", [2**53 + 1, 10**400])
def test_lp_warns_of_numbers_that_fit_no_double(bound):
    with warnings.catch_warnings(action="error"):
        rows([[0, 1], [2**53, -1]], objective="x1/2").export("lp")
    with pytest.warns(CertifyWarning, match=r"no double equals 1 of the numbers \(in row 1\)"):
        rows([[0, 1], [bound, -1]]).export("lp")


def test_sets_that_are_no_polytope():
    assert "0 2 rational" in rows([[-1, 0]]).export("ext")
    assert "1 0\n0 1\n" in points([[0]], [[1]]).export("ext")
    assert "1 0\n0 1\n" in rows([[0, 1]]).export("ext")
    for name, format in (("cone", "ext"), ("rays", "ine")):  # format 1 knew only one ray
        with pytest.raises(InputError, match="unbounded"):
            certify.check(json.dumps(VERSION_1[name]).encode()).export(format)
    with pytest.raises(InputError, match="'vertex' gives any one"):
        certify.build(100, succinct=True).export("ext")
