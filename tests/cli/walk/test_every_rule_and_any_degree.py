"""`walk --rule all`, and objectives of a degree above two, as a user meets them."""

import json
from pathlib import Path

import pytest
from jsonschema import validate
from support import Q4, ROOT

import certify

BOX = "0 <= x <= 3\n0 <= y <= 1\n"
CUBIC = "3 x - x^3 - y"


@pytest.fixture(autouse=True)
def files(cli):
    Path("box.txt").write_text(BOX)
    Path("cubic.txt").write_text(f"maximize {CUBIC}\n{BOX}")
    Path("concave.txt").write_text("maximize -(x1-1/2)^2-(x2-1/3)^2\n0<=x1<=1\n0<=x2<=1\n")


def test_a_forced_run_is_written_and_checked(cli):
    made = cli("walk", Q4, "--rule", "all", "-o", "run.json", "--json").json
    assert made.items() >= {"checked": True, "iterations": 15, "fewest": 15, "most": 15}.items()
    assert made["facts"] == cli("check", "run.json", "--json").json["facts"]
    assert made["facts"]["forced"] is certify.check("run.json").facts.forced is True
    assert "takes 15 iterations, whatever its pivot rule" in cli("check", "run.json").out
    assert len(cli("walk", Q4, "--rule", "all", "--trace", "--json").json["trace"]) == 15


def test_with_a_choice_the_counts_are_computed_and_nothing_is_written(cli):
    words = ("walk", "box.txt", "--maximize", "x + y", "--rule", "all")
    assert cli(*words).out.startswith("computed: ")
    assert "not forced: at (0, 0) there are 2 ways to go on" in cli(*words).out
    ended = cli(*words, "-o", "run.json", "--json")
    assert (ended.code, Path("run.json").exists(), "facts" in ended.json) == (3, False, False)
    assert (ended.json["fewest"], ended.json["most"], ended.json["checked"]) == (2, 2, False)


def test_where_the_search_cannot_finish_the_runs_give_bounds(cli):
    ended = cli("walk", "concave.txt", "--rule", "all", "--json")
    assert (ended.code, ended.json["verdict"], ended.json["fewest_at_most"]) == (3, "undecided", 2)
    assert {run["verdict"] for run in ended.json["runs"]} == {"verified"}
    assert "the fewest iterations are at most 2" in cli("walk", "concave.txt", "--rule", "all").out
    with pytest.raises(certify.Undecided, match="at most 2") as caught:
        certify.explore(certify.Polyhedron.read("concave.txt"), start=[0, 0])
    assert caught.value.runs[0].facts.iterations == caught.value.fewest_at_most == 2


@pytest.mark.parametrize("limit", [("--max-iterations", 40), ("--budget", 100)])
def test_so_do_they_past_a_limit(cli, limit):
    cli("family", "klee-minty", "--dim", 7, "-o", "cube.txt")
    ended = cli("walk", "cube.txt", "--rule", "all", *limit, "--json")
    assert (ended.code, ended.json["fewest_at_most"]) == (3, 1)


@pytest.mark.parametrize("words", [("cubic.txt",), ("box.txt", "--maximize", CUBIC)])
def test_a_cubic_from_a_file_or_a_flag(cli, words):
    made = cli("walk", *words, "-o", "run.json", "--trace", "--plot", "run.svg", "--json").json
    assert (made["point"], made["objective_value"]) == (["1", "0"], "2")
    assert made["statement"]["objective"]["function"] == "3*x - x^3 - y"
    schema = json.loads((ROOT / "certify" / "certificate.schema.json").read_text())
    validate(json.loads(Path("run.json").read_text()), schema)
    compared = cli("check", "run.json", "--input", "cubic.txt", "--json").json["input"]
    assert compared["same_objective"] is True
    assert cli("check", "run.json", "--input", "box.txt").code == 0
    assert cli("walk", "run.json", "--rule", "all", "--json").json["facts"]["forced"] is True


@pytest.mark.parametrize(
    "other", ["maximize 3 x - x^3 + y", f"minimize {CUBIC}", "maximize 3 x - x^2 - y"]
)
def test_a_run_is_not_about_a_file_with_another_objective(cli, other):
    Path("other.txt").write_text(f"{other}\n{BOX}")
    for own, theirs in (("cubic.txt", "other.txt"), ("other.txt", "cubic.txt")):
        cli("walk", own, "-o", "run.json")
        assert cli("check", "run.json", "--input", theirs).code == 1


def test_no_other_command_drops_such_an_objective_in_silence(cli):
    cli("walk", "cubic.txt", "-o", "run.json")
    for command in ("solve", "polytope"):
        assert cli(command, "cubic.txt").code == cli(command, "run.json").code == 2
        assert cli(command, "run.json", "--maximize", "x").code == 0
    assert "is left out" in cli("export", "run.json", "--format", "lp").err
    cubic = certify.Polyhedron.read("cubic.txt")
    assert certify.walk(cubic).point == (1, 0)
    for function in (certify.solve, certify.polytope):
        with pytest.raises(certify.InputError, match="only 'walk' takes"):
            function(cubic)


@pytest.mark.parametrize(
    ("words", "code", "message"),
    [
        (["x - x^3"], 3, "irrational root"),
        (["x - x^3", "--rule", "all"], 3, "irrational root"),
        (
            ["3 x - x^3 + (x - 1/2) y", "--rule", "all"],
            3,
            "no named rule ends: from (1, 1)",
        ),
        (["x^3", "--method", "simplex"], 2, "needs a linear objective"),
        (["x^1001"], 2, "at most 1000"),
    ],
)
def test_what_cannot_be_certified_is_said(cli, words, code, message):
    ended = cli("walk", "box.txt", "--maximize", *words, "-o", "run.json")
    assert (ended.code, message in ended.out + ended.err) == (code, True)
    assert not Path("run.json").exists()
