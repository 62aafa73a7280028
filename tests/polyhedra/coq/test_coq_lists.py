"""Coq proves what `polytope` finds, and refuses forged lists that never met the Python checker."""

import json
from dataclasses import replace
from itertools import product
from pathlib import Path

import pytest
from coq_cases import require_verdicts
from support import ROOT, translate

from certify._polyhedra.coq import numerals
from certify._polyhedra.coq.eccentricities import search_batches
from certify._support.checking import examine

PYRAMID = "z >= 0\nx + z <= 1/2\n-x + z <= 1/2\ny + z <= 1/2\n-y + z <= 1/2\nz <= 1/2\nz <= 7\n"
WEDGE = "x >= 0\ny >= 0\nx + y >= 1/3\n"
KLEE_MINTY = "x >= 0\nx <= 1\ny >= x/3\ny <= 1 - x/3\n"
# Each vertex of this quadrilateral has one improving edge, from the origin on.
ONE_WAY = "y <= 0\n2 x + 3 y >= 0\n9 y >= -2\n2 x - 3 y <= 2\n", "--maximize", "x^2 - x/2 - y"


def generators(*rows):
    lines = "".join(f"{row}\n" for row in rows)
    return f"V-representation\nbegin\n{len(rows)} {len(rows[0].split())} rational\n{lines}end\n"


