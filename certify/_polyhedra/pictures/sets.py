"""The picture of a set in two or three variables, with its rays, lines and optimum."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from flint import fmpq
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from ..._support.checking import show_name
from ..._support.errors import InputError
from ..._support.text import cut_text, number_within
from ..certificates.contents import Contents
from ..certificates.questions import Objective
from ..formats.readable import expression_text
from ..geometry.graph import Edge
from ..model.linear import Vector
from .axes import Array, ExactAxes
from .figures import ORANGE, PURPLE
from .solid import HalfLine, Solid, Window, along_lines, along_rays, solid

MAX_LABELLED, MAX_MARKED = 12, 100  # vertices that get their coordinates; that get dots or arrows
DIGITS = 9  # a longer number is rounded


def require_drawable(variables: int, remedy: str) -> None:
    if variables not in (2, 3):
        raise InputError(
            f"a picture of the set itself needs two or three variables, and this set has "
            f"{variables}; {remedy}"
        )


def axes_for(
    sets: Sequence[Contents],
    names: Sequence[str],
    points: Sequence[Vector] = (),
    half_lines: Sequence[HalfLine] = (),
) -> ExactAxes:
    """Axes with room for the sets, and for the further points and half-lines."""
    vertices = [vertex for own in sets for vertex in own.vertices()]
    endless = [way for own in sets for way in along_rays(own) + along_lines(own)]
    return ExactAxes(Window([*vertices, *points], [*endless, *half_lines]), names)


def set_figure(whole: Contents, goal: Objective | None, found: dict[str, Any] | None) -> Figure:
    """The set, with the optimum that was `found` for the goal."""
    whole.require_points("a picture")
    point, ray = (
        tuple(map(fmpq, found[key])) if found and found.get(key) else None
        for key in ("point", "ray")
    )
    names = list(map(show_name, whole.names))
    half_lines = [(point, ray)] if point and ray else []
    axes = axes_for([whole], names, [point] if point else [], half_lines)
    body = solid(whole, axes.window)
    _turn(axes, body, point)
    draw_body(axes, body, PURPLE)
    _draw_generators(axes, whole)
    if not found or not point:
        return axes.finish("")
    if goal is None:
        axes.plot([point], "*", color=ORANGE, markersize=16, zorder=8, label="a feasible point")
        return axes.finish(f"a feasible point: {_point_text(point)}")
    task = f"{goal.sense} {cut_text(expression_text(goal.written, names), 60)}"
    if ray:
        draw_half_lines(axes, half_lines, ORANGE, "the objective has no bound this way", zorder=7)
        return axes.finish(f"{task}\nthere is no bound in direction {_point_text(ray)}")
    word, value = "minimum" if goal.minimize else "maximum", fmpq(found["value"])
    axes.plot([point], "*", color=ORANGE, markersize=18, mec="white", zorder=8, label=word)
    if goal.written.degree == 1:
        best = {v for v, corner in enumerate(body.corners) if goal.written(corner) == value}
        _draw_optimal_face(axes, body, best)
    answer = f"the {word} is {number_within(value, DIGITS)}, at {_point_text(point)}"
    return axes.finish(f"{task}\n{answer}")


def _point_text(point: Vector) -> str:
    return f"({', '.join(number_within(x, DIGITS) for x in point)})"


def nested_figure(outer: Contents, inner: Contents) -> Figure:
    outer.require_points("a picture")
    sets = [outer] if inner.status == "empty" else [outer, inner]
    axes = axes_for(sets, list(map(show_name, outer.names)))
    bodies = [solid(own, axes.window) for own in sets]
    _turn(axes, bodies[0], None)
    for body, colour, role in zip(bodies, (PURPLE, ORANGE), ("outer", "inner"), strict=False):
        draw_body(axes, body, colour, f"the {role} set")
    return axes.finish(
        "the outer set contains the inner one" + ", which is empty" * (len(sets) < 2)
    )


def _turn(axes: ExactAxes, body: Solid, wanted: Vector | None) -> None:
    if axes.in_space:
        axes.turn(axes.normals(face.normal for face in body.faces if not face.is_cut), wanted)


def draw_body(axes: ExactAxes, body: Solid, colour: str, label: str = "") -> None:
    """Draws a convex body, which hides just the faces and edges that are turned away."""
    places, faces, near = axes.place(body.corners), body.faces, set(map(frozenset, body.edges))
    strengths = np.full(len(faces), 0.2)
    if axes.in_space and body.dimension == 3:
        normals = axes.normals(face.normal for face in faces)
        facing = np.flatnonzero(normals @ axes.eye > 0)
        faces = [faces[i] for i in facing]
        strengths = _shades(normals[facing], axes.eye)
        strengths[[face.is_cut for face in faces]] = 0.07
        near = {frozenset((f.corners[k - 1], v)) for f in faces for k, v in enumerate(f.corners)}
    fills = [(*to_rgb(colour), strength) for strength in strengths]
    polygons = [places[face.corners] for face in faces]
    axes.polygons(polygons, facecolors=fills, linewidths=0, zorder=2)

    def draw(edges: Sequence[Edge], **style: Any) -> None:
        axes.segments([places[[v, u]] for v, u in edges], colors=colour, zorder=3, **style)

    crowd = len(body.edges) / MAX_MARKED if body.dimension == 3 else 0
    width = 1.4 / max(1, crowd) ** 0.4
    draw([e for e in body.edges if frozenset(e) in near], linewidths=width, label=label)
    if crowd <= 1:
        draw([e for e in body.edges if frozenset(e) not in near], linewidths=0.7, alpha=0.4)
    if axes.in_space:
        draw(body.cuts, linewidths=0.7, linestyles="dotted", label="where the picture cuts it off")
    if body.dimension == 0:
        axes.plot(body.corners, "o", color=colour, zorder=4, label=label)


def _shades(normals: Array, eye: Array) -> Array:
    """The faces' shades, with the light above the viewer's left shoulder."""
    light = eye + np.cross(eye, [0, 0, 1]) + [0, 0, 1]
    return np.asarray(0.36 - 0.24 * normals @ (light / np.linalg.norm(light)))


def _draw_generators(axes: ExactAxes, whole: Contents) -> None:
    draw_half_lines(axes, along_rays(whole), PURPLE, "ray")
    draw_half_lines(axes, along_lines(whole), "#1b7f79", "line")
    if whole.lines or whole.count > MAX_MARKED:  # a set with a line has no true vertex
        return
    vertices = list(whole.vertices())
    axes.plot(vertices, "o", color=PURPLE, markersize=4, zorder=6)
    if len(vertices) <= MAX_LABELLED:
        _write_coordinates(axes, vertices)


def _write_coordinates(axes: ExactAxes, vertices: list[Vector]) -> None:
    """Labels each vertex on the side away from the centre, unless that place is taken."""
    spots = axes.mpl.transLimits.transform(list(map(axes.seen, vertices)))
    for k, (vertex, away) in enumerate(zip(vertices, spots - spots.mean(axis=0), strict=True)):
        if (abs(spots[:k] - spots[k]) < (0.12, 0.04)).all(axis=1).any():
            continue
        x, y = away / np.linalg.norm(away) if away.any() else (0, -1)
        across = "left" if x > 0.4 else "right" if x < -0.4 else "center"
        up = "bottom" if y > 0.4 else "top" if y < -0.4 else "center"
        backing = {"facecolor": "white", "alpha": 0.7, "linewidth": 0, "pad": 0.8}
        text = _point_text(vertex)
        axes.write(text, vertex, (9 * x, 9 * y), ha=across, va=up, bbox=backing, zorder=7)


def draw_half_lines(
    axes: ExactAxes, half_lines: Sequence[HalfLine], colour: str, label: str, zorder: int = 5
) -> None:
    """Draws half-lines as arrows, or a sample if there are very many."""
    chosen = half_lines[:: 1 + len(half_lines) // MAX_MARKED]
    arrows = [(start, axes.window.tip((start, direction))) for start, direction in chosen]
    arrows = [(start, tip) for start, tip in arrows if start != tip]
    shafts = list(map(axes.place, arrows))
    axes.segments(shafts, colors=colour, linewidths=1.6, zorder=zorder)
    for start, tip in arrows:
        axes.arrow(start, tip, colour, zorder=zorder)
    if arrows:
        axes.mpl.plot([], [], "->", color=colour, markersize=5, label=label)


def _draw_optimal_face(axes: ExactAxes, body: Solid, best: set[int]) -> None:
    places = axes.place(body.corners)
    polygons = [places[face.corners] for face in body.faces if best.issuperset(face.corners)]
    axes.polygons(polygons, facecolors=ORANGE, alpha=0.45, linewidths=0, zorder=2)
    edges = [places[list(edge)] for edge in body.edges if best.issuperset(edge)]
    axes.segments(edges, colors=ORANGE, linewidths=3, zorder=5, label="all optimal points")
