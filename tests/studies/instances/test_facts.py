"""A claim about a set holds on an instance just if a checked certificate says so."""

from types import SimpleNamespace

import pytest
from flint import fmpq
from support import ROOT

from certify import InputError, Study
from certify._polyhedra.certificates import polytope
from certify._studies import results
from certify._studies.coq.proving import InCoq
from certify._studies.instances import facts
from certify._studies.proofs import Proof
from certify._studies.steps import Status, Step

BOX = """
parameter integer d where d >= 1
instances d in 2..4
variables x[1..d]
for i in 1..d:
    0 <= x[i] <= 1
maximize sum(i*x[i] for i in 1..d)
image (x[1], x[1] + x[2])
set rhomb in u[1..2]
0 <= u[1] <= 1
0 <= u[2] - u[1] <= 1
set square in w[1..2]
0 <= w[1] <= 1
0 <= w[2] <= 2
"""
# Each fact with its true value, and a claim that is false from d = 3 on, or on all instances.
FACTS = [
    ("vertices = 2^d", "vertices = 2*d", 3),
    ("edges = d*2^(d-1)", "edges = 4", 3),
    ("facets = 2*d", "facets = 2^d", 3),
    ("dimension = d", "dimension = 2", 3),
    ("diameter = d", "diameter <= 2", 3),
    ("monotone_diameter = d", "monotone_diameter = 2", 3),
    ("longest_path = d", "longest_path = 2^d - 1", 2),
    ("shortest_path = d", "shortest_path = 2", 3),
    ("optimum = d*(d + 1)/2", "optimum = 3", 3),
    ("pivots(bland) = d", "pivots(dantzig) = 2", 3),
    ("shadow_vertices(x[1], x[2]) = 4", "shadow_vertices(x[1], x[1]) = 4", 2),
    ("cube", "not cube(image)", 2),
    ("at each vertex: x[d]^2 = x[d]", "at each vertex: sum(x[i] for i in 1..d) <= 2", 3),
    ("vertices(image) = 4 = facets(rhomb)", "vertices(square) = 5", 2),
    ("image = rhomb", "image = square", 2),
    ("(1, 2) in image and (0, 2) in square", "(0, 2) in image", 2),
    ("not (0, 2) in rhomb", "(1, 0) in rhomb", 2),
    ("volume = 1 = volume(image) < volume(square)", "volume = d - 1", 3),
    ("faces(d - 1) = 2*d and faces(d) = faces(-1) = 1 > faces(d + 1)", "faces(2) = 1", 3),
    ("faces(0, image) = faces(1, rhomb) = 4", "faces(-2) = 1", 2),
    ("facet(x[d] <= 1) and not facet(x[1] + x[2] <= 2)", "facet(x[1] + x[2] <= 1)", 2),
    ("facet(x[1] >= 0, image) and facet(u[2] >= u[1], rhomb)", "facet(u[2] >= 0, rhomb)", 2),
    ("d >= 3 implies vertices >= 8", "iterations <= 2", 3),
]


@pytest.fixture(autouse=True)
def no_proofs(monkeypatch):
    monkeypatch.setattr(results, "prove_study", lambda s, _: {c.name: Proof() for c in s.claims})


def checked(text, *claims, **keywords):
    lines = "".join(f"claim c{k}: {claim}\n" for k, claim in enumerate(claims))
    return Study.parse(f"{text}\n{lines}").check(**keywords)


def statuses(result):
    return [claim["status"] for claim in result["claims"]]


def kinds(result):
    return [path.split("-", 2)[2] for path in result["instances"][-1]["certificates"]]


def test_each_true_fact_is_certified():
    result = checked(BOX, *(true for true, _, _ in FACTS))
    assert (result["verdict"], statuses(result)) == ("verified", ["certified"] * len(FACTS))
    assert result["claims"][0]["scope"] == "d = 2..4"


def test_each_false_one_is_refuted_at_its_least_instance():
    result = checked(BOX.replace("d in 2..4", "d in {4, 2, 3}"), *(false for _, false, _ in FACTS))
    assert (result["verdict"], statuses(result)) == ("rejected", ["refuted"] * len(FACTS))
    firsts = [claim["steps"][0] for claim in result["claims"]]
    assert [step["instance"] for step in firsts] == [[d] for _, _, d in FACTS]
    assert "vertices is 8, and 2*d is 6" in firsts[0]["detail"]
    assert "(1, 1, 1)" in firsts[12]["detail"]


def test_a_claim_costs_only_what_it_needs():
    result = checked(BOX, "optimum > 0", "pivots(bland) = d", "d < 9 implies cube", set={"d": 50})
    assert kinds(result) == ["solve.json", "simplex-bland.json"]
    assert statuses(result) == ["certified", "certified", "undecided"]
    assert "premise holds on no instance" in result["claims"][2]["steps"][0]["detail"]


def test_one_certificate_serves_all_claims_on_the_lists():
    claims = "vertices > 0", "cube", "diameter = d", "longest_path = d"
    assert kinds(checked(BOX, *claims, "shadow_vertices(x[1], x[2]) = 4")) == ["polytope.json"]


