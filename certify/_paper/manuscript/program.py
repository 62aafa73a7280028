"""Reads a display that maximises a function of x under constraints."""

from dataclasses import dataclass
from itertools import accumulate

from .syntax.atoms import Atom, Atoms
from .syntax.layout import Chain, equals_signs
from .tex.document import Item
from .text import Text

_NAMED = ["f", "(", "x", ")"]


@dataclass(frozen=True)
class Program:
    item: Item
    chain: Chain
    sign: Atom  # that of "f(x) = ...", or else the first atom
    objective: Atoms  # empty if it is just f(x)
    constraints: list[Atoms]


def program_in(text: Text, item: Item) -> Program | None:
    if item.kind != "display" or not text.chains(item):
        return None
    chain, *others = text.chains(item)
    atoms, constraints = chain.atoms, [other.atoms for other in others]
    if atoms[0].text == "\\max":
        atoms = atoms[1:]
    elif chain.words.lower() not in ("max", "maximize", "maximise"):
        return None
    if atoms and atoms[0].kind == "SUB":
        depths = accumulate((atom.kind == "LBRACE") - (atom.kind == "RBRACE") for atom in atoms)
        end = list(depths).index(0, 1)
        constraints.append(atoms[2:end])
        atoms = atoms[end + 1 :]
    texts = [atom.text for atom in atoms]
    if texts == _NAMED:
        return Program(item, chain, chain.atoms[0], [], constraints)
    if texts[:4] == _NAMED and equals_signs(atoms[4:5]) and len(chain.relations) == 1:
        return Program(item, chain, atoms[4], atoms[5:], constraints)
    has_coordinate = any(texts[k : k + 2] == ["x", "_"] for k in range(len(texts)))
    if has_coordinate and not chain.relations:
        return Program(item, chain, chain.atoms[0], atoms, constraints)
    return None
