"""What `polytope` shows and writes."""

import json
import os
from contextlib import contextmanager
from pathlib import Path

import pytest
from support import Q4, SQUARE, VERSION_1, cube, document, ine, rows

import certify
from certify._api import listing as command
from certify._polyhedra.certificates.contents import Contents
from certify.checker.polyhedra import diameter, peaks

PLAIN = "maximize 2*p^2 + q\np >= 0\nq >= 0\n3p + 2q <= 6\n"
HALF_LINE = ine([[0, 1]], after="minimize 0 1")
WITH_A_LINE = ine(
    [[10.09, -2.0, -6.0, -0.6, 1.0], [9.0, -4.0, 4.0, -2.0, 1.0], [5.01, 2.0, -4.0, 0.2, 1.0]]
)
LP_ON_UNBOUNDED = ine(
    [[9, -8, 8, 4, -6], [-9, 8, -8, -4, 6], [-9, 4, -4, -8, 4], [-4, -3, 3, 3, 10], *cube(4)[::2]],
    after="minimize 0 -10 10 6 3",
)
REDUNDANT = ine([[0, 1], [1, -1], [5, -1]])
REPEATED_EQUATION = "linearity 2 1 2\n" + ine([[1, -1, -1], [1, -1, -1], [0, 1, 0], [0, 0, 1]])
SEGMENT = "linearity 1 3\n" + ine([[0, 1, 0], [1, -1, 0], [0, 0, 1]])
SEGMENT_NOT = "linearity 1 3\n" + ine([[0, 1, 0], [1, -1, 0], [0, 0, 1], [-5, 1, 10**7]])
CUBE7 = ine([[1, *row[1:]] for row in cube(7)])


@pytest.fixture
def run(cli):
    def call(text, *flags):
        Path("f").write_text(text)
        return cli("polytope", "f", *flags)

    return call


def test_the_optimum_comes_first_and_then_the_answer_in_the_users_words(run):
    lines = run(PLAIN).out.splitlines()
    assert lines[0] == "verified: the maximum of f = 2 p^2 + q is 8, at (p, q) = (2, 0)"
    assert {"vertices (p, q):", "  #2: (2, 0)  f = 8", "  3 p + 2 q <= 6  [line 4]"} < set(lines)


def test_points_give_facets_and_equations(run):
    text = run("a,b,c\n0,0,1\n1/3,1/3,1/3\n1,0,0\n0,1,0\n").out
    assert "equations:\n  a + b + c = 1\n" in text
    assert "  #1: (1, 0, 0)  [line 4]\n" in text
    assert "together):\n  point (1/3, 1/3, 1/3)  [line 3]" in text


@pytest.mark.parametrize(
    ("text", "flags", "sense", "value", "point"),
    [
        (PLAIN, [], "maximize", "8", ["2", "0"]),
        (HALF_LINE, [], "minimize", "0", ["0"]),
        (LP_ON_UNBOUNDED, [], "minimize", "36", ["0", "9/4", "0", "9/2"]),
        (PLAIN, ["--minimize"], "minimize", "0", ["0", "0"]),
        (PLAIN, ["--minimize", "-q"], "minimize", "-3", ["0", "3"]),
        (PLAIN, ["--objective", "-q", "--minimize", "-o", "c"], "minimize", "-3", ["0", "3"]),
        (HALF_LINE, ["--objective", "2 - x1"], "maximize", "2", ["0"]),
        (CUBE7, ["--maximize", "+".join(f"(x{j} + 1/10)^2" for j in range(1, 8))], "maximize",
         "847/100", ["1"] * 7),
    ],
)  # fmt: skip
def test_the_optimum_is_in_the_users_sense(run, cli, text, flags, sense, value, point):
    optimum = run(text, *flags, "--json", "-o", "c").json["optimum"]
    expected = {"sense": sense, "status": "attained", "value": value, "point": point}
    assert optimum.items() >= expected.items()
    first = run(text, *flags).out.splitlines()[0]
    assert first.startswith(f"verified: the {sense[:5]}um of f")
    assert f" is {value}," in first or f" ({value})," in first
    assert cli("check", "c").out.splitlines()[0] == first


def test_multipliers_are_the_rates_at_which_the_optimum_follows_the_right_sides(run):
    text = "minimize 3 a + 2 b\nneed: 2 a + 2 b >= {}\ncap: b <= {}\na >= 0\nb >= 0\n"
    assert (
        "    3/2 for 2 a + 2 b >= 8  [need]\n    -1 for b <= 2  [cap]" in run(text.format(8, 2)).out
    )
    values = [
        run(text.format(*b), "--json").json["optimum"]["value"] for b in ((8, 2), (9, 2), (8, 3))
    ]
    assert values == ["10", "23/2", "9"]


