"""The SMT queries about the certificate of a program. The solver is not given the multipliers."""

from collections.abc import Iterator, Sequence
from typing import Any

from flint import fmpq

from ..._support.checking import Checked
from ..._support.terms import Term, equal, every, negation, number, total
from ..certificates.sparse import constraints_of
from ..certificates.stated import solved_problem
from ..formats.problem import Problem
from ..model.constraints import Constraints, Terms
from ..model.linear import ZERO
from ..model.polynomial import Polynomial
from .queries import Asked, Batch, Query, declare, value
from .second_opinion import Queries


def about_program(certificate: Checked) -> Queries:
    problem, optimum = solved_problem(certificate.document), certificate.facts["optimum"]
    batches = _batches(problem, optimum, certificate.document["witness"])
    return Queries(batches, _asked(optimum["status"], problem.objective))


def _asked(status: str, f: Polynomial | None) -> Asked:
    if status == "infeasible":
        return Asked(["no point satisfies the constraints"], False)
    if status == "unbounded":
        return Asked(
            ["the half-line stays in the set, and the objective has no bound on it"], False
        )
    if f is None:
        return Asked(["the point satisfies the constraints"], False)
    sentences = [
        "the point satisfies the constraints, and the objective has the stated value there"
    ]
    if f.degree < 2:
        return Asked([*sentences, "no feasible point is better"], False)
    local = "no feasible direction improves there; convexity rests on the checker alone"
    return Asked([*sentences, local], False)


def _batches(problem: Problem, optimum: dict[str, Any], witness: dict[str, Any]) -> Iterator[Batch]:
    given, f = constraints_of(problem), problem.maximand or Polynomial()
    y = [Term(f"y{j + 1}") for j in range(given.variables)]
    preamble = "(set-logic QF_NRA)\n" if f.degree == 2 else "(set-logic QF_LRA)\n"
    if optimum["status"] == "infeasible":
        queries = [Query(str(_inside(given, y)), "unsat", "some point is feasible")]
        yield Batch(preamble + declare(y), queries)
        return
    x = [Term(f"x{j + 1}") for j in range(given.variables)]
    preamble += declare(y) + _defined(x, witness["point"])
    queries = [Query(str(negation(_inside(given, x))), "unsat", "the point is infeasible")]
    if optimum["status"] == "unbounded":
        r = [Term(f"r{j + 1}") for j in range(given.variables)]
        preamble += _defined(r, witness["ray"])
        queries.append(
            Query(str(negation(_inside(given, r, True))), "unsat", "a row stops the ray")
        )
        bend = value(Polynomial((key, a) for key, a in f.terms.items() if key[0]), r)
        bounded = f"(or {bend < 0} {every([equal(bend, 0), _slope(f, x, r) <= 0])})"
        queries.append(Query(bounded, "unsat", "the objective is bounded along the ray"))
    elif problem.objective is not None:
        other = negation(equal(value(problem.objective, x), number(optimum["value"])))
        queries.append(Query(str(other), "unsat", "the objective has another value at the point"))
        better = every([_inside(given, y), _slope(f, x, y) > _slope(f, x, x)])
        queries.append(Query(str(better), "unsat", "a feasible point is better"))
    yield Batch(preamble, queries)


def _defined(names: list[Term], texts: list[str]) -> str:
    pairs = zip(names, texts, strict=True)
    return "".join(f"(define-fun {name} () Real {number(text)})\n" for name, text in pairs)


def _form(terms: Terms, x: Sequence[Term]) -> Term:
    return total(number(a) * x[j] for j, a in terms.items())


def _inside(given: Constraints, x: Sequence[Term], as_direction: bool = False) -> Term:
    return every(
        Term(f"({relation} {_form(terms, x)} {number(ZERO if as_direction else limit)})")
        for _, _, terms, relation, limit in given.halves()
    )


def _slope(f: Polynomial, x: Sequence[Term], d: Sequence[Term]) -> Term:
    """The gradient of f at x, times d."""

    def factor(a: fmpq, other: int) -> Term:
        return number(a) * x[other - 1] if other else number(a)

    return total(
        factor(a, other) * d[by - 1]
        for (i, j), a in f.terms.items()
        for by, other in ((i, j), (j, i))
        if by
    )
