"""Coq proves what `solve` finds, and refuses forged data that never met the Python checker."""

import json
from fractions import Fraction
from pathlib import Path

import pytest
from coq_cases import changed, require_verdicts

from certify._polyhedra.coq import numerals
from certify._polyhedra.coq.programs import program_theorem
from certify._polyhedra.coq.theorem import Theorem

pytestmark = [pytest.mark.needs("coqc"), pytest.mark.each_coq]

BOX = "x >= 0\ny >= 0\nx + 2 y <= 7/2\n3 x + y <= 9/2\n"
TRIANGLE = "V-representation\nbegin\n3 4 rational\n1 1 0 0\n1 0 1/2 0\n1 0 0 3\nend\n"
WEDGE = "V-representation\nbegin\n3 3 rational\n1 1/2 0\n0 1/3 1\n0 1 0\nend\n"
RANGED = """\
NAME ranged
ROWS
 N cost
 G band*)
 E tie
COLUMNS
 a cost -1.5 band*) 0.3
 a tie 1
 b cost 1 band*) 1
 c cost 0.25 tie -2
RHS
 rhs band*) 1 tie 0.5
 rhs cost 7
RANGES
 rng band*) 2
BOUNDS
 UP bnd a 4.5
 LO bnd b 0.1
 FR bnd c
ENDATA
"""
PROGRAMS = {
    "maximum": (BOX, "--maximize", "x/3 + y/2 + 1/7"),
    "minimum": (BOX, "--minimize", "x - y"),
    "bounds and ranges": (RANGED,),
    "no objective": (BOX,),
    "no point": ("x + y >= 1/3\nx + y <= 1/4\n",),
    "bounds that cross": (RANGED.replace(" LO bnd b 0.1", " LO bnd a 4.6"),),
    "no upper bound": ("x >= 1/2\ny >= x\n", "--maximize", "y/2 - x"),
    "straight along the ray": ("x >= 0\ny >= 0\n", "--minimize", "x^2 - y"),
    "convex": (BOX, "--minimize", "(x - 3)^2/3 + (x + y/2 - 4)^2"),
    "concave": (BOX, "--maximize", "x - x^2 - y^2/5 + y"),
    "convex on an equation": ("x + y/2 = 1/3\nx >= -4\n", "--minimize", "x^2 - y^2/9"),
    "convex on a hidden equation": (
        "x + y <= 1/2\nx + y >= 1/2 + z\nz >= 0\n",
        "--maximize",
        "x y",
    ),
    "points": (TRIANGLE, "--maximize", "x1 + 3 x2"),
    "convex on points": (TRIANGLE, "--minimize", "x1^2 + x2^2 + x3^2 - (x1 + 2 x2 + x3/3)^2"),
    "points and rays": (WEDGE, "--minimize", "x1 + x2"),
    "along a given ray": (WEDGE, "--maximize", "x2 - x1"),
}
# A program, then the places in its certificate and in its facts that change.
FORGED = {
    "another value": ("maximum", {"value": "1"}),
    "a point that is not best": ("minimum", {"witness.point": ["0", "0"], "value": "0"}),
    "a point past a row": ("minimum", {"witness.point": ["0", "2"], "value": "-2"}),
    "a point past a bound": ("bounds and ranges", {"input.bounds.0.1": "4"}),
    "a point above an equation": ("no objective", {"input.rows.2.lower": "7/2"}),
    "other multipliers": ("maximum", {"witness.multipliers.weights.0": "-1"}),
    "no multipliers": ("maximum", {"witness.multipliers": {"rows": [], "weights": []}}),
    "the other sense": ("minimum", {"objective": {"maximize": {"x1": "1", "x2": "-1"}}}),
    "a set with one point": ("no point", {"input.rows.1.upper": "1/3"}),
    "a ray that is stopped": ("no upper bound", {"witness.ray": ["-1", "0"]}),
    "a ray that is level": ("no upper bound", {"witness.ray": ["1", "2"]}),
    "a ray from outside": ("no upper bound", {"witness.point": ["0", "0"]}),
    "a ray that curves up": ("straight along the ray", {"witness.ray": ["1", "9"]}),
    "another quadratic value": ("convex", {"value": "0"}),
    "a quadratic's point outside": ("concave", {"input.rows.3.upper": "1"}),
    "a point that is not stationary": ("concave", {"witness.point": ["0", "0"], "value": "0"}),
    "a square too few": ("convex", {"witness.convexity.squares": []}),
    "a saddle": (
        "convex on an equation",
        {
            "witness.convexity.products": [],
            "witness.convexity.squares": [
                {"weight": "1", "form": {"x1": "1"}},
                {"weight": "-1/9", "form": {"x2": "1"}},
            ],
        },
    ),
    "a row that is not constant": ("convex on a hidden equation", {"input.rows.2.lower": "-1"}),
    "a point outside the hull": ("points", {"witness.point.1": "1", "value": "3"}),
    "a negative weight": (
        "points",
        {"witness.point": ["-1", "1", "0", "-1", "2", "0"], "value": "2"},
    ),
    "a better point in the hull": ("points", {"input.points.0.0": "2"}),
    "a better ray": ("points and rays", {"input.rays.1.0": "-1"}),
    "a ray outside the cone": ("along a given ray", {"witness.ray.0": "0"}),
}
# Hints that the translation would never write. The set is 0 <= x <= 2 in one variable.
RULES = r"""
From Coq Require Import NArith QArith List.
From Bignums Require Import BigZ.
From Certify Require Import StatementData StatementProgram Sets Multipliers Program.
Import ListNotations.
Definition T := by_rows 1 [[1·x 0] >= 0; [1·x 0] <= 2]%constraint.
Definition x : Forms.form := [(2%positive, 1%bigZ)].
Definition f := {| constant := 0; linear_terms := [1·x 0]; products := [] |}.
Definition bent := {| constant := 0; linear_terms := [1·x 0]; products := [-9·x 0 TIMES 0] |}.
Open Scope bigZ_scope.
Goal at_least T x 0 1 [1; 1; 1; 1] && contains T 1 (2 :: nil) [] = true. now vm_compute. Qed.
Goal check_linear T Minimise f (0%Q :: nil) 0 [] [1; 1; 1; 1] = true. now vm_compute. Qed.
Goal existsb (fun passes => passes) [
  at_least T x 2 1 [1; 2; -1; 1];  (* a negative multiplier *)
  at_least T x 1 1 (0 :: nil);  (* a scale of zero *)
  at_least T x 2 (-1) [1; 1; 1; 1];
  at_least T x (-2) (-1) [-1; 2; 1; -1];
  at_least T x (-1) (-1) [1; 1; 1; 1];  (* a negative denominator *)
  at_least T x 0 1 [1; 3; 1; 1];  (* a row that is not there *)
  contains T (-1) [] [];
  contains T 1 [1; 1] [];  (* a coordinate too many *)
  check_linear T Minimise bent (0%Q :: nil) 0 [] [1; 1; 1; 1]  (* not linear *)
] = false. now vm_compute. Qed.
""".replace("TIMES", numerals.TIMES)