def test_a_start_that_is_no_vertex_spoils_only_the_claims_that_use_it():
    text = BOX.replace("image (", "start (1/2 for i in 1..d)\nimage (")
    result = checked(text, "vertices = 2^d", "longest_path = d", "pivots(bland) = d")
    assert statuses(result) == ["certified", "undecided", "undecided"]


PLANE = "variables x, y\n"


@pytest.mark.parametrize(
    ("rows", "claim", "status"),
    [
        ("1 <= x <= 0\nmaximize x", "vertices = 0 and dimension = -1 and not cube", "certified"),
        ("1 <= x <= 0\nmaximize x", "optimum = 0", "refuted"),
        ("1 <= x <= 0", "diameter = 0", "refuted"),
        ("0 <= x <= 1\n0 <= y <= 1", "for real t where 0 <= t <= 1: vertices > t", "undecided"),
        ("1 <= x <= 0", "at each vertex: x = 7", "undecided"),
        ("x >= 0", "vertices = 1", "undecided"),
        ("x >= 0", "at each vertex: x = 0", "undecided"),
        ("x >= 0\ny >= 0\nmaximize x", "optimum >= 0", "refuted"),
        ("x >= 0\ny >= 0\nmaximize x", "longest_path = 0", "undecided"),
        ("x >= 0\ny >= 0", "cube", "refuted"),
        ("0 <= x <= 1\n0 <= y <= 1\nmaximize x^2 + y^2", "optimum = 2", "certified"),
        ("0 <= x <= 1\n0 <= y <= 1\nmaximize x^2 + y^2", "shortest_path = 0", "undecided"),
        ("0 <= x <= 1\n0 <= y <= 1\nmaximize x^3", "optimum = 1", "undecided"),
        ("0 <= x <= 1\n0 <= y <= 1\nmaximize x + y", "iterations = 2", "undecided"),
        ("0 <= x <= 1\n0 <= y <= 1\nmaximize x^3 + x", "iterations = 1", "certified"),
        ("point (0, 0)\npoint (2, 2)\nmaximize x", "iterations = 1", "certified"),
        ("point (0, 0)\npoint (2, 2)\nmaximize x", "pivots(bland) = 1", "undecided"),
        ("point (0, 0)\npoint (2, 2)\nimage (x + y, x)", "(2, 1) in image", "certified"),
    ],
)
def test_a_fact_with_no_plain_value_is_never_guessed(rows, claim, status):
    assert statuses(checked(PLANE + rows, claim)) == [status]


def test_a_faulty_finder_neither_certifies_nor_refutes(monkeypatch):
    real = polytope.dense_input_field

    def with_another_row(given):
        field = real(given)
        return field | {"inequalities": [*field["inequalities"], field["inequalities"][0]]}

    monkeypatch.setattr(polytope, "dense_input_field", with_another_row)
    assert statuses(checked(BOX, "vertices = 2^d", "vertices = 3")) == ["undecided"] * 2


def test_a_budget_ends_one_claim_and_leaves_the_others(monkeypatch):
    result = checked(BOX, "vertices = 2^d", "optimum > 0", set={"d": range(2, 25)}, budget=1500)
    assert statuses(result) == ["undecided", "certified"]
    assert "..24; raise --budget" in result["claims"][0]["steps"][-1]["detail"]


def test_an_instance_past_the_limits_gets_no_work(monkeypatch):
    monkeypatch.setattr(facts, "certify_optimum", None)
    text = BOX + "for S in subsets(1..d):\n    w[1] <= size(S) + 1\n"
    result = checked(text, "optimum > 0", "image = square", set={"d": range(60, 900)})
    assert statuses(result) == ["undecided"] * 2
    assert "past the limit" in result["claims"][0]["steps"][0]["detail"]


def proving(monkeypatch, proof):
    monkeypatch.setattr(results, "prove_study", lambda study, _: {"c0": proof})


def test_a_false_instance_overrules_a_proof_and_one_out_of_reach_does_not(monkeypatch):
    proving(monkeypatch, Proof((Step("c0.all", "it holds", Status.PROVED, "z3"),)))
    assert statuses(checked(BOX, "vertices = 2^d")) == ["proved"]
    assert statuses(checked(BOX, "vertices = 2*d")) == ["refuted"]
    [claim] = checked(BOX, "vertices = 2^d", set={"d": 30}, budget=100)["claims"]
    assert (claim["status"], "out of reach at d = 30" in claim["remarks"][0]) == ("proved", True)


def test_an_instance_that_is_not_listed_can_only_refute(monkeypatch):
    proving(monkeypatch, Proof(suspects=({"d": fmpq(1)}, {"d": fmpq(5)}, {"d": fmpq(40)})))
    result = checked(BOX, "vertices <= 16")
    assert result["claims"][0]["steps"][0]["instance"] == [5]
    assert [row["listed"] for row in result["instances"]] == [True, True, True, False]
    [claim] = checked(BOX, "vertices(image) = 4", budget=20_000)["claims"]
    assert (claim["status"], claim["scope"]) == ("certified", "d = 2..4")
    assert "no meaning at some parameters" in claim["remarks"][0]


