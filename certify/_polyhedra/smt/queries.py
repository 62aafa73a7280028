"""The SMT queries about one certificate. docs/trust/questions.md says why they suffice.

The solver gets A, b, f and a vertex. It works out which rows are tight and which directions d are
feasible and improve; nothing is evaluated for it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from flint import fmpq

from ..._support.terms import (
    Term,
    apply,
    equal,
    every,
    fold,
    implies,
    negation,
    number,
    some,
    total,
)
from ..certificates.contents import Contents
from ..model.linear import Vector
from ..model.polyhedron import Inequalities
from ..model.polynomial import Polynomial

BATCH = 128  # vertices for one solver run
LOGIC = "(set-logic QF_NRA)\n"


@dataclass(frozen=True)
class Query:
    formula: str
    expected: str
    failure: str  # what the opposite answer means


@dataclass(frozen=True)
class Batch:
    preamble: str
    queries: list[Query]

    def body(self, with_status: bool = False) -> str:
        return "".join(
            f"(push 1)\n{f'(set-info :status {query.expected}){chr(10)}' * with_status}"
            f"(assert {query.formula})\n(check-sat)\n(pop 1)\n"
            for query in self.queries
        )


class Asked(NamedTuple):
    """What it means that the solver agrees."""

    sentences: list[str]
    completeness: bool  # whether it looked for edges, and so for vertices, that are not listed


def value(p: Polynomial, x: Sequence[Term] | dict[int, Term]) -> Term:
    """x[j - 1] stands for x_j."""
    return total(
        fold("*", [number(a), *(x[k - 1] for k in key if k)], "1") for key, a in p.terms.items()
    )


def _rate(p: Polynomial, d: Sequence[Term]) -> Term:
    return total(number(a) * d[j - 1] for (_, j), a in p.terms.items() if j)


def _names(letter: str, count: int) -> list[Term]:
    return [Term(f"{letter}{j}") for j in range(1, count + 1)]


def declare(names: Sequence[Term]) -> str:
    return "".join(f"(declare-const {name} Real)\n" for name in names)


def _define(name: str, parameters: Sequence[Term], sort: str, body: Term) -> str:
    return f"(define-fun {name} ({' '.join(f'({p} Real)' for p in parameters)}) {sort} {body})\n"


def _preamble(contents: Contents) -> str:
    x, y, d, p = (_names(letter, contents.variables) for letter in "xydp")
    rows, equations, f = contents.rows, contents.equations, contents.objective
    inside = [value(row, x) >= 0 for row in rows] + [equal(value(e, x), 0) for e in equations]
    feasible = [implies(equal(value(row, x), 0), _rate(row, d) >= 0) for row in rows]
    feasible += [equal(_rate(e, d), 0) for e in equations]
    avoids = some(
        every([equal(value(row, x), 0), value(row, y) > 0, equal(_rate(row, d), 0)]) for row in rows
    )
    text = LOGIC + declare([*d, *p]) + _define("inside", x, "Bool", every(inside))
    wanted = moves = some(negation(equal(entry, 0)) for entry in d)
    if f is not None:
        slope = total(
            (number(a) * x[other - 1] if other else number(a)) * d[by - 1]
            for (i, j), a in f.terms.items()
            for by, other in ((i, j), (j, i))
            if by
        )
        text += _define("f", x, "Real", value(f, x)) + _define("slope", x, "Real", slope)
        wanted = apply("slope", *x) > 0
    text += "; d is a feasible direction at x that improves (or, with no objective, is not zero)\n"
    text += _define("improves", x, "Bool", every([*feasible, wanted]))
    if lines := contents.lines:
        across = [
            equal(total(number(a) * z for a, z in zip(line, d, strict=True)), 0) for line in lines
        ]
        text += "; d is a feasible direction at x, not zero, and orthogonal to the stated lines\n"
        text += _define("leaves", x, "Bool", every([*feasible, moves, *across]))
    text += "; d keeps tight a row that the way from x to y leaves\n"
    return text + _define("avoids", [*x, *y], "Bool", avoids)


def _gradient_query(variables: int) -> Query:
    p, d = _names("p", variables), _names("d", variables)
    ahead, behind = (apply("f", *map(apply, sign * variables, p, d)) for sign in "+-")
    wrong = negation(equal(ahead - behind, 2 * apply("slope", *p)))
    return Query(wrong.text, "unsat", "the slope is not the derivative of f")


def _recedes(contents: Contents, direction: Sequence[Term]) -> Term:
    """No row stops the direction."""
    rates = [_rate(row, direction) >= 0 for row in contents.rows]
    return every([*rates, *(equal(_rate(e, direction), 0) for e in contents.equations)])


def _direction_queries(contents: Contents) -> Iterator[Query]:
    for kind, vectors, signs in (("ray", contents.rays, [1]), ("line", contents.lines, [1, -1])):
        for k, vector in enumerate(vectors):
            stays = every(_recedes(contents, [number(sign * a) for a in vector]) for sign in signs)
            yield Query(negation(stays).text, "unsat", f"{kind} {k} leaves the set")


def _optimum_queries(contents: Contents) -> Iterator[Query]:
    optimum = contents.facts.get("optimum")
    if not optimum or optimum["status"] == "unknown":
        return
    x = [number(fmpq(entry)) for entry in optimum["point"]]
    if optimum["status"] == "attained":
        best = fmpq(optimum["value"]) * (-1 if optimum["sense"] == "minimize" else 1)
        facts = [equal(apply("f", *x), number(best)), negation(apply("improves", *x))]
        fault = "the optimum is outside the set, has another value, or can be improved"
    else:
        ray = [number(fmpq(entry)) for entry in optimum["ray"]]
        f0, f1, f2 = (
            apply("f", *(a + t * r for a, r in zip(x, ray, strict=True))) for t in range(3)
        )
        bend = f2 - 2 * f1 + f0
        facts = [_recedes(contents, ray), some([bend > 0, every([equal(bend, 0), f1 > f0])])]
        fault = "the stated ray leaves the set, or f is bounded along it"
    yield Query(negation(every([apply("inside", *x), *facts])).text, "unsat", fault)


def _vertex_queries(
    v: int, point: Vector, ends: list[Vector], improving: bool, sought: str
) -> Iterator[Query]:
    x = list(map(number, point))
    inside, improves = apply("inside", *x), apply(sought, *x)
    avoids = [apply("avoids", *x, *map(number, end)) for end in ends]
    if not improving:
        fault = f"vertex {v} has an edge that is not listed"
    elif len(ends) == 1:
        fault = f"vertex {v} has an improving edge other than the stated one"
    else:
        fault = f"vertex {v} has an improving edge beyond the {len(ends)} stated"
    yield Query(implies(inside, every([improves, *avoids])).text, "unsat", fault)
    for k in range(len(ends) if improving else 0):
        only = every([improves, *avoids[:k], *avoids[k + 1 :]])
        yield Query(only.text, "sat", f"a stated edge of vertex {v} does not improve")


def _no_polytope(contents: Contents) -> Batch:
    x, d = _names("x", contents.variables), _names("d", contents.variables)
    moves, given = some(negation(equal(entry, 0)) for entry in d), contents.input

    def among(unknown: list[Term], vectors: Sequence[Vector]) -> Term:
        return some(every(map(equal, unknown, map(number, vector))) for vector in vectors)

    if isinstance(given, Inequalities):
        rows, equations = contents.rows, contents.equations
        inside = every(
            [*(value(r, x) >= 0 for r in rows), *(equal(value(e, x), 0) for e in equations)]
        )
        ray = _recedes(contents, d)
    else:
        inside, ray = among(x, given.points), among(d, given.rays)
    if contents.kind == "empty":
        query = Query(inside.text, "unsat", "the set has a point")
    else:
        query = Query(every([inside, ray, moves]).text, "sat", "the set is empty or bounded")
    return Batch("(set-logic QF_LRA)\n" + declare([*x, *d]), [query])


def _tests_improving_edges(contents: Contents) -> bool:
    """Along a line f may have a slope, and then it has no one slope along an edge."""
    return contents.objective is not None and not contents.lines


def batches(contents: Contents) -> Iterator[Batch]:
    if contents.status == "empty" or not contents.has_vertex_list:
        yield _no_polytope(contents)
        return
    preamble, improving = _preamble(contents), _tests_improving_edges(contents)
    general = [_gradient_query(contents.variables)] if contents.objective is not None else []
    if general := [*general, *_optimum_queries(contents), *_direction_queries(contents)]:
        yield Batch(preamble, general)
    leaving = enumerate(contents.leaving() if improving else contents.all_leaving())
    sought = "leaves" if contents.lines else "improves"
    while chunk := list(islice(leaving, BATCH)):
        queries = [_vertex_queries(v, x, ends, improving, sought) for v, (x, ends) in chunk]
        yield Batch(preamble, [query for of_vertex in queries for query in of_vertex])


def asked(contents: Contents) -> Asked:
    """What the solver is asked, with a sentence for each group of the queries in `batches`."""
    if contents.status == "empty":
        return Asked(["the set has no point"], False)
    if not contents.has_vertex_list:
        return Asked(["the set has a point and a ray"], False)
    improving = _tests_improving_edges(contents)
    rows = "the rows that were found" if contents.by_points else "the rows"
    edges = "just the listed improving edges" if improving else "no edge but the listed ones"
    sentences = [f"each listed vertex satisfies {rows}, and has {edges}"]
    if contents.status == "unbounded":
        sentences.append("no row stops a listed ray or line")
    status = contents.facts.get("optimum", {}).get("status")
    if status == "attained":
        sentences.append("the optimum has its value, and no feasible direction improves there")
    elif status == "unbounded":
        sentences.append("the objective has no bound along the stated ray")
    return Asked(sentences, not improving)
