"""What Paths.v leaves to prove: the start, the rise along each edge, and a forced run."""

from collections.abc import Sequence
from functools import reduce
from operator import add

from ..._polyhedra.coq.numerals import listing
from ..formulas.ratio import Ratio
from ..notation.expression import Expression
from .context import Context
from .layout import objective_of
from .levels import Induction, blamed, conjunction, kept
from .state import Mix
from .trees import LEVEL, Stuck, all_of, node, on_level, own, replaced, substituted
from .values import constant, known, put


def changes_in(invariants: Sequence[Expression]) -> list[Expression]:
    """The arguments of `delta`."""
    return [part.parts[0] for e in invariants for part in e.walk() if part.head == "delta"]


def along(invariant: Expression, first: str, second: str) -> Expression:
    """An invariant with `delta`, for the edge from the first point to the second."""
    changes = {
        node("delta", e): node("on", second, e) - node("on", first, e)
        for e in changes_in([invariant])
    }
    return node("on", first, replaced(invariant, changes))


def starts(context: Context, tower: Induction) -> str:
    """A proof that the start is the vertex of rank 0."""
    entries, name = tower.layout.start(context.study), context.fresh()
    given = f"(fun level => {listing(map(context.printer.text, entries))})"
    with context.goal(f"assert ({name} : @starts Plan {given}).") as inner:
        inner.lines.append("intros level p Level Before.")
        tower.enter(inner, tower.first)
        inner.frontier = inner.value(LEVEL + 1)
        tower.take_invariants(inner, "Before", LEVEL, Expression.of(0), "p")
        with blamed("that the start has the first corner on each level"):
            inner.exact(
                inner.prove(all_of(node("=", tower.own[k], entries[k]) for k in (0, -1)), "p")
            )
    return name


class Ascent:
    """Proves that the objective rises along each edge. `edges` are the invariants with `delta`."""

    def __init__(self, tower: Induction, edges: Sequence[Expression]) -> None:
        self.tower, self.edges = tower, edges

    def _edge(self, level: Expression) -> Expression:
        return all_of(along(on_level(invariant, level), "x", "y") for invariant in self.edges)

    def prove(self, context: Context) -> None:
        """Add `Ascent` to Coq's context, which has `Tower`."""
        tower, objective = self.tower, substituted(objective_of(context.study), {})
        if len(tower.own) > 1:
            raise Stuck("edges are followed only in a tower of intervals")
        edge = f"(fun (level : R) (x y : point) => {context.printer.text(self._edge(LEVEL))})"
        with context.goal(f"assert (Ascent : @ascent Plan objective {edge}).") as inner:
            inner.lines.append("split; [reflexivity|..].")
            with inner.goal() as top:
                top.frontier = top.value(tower.last + 1)
                top.exact(*tower.state.affine(top, [objective], tower.last))
            with inner.goal() as step:
                step.lines.append("intros level x y Level Mixed State Before Lower Upper.")
                tower.enter(step, tower.first)
                tower.by_level(step, self._new_edge)
            with inner.goal() as step:
                step.lines.append("intros level x y Level Before Other Edge.")
                tower.enter(step, tower.first + 1)
                tower.by_level(step, self._old_edge, skipped=1)
            with inner.goal() as top, blamed("that the objective rises along each edge"):
                top.lines.append("intros x y Edge.")
                top.frontier = top.value(tower.last + 1)
                top.assume("Edge", self._edge(tower.last))
                top.exact(
                    top.prove(node("<", node("on", "x", objective), node("on", "y", objective)))
                )

    def _on_side(self, context: Context, proof: str, number: int, side: int, at: str) -> None:
        loops = self.tower.loops
        same = f"eq_sym (side_is Plan level {side} {at} {loops.selected(context)})"
        self.tower.take_tight(
            context,
            f"eq_trans ({same}) {proof}",
            loops.slacks(number)[loops.cycle(number)[side]],
            at,
        )

    def _new_edge(self, context: Context, number: int) -> None:
        tower = self.tower
        tower.take_reached(context, "Before", LEVEL - 1, "x")
        read = [*tower.loops.slacks(number), *changes_in(self.edges)]
        tower.state.take(context, Mix(Expression.of(0), "x", "x", "y"), read, LEVEL - 1, LEVEL - 1)
        self._on_side(context, "Lower", number, 0, "x")
        self._on_side(context, "Upper", number, 1, "y")
        context.exact(
            kept(context, self.edges, "along a level's own edge", lambda e: along(e, "x", "y"))
        )

    def _old_edge(self, context: Context, number: int) -> None:
        self.tower.take_reached(context, "Before", LEVEL - 1, "x")
        self.tower.take_reached(context, "Other", LEVEL - 1, "y")
        context.assume("Edge", self._edge(LEVEL - 1))
        context.lines.append("refine (conj _ _).")
        for side, reading in enumerate(
            (lambda e: along(e, "x", "y"), lambda e: along(e, "y", "x"))
        ):
            with context.goal() as inner:
                for point in "xy":
                    self._on_side(inner, inner.intro(), number, side, point)
                inner.exact(kept(inner, self.edges, "along an edge from below", reading))


