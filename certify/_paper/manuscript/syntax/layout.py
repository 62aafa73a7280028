"""Splits a display into its formulas, and a formula into the sides of its relations.

A line break may continue a formula or begin the next. Where the layout leaves that open, both
readings are offered, the likelier first.
"""

import re
from dataclasses import dataclass, field
from itertools import product

from .atoms import Atom, Atoms

MAX_DOUBTS = 3
EQUALS = ("=", ":=", "=:")
_SEPARATORS = ("ROW", "COLUMN", "GAP", "TEXT", "LOGIC", "STOP")
_CONDITIONAL = re.compile(
    r"\b(for|forall|if|when|whenever|case|provided|assuming)( (all|each|every|any|that|both))?$",
    re.I,
)
_ASKS_FOR_MORE = ("RELATION", "SIGN", "TIMES", "SLASH", "OPEN", "OPERATOR", "COLON")
_CONTINUES = ("TIMES", "SLASH", "CLOSE", "SUP", "OPERATOR", "COLON")


@dataclass
class Chain:
    """Sides, with a relation between each two."""

    atoms: Atoms
    words: str = ""  # the text before it
    arrow: str = ""  # the logical sign before it
    beside: bool = False  # it follows another in the same row
    row: int = 0
    sides: list[Atoms] = field(default_factory=list)
    relations: Atoms = field(default_factory=list)

    @property
    def is_condition(self) -> bool:
        return bool(_CONDITIONAL.search(self.words))

    def split(self) -> "Chain":
        atoms = self.atoms
        if self.beside and atoms[0].text == "(" and atoms[-1].text == ")" and _encloses(atoms):
            self.atoms = atoms = atoms[1:-1]
        self.sides, self.relations = [[]], []
        for atom, depth in zip(atoms, _depths(atoms), strict=True):
            if atom.kind == "RELATION" and not depth:
                self.relations.append(atom)
                self.sides.append([])
            else:
                self.sides[-1].append(atom)
        return self


@dataclass
class _Cell:
    before: Atoms  # the separators
    atoms: Atoms

    def follows(self, *kinds: str) -> bool:
        return any(atom.kind in kinds for atom in self.before)


def layouts(atoms: Atoms, environment: str) -> list[list[Chain]]:
    cells = _cells(_without_system_brace(atoms))
    choices: list[tuple[bool, ...]] = []
    has_relation, doubts = False, 0
    for number, cell in enumerate(cells):
        joins = _joins(cells, number, has_relation, environment) if number else (False,)
        doubts += len(joins) > 1
        choices.append(joins if doubts <= MAX_DOUBTS else joins[:1])
        has_relation = (has_relation and joins[0]) or _has_relation(cell.atoms)
    return [_chains(cells, choice) for choice in product(*choices)]


def _without_system_brace(atoms: Atoms) -> Atoms:
    """A single large brace beside several equations opens no set."""
    braces = [atom for atom in atoms if atom.text in ("\\{", "\\}")]
    if len(braces) == 1 and (braces[0] is atoms[0] or braces[0].kind == "CLOSE"):
        return [atom for atom in atoms if atom is not braces[0]]
    return atoms


def _depths(atoms: Atoms) -> list[int]:
    """Each atom's depth in groups and sets. Round brackets do not count: one may be stray."""
    depths, depth = [], 0
    for atom in atoms:
        depth -= depth > 0 and (atom.kind in ("RBRACE", "END") or atom.text == "\\}")
        depths.append(depth)
        depth += atom.kind in ("LBRACE", "BEGIN") or atom.text == "\\{"
    return depths


def _has_relation(atoms: Atoms) -> bool:
    pairs = zip(atoms, _depths(atoms), strict=True)
    return any(atom.kind == "RELATION" and not depth for atom, depth in pairs)


def _open_brackets(atoms: Atoms) -> int:
    return sum((atom.kind == "OPEN") - (atom.kind == "CLOSE") for atom in atoms)


def _encloses(atoms: Atoms) -> bool:
    return all(_open_brackets(atoms[:end]) > 0 for end in range(1, min(len(atoms), 200)))