def test_the_result_does_not_depend_on_the_jobs():
    claims, keywords = (
        ("vertices = 2^d", "optimum < 9"),
        {"set": {"d": range(2, 14)}, "budget": 900},
    )
    assert checked(BOX, *claims, jobs=2, **keywords) == checked(BOX, *claims, **keywords)


@pytest.mark.parametrize(
    "keywords", [{"set": {"d": 0.5}}, {"set": {"e": 2}}, {"set": "d=2"}, {"budget": 0}, {"out": 3}]
)
def test_wrong_arguments_are_refused(keywords):
    with pytest.raises(InputError):
        checked(BOX, "cube", **keywords)


@pytest.mark.parametrize(
    "path", sorted((ROOT / "examples/studies").glob("*.study")), ids=lambda p: p.stem
)
def test_each_example_holds_on_its_first_instances(path):
    study = Study.read(path)
    first = study.instances[0]
    sizes = {name: range(int(x), int(x) + 3) for name, x in [*first.items()][:1]}
    claims = study.check(set=sizes)["claims"]
    tried = [claim["status"] for claim in claims if not claim["statement"].startswith("for ")]
    assert tried == ["certified"] * len(tried)


def test_a_claim_of_a_facet_lists_nothing():
    claims = "facet(x[1] <= 1)", "facet(x[1] >= 0, image)"
    result = checked(BOX.replace("2..4", "60..60"), *claims)
    assert statuses(result) == ["certified"] * 2


@pytest.mark.parametrize(("rows", "status"), [("x >= 0", "refuted"), ("x = 0", "undecided")])
def test_no_volume_is_certified_for_an_unbounded_or_a_flat_set(rows, status):
    assert statuses(checked(f"variables x\n{rows}", "volume = 0")) == [status]


def test_coq_confirms_a_proof_and_its_failure_is_no_pass(monkeypatch):
    proving(monkeypatch, Proof((Step("c0.all", "it holds", Status.PROVED, "z3"),)))

    def with_coq(answer, claim="vertices = 2^d"):
        monkeypatch.setattr(results, "_ask_coq", lambda *_: answer)
        result = checked(BOX, claim, coq=True)
        [found] = result["claims"]
        return result["verdict"], found["status"], found["in_coq"], *found["remarks"]

    assert with_coq(InCoq(("c0",))) == ("verified", "proved", True)
    assert with_coq(InCoq(("c0",)), "vertices = 4") == ("rejected", "refuted", False)
    assert with_coq(InCoq(failure="no coqc")) == ("undecided", "proved", False)
    declined = with_coq(InCoq(obstacles={"c0": "it is hard"}))
    assert declined == ("verified", "proved", False, "not in Coq, since it is hard")


@pytest.mark.parametrize("claim", ["facet(y >= 0, image)", "at each vertex of image: y >= 0"])
def test_a_variable_that_is_no_coordinate_of_the_image_has_no_value_there(claim):
    with pytest.raises(InputError, match="only those that are coordinates of the image"):
        checked(PLANE + "0 <= x <= 1\n0 <= y <= 1\nimage (x, x + y)", claim)


def test_a_study_with_no_claim_is_no_pass():
    with pytest.raises(InputError, match="it has no claim"):
        checked(BOX)


@pytest.mark.parametrize(
    ("changed", "status", "detail"),
    [
        ({"rule_confirmed": False}, "undecided", "cannot confirm the choices"),
        ({"end": "cycle"}, "refuted", "the run cycles"),
    ],
)
def test_a_run_that_is_unconfirmed_or_endless_gives_no_count(changed, status, detail, monkeypatch):
    run = facts._run
    monkeypatch.setattr(facts, "_run", lambda *given: run(*given) | changed)
    [claim] = checked(BOX, "pivots(bland) = d")["claims"]
    assert claim["status"] == status and detail in claim["steps"][0]["detail"]


@pytest.mark.parametrize("word", ["monotone_diameter", "longest_path"])
def test_a_path_with_no_end_has_no_length(word, monkeypatch):
    monkeypatch.setattr(facts, "_with_optimum", lambda *_: {word: None})
    assert statuses(checked(BOX, f"{word} >= 0")) == ["refuted"]


def test_an_optimum_that_was_not_found_is_undecided(monkeypatch):
    unknown = SimpleNamespace(facts={"status": "bounded", "optimum": {"status": "unknown"}})
    monkeypatch.setattr(facts.Certificates, "lists", lambda *_, **__: unknown)
    rows = "0 <= x <= 1\n0 <= y <= 1\nmaximize x - x^2 + y^2"
    [claim] = checked(PLANE + rows, "optimum = 5/4")["claims"]
    assert claim["status"] == "undecided" and "was not found" in claim["steps"][0]["detail"]