def forced(context: Context, tower: Induction) -> str:
    """A proof that from each vertex the objective rises towards the next one, and no other."""
    context.frontier = context.value(tower.last + 1)
    objective, say, name = (
        substituted(objective_of(context.study), {}),
        context.printer,
        context.fresh(),
    )
    linear, squares = _as_squares(context, context.value(objective, "(fun _ => 0)"))
    texts = (f"({say.text(c)}, fun p : point => {say.text(h, 'p')})" for c, h in squares)
    given = f"(fun p : point => {say.text(linear, 'p')}) {listing(texts)}"
    total, rise = linear, node("on", "y", linear) - node("on", "x", linear)
    for c, h in reversed(squares):
        here, there = node("on", "x", h), node("on", "y", h)
        total, rise = c * h**2 + total, 2 * c * here * (there - here) + rise
    with blamed("that the objective is convex"):
        weights = conjunction(context.prove(node("<=", 0, c)) for c, _ in squares)
    with context.goal(f"assert ({name} : @forced Plan objective {given}).") as inner:
        inner.lines.append(f"split; [|exact {weights}|..].")
        with inner.goal() as same:
            same.lines.append("intro p.")
            same.exact(same.prove(node("=", objective, total), "p"))
        with inner.goal() as forms:
            forms.exact(
                conjunction(
                    tower.state.affine(forms, [linear, *(h for _, h in squares)], tower.last)
                )
            )
        with inner.goal() as pair, blamed("that the objective rises towards the next vertex alone"):
            pair.lines.append("intros x y tx ty Rank Other Here There.")
            tower.take_vertex(pair, "Rank", "Here", tower.last, own("tx"), "x")
            tower.take_vertex(pair, "Other", "There", tower.last, own("ty"), "y")
            pair.exact(
                pair.prove(node("iff", node("<", 0, rise), node("=", own("ty"), own("tx") + 1)))
            )
    return name


def _as_squares(
    context: Context, value: Ratio
) -> tuple[Expression, list[tuple[Expression, Expression]]]:
    """An affine form, and the weights and affine forms of squares, that add up to the value."""
    names, squares = sorted(value.variables & context.varying), []

    def form(affine: Ratio) -> Expression:
        slopes = [(affine.derivative(name), context.carried[name]) for name in names]
        if any(slope.variables & context.varying for slope, _ in slopes):
            raise Stuck("Coq counts iterations only for a convex quadratic objective")
        free = reduce(lambda rest, name: put(rest, name, constant(0)), names, affine)
        return reduce(
            add, (known(slope) * x.of(known(x.level)) for slope, x in slopes), known(free)
        )

    for name in names:
        if not (weight := value.derivative(name).derivative(name) / 2).equals(0):
            context.divide_by(weight)
            root = value.derivative(name) / (2 * weight)
            squares.append((known(weight), form(root)))
            value -= weight * root * root
    return form(value), squares
