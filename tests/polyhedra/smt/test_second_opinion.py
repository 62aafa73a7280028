"""The solver by itself: the forged certificates here never meet the checker."""

import json
import re

import pytest
from support import (
    PYRAMID,
    Q4,
    SQUARE,
    VERSION_1,
    cross,
    document,
    drop_vertex,
    edited,
    points,
    rows,
    unchecked,
)

import certify
from certify import Rejected, Undecided
from certify._kinds.any_kind import queries_of
from certify._polyhedra.certificates.contents import Contents
from certify._polyhedra.smt.second_opinion import about_lists, confirm
from certify._support.checking import examine
from certify._support.solvers import Solver

PAPER, SUCCINCT = json.loads(Q4.read_text()), document(certify.build(5, succinct=True))
APEX = VERSION_1["climb"]
TRUE = [
    certify.build(1),
    certify.build(3, 18),
    certify.build(5, succinct=True),
    rows(PYRAMID, objective="x1*x2 - x3"),
    rows(cross(3)),
    points([[0, 0, 1], [1, 0, 1], [0, 1, 1]], objective="x1 + 1"),
    points([[2]], objective="3"),
    rows([[1]], objective="3"),
    rows([[-1, 1], [0, -1]]),
    rows(SQUARE[1:]),
    points([[0]], [[1]]),
    rows(SQUARE[:3], objective="x1*x2"),
    rows(SQUARE[:1], objective="x1 + (x2 - 3)^2", minimize=True),
    points([[0, 0, 0], [1, 0, 0]], [[1, 1, 1], [-1, -1, -1], [0, 1, 0]]),
]


def ask(doc, solver="z3"):
    return confirm(queries_of(unchecked(doc)), Solver(solver))


@pytest.mark.parametrize("solver", ["z3", "cvc5"])
@pytest.mark.parametrize("certificate", TRUE, ids=range(len(TRUE)))
def test_true_certificates_and_their_export(certificate, solver):
    script = certificate.export("smt2")
    stated = re.findall(r":status (\w+)", script)
    assert certificate.ask_solver(solver) == len(stated) > 0
    assert Solver(solver).answers(script) == stated


@pytest.mark.parametrize("solver", ["z3", "cvc5"])
@pytest.mark.parametrize(
    ("doc", "message"),
    [
        (edited(PAPER, ("objective", "x3"), "-23/30"), "vertex 0 has .*improving edge"),
        (edited(PAPER, ("objective", "x3"), "-1"), "stated edge of vertex 0 does not improve"),
        (edited(PAPER, ("vertices", 15, 3), "1"), "vertex 1[45] "),
        (
            PAPER | {"vertices": PAPER["vertices"][:-1]},
            "vertex 14 has an improving edge beyond the 0",
        ),
        (edited(APEX, ("objective", "improving", 2), [1]), "vertex 2 has .*improving edge"),
        (edited(APEX, ("objective", "improving", 2), [0, 1, 4]), "vertex 2 does not improve"),
        (drop_vertex(VERSION_1["octahedron"], 5), "an edge that is not listed"),
        (edited(SUCCINCT, ("inequalities", 7, "x5"), "1"), "level 1"),
        (edited(SUCCINCT, ("levels", 0, "weight"), "1/2"), "level 0"),
        (edited(SUCCINCT, ("objective", "x4"), "-1/2"), "not the only one"),
        (edited(document(TRUE[8]), ("input", "inequalities", 0, 0), "0"), "has a point"),
        (VERSION_1["strip"] | {"input": document(rows(SQUARE))["input"]}, "empty or bounded"),
    ],
    ids=range(12),
)
def test_the_solver_can_say_no(doc, message, solver):
    with pytest.raises(Rejected, match=f"{solver}: .*{message}"):
        ask(doc, solver)


def test_the_gradient_is_held_against_f():
    script = (
        certify.build(2)
        .export("smt2")
        .replace(
            "(define-fun f ((x1 Real) (x2 Real)) Real (+",
            "(define-fun f ((x1 Real) (x2 Real)) Real (+ x1",
        )
    )
    assert Solver().answers(re.sub(r"\(set-info.*\n", "", script))[0] == "sat"


def test_lost_answers_are_no_pass():
    with pytest.raises(Undecided, match="lost"):
        confirm(
            queries_of(unchecked(json.loads(Q4.read_text()))),
            Solver(),
            lambda f, tasks: list(map(f, tasks))[1:],
        )


def misreported(certificate, answer=None, optimum=None, **slopes):
    """As if the checker had got one of its results wrong."""
    found = examine(bytes(certificate))
    found = found._replace(answer=found.answer._replace(**(answer or {})))
    if optimum:
        found.facts["optimum"] |= optimum
    if slopes:
        found = found._replace(slopes=found.slopes._replace(**slopes))
    return Contents(found.document, found)


STRIP, HALF = rows(SQUARE[:3]), rows(SQUARE[:1])
TOP, RISE = rows(SQUARE[:3], objective="x1 - x2"), rows(SQUARE[:3], objective="x2")


@pytest.mark.parametrize(
    ("contents", "message"),
    [
        (misreported(STRIP, {"unbounded_edges": [(0, 0)]}), "vertex 1 has an edge that is not"),
        (misreported(STRIP, {"rays": [(0, 0, -1)]}), "ray 0 leaves the set"),
        (misreported(HALF, {"lines": []}), "vertex 0 has an edge that is not listed"),
        (misreported(HALF, {"lines": [(0, 1, 1)]}), "line 0 leaves the set"),
        (misreported(RISE, rays=[[0], []]), "vertex 1 has an improving edge beyond"),
        (misreported(TOP, optimum={"value": "2"}), "the optimum is"),
        (misreported(TOP, optimum={"value": "0", "point": ["0", "0"]}), "the optimum is"),
        (misreported(TOP, optimum={"value": "2", "point": ["2", "0"]}), "the optimum is"),
        (misreported(RISE, optimum={"ray": ["1", "1"]}), "the stated ray"),
        (misreported(RISE, optimum={"ray": ["0", "0"]}), "the stated ray"),
    ],
    ids=range(10),
)
def test_the_solver_can_say_no_to_rays_lines_and_optima(contents, message):
    with pytest.raises(Rejected, match=message):
        confirm(about_lists(contents), Solver())
