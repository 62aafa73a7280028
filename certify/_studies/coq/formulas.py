"""The proof of a claim about numbers, directly or by induction."""

from collections.abc import Callable
from functools import partial

from ..notation.expression import Expression
from ..notation.study import Claim
from .context import Context
from .trees import Stuck, all_of, between, node, own, substituted
from .values import known, symbol

MOST_EARLIER_CASES = 3  # that the step of an induction may use


def prove_formula(context: Context, formula: Expression, at: str = "") -> None:
    """Close Coq's goal. If the plain way fails, factor the bases, and split the integers at 0."""
    try:
        with context.goal() as inner:
            inner.exact(inner.prove(formula, at))
    except Stuck:
        with context.goal() as inner:
            inner.by_primes = True
            for name in sorted(inner.integers - inner.solved.keys()):
                if not inner.lower_bounds(name):
                    k = known(symbol(name))
                    inner.assume(
                        f"dichotomy {name} 0", node("or", node("<=", k, 0), node("<", 0, k))
                    )
            inner.exact(inner.prove(formula, at))


def by_first_values(
    context: Context,
    n: Expression,
    first: Expression,
    count: int,
    prove: Callable[[Context, int], None],
    done: int = 0,
) -> None:
    """Prove Coq's goal where the integer n is first + k, for each k < count, and then the rest."""
    if done == count:
        prove(context, done)
        return
    value, case, say = first + done, context.fresh(), context.printer
    context.lines.append(
        f"destruct (dichotomy {say.text(n)} ({say.text(value)})) as [{case}|{case}]."
    )
    with context.goal() as inner:
        inner.assume(case, node("<=", n, value))
        inner.assume(inner.prove(node("=", n, value)), node("=", n, value))
        prove(inner, done)
    with context.goal() as inner:
        inner.assume(case, node("<", value, n))
        by_first_values(inner, n, first, count, prove, done + 1)


def prove_by_induction(context: Context, claim: Claim, letters: dict[str, Expression]) -> None:
    """Close Coq's goal, from the least value of the letter up to the one that Coq has in hand."""
    assert claim.induction is not None
    letter, n = claim.induction, own("n")
    given = letters.get(letter, node("symbol", letter))
    conditions = [claim.where] if claim.where else []
    conditions += [] if letter in letters else context.study.ranges
    bounds = [b for name in context.value(given).variables for b in context.lower_bounds(name)]
    if not bounds:
        raise Stuck(f"no condition says that {letter} is at least some integer")
    first = known(max(bounds, key=lambda bound: (bound.integer is None, bound.integer or 0)))

    def holds(value: Expression) -> Expression:
        values = letters | {letter: value}
        guard = all_of([node("<=", value, given), *(substituted(c, values) for c in conditions)])
        return node("implies", guard, substituted(claim.formula, values))

    def step(reach: int, inner: Context, earlier: int) -> None:
        inner.assume(inner.intro(), holds(n).parts[0])
        for case in (n - k for k in range(1, min(earlier, reach) + 1)):
            inside = f"(conj {inner.whole(case)} {inner.prove(between(first, n - 1, case))})"
            if guard := inner.attempt(holds(case).parts[0], quickly=True):
                inner.assume(f"Before _ {inside} {guard}", holds(case).parts[1])
            else:
                inner.assume(f"Before _ {inside}", holds(case))
        prove_formula(inner, holds(n).parts[1])

    ends = (
        context.whole(given),
        context.prove(node("<=", first, given)),
        context.prove(holds(given).parts[0]),
    )
    motive = (
        f"({first.parts[0]}) (fun n => {context.printer.text(holds(n))}) {context.whole(first)}"
    )
    context.lines.append(f"refine (strong_induction {motive} _ _ {' '.join(ends)}).")
    for reach in range(1, MOST_EARLIER_CASES + 1):
        try:
            with context.goal() as inner:
                inner.lines.append("intros n Whole Above Before.")
                inner.declare(n, "Whole")
                inner.assume("Above", node("<=", first, n))
                by_first_values(inner, n, first, reach, partial(step, reach))
            return
        except Stuck:
            continue
    raise Stuck("no certificate was found for the base or the step of the induction")