SETS = {
    "pyramid": (PYRAMID, "--diameter"),
    "octahedron": ("".join(f"{a}x {b} y {c} z <= 1\n" for a, b, c in product("+-", repeat=3)),),
    "hidden equation": ("x + y + z <= 1/2\nx + y + z >= 1/2\nx >= 0\ny >= 0\nz >= 0\n",),
    "equations": ("x + y = 1\n2 x + 2 y = 2\nx >= 0\ny >= 0\n", "--diameter"),
    "point": ("x = 1/2\ny >= 3\ny <= 3\n", "--diameter"),
    "wedge": (WEDGE,),
    "slab": ("x + 2 y >= 1/5\nx + 2 y <= 3\nz >= x + 2 y\n", "--diameter"),
    "line": ("x + y/2 = 1\n",),
    "empty": ("x + y >= 1/3\nx = 1/9\ny = 0\n",),
    "points": (generators("1 0 0", "1 1/2 0", "1 1 0", "1 0 1", "1 0 1", "1 1/4 1/4"),),
    "points and rays": (generators("1 0 0 1", "1 1 0 1", "0 0 1/2 0", "0 1 1 0", "0 1 2 0"),),
    "rays that make a line": (generators("1 0 1", "1 5 7", "0 1 1", "0 -1/2 -1/2", "0 0 1"),),
    "one way": ONE_WAY,
    "one way down": (ONE_WAY[0], "--minimize", "x/2 + y - x^2"),
    "one way on points": (
        generators("1 0 0", "1 1/3 -2/9", "1 2/3 -2/9", "1 1 0"),
        *ONE_WAY[1:2],
        "x1^2 - x1/2 - x2",
    ),
    "two ways": (KLEE_MINTY, "--maximize", "y"),
    "one way, not simple": (ONE_WAY[0] + "x >= 0\n", *ONE_WAY[1:]),
}
# A set, the lemma that is to fail, and a change to the text of its theorem.
FORGED_TEXT = {
    "an input row that cuts": ("pyramid", "by_its_generators", "[7; 0; 0; -1]", "[1#3; 0; 0; -1]"),
    "a needed row that is not given": (
        "pyramid",
        "by_its_generators",
        "solutions n inequalities",
        "solutions n (tl inequalities)",
        "lists inequalities",
        "lists (tl inequalities)",
    ),
    "an input point outside": ("points", "by_its_generators", "[1#4; 1#4]", "[1; 1]"),
    "an input ray outside": ("points and rays", "by_its_generators", "[1; 2; 0]", "[2; 1; 0]"),
    "an input point in more variables": ("points", "by_its_generators", "[1#4; 1#4]", "[0; 0; 1]"),
    "an input ray that makes no line": (
        "rays that make a line",
        "by_its_generators",
        "[-1#2; -1#2]",
        "[1; 1]",
    ),
    "a set that is not empty": ("empty", "no_point", "[-1#9; 1; 0]", "[-1; 1; 0]"),
    "an unbounded set called bounded": (
        "wedge",
        "its_status",
        "~ bounded P",
        "polytope n P",
        "is_unbounded of_P 0",
        "is_bounded of_P",
        "is_unbounded of_P 1",
        "is_bounded of_P",
    ),
    "a bounded set called unbounded": (
        "pyramid",
        "its_status",
        "polytope n P",
        "~ bounded P",
        "is_bounded of_P",
        "is_unbounded of_P 0",
    ),
    "a dimension too low": ("pyramid", "dimension_P", "P 3", "P 2"),
    "a dimension too high": ("hidden equation", "dimension_P", "P 2", "P 3"),
    "a facet left out": ("pyramid", "its_facets", "P facets 5", "P (tl facets) 4"),
    "a facet twice": ("pyramid", "its_facets", "P facets 5", "P (pick [0]%N facets ++ facets) 6"),
    "a row on a vertex": (
        "pyramid",
        "its_facets",
        "P facets 5",
        "P ([1#2; 0; 0; -1]%Q :: facets) 6",
    ),
    "a facet at infinity": ("wedge", "its_facets", "P facets 3", "P ([1]%Q :: facets) 4"),
    "an equation as a facet": (
        "line",
        "its_status",
        "~ bounded P",
        "facets_are n P equalities 1",
        "is_unbounded of_P 0",
        "all_facets of_P equalities 1",
    ),
    "an objective that is not convex": (
        "one way",
        "its_iterations",
        "products := [1",
        "products := [-1",
    ),
    "two improving edges": ("one way", "its_iterations", "-1#2·x 0", "1#2·x 0"),
    "a shorter run": (
        "one way",
        "its_iterations",
        "objective) 3\n",
        "objective) 2\n",
        "its_squares 3",
        "its_squares 2",
    ),
}
# A set, the lemma that is to fail, and the facts that change.
FORGED_FACTS = {
    "the number of facets": ("pyramid", "its_facets", {"facets": 6}),
    "the number of vertices": ("pyramid", "its_counts", {"vertices": "6"}),
    "the number of rays": ("wedge", "its_counts", {"rays": "1"}),
    "an edge too many": ("pyramid", "its_counts", {"edges": "9"}),
    "an edge too few": ("pyramid", "its_counts", {"edges": "7"}),
    "an unbounded edge too many": ("wedge", "its_counts", {"edges": "4", "unbounded_edges": "3"}),
    "a diameter too small": ("pyramid", "its_diameter", {"diameter": 1}),
    "a diameter too large": ("pyramid", "its_diameter", {"diameter": 3}),
    "a pair that is no pair of vertices": (
        "pyramid",
        "its_diameter",
        {"diameter": 3, "diameter_pair": [0, 5]},
    ),
    "the number of lines": ("slab", "its_lines", {"lines": 2}),
}
# Hints that the translation would never write. Each false plan breaks one rule.
RULES = r"""
From Coq Require Import NArith QArith List Bool.
From Bignums Require Import BigZ.
From Certify Require Import StatementData StatementProgram StatementLists.
From Certify Require Import Replay Descriptions Dimension Lists Count.
Import ListNotations.
Definition segment := [[0; 1]; [1; -1]]%Q.
Definition from_minus_one := [[1; 1]]%Q.
Definition zero := [[0]]%Q.
Definition ends := [[0]; [1]]%Q.
Definition one := [[1]]%Q.
Definition twice := [[0; 1]; [0; 2]; [1; -1]]%Q.
Definition long := [[0; 0; 1]; [1]]%Q.
Definition up := {| constant := 0; linear_terms := [1·x 0]; products := [] |}.
Open Scope bigZ_scope.
Definition simplex := plan_in [[1; 1; 1]; [2; 1; 0]] [] [] [] [] (1 :: nil) [].
Definition flat weights := plan_in [[0; 1; 0]] [[1; 0; 1]] [] weights [] (1 :: nil) [].
Definition with_cuts := plan_in [[0; 1; 0]; [1; 0; 1]] [] [] [] [] (1 :: nil).
Definition whole rows points rays p := succeeds (examined 1 rows points rays false p).
Definition runs rows cuts := passes (outlined (examined 1 rows ends [] false (with_cuts cuts)))
  (check_count 1 rows ends up [] 1 0 1).
Definition has_dimension d D frame :=
  passes (examined 1 segment ends [] false simplex) (check_dimension 1 d D frame).
Goal forallb (fun passes => passes) [
  whole segment ends [] simplex; whole segment ends [] (with_cuts (2 :: nil));
  runs segment (2 :: nil); whole twice ends [] (with_cuts (3 :: nil));
  has_dimension 1 1 [([1; -1], [1; 0]); ([0; 1], [1; 1])]
] = true. now vm_compute. Qed.
Goal existsb (fun passes => passes) [
  whole segment ends [] (with_cuts []);  (* a cut too few *)
  whole segment zero [] (flat []);  (* an equation with no weight *)
  whole segment zero [] (flat [[1; 1]]);  (* weights whose sum is not zero *)
  whole segment zero [] (flat [[1; 0]]);  (* a weight that is not positive *)
  whole from_minus_one zero one  (* a ray that is no line *)
    (plan_in [[0; 1; 0]] [] [[1; 0; 1]] [] [] (1 :: nil) []);
  whole segment zero [] (plan_in [[0; 1; 0]] [] [] [] [] (1 :: nil) []);  (* no frame *)
  whole segment zero [] (plan_in [] [] [] [] [] (0 :: nil) []);  (* a scale of zero *)
  starts_well (walls_of segment) simplex (1%N, [1; 2]);  (* a first ray off its walls *)
  starts_well (walls_of segment) simplex (1%N, [0; 0]);  (* a first ray that is zero *)
  starts_well (walls_of segment) (flat []) (0%N, [1; 1]);  (* a first ray off an equation *)
  whole segment zero [[]] simplex;  (* the zero vector in place of a vertex *)
  whole segment long [] simplex;  (* a point in more variables *)
  runs twice (3 :: nil);  (* not simple *)
  has_dimension 0 1 [([1; 0], [1; 0])];  (* no frame *)
  has_dimension 1 1 [([1; 0], [1; 0]); ([0; 1], [0; 1])];  (* a corner that is no point *)
  has_dimension 2 1 [([1; -1], [1; 0]); ([0; 1], [1; 1]); ([0; 0], [2; 1])]  (* dependent points *)
] = false. now vm_compute. Qed.
"""


