"""This paper's report.html, with its figures and the path in dimension 4."""

import re
from typing import Any

from flint import fmpq

from ..._polyhedra.formats.numbers import tuple_text
from ..._polyhedra.geometry.graph import neighbours
from ..._polyhedra.model.linear import dot, minus, plus, times
from ..._polyhedra.pictures.shadows import shadow
from ..._studies.report.page import fill, image
from ..._support.errors import CertifyError
from ..claims import figures, in_manuscript
from ..claims.evaluation import PaperResults
from ..claims.instances import SMALL
from ..claims.workbench import Workbench
from ..coq import propositions
from ..formulas.figures import POLYGONS
from . import plots, remarks


def _small_instance(bench: Workbench) -> dict[str, Any]:
    """Figures 2 to 4 and the stepper, from a certificate that the checker has accepted."""
    vertices, spots, f = figures.certified(bench)
    edges = bench.contents(SMALL).edges
    shares = [fmpq(k, 24) for k in range(25)]

    def along(t: int, u: int) -> list[tuple[fmpq, ...]]:
        ends = (*vertices[t], *spots[t]), (*vertices[u], *spots[u])
        points = (plus(ends[0], times(share, minus(ends[1], ends[0]))) for share in shares)
        return [(*point[-2:], f(point[:-2])) for point in points]

    path = [(*spot, f(v)) for v, spot in zip(vertices, spots, strict=True)]
    chords = [along(t, SMALL.M - 1 - t) for t in range(SMALL.M // 2 - 1)]
    stops = [
        {
            "point": tuple_text(v),
            "value": f(v),
            "x": round(30 + 640 * float(spots[t][0]), 1),
            "y": round(28 - 880 * float(spots[t][1]), 1),
            "edges": [(u, dot(f.gradient(v), minus(vertices[u], v))) for u in around],
        }
        for t, (v, around) in enumerate(zip(vertices, neighbours(SMALL.M, edges), strict=True))
    ]
    return {
        "objective": re.sub(r"x(\d)", r"x_\1", str(f)).replace("*", r" \cdot "),
        "stops": stops,
        "polygons": image(plots.polygons(*figures.polygons(*POLYGONS))),
        "shadow": image(shadow(spots, edges, (plots.PHI, plots.HEIGHT))),
        "values": image(plots.objective(path, chords)),
    }


def page(results: PaperResults, bench: Workbench) -> bytes:
    try:
        small = _small_instance(bench)
    except CertifyError:
        small = None
    return fill(
        __package__,
        "paper.html",
        results,
        manuscript=results.manuscript,
        ids={outcome.claim.id for outcome in results.outcomes},
        remarks=remarks,
        propositions=propositions(),
        place=in_manuscript.place,
        solver=bench.solver.name,
        small=small,
    )