def forged(document, facts, changes):
    stated = {place: value for place, value in changes.items() if place != "value"}
    value = changes.get("value", facts["optimum"]["value"])
    return program_theorem(changed(document, stated), {"optimum": {"value": value}})


def tables(suffix):
    integers = [[0, 1, -1], [], [2**60 - 1, 2**60, -(2**60), 2**120, -(3**200)], list(range(12))]
    rationals = [[Fraction(-7, 2**61), 0], [Fraction(3**50, 2)]]
    return (
        numerals.rational_table(f"whole{suffix}", integers)
        + numerals.rational_table(f"fractional{suffix}", rationals)
        + numerals.hint_table(f"hints{suffix}", integers)
    )


def unpacking(plain):
    """That Coq unpacks just the numbers that Python packed, and that a comment stays one."""
    claim = plain + tables("'") + numerals.comment('x *) Axiom no : False. (* " \n')
    claim += "\nDefinition Claim := (whole', fractional', whole) =\n"
    claim += (
        "  (whole, fractional, map (map (fun z => Bignums.BigZ.BigZ.BigZ.to_Z z # 1)) hints).\n"
    )
    proof = "Theorem claim : Claim. now vm_compute. Qed.\n"
    return Theorem(numerals.source("Hints", claim), proof, (), ())


def test_true_claims_are_proved_and_forged_ones_are_not(cli, monkeypatch):
    solved = {}
    for name, (text, *flags) in PROGRAMS.items():
        Path("program").write_text(text)
        ended = cli("solve", "program", *flags, "-o", "cert.json", "--json")
        assert ended.code == 0, (name, ended)
        solved[name] = json.loads(Path("cert.json").read_text()), ended.json["facts"]
    true = {name: program_theorem(*found) for name, found in solved.items()}
    false = {name: forged(*solved[program], changes) for name, (program, changes) in FORGED.items()}
    bent = {"objective": {"minimize": {"x2": "5", "x2*x2": "-1/2"}}}
    true["a ray that curves down"] = forged(*solved["no upper bound"], bent)
    assert not any("[|" in theorem.claim for theorem in true.values())
    plain = tables("")
    monkeypatch.setattr(numerals, "PLAIN_DIGITS", 0)
    monkeypatch.setattr(numerals, "_WORDS_IN_ARRAY", 11)
    true["unpacking"] = unpacking(plain)
    for name in ("bounds and ranges", "convex", "along a given ray"):
        true[f"{name}, packed"] = program_theorem(*solved[name])
    require_verdicts(true, false, RULES)