def up_to(lemma, theorem):
    """The lemmas before it must go through, so that it is this one which fails."""
    end = theorem.proof.index("Qed.", theorem.proof.index(f"Lemma {lemma} "))
    return replace(theorem, proof=theorem.proof[:end] + "Qed.\n")


def rewritten(theorem, *changes):
    claim, proof = theorem.claim, theorem.proof
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        claim, proof = claim.replace(old, new), proof.replace(old, new)
    assert claim != theorem.claim, changes
    return replace(theorem, claim=claim, proof=proof)


def with_answer(established, **lists):
    answer = established.answer._replace(**lists)
    facts = established.facts | {"vertices": str(len(answer.vertices))}
    return translate(established.document, established._replace(answer=answer, facts=facts))


def forged_lists(checked):
    octahedron, wedge = checked["octahedron"], checked["wedge"]
    vertices = octahedron.answer.vertices
    false = {
        "a vertex outside": with_answer(octahedron, vertices=[*vertices, (1, 0, 1, 1)]),
        "a ray left out": with_answer(wedge, rays=wedge.answer.rays[1:]),
        "a ray that is stopped": with_answer(wedge, rays=[*wedge.answer.rays, (0, 1, -1)]),
    }
    for name in ("octahedron", "two ways"):  # the replay runs on either side
        listed = checked[name].answer.vertices
        for v in range(len(listed)):
            others = [*listed[:v], *listed[v + 1 :]]
            false[f"{name} without vertex {v}"] = with_answer(checked[name], vertices=others)
    false = {name: up_to("by_its_generators", theorem) for name, theorem in false.items()}
    spare = {
        "a vertex twice": with_answer(octahedron, vertices=[*vertices, vertices[-1]]),
        "a point inside": with_answer(octahedron, vertices=[*vertices, (4, 0, 0, 1)]),
        "a ray inside": with_answer(
            wedge._replace(facts=wedge.facts | {"rays": "3"}), rays=[*wedge.answer.rays, (0, 1, 1)]
        ),
    }
    return false | {name: up_to("its_counts", theorem) for name, theorem in spare.items()}