def test_an_unbounded_set_is_no_unbounded_program(run):
    first, *others = run(HALF_LINE).out.splitlines()
    assert first.startswith("verified: the minimum of f = x1 is 0")
    assert any(line.startswith("  the feasible set is an unbounded cone") for line in others)
    ended = run(HALF_LINE, "--maximize")
    assert ended.out.startswith("verified: f = x1 has no maximum")
    assert run(HALF_LINE, "--maximize", "--json").json["optimum"]["ray"] == ["1"]


def test_unknown_is_not_worded_as_a_pass(run, monkeypatch):
    monkeypatch.setattr(peaks, "MAX_WORK", 0)
    ended = run(PLAIN, "--objective", "p*q")
    assert (ended.code, ended.out.split("\n")[0]) == (
        0,
        "unknown: the maximum of f = p*q is not established",
    )
    assert run(PLAIN, "--objective", "p*q", "--json").json["optimum"]["value"] is None


@pytest.mark.parametrize(
    ("objective", "why"),
    [("x1", "f is convex, but the certificate names no ray"), ("-x1^2", "not shown to be concave")],
)
def test_a_certificate_without_its_witness_gets_a_true_reason(cli, objective, why):
    doc = document(rows([[1, 0]], objective=objective))
    del doc["objective"]["optimum"]
    Path("bare.json").write_text(json.dumps(doc))
    first, second, *_ = cli("check", "bare.json").out.split("\n")
    assert first.startswith("unknown: ")
    assert why in second


def test_a_line_that_improves_is_not_called_an_edge(run):
    ended = run(ine([[0, 1, 0], [1, -1, 0]]), "--objective", "x2", "--paths")
    assert "f is not constant along the lines" in ended.out
    assert "improves" not in ended.out


def test_an_empty_set_has_no_optimum_and_names_the_conflict(run):
    text = PLAIN + "rule: p + q >= 4\n"
    ended = run(text)
    assert (ended.code, ended.out[:40]) == (0, "verified: there is no feasible point, so")
    assert "p + q >= 4  [rule]" in ended.out
    assert run(text, "--json", "--all").json.items() >= {"optimum": None, "answer": None}.items()


@pytest.mark.parametrize(("text", "counts"), [(HALF_LINE, (1, 1, 0)), (WITH_A_LINE, (1, 3, 1))])
def test_rays_and_lines(run, cli, text, counts):
    answer = run(text, "--json", "--all", "-o", "c").json["answer"]
    assert tuple(len(answer[key]) for key in ("vertices", "rays", "lines")) == counts
    found = certify.check("c")
    assert (len(found.vertices), len(found.rays), len(found.lines)) == counts
    assert (found.facts.vertices, found.facts.rays, found.facts.lines) == counts
    assert cli("check", "c", "--smt", "--input", "f").code == 0
    assert run(text, "--shadow", "x1", "1", "--plot", "p.svg").code == 0
    assert "dasharray" in Path("p.svg").read_text()


@pytest.mark.parametrize("part", ["vertices", "rays", "lines", "facets", "equations", "edges"])
def test_what_format_1_does_not_know_is_no_empty_list(part):
    old = certify.check(json.dumps(VERSION_1["strip"]).encode())
    assert old.facts.vertices is old.facts.rays is None
    with pytest.raises(certify.InputError, match="not known"):
        getattr(old, part)


def test_the_papers_certificates_have_the_new_facts():
    paper = certify.check(Q4)
    assert (paper.facts.rays, paper.facts.lines, paper.facts.redundant) == (0, 0, [])
    assert paper.rays == paper.lines == paper.equations == []


@pytest.mark.parametrize(
    ("text", "named", "equations"),
    [(REDUNDANT, "x1 <= 5  [line 6]", 0), (REPEATED_EQUATION, "x1 + x2 = 1  [line 6]", 1)],
)
def test_redundant_rows_are_named_and_left_out(run, cli, text, named, equations):
    assert f"together):\n  {named}" in run(text, "-o", "c").out
    minimal = run(text, "--format", "ine").out
    assert f"begin\n{2 + equations} " in minimal
    assert ("linearity 1 " in minimal) == bool(equations)
    assert cli("export", "c", "--format", "ine", "--minimal").out == minimal
    assert "--minimal" in cli("export", "c", "--format", "ine").err
    facts = run(minimal, "--json").json["facts"]
    assert facts["redundant"] == facts["redundant_equations"] == []


