"""The proof of a claim about numbers, directly or by induction."""

from collections.abc import Callable, Sequence
from functools import partial

from ..notation.expression import Expression
from .context import Context
from .trees import Stuck, all_of, between, node, one_range, own, substituted
from .values import known, symbol

MOST_EARLIER_CASES = 3  # that the step of an induction may use


def prove_formula(context: Context, formula: Expression, at: str = "") -> None:
    """Close Coq's goal. If the plain way fails, factor the bases, and split the integers at 0."""
    try:
        with context.goal() as inner:
            inner.exact(inner.prove(formula, at))
    except Stuck:
        free = sorted(context.integers - context.solved.keys())
        free = [name for name in free if not context.lower_bounds(name)]
        if not free and not any(e.head == "^" and e.parts[1].names() for e in formula.walk()):
            raise
        with context.goal() as inner:
            inner.by_primes = True
            for name in free:
                k = known(symbol(name))
                cases = node("or", node("<=", k, 0), node("<", 0, k))
                inner.assume(f"dichotomy {name} 0", cases)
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


def prove_of_numbers(
    context: Context,
    formula: Expression,
    given: Sequence[Expression],
    letters: Sequence[Expression],
) -> None:
    """Close Coq's goal, directly or else by induction on one of the integers `letters`.

    `given` are the conditions on them that Coq has as hypotheses.
    """
    while formula.head == "for":
        _, first, last = one_range(formula.parts[0])
        j, formula = context.enter_loop(*formula.parts)
        given, letters = [*given, between(first, last, j)], [j, *letters]
    failure = None
    for letter in (None, *(n for n in letters if n.parts[0] in formula.names())):
        try:
            with context.goal() as inner:
                if letter:
                    _by_induction(inner, formula, given, letter)
                else:
                    prove_formula(inner, formula)
            return
        except Stuck as stuck:
            failure = failure or stuck
    raise failure or Stuck("no certificate was found")


def _by_induction(
    context: Context, formula: Expression, conditions: Sequence[Expression], given: Expression
) -> None:
    """Writes an induction from the least value of the letter `given` to the one in hand."""
    letter, n = given.parts[0], own("n")
    bounds = [b for name in context.value(given).variables for b in context.lower_bounds(name)]
    if not bounds:
        raise Stuck("no condition says where the induction begins")
    first = known(max(bounds, key=lambda bound: (bound.integer is None, bound.integer or 0)))

    def holds(value: Expression) -> Expression:
        values = {letter: value}
        guard = all_of([node("<=", value, given), *(substituted(c, values) for c in conditions)])
        return node("implies", guard, substituted(formula, values))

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
    has_sequences = not context.study.reached_from(formula.names()).isdisjoint(
        context.study.sequences
    )
    for reach in range(1, MOST_EARLIER_CASES + 1) if has_sequences else [1]:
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
