"""Judges one equals sign.

It is proved if the difference of its sides is the zero function and no divisor can vanish. It is
refuted only at an admissible point, at which both sides are evaluated afresh.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from ...._studies.formulas.ratio import DividesByZero, Polynomial, Ratio, TooLarge, factored
from ..result import Judgement
from ..syntax.grammar import Node, NotUnderstood
from .arithmetic import NotRational
from .conditions import Condition, cases
from .rules import Rules, flat, own_key
from .scope import Scope
from .settings import LEVEL, OBJECTIVE, REALS, SETTINGS, VARIABLES, Point, Setting
from .signs import Bound, never_zero, with_ends
from .values import coordinates

MAX_TRIALS = 120  # points at which the sides are evaluated


@dataclass(frozen=True)
class Outcome:
    status: Judgement
    reason: str
    residual: str = ""
    counterexample: dict[str, str] = field(default_factory=dict)
    remark: str = ""


def symbols(node: Node, rules: Rules, position: int, depth: int = 0) -> set[str]:
    """The names in a formula, and those in the author's abbreviations that it uses."""
    key, indices = own_key(node)
    rule = rules.in_force(key, position) if rules.is_own(key) and depth < 5 else None
    if rule:
        found = symbols(rule.body, rules, position, depth + 1) - set(rule.parameters)
        return found.union(*(symbols(index, rules, position, depth) for index in indices))
    if node.kind == "name" or flat(node) in REALS:
        return {flat(node)}
    if node.kind == "index" and node.parts[0].text == "M":
        return {"M_i"}
    if node.kind == "upper" and node.head == "x":
        return {"x^t"} | symbols(node.parts[1], rules, position, depth)
    return set().union(*(symbols(part, rules, position, depth) for part in node.parts))


def scope_for(nodes: Sequence[Node], rules: Rules, position: int, usual: Setting) -> Scope:
    """A scope in the setting that knows most of the symbols; among equals, in the usual one."""
    names = set().union(*(symbols(node, rules, position) for node in nodes))
    fixed = rules.in_force("n", position)  # before this, n = 4d must not be assumed
    early = fixed and position < fixed.position and names & {"n", "d", "m"}
    possible = [s for s in (usual, *SETTINGS) if not (early and s is OBJECTIVE)]
    setting = min(possible, key=lambda s: len(names - s.symbols - set(REALS)))
    return Scope(setting, rules, position, VARIABLES, vectors=bool(names & {"f", "nabla_f"}))


