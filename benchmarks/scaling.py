"""How time and memory grow with the number of points or rows, in dimensions 2 and 3."""

import tempfile
from argparse import Namespace
from itertools import product
from pathlib import Path

import families
from trial import COMMANDS, Cost, Trial, trial

SHAPES = {
    "paraboloid": "points, all on the hull",
    "cloud": "points, mostly inside",
    "tangents": "rows, all facets",
    "redundant": "rows, mostly redundant",
}


def _cells(cost: Cost | None, before: Cost | None) -> str:
    if cost is None:
        return f"{'-':>12}{'':20}"
    if before is None:
        return f"{cost.cpu:12.2f}{'':7}{cost.peak:6.0f}{'':7}"
    time, memory = cost.cpu / before.cpu, cost.peak / before.peak
    return f"{cost.cpu:12.2f}{time:6.1f}x{cost.peak:6.0f}{memory:6.1f}x"


def _series(family: str, d: int, options: Namespace) -> bool:
    """Stops at the first size that gets no answer."""
    print(f"{SHAPES[family]}, dimension {d}")
    before = Trial({})
    for n in options.sizes:
        with tempfile.TemporaryDirectory() as name:
            path, expected = families.write(f"{family}-{n}-{d}", Path(name))
            now = trial(path, expected, Path(name), options.timeout, options.repeats)
        cells = "".join(_cells(now.costs.get(c), before.costs.get(c)) for c in COMMANDS)
        print(f"  {path.stem:22}{cells}  {now.fault or ''}".rstrip(), flush=True)
        if now.fault:
            return False
        before = now
    return True


def run(options: Namespace) -> bool:
    """Prints the table, and returns whether each size got its answer."""
    ours = "".join(
        f"{command + ' s':>12}{'growth':>7}{'MB':>6}{'growth':>7}" for command in COMMANDS
    )
    print(f"{'':24}{ours}")
    answered = [
        _series(family, d, options)
        for family, d in product(SHAPES, (2, 3))
        if not options.only or any(part in f"{family}-{d}" for part in options.only)
    ]
    return bool(answered) and all(answered)