@pytest.mark.parametrize("text", [PLAIN, WITH_A_LINE, LP_ON_UNBOUNDED, "a,b\n0,1\n1,0\n2,-1\n"])
@pytest.mark.parametrize("name", ["a.ext", "a.ine", "a.CSV"])
def test_the_whole_answer_in_one_command(run, text, name):
    assert f"wrote {name}" in run(text, "--export", name).out
    assert sorted(os.listdir()) == [name, "f"]
    assert run(text, "--compare", name).code == 0
    assert run(text, "--format", name[2:]).out == Path(name).read_text()


def test_long_lists_are_cut_and_only_what_is_shown_is_formatted(run, monkeypatch):
    formatted, real = [], Contents.vertex
    monkeypatch.setattr(Contents, "vertex", lambda self, v: formatted.append(v) or real(self, v))
    text = run(CUBE7).out
    assert "... and 108 more" in text
    assert (len(formatted), "add --all" in text) == (20, True)
    text = run(CUBE7, "--all").out
    assert ("  #127: (1, 1, 1, 1, 1, 1, 1)" in text, "cut" in text) == (True, False)


def test_a_tolerance_stands_in_the_verdict_and_passes_no_empty_set(run):
    Path("other").write_text(SEGMENT_NOT)
    ended = run(SEGMENT, "--compare", "other", "--tolerance", "1e-6", "--objective", "x1")
    assert (ended.code, "verified" in ended.out) == (1, False)
    assert ended.out.startswith("rejected, to within the tolerance 1e-6")
    ended = run(SEGMENT, "--compare", "f", "--tolerance", "1e-6", "--objective", "x1")
    assert ended.out.startswith("verified, to within the tolerance 1e-6")


def test_jobs_reach_the_builder_and_the_checker(run, monkeypatch):
    monkeypatch.setattr(diameter, "MAX_SOURCES", 3)
    alone = run(CUBE7, "--diameter", "--json").json
    assert run(CUBE7, "--diameter", "--json", "--jobs", 2).json == alone
    shared = []

    @contextmanager
    def mapper(jobs):
        yield lambda work, parts: shared.append(jobs) or map(work, parts)

    monkeypatch.setattr(command, "mapper", mapper)
    run(CUBE7, "--diameter", "--jobs", 5)
    assert 5 in shared


@pytest.mark.parametrize(("flags", "complete"), [([], True), (["--objective", "x1"], False)])
def test_the_solver_says_what_it_was_asked(run, cli, flags, complete):
    run(ine(SQUARE), "-o", "c", *flags)
    smt, text = cli("check", "c", "--smt", "--json").json["smt"], cli("check", "c", "--smt").out
    assert smt["completeness"] == complete == ("not asked whether a vertex is missing" not in text)
    assert all(sentence in text for sentence in smt["asked"])
    assert ("improving edges" in smt["asked"][0]) != complete


def test_check_pairs_the_inputs_variables_by_name(run, cli):
    run("p,q\n0,0\n2,0\n0,3\n", "-o", "c")
    Path("g").write_text("q,p\n0,0\n0,2\n3,0\n")
    assert cli("check", "c", "--input", "g").code == 0
    Path("g").write_text("q,p\n0,0\n2,0\n0,3\n")
    assert cli("check", "c", "--input", "g").code == 1


def test_a_walk_speaks_in_the_users_sense(cli):
    rows(SQUARE[:2], objective="(x1 - 2)^2 + 1", minimize=True).save("c")
    assert "(2, 0), with f = 1" in cli("walk", "c").out
    assert (
        cli("walk", "c", "--json").json.items() >= {"value": "-1", "objective_value": "1"}.items()
    )
    assert "f falls for ever in direction (0, 1)" in cli("walk", "c", "--minimize", "-x2").out


def test_an_image_is_exported_as_typed_relations(cli):
    Path("in.txt").write_text("x + y <= 1\nx, y >= 0\n")
    assert cli("project", "in.txt", "--onto", "x + y", "--export", "image.txt").code == 0
    lines = Path("image.txt").read_text().splitlines()
    assert sorted(lines) == ["variables y1", "y1 <= 1", "y1 >= 0"]


def test_a_second_file_for_check_is_pointed_to_input(cli):
    ended = cli("check", "cert.json", "in.txt")
    assert (ended.code, "say --input FILE" in ended.err) == (2, True)
