import gzip
import json
from pathlib import Path

import jsonschema
import pytest
from run_support import CYCLING, NAMED
from support import Q4, ROOT, shared

DEGENERATE = Path(__file__).with_name("degenerate-start.lp")
SIMPLEX = ("--method", "simplex")
PLAN = """Maximize
 profit: 3 tables + 5 chairs
Subject To
 wood: tables <= 4
 paint: 2 chairs <= 12
 labour: 3 tables + 2 chairs <= 18
End
"""


@pytest.fixture(autouse=True)
def files(cli):
    Path("cycling.txt").write_text(CYCLING)
    Path("plan.lp").write_text(PLAN)
    Path("far.txt").write_text("min x + y\nx + 2 y >= 4\n2 x + y >= 5\nx, y >= 0\n")
    Path("points.csv").write_text("p,q\n0,0\n4,0\n0,4\n1,1\n")


def test_a_cycle_is_a_verified_answer(cli):
    ended = cli("walk", "cycling.txt", *SIMPLEX, "--rule", "dantzig", "-o", "run.json")
    head = "verified: the simplex method with the rule dantzig closes a cycle of length 6 after 6"
    assert (ended.code, ended.out.startswith(head)) == (0, True)
    assert cli("check", "run.json").out.startswith(head)
    facts = cli("check", "run.json", "--json").json["facts"]
    assert facts.items() >= {"method": "simplex", "rule": "dantzig", "cycle": 6}.items()
    bland = cli("walk", "run.json", *SIMPLEX, "--json").json
    assert (bland["iterations"], bland["cycle"]) == (6, None)


def test_algorithm_1_says_that_a_vertex_is_degenerate(cli):
    assert "differs from the simplex method" in cli("walk", "cycling.txt").out
    assert "degenerate" not in cli("walk", "plan.lp").out


def test_a_very_degenerate_start(cli):
    stalled = cli("walk", DEGENERATE, "--budget", 2000)
    assert stalled.code == 3
    for words in ("52 constraints are tight in 40 variables", "--method simplex", "--budget"):
        assert words in stalled.out
    ended = cli("walk", DEGENERATE, *SIMPLEX, "--rule", "dantzig", "--json").json
    assert ended["objective_value"] == "42618312713/7365592815"


def test_a_long_search_at_a_vertex_gives_its_advice_early(cli, monkeypatch):
    monkeypatch.setattr("certify._polyhedra.pivoting.algorithm.PATIENCE", 100)
    assert "--method simplex" in cli("walk", DEGENERATE, "--budget", 2000).err


def test_no_vertices_are_listed(cli):
    bounds = "".join(f"1 <= x{j} <= 2\n" for j in range(1, 41))
    Path("box.txt").write_text(f"max {' + '.join(f'x{j}' for j in range(1, 41))}\n{bounds}")
    assert cli("walk", "box.txt", "--budget", 2000, "--json").json["objective_value"] == "80"


def test_the_start_is_said(cli):
    assert "it starts at the origin" in cli("walk", "plan.lp").out
    start = cli("walk", "far.txt", "--json").json["start"]
    assert start in (["0", "5"], ["2", "1"], ["4", "0"])
    text = cli("walk", "far.txt").out
    assert f"starts at (x, y) = ({', '.join(start)})" in text
    assert "certify chose the start" in text
    assert "certify chose" not in cli("walk", "far.txt", "--start", "(4, 0)").out
    assert cli("walk", "far.txt", "--start", 2, "--json").json["start"] == ["4", "0"]


def test_points_and_packed_files(cli):
    Path("plan.lp.gz").write_bytes(gzip.compress(PLAN.encode("utf-16")))
    assert cli("walk", "plan.lp.gz", "--json").json["value"] == "36"
    ended = cli("walk", "points.csv", "--maximize", "q", "-o", "run.json", "--json")
    assert ended.json["point"] == ["0", "4"]
    assert cli("check", "run.json", "--input", "points.csv").code == 0