@dataclass(frozen=True)
class Identity:
    left: Node
    right: Node
    scope: Scope
    conditions: Sequence[Condition] = ()
    distinct: bool = False  # x and y are the ends of a chord

    def judge(self) -> Outcome:
        outcome, ambiguous = self._judge()
        if not ambiguous:
            return outcome
        if outcome.status == Judgement.PROVED:
            return replace(outcome, remark="a/bc can be read in two ways, and is read as a/(bc)")
        other, _ = replace(self, scope=replace(self.scope, tight=False))._judge()
        if other.status == Judgement.PROVED:
            return replace(other, remark="a/bc can be read in two ways, and is read as (a/b)c")
        return other if other.status == Judgement.UNDECIDED else outcome

    def holds(self) -> bool:
        """Whether the sides agree. It is quick, as it looks at no divisor."""
        try:
            return all(r.equals(0) for l in (0, 1) for r in self._residuals(self.scope.general(l)))
        except (NotUnderstood, DividesByZero):
            return False

    def _residuals(self, scope: Scope) -> list[Ratio]:
        left, right = (with_ends(scope.value(side), scope) for side in (self.left, self.right))
        return [a - b for a, b in coordinates(left, right)]

    def _judge(self) -> tuple[Outcome, bool]:
        scopes = [self.scope.general(l) for l in (0, 1)]
        try:
            outcome = self._decide(scopes)
        except NotUnderstood as error:
            outcome = Outcome(Judgement.UNDECIDED, str(error))
        return outcome, any(scope.trace.ambiguous for scope in scopes)

    def _decide(self, scopes: list[Scope]) -> Outcome:
        obstacle = self._obstacle([(scope, []) for scope in scopes])
        if not obstacle:
            return Outcome(Judgement.PROVED, self._extent(scopes))
        conditions = [c for c in self.conditions if c.is_understood(self.scope)]
        if firm := [condition for condition in conditions if condition.firm]:
            covering = [case for scope in scopes for case in cases(scope, firm)]
            if covering and not self._obstacle(covering):
                given = " and ".join(condition.text for condition in firm)
                return Outcome(Judgement.PROVED, f"only for {given}, as the text has it")
        if foreign := sorted(scopes[0].trace.foreign):
            raise NotUnderstood(f"{obstacle}; but {foreign[0]} has no meaning here that we know")
        refutation = self._refutation(conditions)
        if not refutation:
            raise NotUnderstood(obstacle)
        if borrowed := sorted(scopes[0].trace.borrowed):
            raise NotUnderstood(f"it is false with our {borrowed[0]}; the manuscript's is missing")
        return refutation

    def _extent(self, scopes: list[Scope]) -> str:
        trace = scopes[0].trace
        text = f"for {self.scope.setting.range}"
        names = symbols(Node("list", "", (self.left, self.right)), self.scope.rules, 0)
        if names and names <= {*REALS, "h", "slope"}:
            text = f"for all real {', '.join(sorted(names - {'h', 'slope'}))}"
        text += ", with x != y" * (self.distinct and {"x", "y"} <= names)
        text += ", by the induction hypothesis" * ("varphi'(q)" in trace.used)
        return text + "".join(f", with our {name}" for name in sorted(trace.borrowed))

    def _obstacle(self, covering: Sequence[tuple[Scope, list[Bound]]]) -> str:
        """What keeps it from being proved; empty if nothing does."""
        doubt = ""
        for scope, assumed in covering:
            try:
                residuals = self._residuals(scope)
            except DividesByZero:
                return f"it divides by zero{self._for_l(scope)}"
            except NotRational as error:
                return f"{error}, and no counterexample was found"
            if not all(residual.equals(0) for residual in residuals):
                return "its sides differ in general, though at no point that the text surely allows"
            for divisor in {k: d for r in residuals for k, d in r.divisors.items()}.values():
                for factor, _ in factored(divisor)[1]:
                    doubt = doubt or self._vanishing(factor, scope, assumed)
        return doubt

    def _for_l(self, scope: Scope) -> str:
        return f" for l = {scope.values['l']}" * (scope.setting is not OBJECTIVE)

    def _vanishing(self, factor: Polynomial, scope: Scope, assumed: list[Bound]) -> str:
        gap = (VARIABLES["x"] - VARIABLES["y"]).top
        if (self.distinct and factor in (gap, -gap)) or never_zero(factor, scope, assumed):
            return ""
        names = sorted(Ratio.of(factor).variables)
        for point in scope.setting.points():
            at = {name: point[name] for name in names if name in point}
            if scope.values["l"].equals(int(point["l"])) and factor.subs(at).is_zero():
                where = ", ".join(f"{name} = {value}" for name, value in at.items())
                return f"it divides by {Ratio.of(factor)}, which is zero at {where}"
        return f"it divides by {Ratio.of(factor)}, which is not shown to be non-zero"

    def _refutation(self, conditions: list[Condition]) -> Outcome | None:
        points = [(point, self.scope.at(point)) for point in self.scope.setting.points()]
        general = [self._general_residuals(l) for l in (0, 1)]
        promising = (
            (point, scope)
            for point, scope in points
            if _may_differ(general[int(point["l"])], point)
            and all(condition.allows(scope) for condition in conditions)
        )
        outside = None  # a point at which an index leaves its range
        for point, scope in islice(promising, MAX_TRIALS):
            try:
                values = [residual.constant for residual in self._residuals(scope)]
            except (NotUnderstood, DividesByZero, TooLarge):
                continue
            if None not in values and any(values):
                found = self._refuted(point, scope, general[int(point["l"])], values)
                if _in_range(scope):
                    return found
                outside = outside or found
        if outside and not self._ever_in_range(points):
            return replace(outside, reason=f"{outside.reason}; an index is out of its range, too")
        return None

    def _ever_in_range(self, points: list[tuple[Point, Scope]]) -> bool:
        for _, scope in points[:: len(points) // 40 + 1]:
            try:
                self._residuals(scope)
            except (NotUnderstood, DividesByZero, TooLarge):
                continue
            if _in_range(scope):
                return True
        return False

    def _general_residuals(self, l: int) -> list[Ratio] | None:
        try:
            return self._residuals(self.scope.general(l))
        except (NotUnderstood, DividesByZero):
            return None

    def _refuted(
        self, point: Point, scope: Scope, general: list[Ratio] | None, values: Sequence[object]
    ) -> Outcome:
        names = symbols(Node("list", "", (self.left, self.right)), scope.rules, scope.position)
        if scope.vectors or any(
            node.bold and node.text in "xy"
            for side in (self.left, self.right)
            for node in side.walk()
        ):
            vectors = names & {"x", "y"}
            names = names - vectors | {f"{name}_{k}" for name in vectors for k in (1, 2)}
        shown = {name: str(point[name]) for name in scope.setting.integers}
        if scope.setting is LEVEL:
            shown = {"n": str(scope["n"])} | shown
            if "s" in scope.trace.used:
                shown["s"] = str(scope["s"])
        shown |= {name: str(point[name]) for name in REALS if name in names}
        residual, value = _shown(general or values), _shown(values)
        where = ", ".join(f"{name} = {number}" for name, number in shown.items())
        in_general = f"{residual}{self._for_l(scope)}; that is " if general else ""
        reason = f"the left side minus the right is {in_general}{value} at {where}"
        return Outcome(Judgement.REFUTED, reason, residual, shown)


def _may_differ(general: list[Ratio] | None, point: Point) -> bool:
    if general is None:
        return True
    return any(
        not residual.top.subs(
            {name: point[name] for name in residual.variables & point.keys()}
        ).is_zero()
        for residual in general
    )


def _in_range(scope: Scope) -> bool:
    pairs = [(index.integer, last.constant) for index, last in scope.trace.indices]
    return all(k is not None and last is not None and 0 <= k <= last for k, last in pairs)


def _shown(values: Sequence[object]) -> str:
    texts = [str(value)[:400] for value in values]
    return texts[0] if len(texts) == 1 else f"({', '.join(texts)})"
