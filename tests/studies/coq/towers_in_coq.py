"""Studies for the tests of the proofs in Coq, and a way to them that goes past the solver."""

from support import ROOT

from certify._studies.coq.hints import Hints, LevelHint
from certify._studies.coq.layout import Layout
from certify._studies.coq.proof import translate
from certify._studies.coq.proving import theorem_of
from certify._studies.coq.trees import LEVEL, substituted
from certify._studies.notation.reader import parse_study
from certify._studies.proofs import prove_study
from certify._support.solvers import Solver

# Its first level stands apart, its loop is one behind, and its names are words of Coq's.
UNUSUAL = """\
title Ends a comment *) Axiom boom : False. (* "
parameter integer R where R >= 1
parameter real ε where 0 < ε < 1/2
instances R in 1..4, ε = 1/3
variables point[1..R]
let fun(point) = ε*point
0 <= point[1] <= 1
for k in 1..R-1:
    1 - fun(1 - point[k]) >= point[k+1] >= fun(1 - point[k])
minimize point[R]
start (1 for j in 1..R)
claim shape "*) x": cube and facets = 2*R and edges = R*2^(R-1) and diameter = dimension
claim box: at each vertex: for j in 1..R: 0 <= point[j] <= 1
claim bland: R >= 2 implies pivots(bland) = vertices - 1
"""
SUMS = """\
parameter integer n where n >= 1
instances n in 1..4
variables x[1..n]
for i in 1..n:
    x[i] >= 0
for i in 1..n:
    2*sum(2^(i-j)*x[j] for j in 1..i-1) + x[i] <= 5^i
claim shape: cube
    invariant 0 <= sum(2^(i-j)*x[j] for j in 1..i) <= 5^i
"""
PENTAGONS = """\
parameter integer d where d >= 0
instances d in 0..2
variables z[0..d, 1..2]
let z[-1, 1] = 0
for i in 0..d:
    for k in 1..2:
        z[i-1, 1]/20 <= z[i, k] <= 2
    z[i, 1] + z[i, 2] <= 3 + z[i-1, 1]/20
    z[i, 1] - z[i, 2] <= 7
claim count: vertices = 5^(d+1) and facets = 5*d + 5 and diameter = 2*d + 2
    invariant 0 <= z[i, 1] <= 2
"""
FORMULAS = """\
let F[0] = 0
let F[1] = 1
let F[n] = F[n-1] + F[n-2] for n >= 2
claim cassini: for integer n where n >= 1: F[n+1]*F[n-1] - F[n]^2 = (-1)^n
    by induction on n
claim small: for integer n where n >= 0: F[n] < 2^n
    by induction on n
claim large: for integer n where n >= 1: factorial(n) >= 2^(n-1)
    by induction on n
claim squares: for real p, q, r: p^2 + q^2 + r^2 >= p*q + q*r + r*p
claim whole: for integer k: k*k >= k
claim slope: for real t where t > 0: diff(1/t, t) < 0
claim apart: for real p, q: max(p, q) - min(p, q) = abs(p - q) and floor(p) > p - 1
"""


def example(name):
    return (ROOT / "examples" / "studies" / f"{name}.study").read_text("utf-8")


def false(name):
    return (ROOT / "tests" / "studies" / "false" / f"{name}.study").read_text("utf-8")


def written(text):
    """The theorem and the obstacles, as `--coq` gets them."""
    study = parse_study(text)
    return theorem_of(study, prove_study(study, Solver()))


def unasked(text, *names, cycle=None):
    """The same with no solver: the rows are taken for a cycle, and the author's hints for true."""
    study, hints = parse_study(text), None
    if study.sets:
        level = {"i": LEVEL}
        rows = [substituted(e, level) for own in Layout.of(study).statements for e in own[0]]
        invariants = [substituted(e, level) for claim in study.claims for e in claim.invariants]
        hints = Hints([LevelHint(rows, cycle or range(len(rows)))], invariants)
    return translate(study, [c for c in study.claims if c.name in names or not names], hints)
