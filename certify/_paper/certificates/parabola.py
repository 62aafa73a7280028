"""Certificates of the paper's polytopes: with the vertices listed, or succinct."""

from math import log10
from typing import Any

from ..._polyhedra.certificates.layout import (
    MAX_FILE_BYTES,
    ROWS,
    encode,
    lowest_terms,
    monomials,
    rows,
    size_text,
    strings,
)
from ..._support.errors import InputError
from ..formulas.instance import Instance
from .tower import Tower, describe


def vertex_bytes(instance: Instance) -> int:
    """About what one vertex takes in a file."""
    levels = instance.d / 2
    return round(
        3 * log10(instance.N) * levels * (levels + 1) + 4 * instance.d + instance.facets + 20
    )


def too_large(instance: Instance, limit: str) -> InputError:
    half, odd = divmod(instance.d, 2)
    count = f"2^{instance.d}" if instance.N == 4 else f"{'2 * ' * odd}{instance.N}^{half}"
    return InputError(
        f"{instance} has {count} vertices, and listing them would take about "
        f"{size_text(instance.M * vertex_bytes(instance))}: past the limit of {limit}. "
        "A succinct certificate (--succinct) lists none."
    )


def heading(tower: Tower, dense: bool = True) -> dict[str, Any]:
    n, d = tower.instance.n, tower.instance.d
    source = "arXiv:2507.16648" if tower.instance.in_paper else "an extension of arXiv:2507.16648"
    legend = ROWS if dense else "Each inequality is an expression that is >= 0."
    return {
        "meta": {"about": f"The polytope of {source} for n = {n}, d = {d}. {legend}"},
        "instance": {"n": n, "d": d},
        "inequalities": (
            rows(row.row(d) for row in tower.rows) if dense else list(map(monomials, tower.rows))
        ),
        "projection": list(map(monomials, tower.projection)),
        "objective": monomials(tower.objective),
    }


def block(tower: Tower, first: int, count: int) -> dict[str, Any]:
    """Vertices are numbered by their place on the parabola, so the path takes them in order."""
    numbers = range(first, first + count)
    points, incidences = zip(*tower.vertices(numbers, lowest_terms), strict=True)
    return {"vertices": list(points), "incidences": list(incidences), "path": list(numbers)}


def explicit(instance: Instance) -> bytes:
    if instance.M * vertex_bytes(instance) > MAX_FILE_BYTES // 4:
        raise too_large(instance, "256 MiB for a single file")
    tower = describe(instance)
    return encode("explicit", heading(tower) | block(tower, 0, instance.M))


def succinct(instance: Instance) -> bytes:
    size = round((2.4 * instance.N + 3) * log10(instance.N) * (instance.d / 2) ** 2 * 1.9)
    if size > MAX_FILE_BYTES:
        raise InputError(f"{instance} would take about {size_text(size)}: past the limit of 1 GiB")
    tower, levels = describe(instance), []
    for level in tower.levels:
        grid, ends = level.M * instance.N - 1, level.deformation.ends
        v, w = (strings(grid * end[side][0] for end in ends) for side in (0, 1))
        levels.append({"v": v, "w": w, "weight": str(level.weight)})
    return encode("succinct", heading(tower, dense=False) | {"levels": levels})
