"""The induction over the levels of a tower: what `induction` of Levels.v leaves to prove."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import reduce

from ..._polyhedra.coq.numerals import listing
from ..notation.expression import Expression
from .claim import variable_name
from .context import Context
from .formulas import by_first_values
from .hints import Hints
from .layout import Layout
from .loops import Loops
from .state import MIX, State
from .trees import LEVEL, RANK, Stuck, all_of, between, node, on_level, own
from .values import constant, known


class Unkept(Stuck):
    """No certificate was found for this invariant. The proof may do without it."""

    def __init__(self, invariant: Expression, where: str) -> None:
        super().__init__(f"no certificate was found for {invariant.text or 'an invariant'} {where}")
        self.invariant = invariant


@contextmanager
def blamed(what: str) -> Iterator[None]:
    try:
        yield
    except Stuck:
        raise Stuck(f"no certificate was found {what}") from None


def conjunction(proofs: Iterable[str], end: str = "I") -> str:
    return reduce(lambda rest, proof: f"(conj {proof} {rest})", reversed(list(proofs)), end)


def kept(
    context: Context,
    invariants: Sequence[Expression],
    where: str,
    reading: Callable[[Expression], Expression],
) -> str:
    """A proof of `all_of` the invariants, each as `reading` has it."""
    proofs = []
    for invariant in invariants:
        if not (proof := context.attempt(reading(invariant))):
            raise Unkept(invariant, where)
        proofs.append(proof)
    return conjunction(proofs[:-1], proofs[-1]) if proofs else "eq_refl"


class Induction:
    """`goals` are claimed of the last level alone. `read` is all else that needs the state."""

    def __init__(
        self, root: Context, layout: Layout, hints: Hints, read: Sequence[Expression]
    ) -> None:
        self.layout, self.first, self.last, self.own = (
            layout,
            layout.first,
            layout.last,
            layout.variables,
        )
        self.special, self.corners = len(hints.levels) - 1, len(hints.levels[0].cycle)
        self.loops = Loops(layout, hints.levels, root.printer)
        self.state = State(root, layout, self.special, [*self.loops.slacks(self.special), *read])
        self.invariants: list[Expression] = []
        self.goals: list[Expression] = []

    def vertices(self, level: Expression) -> Expression:
        """The number of vertices of the tower up to this level."""
        return Expression.of(self.corners) ** (level - self.first + 1)

    def enter(self, context: Context, first: Expression) -> None:
        """Coq has a level i, and `Level` says that it lies between `first` and the last."""
        context.frontier = context.declare(LEVEL, "(proj1 Level)")
        context.assume("proj2 Level", between(first, self.last, LEVEL))

    def by_level(
        self, context: Context, prove: Callable[[Context, int], None], skipped: int = 0
    ) -> None:
        """Prove Coq's goal for each level that differs, and then for all later ones."""
        count = max(self.special - skipped, 0)
        by_first_values(
            context,
            LEVEL,
            self.first + skipped,
            count,
            lambda c, k: prove(c, min(k + skipped, self.special)),
        )

    def take_invariants(
        self, context: Context, proof: str, level: Expression, rank: Expression, at: str
    ) -> None:
        context.assume(f"proj1 {proof}", on_level(all_of(self.invariants), level, rank), at)
        if level == self.last:
            context.assume(
                f"proj2 {proof} {context.prove(node('<=', level, level))}",
                on_level(all_of(self.goals), level, rank),
                at,
            )

    def take_vertex(
        self,
        context: Context,
        is_rank: str,
        proof: str,
        level: Expression,
        rank: Expression,
        at: str,
    ) -> None:
        """Take in the invariants at a vertex, whose rank is a variable of Coq's."""
        context.declare(rank, f"(proj1 {is_rank})")
        if RANK.parts[0] in all_of([*self.invariants, *self.goals]).names():
            context.assume(
                f"proj2 {is_rank}", between(Expression.of(0), self.vertices(level) - 1, rank)
            )
        self.take_invariants(context, proof, level, rank, at)

    def take_reached(self, context: Context, proof: str, level: Expression, at: str) -> None:
        """The same, from a proof that the point is a vertex of some rank."""
        is_rank, holds = context.fresh(), context.fresh()
        context.lines.append(f"destruct ({proof}) as (t{at} & {is_rank} & {holds}).")
        self.take_vertex(context, is_rank, holds, level, own(f"t{at}"), at)

    def take_tight(self, context: Context, proof: str, slack: Expression, at: str) -> None:
        context.sought = set[str]().union(*(context.value(x, at).variables for x in self.own))
        context.assume(proof, node("=", slack, 0), at)

    def prove(self, context: Context) -> None:
        """Add `Plan`, and `Tower : induction Plan rows`, to Coq's context."""
        say = context.printer
        claimed = node("implies", node("<=", self.last, LEVEL), all_of(self.goals))
        plan = [
            str(len(self.own)),
            str(self.corners),
            *(say.text(end, level=0) for end in (self.first, self.last)),
        ]
        plan += [f"(fun p level => {say.text(self.own[k], 'p')})" for k in (0, -1)]
        plan += [self.loops.rows_at, self.loops.cycle_at]
        state, invariant = (
            self.state.formula(MIX, LEVEL),
            all_of([all_of(self.invariants), claimed]),
        )
        plan.append(f"(fun (level s : R) (u v z : point) => {say.text(state)})")
        plan.append(f"(fun (level rank : R) (p : point) => {say.text(invariant, 'p')})")
        if not (order := context.attempt(node("<=", self.first, self.last))):
            raise Stuck("in Coq a tower has at least one level")
        ends = f"{context.whole(self.first)} {context.whole(self.last)} {order}"
        variables = f"{variable_name(0)} {variable_name(len(self.own) - 1)}"
        given = f"{self.loops.gathered(context)} {variables} {ends}"
        context.lines.append(f"pose (Plan := Build_plan {' '.join(plan)}).")
        with context.goal("assert (Tower : induction Plan rows).") as inner:
            inner.lines.append(f"refine (Build_induction Plan rows eq_refl {given} _ _ _).")
            with inner.goal() as base:
                base.lines.append("intros s u v z.")
                base.declare(MIX.s)
                base.exact(base.prove(self.state.formula(MIX, self.first - 1)))
            with inner.goal() as base:
                base.lines.append("intro p.")
                self._keep(base, self.first - 1, Expression.of(0), "below the first level")
            with inner.goal() as step:
                step.lines.append("intros level rank p Level Rank Before.")
                self.enter(step, self.first)
                self.by_level(step, self._step)

    def _keep(self, context: Context, level: Expression, rank: Expression, where: str) -> None:
        """Close Coq's goal, which is the invariant of the plan."""

        def reading(e: Expression) -> Expression:
            return node("on", "p", on_level(e, level, rank))

        context.lines.append(f"refine (conj {kept(context, self.invariants, where, reading)} _).")
        with context.goal() as top:
            is_last = node("<=", self.last, level)
            if earlier := top.attempt(node("not", is_last), quickly=True):
                top.exact(f"fun last => False_ind _ ({earlier} last)")
            else:
                top.assume(top.intro(), is_last)
                top.exact(kept(top, self.goals, where, reading))

    def _step(self, context: Context, number: int) -> None:
        written, cycle = self.loops.rows(number), self.loops.cycle(number)
        rows = self.loops.slacks(number)
        context.lines.append(
            f"refine (step_is Plan level rank p {self.loops.selected(context)} _)."
        )
        self.take_vertex(context, "Rank", "Before", LEVEL - 1, RANK, "p")
        symbols = [min(context.value(x, "p").variables) for x in self.own]
        values = [context.value(row, "p") for row in rows]
        a = [known(value.derivative(symbols[0])) for value in values]
        b = [
            known(value.derivative(symbols[-1]) if symbols[1:] else constant(0)) for value in values
        ]
        context.lines.append("refine (conj (conj eq_refl (conj eq_refl eq_refl)) (conj _ _)).")
        with context.goal() as inner:
            self.state.keep(inner)
        context.lines.append(
            f"exists {', '.join(listing(c.parts[0] for c in side) for side in (a, b))}."
        )
        context.lines.append("refine (conj _ _).")
        with context.goal() as inner:
            rests = [
                row - x * self.own[0] - y * self.own[-1]
                for row, x, y in zip(rows, a, b, strict=True)
            ]
            inner.exact(conjunction(self.state.affine(inner, rests, LEVEL - 1)))
        count = Expression.of(self.corners) ** (LEVEL - self.first)
        for corner, (j, k) in enumerate(zip(cycle, cycle[1:] + cycle[:1], strict=True)):
            tight = [j, k][: len(self.own)]
            where = "at the corner of " + " and ".join(written[row].text for row in tight)
            determinant = a[j] * b[k] - a[k] * b[j] if symbols[1:] else a[j] + b[j]
            with blamed(f"for the determinant {where}"):
                context.divide_by(context.value(determinant))
            regular = context.written(context.term(determinant, "p"))
            context.lines.append(f"refine (conj (conj (nonzero_is {regular} ltac:(divides)) _) _).")
            with context.goal() as inner:
                both = inner.intro()
                for row, proof in zip(
                    tight, (f"proj1 {both}", f"proj1 (proj2 {both})"), strict=False
                ):
                    self.take_tight(inner, proof, rows[row], "p")
                with blamed(f"that the other rows are strict {where}"):
                    loose = [
                        inner.prove(node("<", 0, row), "p")
                        for r, row in enumerate(rows)
                        if r not in tight
                    ]
                inner.lines.append(f"refine (conj {conjunction(loose)} _).")
                self._keep(
                    inner, LEVEL, count * corner + (count - 1 - RANK if corner % 2 else RANK), where
                )
        context.exact("I")
