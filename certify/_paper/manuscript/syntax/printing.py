"""Atoms as plain LaTeX again, and as a line for the terminal."""

import re
from collections.abc import Sequence

from .atoms import Atom
from .brackets import strays


def latex(atoms: Sequence[Atom]) -> str:
    """The formula in standard LaTeX. What was not understood is shown as text."""
    parts = [_shown(atom) for atom in atoms]
    if not strays(list(atoms)):
        _stretch(atoms, parts)
    while parts and parts[-1] in ("\\\\", ""):
        parts.pop()
    text = _joined(parts)
    if any(atom.kind == "ROW" for atom in atoms[: len(parts)]):
        rows = [part + "\\displaystyle " * (a.kind == "ROW") for a, part in zip(atoms, parts)]  # noqa: B905
        return f"\\begin{{array}}{{l}}\\displaystyle {_joined(rows)}\\end{{array}}"
    return text


def one_line(atoms: Sequence[Atom]) -> str:
    return latex([atom for atom in atoms if atom.kind not in ("ROW", "GAP")])


def plain(atoms: Sequence[Atom]) -> str:
    """The formula as short text, for a message."""
    text = _joined([atom.text for atom in atoms if atom.kind not in ("ROW", "COLUMN", "GAP")])
    text = re.sub(r"\\(?:operatorname|mathcal)\{(\w*)\}", r"\1", text)
    text = re.sub(r"([_^])\{(\w)\}", r"\1\2", text)
    return text if len(text) <= 200 else text[:197] + "..."


def _joined(parts: Sequence[str]) -> str:
    text = ""
    for part in parts:
        after_command = re.search(r"\\[a-zA-Z]+$", text[-20:]) and part[:1].isalnum()
        text += " " + part if after_command else part
    return text


def _shown(atom: Atom) -> str:
    if atom.kind == "TEXT" and atom.text in ("forall", "exists"):
        return "\\" + atom.text
    if atom.kind == "COMMA" and atom.text == "&":
        return ",&"
    if atom.kind in ("TEXT", "UNKNOWN"):
        words = re.sub(r"[^\w .,:;()=+-]", "", atom.text)
        return f"\\text{{ {words} }}" if words else ""
    if atom.kind in ("BEGIN", "END"):
        return f"\\{atom.kind.lower()}{{{atom.text}}}"
    if atom.kind == "COLUMN":
        return ""
    return f"\\boldsymbol{{{atom.text}}}" if atom.bold and atom.kind == "NAME" else atom.text


def _stretch(atoms: Sequence[Atom], parts: list[str]) -> None:
    """Brackets grow around a fraction or a matrix."""
    opened: list[int] = []
    for place, atom in enumerate(atoms):
        if atom.kind == "OPEN":
            opened.append(place)
        elif atom.kind == "CLOSE" and opened:
            start = opened.pop()
            inside = [inner.kind for inner in atoms[start:place]]
            whole = "ROW" not in inside and inside.count("LBRACE") == inside.count("RBRACE")
            if whole and ("FRAC" in inside or "BEGIN" in inside):
                parts[start], parts[place] = "\\left" + parts[start], "\\right" + parts[place]
