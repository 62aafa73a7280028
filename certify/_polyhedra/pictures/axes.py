"""Axes in the plane or in space, behind one set of calls that take exact points."""

from collections.abc import Iterable, Sequence
from math import log10
from typing import Any

import numpy as np
from flint import fmpq
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from mpl_toolkits.mplot3d.art3d import Line3DCollection, Poly3DCollection
from mpl_toolkits.mplot3d.proj3d import proj_transform
from numpy.typing import NDArray

from ..._support.text import cut_text, number_within
from ..model.linear import ONE, ZERO, Vector, minus
from .figures import MAX_SHAPES, floats, plane, styled
from .solid import Window

Array = NDArray[np.float64]
MAX_STRETCH = 4  # a window that is longer than this, for its width, is not drawn to scale
UNCLIPPED = {"clip_on": False, "in_layout": False}  # a box in space is wider than its axes
ELEVATIONS, AZIMUTHS = (22, 34), (-58, -32, 32, 58, 122, 148, -122, -148)


class ExactAxes:
    def __init__(self, window: Window, names: Sequence[str]) -> None:
        self.window, self.in_space = window, len(names) == 3
        self._widths = minus(window.high, window.low)
        self._scales = list(map(_scale, window.low, window.high))
        labels = [_label(name, *scale) for name, scale in zip(names, self._scales, strict=True)]
        to_scale = max(self._widths) <= MAX_STRETCH * min(self._widths)
        longest = max(self._widths)
        self._shape = tuple(width / longest if to_scale else ONE for width in self._widths)
        self.eye = np.array([0.0, 0.0, 1.0])
        self.mpl: Any  # matplotlib's own axes
        if self.in_space:
            self.figure, self.mpl = _space(labels, floats([self._shape])[0])
        else:
            self.figure, self.mpl = plane(labels[0], labels[1], 5.5)
            self.mpl.set_aspect("equal" if to_scale else "auto")
        limits = self.place([window.low, window.high]).T
        self.mpl.set(**{f"{axis}lim": tuple(x) for axis, x in zip("xyz", limits, strict=False)})

    def place(self, points: Iterable[Vector]) -> Array:
        shifted = (
            [(x - origin) / unit for x, (origin, unit) in zip(point, self._scales, strict=True)]
            for point in points
        )
        return np.array(floats(shifted)).reshape(-1, len(self._scales))

    def normals(self, normals: Iterable[Vector]) -> Array:
        """The unit normals as they are in the picture, whose axes may be stretched."""
        stretch = [width / side for width, side in zip(self._widths, self._shape, strict=True)]
        return _units([a * s for a, s in zip(normal, stretch, strict=True)] for normal in normals)

    def turn(self, normals: Array, wanted: Vector | None) -> None:
        """Chooses a view that has no face edge-on, and the wanted point on the near side."""
        towards = np.zeros(3)
        if wanted is not None:
            ends = zip(wanted, self.window.low, self._widths, strict=True)
            towards = np.array(floats([[2 * (x - low) / width - 1 for x, low, width in ends]])[0])

        def merit(view: tuple[int, int]) -> float:
            eye = _eye(*view)
            return float(np.abs(normals @ eye).min(initial=0.2) + min(0.2, towards @ eye))

        view = max(((up, around) for up in ELEVATIONS for around in AZIMUTHS), key=merit)
        self.mpl.view_init(*view)
        self.eye = _eye(*view)

    def polygons(self, polygons: Sequence[Array], **style: Any) -> None:
        self._add(Poly3DCollection if self.in_space else PolyCollection, polygons, style)

    def segments(self, segments: Sequence[Array], **style: Any) -> None:
        self._add(Line3DCollection if self.in_space else LineCollection, segments, style)

    def _add(self, kind: Any, shapes: Sequence[Array], style: dict[str, Any]) -> None:
        if len(shapes):
            collection = kind(shapes, rasterized=len(shapes) > MAX_SHAPES, **UNCLIPPED, **style)
            self.mpl.add_collection(collection, autolim=False)

    def plot(self, points: Sequence[Vector], marks: str, **style: Any) -> None:
        if points:
            many = len(points) > MAX_SHAPES
            self.mpl.plot(*self.place(points).T, marks, rasterized=many, **UNCLIPPED, **style)

    def arrow(self, start: Vector, end: Vector, color: str, **style: Any) -> None:
        """Draws the head of an arrow, without its shaft."""
        head = {"arrowstyle": "-|>", "color": color, "linewidth": 0, "mutation_scale": 18}
        head |= {"shrinkA": 0, "shrinkB": 0}
        self.mpl.annotate("", self.seen(end), self.seen(start), arrowprops=head, **style)

    def write(self, text: str, point: Vector, shift: Sequence[float], **style: Any) -> None:
        """Puts a text beside the point. `shift` is in printer's points."""
        self.mpl.annotate(
            text, self.seen(point), shift, textcoords="offset points", fontsize=8, **style
        )

    def seen(self, point: Vector) -> tuple[float, float]:
        """The position of the point on the page."""
        place = self.place([point])[0]
        x, y, *_ = proj_transform(*place, self.mpl.get_proj()) if self.in_space else place
        return float(x), float(y)

    def finish(self, title: str) -> Figure:
        self.figure.suptitle(title, fontsize=10)
        if self.mpl.get_legend_handles_labels()[0]:
            self.figure.legend(loc="outside lower center", ncols=5, frameon=False, fontsize=9)
        return self.figure


def _space(labels: Sequence[str], shape: Sequence[float]) -> tuple[Figure, Any]:
    figure = Figure(figsize=(7, 5.5), layout="constrained")
    with styled({"grid.color": "#e6e6ec", "grid.linewidth": 0.6}):
        axes: Any = figure.add_subplot(projection="3d", proj_type="ortho", computed_zorder=False)
    axes.set_box_aspect(shape, zoom=1.15 - 0.25 * shape[2])  # a tall box needs more room
    for axis, label in zip((axes.xaxis, axes.yaxis, axes.zaxis), labels, strict=True):
        axis.set_label_text(label)
        axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        axis.set_pane_color("#fafafc")
    axes.tick_params(labelsize=8)
    return figure, axes


def _scale(low: fmpq, high: fmpq) -> tuple[fmpq, fmpq]:
    """An origin and a unit for one axis, with which floats can tell its two ends apart."""
    width = high - low
    unit = fmpq(10) ** round(log10(int(width.p)) - log10(int(width.q)))
    origin = (low / unit).ceil() * unit if abs(low) > 10**9 * width else ZERO
    return origin, ONE if fmpq(1, 10**9) < unit < 10**9 else unit


def _label(name: str, origin: fmpq, unit: fmpq) -> str:
    label = cut_text(name, 40)
    if origin:
        label += f" {'-' if origin > 0 else '+'} {number_within(abs(origin), 24)}"
    return label if unit == 1 else f"{label}, in units of {number_within(unit, 6)}"


def _units(vectors: Iterable[Sequence[fmpq]]) -> Array:
    rough = np.array(floats([x / max(map(abs, v)) for x in v] for v in vectors)).reshape(-1, 3)
    return np.asarray(rough / np.linalg.norm(rough, axis=1, keepdims=True))


def _eye(elevation: float, azimuth: float) -> Array:
    up, around = np.radians([elevation, azimuth])
    return np.array([np.cos(up) * np.cos(around), np.cos(up) * np.sin(around), np.sin(up)])