def _cells(atoms: Atoms) -> list[_Cell]:
    cells = [_Cell([], [])]
    brackets = 0
    depths = _depths(atoms)
    for place, atom in enumerate(atoms):
        outside = not depths[place]
        brackets = max(0, brackets + (atom.kind == "OPEN") - (atom.kind == "CLOSE"))
        if atom.kind == "RELATION" and outside:
            brackets = 0
        ends = atom.kind == "COMMA" and not brackets and _ends_formula(cells[-1], atoms, place)
        ends |= atom.kind == "COLON" and cells[-1].follows("TEXT")  # for l = 0: ...
        if outside and (ends or atom.kind in _SEPARATORS):
            if cells[-1].atoms:
                cells.append(_Cell([], []))
            cells[-1].before.append(atom)
        else:
            cells[-1].atoms.append(atom)
    return [cell for cell in cells if cell.atoms]


def _ends_formula(cell: _Cell, atoms: Atoms, comma: int) -> bool:
    """Whether this comma ends a formula, unlike those in "n, d > 0" or "j = 0, ..., N"."""
    rest = atoms[comma + 1 : comma + 200]
    if not rest or not cell.atoms or rest[0].kind in _SEPARATORS:
        return True
    return _has_relation(cell.atoms) and _has_relation(rest) and rest[0].kind != "DOTS"


def _joins(
    cells: list[_Cell], number: int, has_relation: bool, environment: str
) -> tuple[bool, ...]:
    """Whether this cell continues the formula before it."""
    cell, last = cells[number], cells[number - 1].atoms
    first = cell.atoms[0]
    if first.kind == "RELATION":
        return (True,)
    annotated = cell.follows("TEXT") and cell.follows("ROW") and not cell.follows("LOGIC")
    if cell.follows("LOGIC", "COMMA", "STOP", "COLON") or (cell.follows("TEXT") and not annotated):
        return (False,)
    if last[-1].kind in _ASKS_FOR_MORE or first.kind in _CONTINUES or first.text == "+":
        return (True,)
    if not has_relation:
        return (not annotated,)
    end = next((k for k in range(number + 1, len(cells)) if cells[k].follows("ROW")), len(cells))
    own_relation = any(_has_relation(later.atoms) for later in cells[number:end])
    minus = first.text == "-"
    if not cell.follows("ROW"):
        if own_relation:
            return (False,)
        return (True,) if minus or not cell.follows("GAP") else (False, True)
    if environment == "multline":
        return (True,)
    indented = cell.before[-1].kind == "GAP"
    if own_relation:
        likely = indented or (minus and cell.before[-1].kind == "COLUMN")
        return (likely, not likely) if minus or indented or first.kind == "OPEN" else (False,)
    if end < len(cells) and cells[end].atoms[0].kind == "RELATION" and not indented:
        return minus, not minus
    return (True,) if minus or indented or first.kind == "OPEN" else (False, True)


def _chains(cells: list[_Cell], joins: tuple[bool, ...]) -> list[Chain]:
    chains: list[Chain] = []
    row = 0
    for cell, joined in zip(cells, joins, strict=True):
        row += cell.follows("ROW")
        if joined:
            # A new row goes on with the computation, not with a remark beside it.
            main = [c for c in chains if not c.beside and not c.is_condition] or chains
            remark = chains[-1].is_condition or chains[-1].words
            atoms = (main[-1] if cell.follows("ROW") and remark else chains[-1]).atoms
            # Some repeat the sign at which they break a line.
            if cell.follows("ROW") and atoms[-1][:2] == cell.atoms[0][:2] and _is_sign(atoms[-1]):
                atoms.pop()
            atoms += cell.atoms
            continue
        rows = [place for place, atom in enumerate(cell.before) if atom.kind == "ROW"]
        in_row = cell.before[rows[-1] if rows else 0 :]
        words = " ".join(atom.text for atom in in_row if atom.kind == "TEXT").strip(" ,:")
        arrow = next((atom.text for atom in cell.before if atom.kind == "LOGIC"), "")
        beside = bool(chains) and not rows
        listed = beside and words in ("", "and") and chains[-1].is_condition
        if (
            listed
            and len(cell.atoms) < 20
            and (len(cell.atoms) < 4 or not equals_signs(cell.atoms))
        ):
            words = chains[-1].words
        chains.append(Chain(list(cell.atoms), words, arrow, beside, row))
    return [chain.split() for chain in chains]


def _is_sign(atom: Atom) -> bool:
    return atom.kind in ("RELATION", "SIGN", "TIMES")


def equals_signs(atoms: Atoms) -> list[Atom]:
    return [atom for atom in atoms if atom.kind == "RELATION" and atom.text in EQUALS]
