"""lrs, Normaliz and cddlib on the same matrix, each asked for the vertices only."""

import re
from fractions import Fraction
from math import lcm
from pathlib import Path

COMMANDS = {
    "lrs": ["lrs", "p.ine"],
    "Normaliz": ["normaliz", "-x=1", "p.in"],
    "cddlib": ["sh", "-c", "exec cddexec_gmp --rep < p.ine"],
}
PROGRAMS = ("lrs", "normaliz", "cddexec_gmp")


def write_inputs(ine: str, folder: Path) -> None:
    """From the text of `certify export --format ine`, in which the equations come last."""
    (folder / "p.ine").write_text(ine)
    header, *lines = ine.partition("begin\n")[2].partition("end\n")[0].splitlines()
    rows = []
    for line in lines:
        b, *a = row = list(map(Fraction, line.split()))
        scale = lcm(*(x.denominator for x in row))
        rows.append(" ".join(str(x * scale) for x in (*a, b)))
    stated = re.search(r"linearity (\d+)", ine)
    split = len(rows) - (int(stated[1]) if stated else 0)
    text = [f"amb_space {int(header.split()[1]) - 1}"]
    for name, group in (("inhom_inequalities", rows[:split]), ("inhom_equations", rows[split:])):
        text += [f"{name} {len(group)}", *group] if group else []
    (folder / "p.in").write_text("\n".join([*text, "VerticesOfPolyhedron\n"]))


def vertices_found(peer: str, folder: Path) -> int:
    """So that a peer that fails early does not count as fast."""
    pattern = {
        "lrs": r"vertices=(\d+)",
        "Normaliz": r"^(\d+) vertices of polyhedron",
        "cddlib": r"^ *(\d+) \d+ rational",
    }[peer]
    with (folder / ("p.out" if peer == "Normaliz" else "out")).open() as lines:
        counts = [int(match[1]) for line in lines if (match := re.search(pattern, line))]
    return counts[-1] if counts else -1
