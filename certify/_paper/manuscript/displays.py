"""Gives each display, and each equals sign in it, a status with its reason."""

from dataclasses import dataclass, field, replace

from .algebra.identity import Identity, Outcome, scope_for
from .algebra.scope import Scope
from .algebra.settings import POLYGONS
from .context import context_of
from .definitions import Definitions
from .limits import within_limits
from .result import Display, Equation, Judgement
from .sides import (
    STRICT,
    Side,
    asserts,
    chosen,
    equation_at,
    is_alias,
    is_numeric,
    is_simple,
    plainly_wrong,
    readings_of,
)
from .syntax.atoms import Atom
from .syntax.brackets import Reading
from .syntax.grammar import Node, NotUnderstood
from .syntax.layout import EQUALS, Chain, equals_signs
from .syntax.printing import latex, plain
from .tex.document import Block, Item
from .text import Text

_WORST_FIRST = (
    Judgement.REFUTED,
    Judgement.UNDECIDED,
    Judgement.PROVED,
    Judgement.DEFINITION,
    Judgement.STATEMENT,
    Judgement.NO_IDENTITY,
)
_FAULTS = _WORST_FIRST[:2]
_ORDERS = (*STRICT, "\\leq", "\\geq")
_LOOSE = "stands in no relation"


@dataclass
class Judged:
    """A display in one of its layouts."""

    item: Item
    equations: list[Equation] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)  # that belong to no sign
    computed: list[tuple[Node, Scope]] = field(default_factory=list)  # the sides of identities
    readings: list[Reading] = field(default_factory=list)
    remarks: list[tuple[Atom, str]] = field(default_factory=list)

    @property
    def status(self) -> Judgement:
        statuses = [equation.status for equation in self.equations]
        statuses += [Judgement.UNDECIDED] * len(self.faults)
        return min(statuses, key=_WORST_FIRST.index, default=Judgement.NO_IDENTITY)