def test_the_trace_is_a_textbooks_table(cli):
    table = cli("walk", "plan.lp", *SIMPLEX, "--trace").out.split("\n\n")[1]
    assert [line.split() for line in table.splitlines()] == [
        ["pivot", "enters", "leaves", "slope", "step", "tables", "chairs", "f"],
        ["start", "0", "0", "0"],
        ["1", "tables", "wood", "3", "4", "4", "0", "12"],
        ["2", "chairs", "labour", "5", "3", "4", "3", "27"],
        ["3", "wood", "paint", "9/2", "2", "2", "6", "36"],
    ]
    capped = cli("walk", "plan.lp", "--trace", "--max-iterations", 1)
    assert (capped.code, "not checked" in capped.out, "tables >= 0" in capped.out) == (
        3,
        True,
        True,
    )


def test_a_lone_default_bound_goes_by_its_variable(cli):
    Path("one.lp").write_text("Maximize\n obj: a\nSubject To\n r: a <= 4\nEnd\n")
    assert "1  a       r" in cli("walk", "one.lp", *SIMPLEX, "--trace").out


def test_bounds_come_first_for_the_simplex_method_only(cli):
    def first_drop(*method):
        return cli("walk", "plan.lp", *method, "--trace", "--json").json["trace"][0]["drop"]

    assert (first_drop(*SIMPLEX), first_drop()) == (0, 3)


def test_a_run_is_about_the_rows_in_their_order_and_scale(cli):
    cli("walk", "cycling.txt", *SIMPLEX, "--rule", "dantzig", "-o", "run.json")
    assert cli("check", "run.json", "--input", "cycling.txt").code == 0
    head, signs, one, two, last = CYCLING.splitlines()
    for lines in (
        [two, one, last],
        ["x1 - 10 x2 - 4 x3 + 20 x4 <= 0", two, last],
        [one, two, last, last],
    ):
        Path("other.txt").write_text("\n".join([head, signs, *lines]))
        ended = cli("check", "run.json", "--input", "other.txt")
        assert (ended.code, "the order and the scale" in ended.out) == (1, True)
    Path("other.txt").write_text("\n".join([head, signs, one, two]))
    assert cli("check", "run.json", "--input", "other.txt").code == 1
    for method in (SIMPLEX, ()):
        cli("walk", "plan.lp", *method, "-o", "run.json")
        assert cli("check", "run.json", "--input", "plan.lp").code == 0


def test_a_stated_equation_makes_another_run_than_a_hidden_one(cli):
    Path("hidden.txt").write_text("max y\nx, y >= 0\nx <= 0\ny <= 1\n")
    Path("stated.txt").write_text("max y\nx, y >= 0\nx <= 0\ny <= 1\nx = 0\n")
    cli("walk", "stated.txt", *SIMPLEX, "-o", "run.json")
    assert cli("check", "run.json", "--input", "stated.txt").code == 0
    assert "which equations are stated" in cli("check", "run.json", "--input", "hidden.txt").out


def test_what_the_other_commands_make_of_a_run(cli):
    cli("walk", "plan.lp", "-o", "run.json")
    for words in (
        ["check", "--smt"],
        ["export", "--format", "smt2"],
        ["export", "--format", "ext"],
    ):
        ended = cli(*words, "run.json")
        assert (ended.code, "certificate" in ended.err) == (2, True)
    assert "5 3 rational" in cli("export", "run.json", "--format", "ine").out
    assert cli("solve", "run.json", "--json").json["optimum"]["value"] == "36"


