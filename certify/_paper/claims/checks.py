"""The kinds of evidence from which claims are put together. Listing claims loads no engine."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ..._studies.claims.model import COQ, Check
from ..._studies.claims.trials import attempt
from ..._studies.steps import Status, Step
from ..._support.errors import Undecided
from ..formulas.instance import Instance
from .instances import SMT_DIMENSION

if TYPE_CHECKING:
    from .workbench import Workbench


def algebra(names: str) -> Check:
    """Identities, and with them the proof that they divide by nothing that can be zero."""

    def check(bench: "Workbench", claim: str) -> Iterator[Step]:
        for name in names.split():
            yield from (replace(step, id=f"{claim}.{step.id}") for step in bench.identity(name))
        yield from solver("denominators")(bench, claim)

    return check


def solver(names: str) -> Check:
    return lambda bench, claim: (
        replace(bench.obligation(name), id=f"{claim}.{name}") for name in names.split()
    )


def cited(source: str) -> Check:
    detail = "run with --coq to check its proof"
    return lambda _, claim: [Step(f"{claim}.source", source, Status.CITED, "citation", detail)]


def on_each(
    instances: Iterable[Instance],
    suffix: str,
    statement: str,
    method: str,
    trial: Callable[["Workbench", Instance], tuple[bool, str]],
) -> Check:
    """The method "solver" stands for the one in use."""

    def check(bench: "Workbench", claim: str) -> Iterator[Step]:
        name = bench.solver.name if method == "solver" else method
        for Q in instances:
            id, text = f"{claim}.{suffix}{Q.name}", f"for $n = {Q.n}$, $d = {Q.d}$: {statement}"
            yield attempt(id, text, name, lambda Q=Q: trial(bench, Q), (Q.n, Q.d))  # type: ignore[misc]

    return check


def certificates(
    instances: Iterable[Instance], statement: str, claimed: Callable[[int, int], dict[str, Any]]
) -> Check:
    """The checker's facts against what the claim says for (n, d)."""

    def trial(bench: "Workbench", Q: Instance) -> tuple[bool, str]:
        facts, expected = bench.facts(Q), claimed(Q.n, Q.d)
        seen = ", ".join(f"{key.replace('_', ' ')}: {facts[key]}".lower() for key in expected)
        if assumed := facts.get("assumes"):
            raise Undecided(f"the certificate assumes {', '.join(assumed)}")
        return all(str(facts[key]) == str(expected[key]) for key in expected), seen

    return on_each(instances, "", statement, "checker", trial)


def orthogonal(instances: Iterable[Instance]) -> Check:
    def trial(bench: "Workbench", Q: Instance) -> tuple[bool, str]:
        phi, height = bench.contents(Q).projection or []
        product = sum(a * height.terms.get(key, 0) for key, a in phi.terms.items())
        if not (phi.terms and height.terms):
            return False, "one of the rows is zero"
        return product == 0, f"their inner product is {product}"

    statement = r"the rows $\varphi$ and $\varphi'$ have inner product 0, whatever their lengths"
    return on_each(instances, "orthogonal-", statement, "flint", trial)


def every_vertex(instances: Iterable[Instance]) -> Check:
    return on_each(
        [Q for Q in instances if Q.d <= SMT_DIMENSION],
        "smt-",
        "at each vertex one direction of an edge improves and no other; none at the optimum",
        "solver",
        lambda bench, Q: (True, f"{bench.queries(Q)} queries"),
    )


def every_rule(instances: Iterable[Instance]) -> Check:
    def trial(bench: "Workbench", Q: Instance) -> tuple[bool, str]:
        count = bench.iterations(Q)
        return count == Q.M - 1, f"{count}, with no choice in any"

    statement = "Algorithm 1 takes $M - 1$ iterations, whatever it chooses"
    return on_each(instances, "walk-", statement, "checker", trial)


def figure(number: int) -> Check:
    def check(bench: "Workbench", claim: str) -> Iterable[Step]:
        from . import figures

        return figures.steps(number, bench, claim)

    return check


def control(name: str) -> Check:
    def check(bench: "Workbench", claim: str) -> Iterable[Step]:
        from .controls import CONTROLS

        statement, method, trial = CONTROLS[name]
        return [attempt(f"{claim}.control-{name}", statement, method, lambda: trial(bench))]

    return check


def coq(statement: str) -> Check:
    """The step of a claim that only Coq can establish. Its propositions then make it `proved`."""

    def check(bench: "Workbench", claim: str) -> Iterable[Step]:
        from ..coq import INSTALL

        if not bench.wants_coq:
            status, detail = Status.SKIPPED, f"run with --coq; to install Coq: {INSTALL}"
        elif (result := bench.coq()).proved:
            status, detail = Status.PROVED, ""
        else:
            status, detail = Status.UNDECIDED, result.detail
        return [Step(f"{claim}.kernel", statement, status, COQ, detail)]

    return check
