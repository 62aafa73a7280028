"""A stray bracket, and the ways to read a formula in spite of it."""

from collections.abc import Iterator
from typing import NamedTuple

from .atoms import Atom, Atoms
from .grammar import Node, NotUnderstood, parse

MAX_READINGS = 60
_PARTNERS = {"(": ")", ")": "(", "[": "]", "]": "["}


class Reading(NamedTuple):
    tree: Node
    atoms: Atoms
    stray: Atom | None = None
    repair: str = ""


def strays(atoms: Atoms) -> list[int]:
    """The places of the round and square brackets that have no partner within their group."""
    lone: list[int] = []
    pending: list[list[int]] = [[]]
    for place, atom in enumerate(atoms):
        if atom.kind in ("LBRACE", "BEGIN"):
            pending.append([])
        elif atom.kind in ("RBRACE", "END") and len(pending) > 1:
            lone += pending.pop()
        elif atom.kind == "OPEN" and atom.text in _PARTNERS:
            pending[-1].append(place)
        elif atom.kind == "CLOSE" and atom.text in _PARTNERS:
            if pending[-1]:
                pending[-1].pop()
            else:
                lone.append(place)
    return sorted(lone + [place for places in pending for place in places])


def readings(atoms: Atoms) -> list[Reading]:
    """One, if the brackets match. Else the likeliest comes first: the lone bracket is dropped."""
    lone = strays(atoms)
    if not lone:
        return [Reading(parse(atoms), atoms)]
    if len(lone) > 1:
        parse([atom for place, atom in enumerate(atoms) if place not in lone])
        raise NotUnderstood(f"it has {len(lone)} brackets without a partner")
    found: dict[Node, Reading] = {}
    failure = NotUnderstood("its brackets do not match")
    for number, (repaired, stray, repair) in enumerate(_repairs(atoms, lone[0])):
        if len(found) == MAX_READINGS or number * len(atoms) > 50_000:
            break
        try:
            tree = parse(repaired)
        except NotUnderstood as error:
            failure = failure if number else error
        else:
            found.setdefault(tree, Reading(tree, repaired, stray, repair))
    if not found:
        raise failure
    return list(found.values())


def _repairs(atoms: Atoms, lone: int) -> Iterator[tuple[Atoms, Atom, str]]:
    stray = atoms[lone]
    which = "an opening" if stray.kind == "OPEN" else "a closing"
    alike = [place for place, atom in enumerate(atoms) if atom[:2] == stray[:2]]
    for place in sorted(alike, key=lambda place: abs(place - lone)):
        yield atoms[:place] + atoms[place + 1 :], atoms[place], f"{which} bracket too many"
    kind = "CLOSE" if stray.kind == "OPEN" else "OPEN"
    partner = Atom(kind, _PARTNERS[stray.text], stray.at)
    places = range(len(atoms), lone, -1) if kind == "CLOSE" else range(lone)
    for place in places:
        yield [*atoms[:place], partner, *atoms[place:]], stray, f"{which} bracket with no partner"
