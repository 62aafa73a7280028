"""The state of a tower, and proofs that it and other forms are affine in the variables so far."""

from collections.abc import Sequence
from typing import NamedTuple

from ..notation.expression import Expression
from .claim import variable_name
from .context import Carried, Context
from .layout import Layout
from .trees import LEVEL, Stuck, all_of, between, node, on_level, own
from .values import known, shown

MOST_STATE = 24


class Mix(NamedTuple):
    """Coq's `mixes s u v z`: a form has at z the mix of its values at u and v."""

    s: Expression
    u: str
    v: str
    z: str

    def of(self, e: Expression) -> Expression:
        mixed = (1 - self.s) * node("on", self.u, e) + self.s * node("on", self.v, e)
        return node("=", node("on", self.z, e), mixed)


MIX = Mix(own("s"), "u", "v", "z")


class State:
    """All that the forms in `read` take from the levels below, as forms in LEVEL."""

    def __init__(
        self, root: Context, layout: Layout, special: int, read: Sequence[Expression]
    ) -> None:
        self.layout, members, waiting = layout, list[Expression](), list(read)
        trial = self._trial(root, node("<=", layout.first + special, LEVEL))
        while waiting:
            for carried in trial.carried_in(waiting.pop(), "p"):
                lag = (trial.value(LEVEL) - carried.level).integer
                if (
                    lag is not None
                    and lag > 0
                    and (member := carried.of(LEVEL - (lag - 1))) not in members
                ):
                    members.append(member)
                    waiting.append(member)
            if len(members) > MOST_STATE:
                raise Stuck("the rows read the earlier levels through too many forms")
        self.since = {member: self._since(root, member) for member in members}

    def _trial(self, root: Context, level: Expression) -> Context:
        """A context to look around in. Its lines are thrown away."""
        trial = root.branch()
        trial.frontier = trial.declare(LEVEL, "_")
        trial.assume("_", node("and", level, node("<=", LEVEL, self.layout.last)))
        return trial

    def _since(self, root: Context, member: Expression) -> Expression | None:
        """The first level on which the member has a value, unless it has one below them all."""
        first = self.layout.first
        if not root.branch().carried_in(on_level(member, first - 1), "p"):
            return None
        for k in range(MOST_STATE):
            trial = self._trial(root, node("=", LEVEL, first + k))
            if all(self._variable(trial, c, LEVEL) for c in trial.carried_in(member, "p")):
                return first + k
        raise Stuck("a sequence that the rows read has no beginning")

    def formula(self, mix: Mix, level: Expression) -> Expression:
        return all_of(self._parts(mix, level))

    def _parts(self, mix: Mix, level: Expression) -> list[Expression]:
        parts = [(since, mix.of(on_level(member, level))) for member, since in self.since.items()]
        return [
            node("implies", node("<=", since, level), part) if since else part
            for since, part in parts
        ]

    def _variable(self, context: Context, carried: Carried, level: Expression) -> str | None:
        """A proof that this follows the mix, if it is a variable of a level up to the given one."""
        first, last, index = self.layout.first, self.layout.last, known(carried.level)
        inside = context.attempt(between(first, last, index), quickly=True)
        below = inside and context.attempt(node("<=", index, level), quickly=True)
        value = context.value(carried.of(index), carried.at)
        for k, variable in enumerate(self.layout.variables if below else ()):
            if context.value(on_level(variable, index), carried.at).equals(value):
                x = f"(fun p level => {context.printer.text(variable, 'p')})"
                given = f"{k} {x} ({shown(carried.level)}) {variable_name(k)} Mixed eq_refl"
                given += f" {context.whole(first)} {context.whole(level)}"
                return f"variable_mixes Plan {given} (conj {context.whole(index)} {inside}) {below}"
        return None

    def take(
        self,
        context: Context,
        mix: Mix,
        read: Sequence[Expression],
        level: Expression,
        state: Expression,
    ) -> None:
        """Take in `State`, on the level `state`, and `Mixed` for the variables up to `level`."""
        parts, rest = self._parts(mix, state), "State"
        for k, part in enumerate(parts, 1):
            proof, rest = f"(proj1 {rest})" if k < len(parts) else rest, f"(proj2 {rest})"
            if part.head != "implies":
                context.assume(proof, part)
            elif begun := context.attempt(part.parts[0], quickly=True):
                context.assume(f"{proof} {begun}", part.parts[1])
        for form in read:
            for carried in context.carried_in(form, mix.z):
                if carried.at == mix.z and (variable := self._variable(context, carried, level)):
                    context.assume(variable, mix.of(carried.of(known(carried.level))))

    def _prove(
        self,
        context: Context,
        read: Sequence[Expression],
        goals: Sequence[Expression],
        level: Expression,
        state: Expression,
    ) -> list[str]:
        context.lines.append("intros s u v z Mixed State.")
        context.declare(MIX.s)
        self.take(context, MIX, read, level, state)
        try:
            return [context.prove(goal, quickly=True) for goal in goals]
        except Stuck:
            raise Stuck(
                "the rows, the state or the objective were not shown to be affine"
            ) from None

    def affine(self, context: Context, forms: Sequence[Expression], level: Expression) -> list[str]:
        """Proofs that the forms are affine in the variables up to this level, as its state is."""
        return self._prove(context, forms, list(map(MIX.of, forms)), level, level)

    def keep(self, context: Context) -> None:
        """Close Coq's goal, that the state on LEVEL is affine if that below it is."""
        context.exact(
            *self._prove(context, list(self.since), [self.formula(MIX, LEVEL)], LEVEL, LEVEL - 1)
        )
