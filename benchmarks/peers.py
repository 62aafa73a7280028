"""lrs, Normaliz and cddlib on the same matrix, each asked for the other description only."""

import re
import shutil
import sys
from collections import defaultdict
from math import lcm
from pathlib import Path

from matrices import Matrix

COMMANDS = {
    "Normaliz": ["normaliz", "-x=1", "p.in"],
    "lrs": ["lrs", "p.ine"],
    "cddlib": ["sh", "-c", "exec cddexec_gmp --rep < p.ine"],
}
SOUGHT = {"H": "vertices", "V": "facets"}


def require_installed() -> None:
    if not all(map(shutil.which, ("lrs", "normaliz", "cddexec_gmp"))):
        sys.exit("needs the peers: apt-get install lrslib normaliz libcdd-tools")


def write_inputs(matrix: Matrix, folder: Path) -> None:
    (folder / "p.ine").write_text(matrix.text())
    (folder / "p.in").write_text(_for_normaliz(matrix))


def _for_normaliz(matrix: Matrix) -> str:
    groups = defaultdict(list)
    for i, row in enumerate(matrix.rows):
        scale = lcm(*(x.denominator for x in row))
        b, *a = (int(x * scale) for x in row)
        if matrix.kind == "H":
            name = "inhom_equations" if i in matrix.linearity else "inhom_inequalities"
            groups[name].append([*a, b])
        elif b:
            groups["vertices"].append([*a, b])
        else:
            groups["subspace" if i in matrix.linearity else "cone"].append(a)
    lines = [f"amb_space {matrix.variables}"]
    for name, rows in groups.items():
        lines += [f"{name} {len(rows)}", *(" ".join(map(str, row)) for row in rows)]
    goal = "VerticesOfPolyhedron" if matrix.kind == "H" else "SupportHyperplanes"
    return "\n".join([*lines, goal, ""])


def found(peer: str, sought: str, folder: Path) -> int | None:
    """The peer's count of vertices or facets, so that one that fails early is not called fast."""
    text = (folder / ("p.out" if peer == "Normaliz" else "out")).read_text()
    if peer == "cddlib":
        return _listed(text, sought)
    if peer == "lrs":
        counts = re.findall(rf" {sought}=(\d+)", text)
    else:
        words = "vertices" if sought == "vertices" else "support hyperplanes"
        counts = re.findall(rf"(?m)^(\d+) {words} of polyhedron", text)
    return int(counts[-1]) if counts else None


def _listed(text: str, sought: str) -> int | None:
    head, begin, body = text.rpartition("begin\n")
    if not begin:
        return None
    rows = body.partition("end")[0].splitlines()[1:]
    if sought == "vertices":
        return sum(row.split(maxsplit=1)[0] != "0" for row in rows)
    equations = re.search(r"linearity +(\d+)", head)
    return len(rows) - (int(equations[1]) if equations else 0)
