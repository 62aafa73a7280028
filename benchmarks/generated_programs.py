"""Programs that are easy in principle, but long, badly scaled or large: generators of LP files."""

from collections.abc import Callable, Iterable, Sequence
from math import comb
from random import Random

Term = tuple[object, str]  # a coefficient and its variable
ONE = [" one = 1"]  # as a right side, a long number would be read as infinity


def form(terms: Iterable[Term]) -> str:
    signed = (f"{'' if str(a).startswith('-') else '+'}{a} {x}" for a, x in terms if a)
    return "\n ".join(signed)


def lp_file(objective: str, rows: Sequence[str], bounds: Sequence[str] = ()) -> str:
    named = [f" r{i}: {row}" for i, row in enumerate(rows)]
    parts = ["Minimize", f" obj: {objective}", "Subject To", *named, "Bounds", *bounds, "End", ""]
    return "\n".join(parts)


def grid_network(side: int) -> tuple[list[Term], list[str], list[str]]:
    """The costs, rows and capacities of a flow between neighbours in a square grid."""
    random, cells = Random(side), [(i, j) for i in range(side) for j in range(side)]
    terms: dict[tuple[int, int], list[Term]] = {cell: [] for cell in cells}
    supply, costs, bounds = dict.fromkeys(cells, 0), [], []
    for i, j in cells:
        for head in filter(terms.__contains__, [(i + 1, j), (i, j + 1), (i - 1, j), (i, j - 1)]):
            arc, capacity = f"f{len(costs)}", random.randint(5, 15)
            flow = random.randint(0, capacity)
            terms[i, j].append((1, arc))
            terms[head].append((-1, arc))
            supply[i, j] += flow
            supply[head] -= flow
            costs.append((random.randint(1, 99), arc))
            bounds.append(f" {arc} <= {capacity}")
    return costs, [f"{form(terms[cell])} = {supply[cell]}" for cell in cells], bounds


def flow(side: int) -> str:
    costs, rows, bounds = grid_network(side)
    return lp_file(form(costs), rows, bounds)


def big_m_rows(side: int, count: int, big: str) -> str:
    """Some arcs may carry flow only if another one does."""
    costs, rows, bounds = grid_network(side)
    random = Random(count)
    for _ in range(count):
        (_, arc), (_, switch) = random.sample(costs, 2)
        rows.append(f"{arc} - {big} {switch} <= 1")
    return lp_file(form(costs), rows, bounds)


def fixed_charges(side: int, big: str) -> str:
    """The relaxation of a network design, in which each arc has a switch."""
    costs, rows, bounds = grid_network(side)
    rows += [f"{arc} - {big} open_{arc} <= 0" for _, arc in costs]
    bounds += [f" open_{arc} <= 1" for _, arc in costs]
    charges = [(100 + 7 * cost % 50, f"open_{arc}") for cost, arc in costs]
    return lp_file(form(costs + charges), rows, bounds)


def penalties(side: int, big: str) -> str:
    """Every tenth arc is forbidden by its cost."""
    costs, rows, bounds = grid_network(side)
    costs = [(cost if k % 10 else big, arc) for k, (cost, arc) in enumerate(costs)]
    return lp_file(form(costs), rows, bounds)


def packing(size: int, width: int, units: int = 0, tiny: float = 0, digits: int = 1) -> str:
    """Random rows of `width` terms. Each row and variable has a unit within 10^`units` of 1, and
    the share `tiny` of the entries is below 1e-10."""
    random = Random(size)
    of_row, of_column = ([random.randint(-units, units) for _ in range(size)] for _ in "rc")

    def number(exponent: int) -> str:
        return f"{random.randrange(10 ** (digits - 1), 10**digits)}e{exponent}"

    rows = []
    for i, unit in enumerate(of_row):
        others = {(i + random.randint(1, 3 * width)) % size for _ in range(width - 1)} - {i}
        lower = {j: random.randint(11, 30) * (random.random() < tiny) for j in sorted(others)}
        terms = [(number(unit + of_column[j] - k), f"x{j}") for j, k in ({i: 0} | lower).items()]
        rows.append(f"{form(terms)} - {number(unit + 2)} one <= 0")
    gains = [(f"-{number(unit)}", f"x{j}") for j, unit in enumerate(of_column)]
    return lp_file(form(gains), rows, ONE)


def delsarte(length: int, distance: int) -> str:
    """The linear programming bound on the size of a binary code."""

    def krawtchouk(k: int, i: int) -> int:
        return sum((-1) ** j * comb(i, j) * comb(length - i, k - j) for j in range(k + 1))

    weights = range(distance, length + 1)
    rows = [
        f"{form((krawtchouk(k, i), f'a{i}') for i in weights)} + {comb(length, k)} one >= 0"
        for k in range(1, length + 1)
    ]
    return lp_file(form((-1, f"a{i}") for i in weights), rows, ONE)


