"""Finds the manuscript's definitions, and holds each against the builder's."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..._studies.formulas.ratio import DividesByZero
from .algebra.notation import FEASIBLE, NOTATION, SETS
from .algebra.rules import Rule, Rules, bare, defined_by
from .algebra.scope import Scope
from .algebra.settings import REALS, SETTINGS, VARIABLES, constant
from .algebra.shape import facts, shape
from .algebra.values import Value, coordinates
from .context import is_introduced, is_supposed
from .limits import within_limits
from .program import program_in
from .result import Definition, Judgement
from .syntax.atoms import Atom, Atoms
from .syntax.brackets import Reading, readings
from .syntax.grammar import Node, NotUnderstood
from .syntax.layout import EQUALS, Chain
from .syntax.printing import one_line
from .tex.document import Item
from .text import Text, ours, tree

PROGRAM = "the quadratic program"
_RESERVED = {name for setting in SETTINGS for name in setting.symbols} | set(REALS)
# With a plain =, these are defined only by a formula that has this symbol: "k = 1" is a case.
_NEEDS = {"k": "j", "n": "d", "N": "n", "M": ":=", "varphi(q)": "s"}
_UNREADABLE = Node("dots")


@dataclass
class _Candidate:
    item: Item
    chain: Chain
    sign: Atom
    right: Atoms
    rule: Rule
    explicit: bool  # it has :=


class Definitions:
    def __init__(self, text: Text) -> None:
        self.rules = Rules()
        self.entries: list[Definition] = []
        self.programs: dict[Item, Definition] = {}
        self._signs: dict[int, tuple[Judgement, str]] = {}  # by the identity of the atom
        self._text = text
        candidates = [c for item in text.items for c in self._candidates(item)]
        polygons = (c.item.section for c in candidates if c.rule.key in ("v", "w", "varphi_2"))
        self.first_section = min(polygons, default=0)  # where the notation comes into force
        later = {c.rule.key for c in candidates if c.item.section >= self.first_section}
        candidates = [
            c
            for c in candidates
            if c.item.section >= self.first_section or (c.explicit and c.rule.key not in later)
        ]
        self._take_own([c for c in candidates if c.rule.key not in NOTATION])
        self._own = self.rules.copy()
        for key in NOTATION:
            self._take(key, [c for c in candidates if c.rule.key == key])
        self._take_sets()
        self._take_programs()
        self._check_range_of_l()

    def verdict_on(self, sign: Atom) -> tuple[Judgement, str] | None:
        """The judgement on a sign that defines a symbol, with its reason."""
        return self._signs.get(id(sign))

    @property
    def all_same(self) -> bool:
        return all(entry.status == Judgement.SAME for entry in self.entries)

    def _candidates(self, item: Item) -> Iterator[_Candidate]:
        if item.block and item.block.role != "theorem":
            return
        if program := program_in(self._text, item):
            if program.objective:
                rule = Rule("f", ("x",), tree(program.objective) or _UNREADABLE, item.index)
                yield _Candidate(item, program.chain, program.sign, program.objective, rule, True)
            return
        for chain in self._text.chains(item):
            for place, sign in enumerate(chain.relations):
                leading = all(other.text == "\\equiv" for other in chain.relations[:place])
                if sign.text not in EQUALS or (sign.text == "=" and not leading):
                    continue
                left, right = chain.sides[place : place + 2][:: -1 if sign.text == "=:" else 1]
                symbol = tree(left) if len(left) < 30 and right else None
                found = symbol and defined_by(symbol, tree(right) or _UNREADABLE, item.index)
                if found:
                    yield _Candidate(item, chain, sign, right, found, sign.text != "=")

    def _take_own(self, candidates: list[_Candidate]) -> None:
        for candidate in candidates:
            rule, item = candidate.rule, candidate.item
            is_set = rule.key.startswith(("mathcal{Q}", "V_", "W_"))
            known = rule.key in _RESERVED or is_set or rule.key.startswith(("varphi", "Pi"))
            announced = is_introduced(self._text, item, candidate.chain)
            new = rule.key not in self.rules and announced and not item.block
            if not known and (candidate.explicit or new):
                readable = rule.body is not _UNREADABLE and not readings(candidate.right)[0].stray
                self.rules.add(rule if readable else replace(rule, body=_UNREADABLE))
                if readable:
                    reason = "the manuscript's own abbreviation"
                    self._signs[id(candidate.sign)] = Judgement.DEFINITION, reason

    def _take(self, key: str, candidates: list[_Candidate]) -> None:
        """A plain = defines where nothing else does. Inline, it may also restate."""
        defined = any(candidate.explicit for candidate in candidates)
        for candidate in candidates:
            if not candidate.explicit and not self._may_define(candidate):
                continue
            is_inline = candidate.item.kind == "inline"
            defines = candidate.explicit or not (defined or (key == "varphi'(q)" and not is_inline))
            if not defines and (not is_inline or key in ("k", "n", "N", "s")):
                continue
            with within_limits(candidate.sign.at):
                rule, fault, understood = self._compared(candidate)
            if defines:
                self.rules.add(rule)
                defined = True
            if defines or understood:
                self._enter(
                    NOTATION[key].name, candidate.sign, candidate.chain, candidate.right, fault
                )
        if not defined and NOTATION[key].required:
            self._enter_missing(NOTATION[key].name)

    def _may_define(self, candidate: _Candidate) -> bool:
        rule = candidate.rule
        names = {bare(node.text) for node in rule.body.walk() if node.kind == "name"}
        head = bare(candidate.chain.atoms[0].text)
        repeats = head in names and rule.key != "varphi'(q)"
        if repeats or not names or (rule.key in _NEEDS and _NEEDS[rule.key] not in names):
            return False
        if candidate.item.kind == "display":
            return not candidate.chain.is_condition
        return rule.key == "n" or not is_supposed(self._text, candidate.item)

    def _compared(self, candidate: _Candidate) -> tuple[Rule, str, bool]:
        """The rule to go by, how it differs from ours, and whether it was understood."""
        try:
            ways = readings(candidate.right)
        except NotUnderstood as error:
            return candidate.rule, f"is not understood: {error}", False
        tried: list[tuple[Reading, Rule, str, bool]] = []
        for reading in ways:
            rule = replace(candidate.rule, body=reading.tree)
            try:
                tried.append((reading, rule, self._difference(rule), True))
            except NotUnderstood as error:
                tried.append((reading, rule, f"is not understood: {error}", False))
            except DividesByZero:
                tried.append((reading, rule, "divides by zero", True))
        reading, rule, fault, understood = min(tried, key=lambda attempt: bool(attempt[2]))
        self._text.note_reading(reading)
        return (
            replace(rule, body=_UNREADABLE) if fault and reading.stray else rule,
            fault,
            understood,
        )

    def _difference(self, rule: Rule) -> str:
        """How a definition differs from ours, where each other symbol has our meaning."""
        symbol, theirs = NOTATION[rule.key], self._own.copy()
        theirs.add(rule)
        for l in (0, 1):
            arguments = [constant(l) if a is None else a for a in symbol.arguments]
            values: list[Value] = [
                Scope(symbol.setting, rules, rule.position, VARIABLES)
                .general(l)
                .apply(rule.key, *arguments)
                for rules in (theirs, Rules())
            ]
            for their, our in coordinates(*values):
                if not their.equals(our):
                    case = f" for l = {l}" * (l == 1)
                    return f"is not the one that we formalised: it has {their}{case}, and we {our}"
        return ""

    def _enter(self, name: str, sign: Atom, chain: Chain, right: Atoms, fault: str) -> Definition:
        at = right[0].at
        reason = f"the definition of {name} {fault}" if fault else f"{name} is as we define it"
        status = Judgement.UNDECIDED if fault else Judgement.SAME
        self.entries.append(
            Definition(name, at.file, at.line, status, reason, one_line(chain.atoms))
        )
        self._signs[id(sign)] = Judgement.UNDECIDED if fault else Judgement.DEFINITION, reason
        if fault:
            self._text.remark(at, "definition", reason, status)
        return self.entries[-1]

    def _enter_missing(self, name: str) -> None:
        end, what = self._text.end, f"the definition of {name}"
        reason = f"{what} was not found"
        self.entries.append(Definition(name, end.file, end.line, Judgement.UNDECIDED, reason, ""))
        self._text.missing(what)

    def _chains(self) -> Iterator[Chain]:
        for item in self._text.items:
            if item.section >= self.first_section:
                yield from self._text.chains(item)

    def _take_sets(self) -> None:
        wanted = {shape(ours(latex).parts[0]): name for name, latex in SETS.items()}
        found = set()
        for chain in self._chains():
            if not chain.relations or chain.relations[0].text not in ("=", ":="):
                continue
            left, right = chain.sides[:2]
            symbol = tree(left) if left and "mathcal" in left[0].text and right else None
            name = wanted.get(shape(symbol)) if symbol else None
            if name and (name not in found or chain.relations[0].text == ":="):
                found.add(name)
                same = self._has_shape(right, shape(ours(SETS[name]).parts[1]))
                fault = "" if same else "is not written as the one that we formalised"
                self._enter(name, chain.relations[0], chain, right, fault)
        for name in SETS:
            if name not in found:
                self._enter_missing(name)

    def _has_shape(self, atoms: Atoms, wanted: str) -> bool:
        try:
            reading = next((r for r in readings(atoms) if shape(r.tree) == wanted), None)
        except NotUnderstood:
            return False
        if reading:
            self._text.note_reading(reading)
        return reading is not None

    def _take_programs(self) -> None:
        for item in self._text.items:
            program = item.section >= self.first_section and program_in(self._text, item)
            if not program:
                continue
            constraints = [facts(tree(atoms) or _UNREADABLE) for atoms in program.constraints]
            fault = "" if constraints == [facts(ours(FEASIBLE))] else "has other constraints"
            objective = self.verdict_on(program.sign)
            entry = self._enter(PROGRAM, program.sign, program.chain, program.chain.atoms, fault)
            if objective and objective[0] == Judgement.UNDECIDED:
                self._signs[id(program.sign)] = objective
                entry = replace(entry, status=objective[0], reason=objective[1])
            self.programs[item] = entry
        if not self.programs:
            self._enter_missing(PROGRAM)

    def _check_range_of_l(self) -> None:
        """Each proof tries the two values, and would not cover a third."""
        for chain in self._chains():
            if [atom.text for atom in chain.atoms[:3]] == ["\\ell", "\\in", "\\{"]:
                if {atom.text for atom in chain.sides[1][1:-1]} <= {"0", "1", ","}:
                    continue
                fault = "is not the one that we formalised: l is 0 or 1"
                self._enter("the range of l", chain.relations[0], chain, chain.sides[1], fault)
