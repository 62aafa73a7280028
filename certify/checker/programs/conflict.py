"""Checks that a conflict is irreducible: without any one constraint, the others hold somewhere."""

from collections import defaultdict
from fractions import Fraction
from typing import Any

from ..errors import Rejected, require
from ..reading import fields, items, whole
from . import charge
from .constraints import SparseReader
from .forms import ONE, ZERO, Form, Product, total
from .solution import Member, Solution

WHERE = "witness.points"


def check_irreducible(stated: Any, solution: Solution) -> list[tuple[Member, Form]]:
    """A point starts at the origin, and makes one move for each member of the conflict. After that
    move it satisfies all other members. Only those that have a moved variable are looked at."""
    given = solution.given
    members = [(kind, k) for kind, k, _ in solution.conflict]
    require(members, f"{WHERE}: a set that is given by points has no conflict")
    sides = {(kind, k): given.constraint(kind, k).sides for kind, k in members}
    columns: dict[int, list[tuple[Member, Fraction]]] = defaultdict(list)
    for member in sides:
        form = given.constraint(*member).form
        charge.keeping_products(len(form))
        for j, a in form.items():
            columns[j].append((member, a))

    values, waiting = dict.fromkeys(sides, ZERO), set(sides)
    violated = {member for member in sides if not sides[member].allow(ZERO)}
    moves, reader = [], SparseReader(len(given.bounds))
    for number, step in enumerate(items(stated, WHERE, len(sides))):
        place = f"{WHERE}[{number}]"
        kind = "row" if type(step) is dict and "row" in step else "bound"
        fields(step, place, f"{kind} move")
        left_out = kind, whole(step[kind], place, 0, len(given.rows) + len(given.bounds))
        require(left_out in waiting, f"{place}: is not in the conflict, or has a point already")
        waiting.remove(left_out)

        move = reader.form(step["move"], place)
        moves.append((left_out, move))
        changes: dict[Member, list[Product]] = defaultdict(list)
        for j, distance in move.items():
            for member, a in columns[j]:
                changes[member].append((a, distance))
        charge.comparisons(2 * len(changes))
        for member, products in changes.items():
            values[member] = total([(ONE, values[member]), *products])
            violated.discard(member)
            if not sides[member].allow(values[member]):
                violated.add(member)
        if others := violated - {left_out}:
            raise Rejected("{}: the point also violates {} {}".format(place, *min(others)))
    return moves
