"""Certificates of the paper's polytopes: with the vertices listed, or succinct."""

from math import log10
from pathlib import Path
from typing import Any

from flint import fmpq

from ..._polyhedra.certificates.layout import (
    MAX_FILE_BYTES,
    ROWS,
    encode,
    monomials,
    rows,
    size_text,
    strings,
)
from ..._support.checking import Checked, FinderFault, examine_own
from ..._support.errors import InputError
from ..._support.parallel import Map
from ..formulas import construction
from ..formulas.instance import Instance
from .tower import Tower, describe, levels, projection, segment_rows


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


def checked_instance(
    instance: Instance, data: bytes, path: Path | None = None, share: Map = map
) -> Checked:
    """Checks a certificate that was just built, and that it is of this instance."""
    certificate = examine_own(data, path, share)
    if certificate.facts.get("instance") != {"n": instance.n, "d": instance.d}:
        raise FinderFault("its certificate is not about your instance")
    return certificate


def _introduction(instance: Instance, legend: str) -> dict[str, Any]:
    n, d = instance.n, instance.d
    source = "arXiv:2507.16648" if instance.in_paper else "an extension of arXiv:2507.16648"
    return {
        "meta": {"about": f"The polytope of {source} for n = {n}, d = {d}. {legend}"},
        "instance": {"n": n, "d": d},
    }


def heading(tower: Tower) -> dict[str, Any]:
    """What a certificate with listed vertices has besides them."""
    return _introduction(tower.instance, ROWS) | {
        "inequalities": rows(row.row(tower.instance.d) for row in tower.rows),
        "projection": list(map(monomials, tower.projection)),
        "objective": monomials(tower.objective),
    }


def block(tower: Tower, first: int, count: int) -> dict[str, Any]:
    """Vertices are numbered by their place on the parabola, so the path takes them in order."""
    numbers = range(first, first + count)
    points, incidences = tower.vertices(numbers)
    return {"vertices": points, "incidences": incidences, "path": list(numbers)}


def explicit(instance: Instance) -> bytes:
    if instance.M * vertex_bytes(instance) > MAX_FILE_BYTES // 4:
        raise too_large(instance, "256 MiB for a single file")
    tower = describe(instance)
    return encode("explicit", heading(tower) | block(tower, 0, instance.M))


def require_succinct_fits(instance: Instance) -> None:
    """Level i has about 2.4 N + 3 numbers, and their digits grow with i log N."""
    size = round((2.4 * instance.N + 3) * log10(instance.N) * (instance.d / 2) ** 2 * 1.9)
    if size > MAX_FILE_BYTES:
        raise InputError(f"{instance} would take about {size_text(size)}: past the limit of 1 GiB")


def succinct(instance: Instance) -> bytes:
    require_succinct_fits(instance)
    N, forms = instance.N, projection(instance)
    inequalities, witnesses = list(map(monomials, segment_rows(instance))), []
    for level in levels(instance):  # one at a time, as only their text is needed
        grid, ends = level.M * N - 1, level.fibres.ends
        v, w = (strings(grid * end[side][0] for end in ends) for side in (0, 1))
        weight = construction.weight(fmpq(level.M), fmpq(N))
        witnesses.append({"v": v, "w": w, "weight": str(weight)})
        inequalities += map(monomials, level.rows)
    body = {
        "inequalities": inequalities,
        "projection": list(map(monomials, forms)),
        "objective": monomials(construction.objective(fmpq(instance.M), *forms)),
        "levels": witnesses,
    }
    legend = "Each inequality is an expression that is >= 0."
    return encode("succinct", _introduction(instance, legend) | body)
