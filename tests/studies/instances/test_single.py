"""Any command takes one instance of a study as its problem."""

from fractions import Fraction
from pathlib import Path

import pytest
from support import ROOT

import certify

EXAMPLES = ROOT / "examples" / "studies"
CUBE, TODD, HYPERCUBE = (EXAMPLES / f"{name}.study" for name in ("klee-minty", "todd", "hypercube"))


def test_the_instance_is_shown_and_a_certificate_is_held_against_it(cli):
    ended = cli("polytope", CUBE, "--set", "d=3", "-o", "cube.json")
    assert (ended.code, "8 vertices" in ended.out) == (0, True)
    assert "as a study at d = 3, eps = 1/3" in ended.out
    assert cli("check", "cube.json", "--input", CUBE, "--set", "d=3").code == 0
    assert cli("check", "cube.json", "--input", CUBE, "--set", "d=3", "--set", "eps=1/4").code == 1


def test_runs_and_paths_begin_at_its_start(cli):
    assert cli("walk", TODD, "--json").json["facts"]["start_point"] == ["1/19"] * 2 + ["8/19"] * 2
    assert len(cli("polytope", TODD, "--json").json["facts"]["shortest_path"]) == 6
    assert cli("walk", TODD, "--start", "(0, 0, 0, 0)", "--json").json["facts"]["iterations"] == 0


def test_an_objective_of_high_degree_goes_to_walk_and_is_never_dropped_in_silence(cli):
    flags = HYPERCUBE, "--set", "n=3"
    assert cli("walk", *flags, "--rule", "all", "--json").json["facts"]["iterations"] == 7
    assert cli("solve", *flags).code == 2
    assert "degree above 2" in cli("polytope", *flags).out
    assert "left out" in cli("export", *flags, "--format", "lp").err


@pytest.mark.parametrize("format", ["txt", "lp", "mps"])
def test_exported_rows_keep_their_order_and_so_the_count_of_pivots(cli, format):
    name = f"cube.{format}"
    assert cli("export", CUBE, "--set", "d=4", "--format", format, "-o", name).code == 0
    assert cli("walk", name, "--method", "simplex", "--json").json["facts"]["iterations"] == 15


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("solve", CUBE), "choose one: --set d=1"),
        (("solve", CUBE, "--set", "d=2..3"), "one instance is needed"),
        (("solve", CUBE, "--set", "d=0"), "does not satisfy d >= 1"),
        (("solve", "a.txt", "--set", "d=2"), "no file ends in .study"),
        (("all", "--set", "d=2"), "go with a study"),
        (("all", CUBE, "--paper", "a.txt"), "goes with no study"),
        (("project", CUBE, "--set", "d=2"), "unless FILE is a study with an image"),
        (("check", CUBE), "certify all FILE.study"),
        (("export", TODD, "--format", "ext"), "use 'polytope'"),
    ],
)
def test_what_is_no_single_instance_is_refused(cli, words, message):
    Path("a.txt").write_text("x >= 0\n")
    ended = cli(*words)
    assert (ended.code, message in ended.err) == (2, True)


def test_from_python(tmp_path):
    study = certify.Study.read(CUBE)
    assert study.instances[-1] == {"d": 6, "eps": Fraction(49, 100)}
    assert certify.walk(study.instance(d=3, eps=Fraction(1, 4)), method="simplex").iterations == 7
    todd = certify.Study.read(TODD)
    assert todd.check(tmp_path / "out")["verdict"] == "verified"
    assert certify.reproduce(tmp_path / "out")["report_verdict"] == "verified"


def test_project_takes_the_image_of_a_study(cli):
    flags = EXAMPLES / "parity.study", "--set", "n=4", "--json"
    found = cli("project", *flags).json
    assert found["facts"]["vertices"] == "8"
    assert found == cli("project", *flags, "--onto", "x[1], x[2], x[3], x[4]").json