class Displays:
    def __init__(self, text: Text, definitions: Definitions, compared: dict[Block, str]) -> None:
        """`compared` has the name of each theorem that is held against ours."""
        self._text, self._definitions, self._compared = text, definitions, compared
        self._setting = POLYGONS  # that of the last computation
        self._has_chord = [False]  # for each display so far
        self.judged = [self._best(item) for item in text.items if item.kind == "display"]
        # TeX would stop at these, unless they stand in a display of a kind that we do not know.
        loose = (i for i in text.items if i.text in ("^", "frac") and i.kind in ("mark", "command"))
        if item := next(loose, None):
            message = "here is mathematics in an environment or a command that is not known"
            text.remark(item.start, "source", message, Judgement.UNDECIDED)

    def shown(self, judged: Judged, claim: str | None) -> Display:
        item, status = judged.item, judged.status
        reasons = [e.reason for e in judged.equations if e.status == status] + judged.faults
        if (program := self._definitions.programs.get(item)) and status not in _FAULTS:
            same = program.status == Judgement.SAME
            status, reasons = Judgement.DEFINITION if same else program.status, [program.reason]
        distinct = list(dict.fromkeys(reasons))[:3]
        kept = [r for r in distinct if not any(o != r and o.startswith(r) for o in distinct)]
        reason = "; ".join(kept) or self._what_it_is(item)
        shown = latex(self._text.formula(item).atoms)
        at = item.start
        return Display(at.file, at.line, status, reason, shown, tuple(judged.equations), claim)

    def _what_it_is(self, item: Item) -> str:
        atoms = self._text.formula(item).atoms
        if any(atom.kind == "LOGIC" for atom in atoms):
            return "an implication"
        if atoms and atoms[0].text in ("\\max", "\\min"):
            return "an optimisation problem"
        relations = {sign.text for chain in self._text.chains(item) for sign in chain.relations}
        if relations & set(_ORDERS):
            return "an inequality"
        return "it has no equals sign"

    def _best(self, item: Item) -> Judged:
        self._has_chord.append(any("slope" in a.text for a in self._text.formula(item).atoms))
        best = None
        for chains in self._text.layouts(item):
            with within_limits(item.start):
                judged = self._judged(item, chains)
            if not best or _rank(judged) > _rank(best):
                best = judged
            if best.status not in _FAULTS:
                break
        best = best or Judged(item)
        for reading in best.readings:
            self._text.note_reading(reading)
        for atom, remark in best.remarks:
            self._text.remark(atom.at, "reading", remark)
        return best

    def _judged(self, item: Item, chains: list[Chain]) -> Judged:
        formula, judged = self._text.formula(item), Judged(item)
        notes = [Chain(atoms, beside=True).split() for atoms in formula.remarks]
        conditions = [chain for chain in chains if self._is_condition(chain, chains)]
        asides = [Chain(atoms).split() for atoms in formula.asides]
        for chain in (*chains, *asides, *notes):
            if any(chain is other for other in (*conditions, *notes)):
                outcome = Outcome(Judgement.NO_IDENTITY, "a condition, or a reason for a step")
                for sign in equals_signs(chain.atoms):
                    judged.equations.append(equation_at(chain, sign, outcome))
                continue
            last_row = not any(c.row > chain.row for c in conditions)
            bearing = [c for c in conditions if c.row == chain.row or (last_row and not c.beside)]
            # A condition at the end of a longer computation may belong to any of its steps.
            loose = [replace(c, words="") for c in conditions if all(c is not b for b in bearing)]
            self._judge_chain(judged, chain, bearing + loose + [n for n in notes if is_simple(n)])
        if len(judged.equations) < sum(len(equals_signs(chain.atoms)) for chain in chains):
            judged.faults.append("not all of its equals signs were understood")
        if any(fault.endswith(_LOOSE) for fault in judged.faults):
            judged.equations = [_doubted(equation) for equation in judged.equations]
        judged.equations.sort(key=lambda equation: equation.line)
        return judged

    def _is_condition(self, chain: Chain, chains: list[Chain]) -> bool:
        if len(chains) == 1 or any(self._definitions.verdict_on(s) for s in chain.relations):
            return False
        if chain.is_condition and len(chain.sides[0]) <= 5 and chain is not chains[0]:
            return len(chain.atoms) < 40
        if chain is chains[0]:  # "for l = 0: ..."
            return chain.is_condition and (is_simple(chain) or not equals_signs(chain.atoms))
        is_range = chain.relations and not equals_signs(chain.relations) and len(chain.sides[0]) < 4
        return bool((chain.beside or chain.words) and (is_simple(chain) or is_range))

    def _judge_chain(self, judged: Judged, chain: Chain, conditions: list[Chain]) -> None:
        item = judged.item
        ways = [readings_of(side) for side in chain.sides]
        trees = [way[0].tree for way in ways if isinstance(way, list)]
        scope = scope_for(trees, self._definitions.rules, item.index, self._setting)
        sides = [chosen(ways, place, scope) for place in range(len(ways))]
        is_program = item in self._definitions.programs
        defining = [self._definitions.verdict_on(sign) for sign in chain.relations]
        if not any(defining) and not is_program:
            judged.readings += (side for side in sides if isinstance(side, Reading))
        for place, sign in enumerate(chain.relations):
            if verdict := defining[place]:
                judged.equations.append(equation_at(chain, sign, Outcome(*verdict)))
            elif sign.text in EQUALS or (sign.text == "\\equiv" and not is_alias(chain, place)):
                outcome = self._outcome(judged, chain, sides[place : place + 2], scope, conditions)
                outcome = self._tempered(outcome, judged, chain, sign, scope)
                judged.equations.append(equation_at(chain, sign, outcome))
                judged.remarks += [(sign, outcome.remark)] * bool(outcome.remark)
                self._setting = scope.setting
            elif fault := plainly_wrong(sign, sides[place : place + 2], scope):
                judged.faults.append(fault)
        self._account_for_the_rest(judged, chain, sides)

    def _outcome(
        self, judged: Judged, chain: Chain, sides: list[Side], scope: Scope, given: list[Chain]
    ) -> Outcome:
        left, right = sides
        judged.computed += ((side.tree, scope) for side in sides if isinstance(side, Reading))
        if not isinstance(left, Reading) or not isinstance(right, Reading):
            return Outcome(Judgement.UNDECIDED, str(right if isinstance(left, Reading) else left))
        context = context_of(self._text, judged.item, given)
        distinct = any(self._has_chord[-2:])
        outcome = Identity(left.tree, right.tree, scope, context.conditions, distinct).judge()
        if outcome.status == Judgement.REFUTED and (doubt := context.doubt(scope)):
            return Outcome(Judgement.UNDECIDED, f"{outcome.reason}; but {doubt}")
        return outcome

    def _tempered(
        self, outcome: Outcome, judged: Judged, chain: Chain, sign: Atom, scope: Scope
    ) -> Outcome:
        """The outcome, softened where an equals sign does not claim an identity."""
        item = judged.item
        if outcome.status == Judgement.PROVED:
            return outcome
        if outcome.status == Judgement.UNDECIDED and item.block in self._compared:
            return Outcome(Judgement.STATEMENT, f"compared as part of {self._compared[item.block]}")
        arrows = [atom.text for atom in self._text.formula(item).atoms if atom.kind == "LOGIC"]
        if arrows and is_simple(chain):
            return Outcome(Judgement.NO_IDENTITY, "a condition within an implication")
        earlier = [equation.status == Judgement.PROVED for equation in judged.equations]
        derived = chain.arrow in ("\\implies", "\\iff") and earlier and all(earlier)
        excuse = ""
        if item.section < self._definitions.first_section and not is_numeric(chain):
            if outcome.status == Judgement.UNDECIDED:
                reason = "it comes before the construction, and is not in its notation"
                return Outcome(Judgement.NO_IDENTITY, reason)
            excuse = "it comes before the construction, where the symbols may mean other things"
        elif arrows and not derived:
            excuse = "it is part of an implication"
        elif sign.text != "=":
            excuse = f"{sign.text} may give a symbol of the notation a new meaning"
        elif is_simple(chain):
            excuse = "it may only name a case"
        if excuse and outcome.status == Judgement.REFUTED:
            return Outcome(Judgement.UNDECIDED, f"{outcome.reason}; but {excuse}")
        return outcome

    def _account_for_the_rest(self, judged: Judged, chain: Chain, sides: list[Side]) -> None:
        """The signs within brackets, and the parts that no equals sign touches."""
        item = judged.item
        excused = item.block in self._compared or item.section < self._definitions.first_section
        for place, (atoms, side) in enumerate(zip(chain.sides, sides, strict=True)):
            inner = equals_signs(atoms)
            harmless = isinstance(side, Reading) and not asserts(side.tree, bool(chain.relations))
            outcome = Outcome(Judgement.NO_IDENTITY, "it describes a set, an index or a case")
            if not harmless and not excused:
                outcome = Outcome(Judgement.UNDECIDED, "it stands within brackets")
            judged.equations += (equation_at(Chain(atoms), sign, outcome) for sign in inner)
            touched = equals_signs(chain.relations[max(0, place - 1) : place + 1])
            if isinstance(side, NotUnderstood) and not touched and not excused:
                judged.faults.append(str(side))
        has_equation = equals_signs(self._text.formula(item).atoms)
        if not chain.relations and has_equation and not excused and not equals_signs(chain.atoms):
            judged.faults.append(f"{plain(chain.atoms)} {_LOOSE}")


def _doubted(equation: Equation) -> Equation:
    """A loose part of its display may belong to one of its sides."""
    if equation.status != Judgement.REFUTED:
        return equation
    reason = f"{equation.reason}; but a part of the display {_LOOSE}"
    return replace(equation, status=Judgement.UNDECIDED, reason=reason, counterexample={})


def _rank(judged: Judged) -> int:
    """A layout with a loose part is the least likely, unless its equations hold."""
    holds = all(equation.status not in _FAULTS for equation in judged.equations)
    return min(2, _WORST_FIRST.index(judged.status)) - 2 * (bool(judged.faults) and not holds)
