import errno
import json
import os
from pathlib import Path

import pytest
from support import PYRAMID, Q4, SQUARE, cube, document, ine, rows, spawn

from certify._cli import progress


@pytest.fixture
def square(cli):
    Path("square.ine").write_text(ine(SQUARE, after="minimize 0 1 2\nvolume"))
    return "square.ine"


def test_check_json_has_the_fixed_keys(cli):
    facts = cli("check", Q4, "--json").json["facts"]
    counts = {"status": "bounded", "dimension": 4, "vertices": "16", "facets": 8, "edges": "32"}
    assert (
        facts.items()
        >= (counts | {"convex": True, "unique_improving_edge": True, "path_length": "15"}).items()
    )


def test_build_writes_the_reference_bytes(cli):
    assert cli("build", "--dim", 4, "-o", "q.json", "--json").json["verdict"] == "verified"
    assert Path("q.json").read_bytes() == Q4.read_bytes()
    assert "verdict" not in cli("build", "--dim", 4, "-o", "q.json", "--json", "--no-check").json
    assert (
        "assuming no theorem of the paper" in cli("build", "--dim", 9, "--succinct", "-o", "s").out
    )


def test_checker_and_solver_both_name_a_vertex_with_two_improving_edges(cli):
    Path("q.json").write_text(Q4.read_text().replace('"-9/10"', '"-23/30"'))
    ended = cli("check", "q.json", "--smt")
    assert ended.code == 1
    assert "vertex 0 has 2 improving edges" in ended.out
    assert "z3: vertex 0 has" in ended.out


def test_vertex(cli):
    found = cli("vertex", "2^2 - 1", "--dim", 4, "--json").json
    assert found["point"] == ["1", "0", "1/5", "-4/25"]
    assert found["statement"] == {"instance": {"n": 16, "d": 4}}
    assert found["improving_edge"] == {
        "to": "4",
        "drop": 7,
        "add": 5,
        "direction": ["0", "0", "1/15", "-8/225"],
        "slope": "1/450",
    }
    assert "optimum" in cli("vertex", 15, "--dim", 4).out


def test_walk(cli):
    assert (
        cli("walk", Q4, "--rule", "all", "--json").json.items()
        >= {"fewest": 15, "most": 15}.items()
    )
    trace = cli("walk", Q4, "--trace", "--json", "--start", 13).json["trace"]
    assert [step["point"][2] for step in trace] == ["14/15", "1"]
    assert cli("walk", Q4, "--trace").out.splitlines().count("") == 2
    assert (
        cli("walk", Q4, "--objective", "-x1", "--start", "(1, 0, 1/5, -4/25)", "--json").json[
            "value"
        ]
        == "0"
    )
    capped = cli("walk", Q4, "--max-iterations", 14, "--json")
    assert (capped.code, capped.json["verdict"]) == (3, "undecided")


def test_a_users_file_through_every_command(cli, square):
    ended = cli(
        "polytope", square, "-o", "c.json", "--shadow", "x1", "-x2", "--plot", "p.png", "--json"
    )
    assert (ended.code, ended.json["objective"]["maximize"]) == (0, "-x1 - 2*x2")
    assert ended.out.count("volume") == 1
    assert Path("p.png").read_bytes().startswith(b"\x89PNG")
    assert cli("check", "c.json", "--input", square, "--smt").code == 0
    assert cli("walk", "c.json", "--json").json["point"] == ["0", "0"]
    assert cli("export", "c.json", "--format", "ext", "-o", "v.ext").code == 0
    assert cli("polytope", square, "--compare", "v.ext").code == 0
    Path("v.ext").write_text(ine([[1, 0, 0], [1, 0, 1], [1, 1, 0], [1, 2, 2]], "V"))
    ended = cli("polytope", square, "--compare", "v.ext")
    assert ended.code == 1
    assert "missing vertex (1, 1)" in ended.out
    assert "spurious point (2, 2)  [line 7]: violates x1 <= 1  [line 6]" in ended.out
    assert cli("check", "c.json", "--input", "v.ext").code == 1
    cli("polytope", square, "-o", "c.json", "--objective", "x1*x2")
    assert "but with another objective" in cli("check", "c.json", "--input", square).out


@pytest.mark.parametrize(("table", "word"), [([[-1, 0]], "empty"), ([[0, 1]], "unbounded")])
def test_no_polytope_is_an_answer(cli, table, word):
    Path("f").write_text(ine(table))
    for ended in (cli("polytope", "f", "-o", "c"), cli("check", "c", "--input", "f", "--smt")):
        assert (ended.code, word in ended.out.splitlines()[0]) == (0, True)
    assert cli("walk", "c").code == 2


