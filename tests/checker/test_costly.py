"""The budget ends each costly certificate, with the same verdict wherever the work is done."""

import json
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from costly import COSTLY, FAULTS, certificate, polygon, with_meta
from support import Q4, ROOT, cube, document, edited, ine, rows

import certify
from certify._polyhedra.certificates import polytope
from certify._support import checking
from certify._support.budget import CHECK_BUDGET, DEFAULT_BUDGET
from certify.checker import budget
from certify.checker.budget import Meter, metered
from certify.checker.errors import CheckError, OverBudget
from certify.checker.linear import coordinates
from certify.checker.polyhedra import diameter
from certify.checker.polyhedra.span import key
from certify.checker.reading import read_bytes
from certify.checker.verify import verify


def write(path, made):
    path.write_bytes(made if isinstance(made, bytes) else json.dumps(made).encode())
    return path


def verdict(path, steps, map=map):
    with metered(Meter(steps)) as meter:
        try:
            verify(read_bytes(str(path)), str(path.parent), map)
        except CheckError as error:
            return error.verdict, meter
    return "verified", meter


def elsewhere(work, parts):
    """As other processes would: each part is sent off before any result is back."""
    return [pickle.loads(pickle.dumps(work))(part) for part in parts]


@pytest.mark.parametrize("name", COSTLY)
def test_the_budget_runs_out_where_the_work_is(name, tmp_path, monkeypatch):
    # As if the costly ray were one more than can be skipped.
    monkeypatch.setattr("certify.checker.polyhedra.neighbours.MOST_SKIPPED", 0)
    make, function = COSTLY[name]
    path = write(tmp_path / "c", make())
    with metered(Meter(1500)), pytest.raises(OverBudget) as caught:
        verify(read_bytes(str(path)))
    assert function in [frame.name for frame in caught.traceback]


@pytest.mark.parametrize("path", sorted(FAULTS.glob("cost-*")), ids=lambda path: path.name)
def test_past_the_budget_is_undecided_and_says_how_to_go_on(path, cli):
    ended = cli("check", path, "--budget", 500)
    assert (ended.code, ended.out[:11]) == (3, "undecided: ")
    assert "raise it with --budget" in ended.out


def test_each_way_in_has_the_budget(cli):
    path = FAULTS / "cost-span.json"
    assert cli("export", path, "--format", "ine", "--budget", 200).code == 3
    for source in (path, path.read_bytes()):
        with pytest.raises(certify.Undecided, match="200 steps"):
            certify.check(source, budget=200)
    for steps, code in ((200, 3), (0, 2)):
        alone = [sys.executable, "-m", "checker", path, "--budget", str(steps)]
        assert subprocess.run(alone, cwd=ROOT / "certify", capture_output=True).returncode == code
    assert cli("check", Q4, "--budget", 0).code == 2
    with pytest.raises(certify.InputError, match="whole number"):
        certify.check(Q4, budget="many")
    assert CHECK_BUDGET == budget.DEFAULT_BUDGET


@pytest.mark.parametrize(
    "meta",
    [b"[" + b"[]," * 100_000 + b"0]", b'"\\ud83d\\ude00' + b"a" * 2_000_000 + b'"'],
    ids=["lists", "wide letters"],
)
def test_memory_is_bounded_before_parsing(meta, tmp_path, monkeypatch):
    path = write(tmp_path / "c", with_meta(meta))
    assert verdict(path, 1000)[0] == "verified"
    monkeypatch.setattr(budget, "BYTES_AT_LEAST", 9 * 10**6)
    monkeypatch.setattr(json, "loads", None)
    with pytest.raises(certify.Undecided, match="more memory"):
        certify.check(path, budget=1000)


def test_longer_numbers_cost_more(tmp_path):
    short, long = (verdict(write(tmp_path / "c", polygon(20, s)), None) for s in (1, 10**500))
    assert short[0] == long[0] == "verified"
    assert long[1].operations > 20 * short[1].operations


def test_numbers_with_one_hash_have_keys_with_many():
    vectors = [(1, k * sys.hash_info.modulus) for k in range(100)]
    assert len({hash(vector) for vector in vectors}) == 1
    assert len({hash(key(vector)) for vector in vectors}) > 90


