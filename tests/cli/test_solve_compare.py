"""`solve --compare` and `--convexify`, and the conflict of an infeasible program."""

import json

import pytest
from support import spawn

PLAN = "maximize 3 c + 5 t\nwood: c + 2 t <= 14\nhours: 3 c + 2 t <= 22\nc, t >= 0\n"
RUSH = PLAN + "order: t >= 8\n"
ROUNDED = "minimize x^2 + 2.000001 x*y + y^2 - 4 x\nx + y <= 3\n0 <= x <= 2\n-5 <= y <= 2\n"


@pytest.fixture
def solve(tmp_path, cli):
    def run(program, solution=None, *flags):
        (tmp_path / "p.txt").write_text(program)
        (tmp_path / "s.sol").write_text(solution or "")
        compare = ["--compare", tmp_path / "s.sol"] if solution else []
        return cli("solve", tmp_path / "p.txt", *compare, *flags)

    return run


BIG_M = "maximize x\nlink: x - 1e15 y <= 0\ny = 0\nx >= 0\n"
TINY = "maximize 1e-9 x\nsmall: 1e-9 x <= 1e-9\nx >= 0\n"


@pytest.mark.parametrize(
    ("program", "solution", "tolerance", "code", "words"),
    [
        (PLAN, "c 4\nt 5", None, 0, "s.sol is feasible and optimal\n"),
        (PLAN, "t 7", None, 1, "short of the optimum by a gap of 2\n"),
        (PLAN, "c 6\nt 5", None, 1, "violation is 6, of 3 c + 2 t <= 22  [hours]"),
        (PLAN, "c -1\nt 5", None, 1, "violation is 1, of c >= 0"),
        (PLAN, "c 4.0000001\nt 5", None, 1, "add --tolerance"),
        (PLAN, "c 4.0000001\nt 5", "1e-6", 0, "optimal, to within the tolerance 1e-6"),
        (PLAN, "c 4.001\nt 5", "1e-6", 1, "is not feasible"),
        (PLAN, "c 3.999\nt 5", "1e-6", 1, "feasible, but not optimal"),
        (PLAN, "objective 40\nc 4\nt 5", None, 0, "states the value 40"),
        (PLAN, "status: infeasible", None, 1, "infeasible, but it is not"),
        (RUSH, "status: infeasible", None, 0, "infeasible, and so it is"),
        (RUSH, "status: unbounded", None, 1, "unbounded, but it is not"),
        (RUSH, "t 8", None, 1, "is not feasible"),
        ("x >= 1\nx <= 0.9999999", "x 1", "1e-6", 1, "feasible only to within"),
        ("maximize x\nx >= 0", "x 5", None, 1, "feasible, but not optimal"),
        ("x + y >= 1", "x 5", None, 0, "s.sol is feasible\n"),
        ("minimize (x - 2)^2 + 1\nx <= 1", "x -1", None, 1, "by a gap of 8\n"),
        (BIG_M, "x 5\ny 0", "1e-6", 1, "violation is 5, of"),
        (TINY, "x 100", "1e-6", 1, "is not feasible"),
        (TINY, "x 0.5", "1e-6", 1, "not optimal"),
    ],
)
def test_the_judgement(solve, program, solution, tolerance, code, words):
    ended = solve(program, solution, *(["--tolerance", tolerance] if tolerance else []))
    assert ended.code == code
    assert ended.out.startswith("rejected: " if code else "verified: ")
    assert words in ended.out


def test_the_certificate_of_a_rejected_solution_checks(solve, cli, tmp_path):
    ended = solve(PLAN, "t 7", "-o", tmp_path / "c.json", "--json")
    result = json.loads(ended.out)
    assert (ended.code, result["verdict"], result["facts"]["compared"]["gap"]) == (
        1,
        "rejected",
        "2",
    )
    checked = cli("check", tmp_path / "c.json", "--input", tmp_path / "p.txt", "--smt")
    assert checked.code == 0
    assert "the compared solution is feasible, but not optimal" in checked.out
    assert "compared solution rests on the checker alone" in checked.out


def test_wrong_usage(solve, tmp_path):
    assert "needs --compare" in solve(PLAN, None, "--tolerance", "1e-6").err
    assert "at least 0" in solve(PLAN, "t 7", "--tolerance=-1").err
    assert "s.sol, line 1: 'z' is no variable" in solve(PLAN, "z 7").err
    assert solve(PLAN, "t 7", "-o", tmp_path / "s.sol").code == 2


def test_a_conflict_comes_with_its_points(solve):
    result = json.loads(solve(RUSH, None, "--json", "--all").out)
    assert result["facts"]["optimum"]["conflict"]["irreducible"] is True
    assert {"row": 0, "point": {"t": "8"}} in result["conflict_points"]
    assert "without [wood]:  t = 8, the rest 0" in solve(RUSH).out


@pytest.mark.parametrize("sense", ["minimize", "maximize"])
def test_convexifying(solve, cli, tmp_path, sense):
    program = ROUNDED
    if sense == "maximize":
        program = "maximize -x^2 - 2.000001 x*y - y^2 + 4 x\n" + ROUNDED.partition("\n")[2]
    refused = solve(program)
    assert refused.code == 3
    assert "but for rounding" in refused.out and " 5e-7 x^2" in refused.out
    solved = solve(program, None, "--convexify", "-o", tmp_path / "c.json")
    checked = cli("check", tmp_path / "c.json", "--input", tmp_path / "p.txt", "--smt")
    for ended in (solved, checked):
        assert ended.code == 0
        assert ended.out.startswith("verified: after convexifying")
        assert f"{'+' if sense == 'minimize' else '-'} 5e-7 (x^2 + y^2) is" in ended.out


def test_convexifying_mends_only_rounding(solve):
    assert "nothing to add" in solve(PLAN, None, "--convexify").out
    saddle = solve(ROUNDED.replace("2.000001", "3"), None, "--convexify")
    assert saddle.code == 3
    assert "more than rounding explains" in saddle.out


@pytest.mark.needs("coqc")
def test_coq_proves_the_convexified_program(solve, tmp_path):
    solve(ROUNDED, "x 2\ny -2", "--convexify", "-o", tmp_path / "c.json")
    coq = json.loads(spawn("check", tmp_path / "c.json", "--coq", "--json").stdout)["coq"]
    assert (coq["status"], coq["checker_only"]) == ("proved", ["compared"])
