from dataclasses import replace

import pytest

from certify import Undecided
from certify._paper.claims import figures, findings
from certify._paper.claims.instances import SMALL
from certify._paper.claims.workbench import Workbench
from certify._paper.formulas import figures as plotted
from certify._polyhedra.model.polynomial import Polynomial
from certify._studies.claims.model import Results
from certify._studies.steps import Status
from certify._support.solvers import Solver


def test_each_finding_has_its_witness(bench):
    found = {finding.id: finding for finding in findings.findings(bench)}
    assert len(found) == 9
    assert all(f.established and f.place and f.effect and f.repair for f in found.values())
    assert "626/625" in found["scaling"].witness
    assert "within 4 steps" in found["monotone"].witness
    assert "does call $P$ a cube" in found["other-directions"].remark
    assert "Lemma 3.8" not in {finding.place for finding in found.values()}


@pytest.mark.parametrize("id", [row[0] for row in findings._FINDINGS])
def test_a_finding_falls_with_its_witness(id, monkeypatch):
    bench = Workbench(Solver())
    identity, obligation, polygons = bench.identity, bench.obligation, figures.polygons
    if id == "scaling":
        bench.contents(SMALL).projection = [Polynomial.variable(3), Polynomial.variable(4)]
    elif id == "parity":
        bench.iterations = lambda Q: 3
    elif id == "caption":
        monkeypatch.setattr(plotted, "SHADOW_CAPTION", {"n": 16, "d": 4, "i": 4})
    elif id == "coinciding-polygons":
        monkeypatch.setattr(figures, "polygons", lambda M, N: polygons(M + 1, N))
    elif id == "other-directions":
        bench.contents(SMALL).objective = -Polynomial.variable(3)
    elif id == "monotone":
        bench.contents(SMALL).edges = [(t, t + 1) for t in range(SMALL.M - 1)]
    elif id == "repeated-normal":
        monkeypatch.setattr(findings, "_REPEATED", ((1, 1, 1), (-1, 0, 0)))
    else:
        bench.identity = lambda name: [replace(s, status=Status.REFUTED) for s in identity(name)]
        bench.obligation = lambda name: replace(obligation(name), status=Status.UNDECIDED)
    found = findings.findings(bench)
    assert id in {finding.id for finding in found if not finding.established}
    assert Results((), found).verdict == Results(()).verdict


def test_a_witness_that_breaks_off_establishes_nothing():
    def give_up(Q):
        raise Undecided("past the cap")

    bench = Workbench(Solver())
    bench.iterations = give_up
    [fallen] = [finding for finding in findings.findings(bench) if not finding.established]
    assert (fallen.id, fallen.witness) == ("parity", "past the cap")


def test_the_orientation_finding_needs_the_turned_polygon_to_be_refused(bench, monkeypatch):
    monkeypatch.setattr(findings, "Deformation", lambda V, W: None)
    assert [f.id for f in findings.findings(bench) if not f.established] == ["orientation"]


def test_the_findings_that_limit_a_result_come_first(bench):
    found = findings.findings(bench)
    assert [f.id for f in found if not f.effect.startswith("None")] == ["monotone", "parity"]
    assert [f.place for f in found[:2]] == ["Corollary 4.1", "Theorem 1.1"]