def test_a_budget_ends_with_exit_3_and_progress(cli, monkeypatch):
    monkeypatch.setattr(progress, "_IN_LOG", 0)
    Path("f").write_text(ine(cube(8)))
    ended = cli("polytope", "f", "-o", "c", "--budget", 50)
    assert (ended.code, Path("c").exists()) == (3, False)
    assert "--budget" in ended.out
    assert ended.err.startswith("eliminating: ")


def test_a_users_text_reaches_no_output_file(cli):
    Path("<b>.ine").write_text(
        "* <script>)(assert false)\n" + ine(PYRAMID, after="maximize 0 1 1 1")
    )
    cli("polytope", "<b>.ine", "-o", "c.json")
    Path("c.json").write_text(Path("c.json").read_text().replace("A row", "<script>\\nEnd"))
    for format in ("ine", "ext", "lp", "smt2"):
        ended = cli("export", "c.json", "--format", format)
        assert (ended.code, "script" in ended.out or "<b>" in ended.out) == (0, False)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("frobnicate", "invalid choice"),
        ("build --dim four -o x", "invalid int"),
        ("build --dim 4 --n 20 -o x", "n/d must be even"),
        ("build --dim 60 -o x", "2^60 vertices, and listing them would take about 10^21 bytes"),
        ("build --dim 19000 --succinct -o x", "past the limit of 1 GiB"),
        ("build --dim 4 -o no/x", "does not exist"),
        ("build --dim 4 -o .", "is a folder"),
        ("build --dim 4 -o x --shard-size 0", "shard size"),
        ("build --dim 4 -o x --succinct --gzip", "no shards"),
        ("build --dim 4 -o x --jobs 0", "jobs must be"),
        ("vertex 1/2 --dim 4", "must be an integer"),
        ("check absent", "absent: No such file"),
        ("check square.ine", "square.ine: not a JSON certificate"),
        ("check square.ine --timeout nan", "time-out"),
        ("polytope square.ine -o square.ine", "would be overwritten"),
        ("polytope square.ine --objective x3", "objective, column 1"),
        ("polytope square.ine --shadow x1 x2 --plot p.doc", "must end in"),
        ("polytope square.ine --budget 0", "at least 1"),
    ],
)
def test_wrong_use_gives_exit_2_and_writes_nothing(cli, square, words, message):
    ended = cli(*words.split())
    assert (ended.code, ended.out, os.listdir()) == (2, "", [square])
    assert message in ended.err
    assert cli(*words.split(), "--json").json["verdict"] == "error"


def test_a_full_disk_keeps_the_old_file(cli, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    Path("q.json").write_text("mine")
    monkeypatch.setattr(os, "fsync", full)
    ended = cli("build", "--dim", 4, "-o", "q.json")
    assert (ended.code, ended.out, "No space left" in ended.err) == (2, "", True)
    assert (os.listdir(), Path("q.json").read_text()) == (["q.json"], "mine")


def test_a_huge_json_integer_is_refused_by_a_real_process(tmp_path):
    (tmp_path / "q").write_text(Q4.read_text().replace('"n": 16', '"n": 1' + "0" * 200_000))
    ended = spawn("check", tmp_path / "q")
    assert (ended.returncode, ended.stderr[:6]) == (2, "error:")


def test_claims_are_listed(cli):
    assert "lemma-3.8 (also lemma-3.6)" in cli("claims").out
    assert cli("claims", "--json").json["claims"][0]["label"] == "lem:AZ"


def test_no_points_are_not_the_same_input_as_no_rows(cli):
    """The first is the empty set, and the second the whole space."""
    for kind in "VH":
        Path(kind).write_text(f"{kind}-representation\nbegin\n0 2 rational\nend\n")
    assert cli("polytope", "V", "-o", "c").code == 0
    ended = cli("check", "c", "--input", "H")
    assert (ended.code, "only the file's set has the point" in ended.out) == (1, True)


def test_a_replay_shows_its_progress(cli, monkeypatch):
    monkeypatch.setattr(progress, "_DELAY", 0)
    monkeypatch.setattr(progress, "_IN_LOG", 0)
    doc = document(rows(cube(2))) | {
        "witness": {"method": "replay", "walls": "given", "order": [0, 1, 2, 3]}
    }
    Path("c").write_text(json.dumps(doc))
    ended = cli("check", "c")
    assert (ended.code, ended.err.splitlines()[-1]) == (0, "checking, cut by cut: 3 of 4")
