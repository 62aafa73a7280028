"""A run passes for every rule just if no step has a choice."""

from random import Random

import pytest
from run_support import any_problem, standard_form, with_signs
from support import PYRAMID, Q4, SQUARE, cube, document, facts_of, refusal

import certify
from certify import Polyhedron

cut = Polyhedron.from_inequalities


def for_all(source, **options):
    """Bland's run, passed off as that of every rule."""
    return document(certify.walk(source, **options).certificate) | {"rule": "all", "version": 4}


def simplex_problem(seed):
    A, b, c = standard_form(seed)
    b = [limit + seed % 2 for limit in b]
    return {"source": cut(with_signs(A, b)), "objective": c, "method": "simplex"}


def test_the_papers_run_is_forced():
    run = certify.walk(certify.check(Q4), rule="all")
    doc = document(run.certificate)
    facts = facts_of(doc)
    assert (doc["version"], facts["forced"], facts["iterations"]) == (4, True, 15)
    assert "'all' is not known" in refusal(doc | {"version": 3})
    assert "forced" not in facts_of(doc | {"rule": "bland"})
    assert "stop early" in refusal(doc | {"steps": doc["steps"][:-1]})


SIMPLEX, ORIGIN = {"method": "simplex"}, {"start": [0, 0]}
CHOICES = {
    "two edges": (SQUARE, "x1 + x2", ORIGIN),
    "two edges at the second vertex only": (cube(3), "x1 + x1*x2 + x1*x3", {"start": [0] * 3}),
    "two rows block": ([*SQUARE, [1, -1, -1]], "x1", ORIGIN),
    "inside a face": (SQUARE, "x1", {"start": ["1/2", "1/2"]}),
    "a line can be mixed in": ([[0, 1, 0], [1, -1, 0]], "x1", ORIGIN),
    "an unlisted line can": ([[0, 1, 0, 0], [1, -1, 0, 0]], "x1", {"start": [0, 0, 0]}),
    "two rows to drop": (PYRAMID, "x1 + x2 - x3/2", {"start": [0, 0, 1]}),
    "two rays": (SQUARE[:2], "x1 + x2", ORIGIN),
    "a ray and an edge": (SQUARE[:3], "x1 + x2", ORIGIN),
    "simplex: two edges": (SQUARE, "x1 + x2", SIMPLEX),
    "simplex: a tie": ([*SQUARE, [1, -1, -1]], "x1", SIMPLEX),
    "simplex: two rays": (SQUARE[:2], "x1 + x2", SIMPLEX),
    "simplex: two bases": ([*SQUARE, [0, 1, 1]], "x1", SIMPLEX),
}


@pytest.mark.parametrize("name", CHOICES)
def test_a_choice_is_seen_by_both(name):
    table, objective, options = CHOICES[name]
    assert "is not forced" in refusal(for_all(cut(table), objective=objective, **options))
    with pytest.raises(certify.Undecided, match="the run is not forced: at"):
        certify.walk(cut(table), objective=objective, rule="all", **options)


@pytest.mark.parametrize(
    ("table", "objective", "options", "count", "end"),
    [
        (SQUARE, "-x1", ORIGIN, 0, "optimal"),
        (SQUARE, "x1 - x1^2 - x2", ORIGIN, 1, "critical"),
        (SQUARE, "x1 - x2", {"start": ["1/2", 0]}, 1, "optimal"),
        (SQUARE[:2], "x1 - x2", ORIGIN, 0, "unbounded"),
        ([*SQUARE, [1, -1, -1]], "x1", SIMPLEX | {"lexicographic": True}, 1, "optimal"),
    ],
)
def test_a_forced_run_need_not_go_from_vertex_to_vertex(table, objective, options, count, end):
    run = certify.walk(cut(table), objective=objective, rule="all", **options)
    assert (run.iterations, run.certificate.facts.end) == (count, end)


@pytest.mark.parametrize("problem", [simplex_problem, any_problem])
def test_checker_finder_and_search_agree(problem):
    seen = set()
    for seed in range(150):
        doc = for_all(**problem(seed))
        accepted, count = refusal(doc) is None, len(doc["steps"])
        seen.add((accepted, count > 0))
        if not accepted:
            with pytest.raises(certify.Undecided, match="not forced"):
                certify.walk(**problem(seed), rule="all")
            continue
        assert certify.explore(**problem(seed)) == (count, count)
        for rule in ("all", Random(seed).choice):
            run = certify.walk(**problem(seed), rule=rule)
            assert document(run.certificate)["end"] == doc["end"]
    assert len(seen) == 4
