"""Pictures of exact data. Floats appear here, and only to draw."""

import io
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from flint import fmpq
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from .._certificates.contents import Contents
from .._errors import InputError
from .._files import write_atomically
from .._geometry.linear import Vector
from .._geometry.shadow import Spot, outline, project

PURPLE, ORANGE, GREY = "#6a2fb5", "#d9730d", "#b4b4bc"
FORMATS = ("svg", "png", "pdf")
_UNDATED: dict[str, dict[str, Any]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


def _floats(points: Iterable[Sequence[fmpq]]) -> list[tuple[float, ...]]:
    try:
        return [tuple(int(x.p) / int(x.q) for x in point) for point in points]
    except OverflowError:
        raise InputError("a coordinate is too large to draw") from None


def _columns(points: Iterable[Sequence[fmpq]]) -> list[tuple[float, ...]]:
    return list(zip(*_floats(points), strict=True))


def _axes(x: str, y: str, height: float = 3.2) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(7, height), layout="constrained")
    axes = figure.add_subplot()
    axes.set_xlabel(x[:60], parse_math=False)
    axes.set_ylabel(y[:40], parse_math=False)
    axes.spines[["top", "right"]].set_visible(False)
    return figure, axes


def render(figure: Figure, format: str = "svg") -> bytes:
    buffer = io.BytesIO()
    with rc_context({"svg.hashsalt": "certify"}):
        figure.savefig(buffer, format=format, dpi=130, metadata=_UNDATED.get(format))
    return buffer.getvalue()


def polygons(V: Sequence[Spot], W: Sequence[Spot]) -> Figure:
    figure, axes = _axes("x1", "x2")
    curve = [t / 200 for t in range(201)]
    axes.plot(curve, [x * x - x for x in curve], color=GREY, linewidth=1, label="parabola")
    for corners, name, colour, marker in ((V, "V", PURPLE, "o"), (W, "W", ORANGE, "s")):
        axes.plot(
            *_columns([*corners, corners[0]]), color=colour, marker=marker, markersize=4, label=name
        )
    axes.legend(loc="lower right", frameon=False)
    return figure


def shadow(
    spots: Sequence[Spot],
    edges: Iterable[Sequence[int]],
    labels: Sequence[str],
    height: float = 3.2,
) -> Figure:
    """The projected graph. Vertices that land on no vertex of the shadow are orange."""
    figure, axes = _axes(labels[0], labels[1], height)
    drawn, corners = _floats(spots), outline(spots)
    lines = [(drawn[v], drawn[u]) for v, u in edges]
    many = len(lines) > 5000
    axes.add_collection(
        LineCollection(lines, colors=GREY, linewidths=0.7, rasterized=many, label="edges")
    )
    axes.plot(
        *_columns([*corners, corners[0]]), "o-", color=PURPLE, markersize=5, label="preserved"
    )
    kept = set(corners)
    if lost := [spot for spot in spots if spot not in kept]:
        axes.plot(
            *_columns(lost), "s", color=ORANGE, markersize=4, rasterized=many, label="not preserved"
        )
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
    return figure


def picture_format(path: Path) -> str:
    if (format := path.suffix[1:].lower()) not in FORMATS:
        raise InputError(f"{path}: a plot's name must end in .svg, .png or .pdf")
    return format


def save_shadow(contents: Contents, path: Path) -> None:
    format, projection = picture_format(path), contents.projection
    if projection is None:
        raise InputError("the certificate has no shadow to plot")
    spots = project(list(contents.vertices()), projection)
    if contents.instance:
        figure = shadow(spots, contents.edges, ("phi", "phi'"))
    else:
        figure = shadow(spots, contents.edges, list(map(str, projection)), height=5.5)
    write_atomically(path, render(figure, format))


def objective(path: Sequence[Vector], chords: Iterable[Sequence[Vector]]) -> Figure:
    """Points are (phi, phi', f)."""
    figure = Figure(figsize=(7, 4.4))
    axes: Any = figure.add_axes((0, 0.02, 1, 1), projection="3d")
    for chord in chords:
        axes.plot(*_columns(chord), color=ORANGE, linewidth=1.2)
    axes.plot(*_columns(path), "o-", color=PURPLE, markersize=4)
    axes.set(
        xlabel="phi", ylabel="phi'", zlabel="f", yticks=[-0.2, -0.1, 0], zticks=[-0.2, -0.1, 0, 0.1]
    )
    axes.view_init(elev=22, azim=-100)
    axes.set_box_aspect((1.7, 1, 1))
    return figure