def polynomial_fit(points: int, degree: int) -> str:
    """The polynomial that is nearest to |t - points/3| at the integers below `points`."""
    rows = []
    for t in range(points):
        value = form((t**k, f"c{k}") for k in range(degree + 1))
        target = abs(t - points // 3)
        rows += [f"{value} - error <= {target}", f"{value} + error >= {target}"]
    return lp_file("error", rows, [f" c{k} free" for k in range(degree + 1)])


def blocks(count: int, size: int, linked: bool = False) -> str:
    random, rows, costs = Random(count), [], []
    for first in range(0, count * size, size):
        block = range(first, first + size)
        for i in block:
            terms = [(random.randint(1, 3) + 4 * size * (i == j), f"x{j}") for j in block]
            rows.append(f"{form(terms)} <= {random.randint(90, 99)}")
            costs.append((-random.randint(9, 11), f"x{i}"))
    if linked:
        rows.append(f"{form((1, x) for _, x in costs[::size])} <= {count * 10 // size}")
    return lp_file(form(costs), rows)


def quadratic(costs: Iterable[Term], twice: Iterable[Term]) -> str:
    return f"{form(costs)} + [ {form(twice)} ] / 2"


def isotonic(size: int) -> str:
    """The rising sequence that is nearest to noisy data, with weights."""
    random = Random(size)
    data = [(random.randint(1, 5), j + random.randint(-40, 40)) for j in range(size)]
    costs = [(-2 * weight * y, f"x{j}") for j, (weight, y) in enumerate(data)]
    squares = [(2 * weight, f"x{j}^2") for j, (weight, _) in enumerate(data)]
    rows = [f"x{j} - x{j + 1} <= 0" for j in range(size - 1)]
    return lp_file(quadratic(costs, squares), rows, [f" x{j} free" for j in range(size)])


def smoothing(side: int, other: int) -> str:
    """Non-negative values on a grid, near noisy data and near their neighbours."""
    random, size = Random(side), side * other
    pairs = [(j, j + 1) for j in range(size) if (j + 1) % side]
    pairs += [(j, j + side) for j in range(size - side)]
    twice = [(10, f"x{j}^2") for j in range(size)] + [(-4, f"x{i} * x{j}") for i, j in pairs]
    costs = [(random.randint(-30, 70), f"x{j}") for j in range(size)]
    return lp_file(quadratic(costs, twice), ["x0 + x1 <= 50"])


def quadratic_flow(side: int) -> str:
    """Every third arc has a quadratic cost."""
    costs, rows, bounds = grid_network(side)
    return lp_file(quadratic(costs, [(2, f"{arc}^2") for _, arc in costs[::3]]), rows, bounds)


def portfolio(assets: int, factors: int) -> str:
    random, names = Random(assets), [f"x{j}" for j in range(assets)]
    rows = [
        f"{form((random.randint(-9, 9), x) for x in random.sample(names, assets // 5))} - y{k} = 0"
        for k in range(factors)
    ]
    rows.append(f"{form((1, x) for x in names)} = 100")
    risks = [(random.randint(1, 9), f"{x}^2") for x in names]
    risks += [(2, f"y{k}^2") for k in range(factors)]
    returns = [(-random.randint(1, 99), x) for x in names]
    return lp_file(quadratic(returns, risks), rows, [f" y{k} free" for k in range(factors)])


def total_variation(size: int) -> str:
    random = Random(size)
    costs = [(-2 * (j // 50 % 7 * 9 + random.randint(0, 20)), f"x{j}") for j in range(size)]
    costs += [(30, f"t{j}") for j in range(size - 1)]
    rows = [f"t{j} {a} x{j} {b} x{j + 1} >= 0" for j in range(size - 1) for a, b in ("+-", "-+")]
    return lp_file(quadratic(costs, [(2, f"x{j}^2") for j in range(size)]), rows)


PROGRAMS: dict[str, Callable[[], str]] = {
    "flow-70": lambda: flow(70),
    "one-big-m": lambda: big_m_rows(50, 1, "1e18"),
    "big-m-rows": lambda: big_m_rows(50, 200, "1e15"),
    "fixed-charges": lambda: fixed_charges(40, "1e16"),
    "penalties": lambda: penalties(50, "1e19"),
    "mixed-units": lambda: packing(3000, 4, units=20),
    "tiny-entries": lambda: packing(3000, 5, tiny=0.3),
    "long-integers": lambda: packing(300, 8, digits=40),
    "delsarte-60": lambda: delsarte(60, 12),
    "delsarte-100": lambda: delsarte(100, 20),
    "polynomial-fit": lambda: polynomial_fit(300, 20),
    "polynomial-fit-30": lambda: polynomial_fit(300, 30),
    "small-blocks": lambda: blocks(4000, 5),
    "large-blocks": lambda: blocks(100, 30),
    "linked-blocks": lambda: blocks(2000, 4, linked=True),
    "isotonic": lambda: isotonic(20_000),
    "smoothing-line": lambda: smoothing(10_000, 1),
    "smoothing-grid": lambda: smoothing(70, 70),
    "quadratic-flow": lambda: quadratic_flow(40),
    "portfolio": lambda: portfolio(5000, 20),
    "total-variation": lambda: total_variation(5000),
}


def short_flow(side: int) -> str:
    """A grid whose left half must send more than the arcs to the right half can carry."""
    _, rows, bounds = grid_network(side)
    rows = [
        f"{row.rpartition('=')[0]} = {(1 if k % side < side // 2 else -1) * 22 / side}"
        for k, row in enumerate(rows)
    ]
    return lp_file("f0", rows, bounds)


def cycle(size: int) -> str:
    """Each task must come after another."""
    rows = [f"t{(j + 1) % size} - t{j} >= 1" for j in range(size)]
    return lp_file("t0", rows, [f" t{j} free" for j in range(size)])


def dense_conflict(size: int) -> str:
    random, names = Random(size), [f"x{j}" for j in range(size)]
    rows = [f"{form((random.randint(-99, 99), x) for x in names)} >= 1" for _ in range(3 * size)]
    return lp_file("x0", rows, [f" {x} free" for x in names])


INFEASIBLE: dict[str, Callable[[], str]] = {
    "short-flow": lambda: short_flow(64),
    "cycle": lambda: cycle(20_000),
    "dense-conflict": lambda: dense_conflict(100),
}