def test_shared_work_is_charged_like_serial_work(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(diameter, "MAX_SOURCES", 8)
    rows(cube(6), diameter=True).save("cube")
    cli("build", "--dim", 8, "--shard-size", 32, "-o", "sound")
    write(
        Path("damaged"), edited(json.loads(Path("sound").read_text()), ("shards", 6, "sha256"), "")
    )
    for name, last in (("cube", "verified"), ("sound", "verified"), ("damaged", "rejected")):
        path = tmp_path / name
        needed = verdict(path, 10**6)[1].needed
        for way in (map, elsewhere):
            assert verdict(path, needed, way)[0] == last
            assert verdict(path, needed - 2, way)[0] == "undecided"


def test_from_the_default_upward_each_shard_has_the_whole_budget(cli, tmp_path, monkeypatch):
    cli("build", "--dim", 8, "--shard-size", 32, "-o", "q")
    half = verdict(tmp_path / "q", 10**6)[1].needed // 2
    assert verdict(tmp_path / "q", half)[0] == "undecided"
    monkeypatch.setattr(budget, "DEFAULT_BUDGET", half)
    assert verdict(tmp_path / "q", half)[0] == "verified"


def test_polytope_writes_by_default_only_what_the_default_can_check(cli, monkeypatch):
    for module in (polytope, checking):
        monkeypatch.setattr(module, "CHECK_BUDGET", 2)
    Path("f").write_text(ine(cube(6)))
    assert (cli("polytope", "f", "-o", "c").code, Path("c").exists()) == (3, False)
    ended = cli("polytope", "f", "-o", "c", "--budget", DEFAULT_BUDGET + 1)
    assert ended.code == 0
    assert cli("check", "c", "--budget", ended.err.split()[-1]).code == 0


def test_a_long_name_is_cut(cli):
    doc = document(rows(cube(2), objective="(x1 + x2)^2")) | {"names": ["\u2800" * 10**4, "y"]}
    ended = cli("check", write(Path("c"), doc))
    assert ended.code == 0
    assert max(map(len, ended.out.splitlines())) < 10**4


NOTHING = {"points": [], "rays": []}
WITHOUT_A_POINT = {
    "program": lambda n: {
        "input": NOTHING,
        "witness": {"status": "infeasible", "multipliers": {"rows": [n], "weights": ["1"]}},
    },
    "containment": lambda n: {"outer": NOTHING, "inner": NOTHING, "witness": {"weights": []}},
    "minimal": lambda n: {"input": NOTHING, "witness": {}},
    "projection": lambda n: {"input": NOTHING, "onto": [{}], "image": {}, "witness": {}},
}


@pytest.mark.parametrize("kind", WITHOUT_A_POINT)
def test_variables_that_a_file_only_counts_are_paid_for_before_they_are_made(kind, tmp_path):
    def check(n):
        doc = certificate(kind, 3, variables=n, **WITHOUT_A_POINT[kind](n))
        return verdict(write(tmp_path / "c", doc), CHECK_BUDGET)

    ended, meter = check(10**7)
    assert (ended, meter.peak < 10**5) == ("undecided", True)
    assert check(1000)[0] == ("verified" if kind in ("program", "containment") else "error")


@pytest.mark.parametrize("count", [0, 3])
@pytest.mark.parametrize("method", ["active-set", "simplex"])
def test_a_run_with_few_rows_costs_in_line_with_its_variables(method, count, tmp_path):
    def cost(n):
        rows = [["0", *(str(j**i % 7) for j in range(n))] for i in range(count)]
        doc = certificate("run", 3, variables=n, input={"inequalities": rows, "equations": []})
        doc |= {"objective": {"maximize": {}}, "method": method, "rule": "bland", "steps": []}
        doc |= {"start": ["0"] * n, "end": {"status": "optimal", "point": ["0"] * n, "value": "0"}}
        ended, meter = verdict(write(tmp_path / "c", doc), None)
        assert ended == ("rejected" if method == "simplex" else "verified")
        return meter.operations + meter.peak

    assert cost(2000) < 11 * cost(200)


def test_a_point_is_paid_for_before_it_is_printed():
    with metered(Meter(1000)), pytest.raises(OverBudget):
        coordinates([10**4000] + [1] * 10_000)
