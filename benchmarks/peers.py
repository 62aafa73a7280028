"""lrs, Normaliz and cddlib on the same matrix, each asked for the other description only.

How a problem is posed can change a peer's time a hundredfold, so several ways are tried.
"""

import re
import shutil
import sys
from collections import defaultdict
from math import lcm
from pathlib import Path

from matrices import Matrix

COMMANDS = {
    "Normaliz, cone": ["normaliz", "-x=1", "cone.in"],
    "lrs": ["lrs", "p.ine"],
    "Normaliz, dual cone": ["normaliz", "-x=1", "dual.in"],
    "Normaliz, turned": ["normaliz", "-x=1", "turned.in"],  # the cone, with the constants last
    "Normaliz, polyhedron": ["normaliz", "-x=1", "polyhedron.in"],
    "Normaliz, in order": ["normaliz", "-x=1", "ordered.in"],
    "cddlib": ["sh", "-c", "exec cddexec_gmp --rep < p.ine"],
}
SOUGHT = {"H": "vertices", "V": "facets"}
AS_ROWS, AS_GENERATORS = ("inequalities", "equations"), ("cone", "subspace")
Groups = dict[str, list[list[int]]]  # Normaliz's kinds of input, each with its matrix


def require_installed() -> None:
    if not all(map(shutil.which, ("lrs", "normaliz", "cddexec_gmp"))):
        sys.exit("needs the peers: apt-get install lrslib normaliz libcdd-tools")


def write_inputs(matrix: Matrix, folder: Path) -> None:
    by_rows, n = matrix.kind == "H", matrix.variables
    cone = _cone(matrix, AS_ROWS if by_rows else AS_GENERATORS)
    turned = {name: [[*a, b] for b, *a in rows] for name, rows in cone.items()}
    both = "ExtremeRays\nSupportHyperplanes"
    dual = _cone(matrix, AS_GENERATORS if by_rows else AS_ROWS)
    texts = {
        "p.ine": matrix.text(),
        "cone.in": _for_normaliz(n + 1, cone, both),
        "turned.in": _for_normaliz(n + 1, turned, both),
        "dual.in": _for_normaliz(n + 1, dual, "SupportHyperplanes" if by_rows else "ExtremeRays"),
        "ordered.in": _for_normaliz(
            n + 1, _cone(matrix, AS_GENERATORS), "SupportHyperplanes\nKeepOrder"
        ),
        "polyhedron.in": _for_normaliz(
            n, _polyhedron(matrix), "VerticesOfPolyhedron" if by_rows else "SupportHyperplanes"
        ),
    }
    for name, text in texts.items():
        (folder / name).write_text(text)


def polytope_for_normaliz(matrix: Matrix, goal: str) -> str:
    """The cone over a polytope, graded by its first coordinate."""
    cone = _cone(matrix, AS_ROWS if matrix.kind == "H" else AS_GENERATORS)
    grading = f"grading\nunit_vector 1\nNoGradingDenom\n{goal}"
    return _for_normaliz(matrix.variables + 1, cone, grading)


def _whole(matrix: Matrix) -> list[list[int]]:
    scales = [lcm(*(x.denominator for x in row)) for row in matrix.rows]
    return [[int(x * scale) for x in row] for row, scale in zip(matrix.rows, scales, strict=True)]


def _cone(matrix: Matrix, names: tuple[str, str]) -> Groups:
    """With no row 1 >= 0, which can slow Normaliz down. If that is needed, the count shows it."""
    groups = defaultdict(list)
    for i, row in enumerate(_whole(matrix)):
        groups[names[i in matrix.linearity]].append(row)
    return groups


def _polyhedron(matrix: Matrix) -> Groups:
    groups = defaultdict(list)
    for i, (b, *a) in enumerate(_whole(matrix)):
        if matrix.kind == "H":
            groups[f"inhom_{AS_ROWS[i in matrix.linearity]}"].append([*a, b])
        elif b:
            groups["vertices"].append([*a, b])
        else:
            groups[AS_GENERATORS[i in matrix.linearity]].append(a)
    return groups


def _for_normaliz(width: int, groups: Groups, goal: str) -> str:
    lines = [f"amb_space {width}"]
    for name, rows in groups.items():
        lines += [f"{name} {len(rows)}", *(" ".join(map(str, row)) for row in rows)]
    return "\n".join([*lines, goal, ""])


def found(way: str, sought: str, folder: Path) -> int | None:
    """The peer's count of vertices or facets, so that one that fails early is not called fast."""
    if way.startswith("Normaliz"):
        return _from_normaliz(folder / COMMANDS[way][-1], sought)
    text = (folder / "out").read_text()
    if way == "cddlib":
        return _from_cddlib(text, sought)
    counts = re.findall(rf" {sought}=(\d+)", text)
    return int(counts[-1]) if counts else None


def _from_normaliz(source: Path, sought: str) -> int | None:
    text = source.with_suffix(".out").read_text()
    if source.stem == "polyhedron":
        words = "vertices" if sought == "vertices" else "support hyperplanes"
        counts = re.findall(rf"(?m)^(\d+) {words} of polyhedron", text)
        return int(counts[-1]) if counts else None
    words = "extreme rays" if "\ninequalities" in source.read_text() else "support hyperplanes"
    listed = re.search(rf"(?m)^\d+ {words}:\n((?:.+\n)*)", text)
    if listed is None:
        return None
    constants = [
        row.split()[-1 if source.stem == "turned" else 0] for row in listed[1].splitlines()
    ]
    return sum(sought == "facets" or int(constant) > 0 for constant in constants)


def _from_cddlib(text: str, sought: str) -> int | None:
    head, begin, body = text.rpartition("begin\n")
    if not begin:
        return None
    rows = body.partition("end")[0].splitlines()[1:]
    if sought == "vertices":
        return sum(row.split(maxsplit=1)[0] != "0" for row in rows)
    equations = re.search(r"linearity +(\d+)", head)
    return len(rows) - (int(equations[1]) if equations else 0)