def theorem_at(path):
    return translate(json.loads(path.read_text()), examine(path.read_bytes()))


@pytest.mark.needs("coqc")
@pytest.mark.each_coq
def test_true_lists_are_proved_and_forged_ones_are_not(cli, released, monkeypatch):
    checked = {}
    for name, (text, *flags) in SETS.items():
        Path("set").write_text(text)
        assert cli("polytope", "set", *flags, "-o", "cert.json").code == 0, name
        checked[name] = examine(Path("cert.json").read_bytes())
    true = {name: translate(found.document, found) for name, found in checked.items()}
    true["the paper's cube"] = theorem_at(ROOT / "certificates" / "n12-d3.json")
    for path in sorted((released / "certificates").glob("*.json")):
        if json.loads(path.read_text())["kind"] in ("polytope", "empty"):
            true[f"format 1: {path.name}"] = theorem_at(path)

    counted = {name for name in [*SETS, "the paper's cube"] if "path_length" in true[name].facts}
    assert counted == {"one way", "one way down", "one way on points", "the paper's cube"}
    assert all(set(true[name].facts) <= set(checked[name].facts) for name in SETS)

    false = forged_lists(checked)
    for name, (of, lemma, *changes) in FORGED_TEXT.items():
        false[name] = up_to(lemma, rewritten(true[of], *changes))
    for name, (of, lemma, facts) in FORGED_FACTS.items():
        forged = checked[of]._replace(facts=checked[of].facts | facts)
        false[name] = up_to(lemma, translate(forged.document, forged))
    false["a polytope within Hirsch's bound"] = replace(
        true["pyramid"],
        proof=f"{true['pyramid'].proof}Goal ~ hirsch_conjecture.\n"
        "refine (hirsch_fails its_status dimension_P its_facets its_diameter _).\n"
        "vm_cast_no_check (eq_refl true). Qed.\n",
    )
    monkeypatch.setattr(numerals, "PLAIN_DIGITS", 0)
    for name in ("pyramid", "slab", "one way on points"):
        true[f"{name}, packed"] = translate(checked[name].document, checked[name])
    require_verdicts(true, false, RULES)


def test_one_central_source_settles_a_path_and_a_cycle_needs_every_vertex():
    path = [[u for u in (v - 1, v + 1) if 0 <= u < 101] for v in range(101)]
    assert [50, 50] in search_batches(path, 100)
    cycle = [[(v - 1) % 100, (v + 1) % 100] for v in range(100)]
    [[bound, *sources]] = search_batches(cycle, 50)
    assert (bound, sorted(sources)) == (50, list(range(100)))