@pytest.mark.parametrize(
    "words",
    [
        "cycling.txt --method simplex --rule dantzig",
        "cycling.txt --method simplex --rule shadow-vertex --auxiliary x1 --lexicographic",
        "plan.lp --objective -(tables-1)^2-(chairs+tables-3)^2",
        "far.txt --maximize",
    ],
)
def test_the_schema_has_each_field(cli, words):
    assert cli("walk", *words.split(), "-o", "run.json").code == 0
    schema = json.loads((ROOT / "certify/certificate.schema.json").read_text())
    doc = json.loads(Path("run.json").read_text())
    jsonschema.validate(doc, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(doc | {"steps": [{"drop": 0}]}, schema)


def test_what_is_not_confirmed_is_said(cli):
    assert "random, is not confirmed" in cli("walk", "plan.lp", "--rule", "random").out
    inside = cli("walk", "plan.lp", "--start", "(1, 1)").out
    assert "can take" in inside
    assert "leaves the direction open" in inside
    every = cli("walk", "cycling.txt", *SIMPLEX, "--rule", "all")
    assert ("verified" in every.out, "checker has not seen" in every.out) == (False, True)
    assert cli("walk", "plan.lp", "--rule", "all", "--json").json["checked"] is False


def test_several_rules_give_a_table(cli):
    words = ("walk", "cycling.txt", *SIMPLEX, "--rule", "dantzig,bland", "--rule", "steepest-edge")
    runs = cli(*words, "--json").json["runs"]
    assert [(run["iterations"], run["cycle"]) for run in runs] == [(6, 6), (6, None), (2, None)]
    assert "dantzig             6  cycle of length 6" in cli(*words).out
    capped = cli(*words, "--max-iterations", 3, "--json")
    verdicts = [run["verdict"] for run in capped.json["runs"]]
    assert (capped.code, verdicts) == (3, ["undecided", "undecided", "verified"])


@pytest.mark.parametrize(
    ("words", "texts"),
    [
        (["plan.lp"], ["tables", "chairs", "the set"]),
        (["far.txt", "--maximize"], ["no bound"]),
        (["cycling.txt", *SIMPLEX, "--rule", "dantzig"], ["0 to 6", "the shadow of the set"]),
        (["cycling.txt", "--shadow", "x1 + x2", "x4"], ["x1 + x2", "x4"]),
        ([Q4], ["1/25 x2 + x4", "15"]),
    ],
)
def test_the_picture(cli, words, texts):
    assert cli("walk", *words, "--plot", "run.svg").code == 0
    assert [text for text in texts if f"<!-- {text} -->" not in Path("run.svg").read_text()] == []


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--rule bland,dantzig -o r.json", "-o writes one run"),
        ("--rule each --plot p.svg", "--plot draws one run"),
        ("--rule all,bland", "goes with no other"),
        ("--rule best", "is none of"),
        ("--shadow tables chairs", "needs --plot"),
        ("--plot p.gif", "must end in"),
        ("--plot p.svg -o p.svg", "the same file"),
        ("-o plan.lp", "would be overwritten"),
        ("--lexicographic", "simplex only"),
    ],
)
def test_wrong_flags(cli, words, message):
    ended = cli("walk", "plan.lp", *words.split())
    assert (ended.code, message in ended.err) == (2, True)


@pytest.mark.parametrize("suffix", ["txt", "ine", "lp"])
@pytest.mark.parametrize(
    "name", ["klee-minty", "klee-minty-bland", "goldfarb", "goldfarb-sit", "murty"]
)
def test_a_family_defeats_the_rule_that_it_names(cli, name, suffix):
    written = cli("family", name, "--dim", 4, "-o", f"cube.{suffix}")
    hint = written.out.partition("certify that: certify ")[2].split()
    assert cli(*hint, "--json").json["iterations"] == 15


def test_a_family_without_a_file(cli):
    text = cli("family", "ben-tal-nemirovski", "--dim", 5).out
    assert "defeats no rule" in text
    assert cli("family", "ben-tal-nemirovski", "--dim", 5, "--json").json["text"] == text
    assert cli("family", "murty", "--dim", 3, "-o", "cube.csv").code == 2
    assert not Path("cube.csv").exists()


def test_afiro(cli):
    words = (shared("programs") / "netlib/afiro.mps.gz", *SIMPLEX, "--rule", ",".join(NAMED))
    runs = cli("walk", *words, "--json").json["runs"]
    assert {run["objective_value"] for run in runs} == {"-406659/875"}
