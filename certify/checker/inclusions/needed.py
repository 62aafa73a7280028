"""The three witnesses that each kept relation is needed: points, steps and lists."""

from collections import defaultdict
from typing import Any

from ..errors import Rejected, require
from ..linear import integers
from ..polyhedra.given import read_table
from ..polyhedra.span import Vector
from ..polyhedra.table import sign_words
from ..programs.constraints import SparseReader
from ..programs.forms import ONE, ZERO
from ..reading import items
from . import charge
from .hulls import Hull
from .lists import Check, check_inner, require_input
from .relations import Relation, slacks

AT_ONCE = 1024  # points


def check_points(kept: list[Relation], stated: Any, n: int) -> None:
    """Point k violates relation k, and satisfies all the others."""
    where = "witness.points"
    points = read_table(items(stated, where, len(kept)), where, n, lead=("1",))
    charge.dense_rows(len(kept), n)
    rows = [integers([-e.limit, *(e.form.get(j, ZERO) for j in range(n))]) for e in kept]
    for start in range(0, len(kept), AT_ONCE):
        words = sign_words([*rows], points[start : start + AT_ONCE])
        for i, (relation, word) in enumerate(zip(kept, words, strict=True)):
            violated = word.replace("+", "-") if relation.is_equation else word
            if start <= i < start + AT_ONCE:
                require(violated[i - start] == "-", f"{where}[{i}]: does not violate {relation}")
                violated = violated[: i - start] + "0" + violated[i - start + 1 :]
            if "-" in violated:
                raise Rejected(f"{where}[{start + violated.index('-')}]: also violates {relation}")


def check_steps(kept: list[Relation], stated: Any, inside: Vector) -> None:
    """Step k leads to a point that violates relation k, and satisfies all the others.

    It starts at `inside`, which is (w, w x) for a point x that satisfies all relations. So only
    those relations need to be tried that have a variable of the step.
    """
    w, reader = inside[0], SparseReader(len(inside) - 1)
    before = [slack for [slack] in slacks(kept, [inside])]
    columns: dict[int, list[tuple[int, int]]] = defaultdict(list)  # scaled as the slacks are
    for i, relation in enumerate(kept):
        _, *coefficients = integers([relation.limit, *relation.form.values()])
        charge.keeping_a_sparse_row(coefficients, before[i])
        for j, a in zip(relation.form, coefficients, strict=True):
            columns[j].append((i, a))

    bits = charge.longest_in_steps(before, columns, w)
    for k, written in enumerate(items(stated, "witness.steps", len(kept))):
        where = f"witness.steps[{k}]"
        step = reader.form(written, where)
        scale, *moves = integers([ONE, *step.values()])
        charge.taking_a_step(sum(len(columns[j]) for j in step), bits, [scale, *moves])
        changes: dict[int, int] = defaultdict(int)
        for j, move in zip(step, moves, strict=True):
            for i, a in columns[j]:
                changes[i] += a * move
        violated = [i for i in changes if not kept[i].allows(scale * before[i] + w * changes[i])]
        if k not in violated:
            raise Rejected(f"{where}: does not violate {kept[k]}")
        for i in violated:
            if i != k:
                raise Rejected(f"{where}: also violates {kept[i]}")


def check_listed(kept: list[Relation] | Hull, stated: Any, n: int, check: Check) -> None:
    """The kept entries are the input of a certificate of their own, which lists the set. There,
    each inequality is a facet and each equation is independent; or each generator is extreme."""
    where = "witness.lists"
    facts = check_inner(stated, where, "polyhedron", check).facts
    require_input(stated, where, n, kept)
    if isinstance(kept, Hull):
        needed = int(facts["vertices"]) + int(facts["rays"]) == len(kept.generators)
    else:
        inequalities = sum(not relation.is_equation for relation in kept)
        needed = facts["facets"] == inequalities and not facts["redundant_equations"]
    require(needed, f"{where}: they do not show that each kept entry is needed")
