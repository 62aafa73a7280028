"""How `minimal` and `contains` grow on sparse rows, and on many rows or points in the plane.

Whole processes on one core, in CPU time, with the check; Linux only. It fails if ten times the
input takes more than twenty times as long.
"""

import argparse
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from matrices import Matrix
from measure import CERTIFY, last_words, measure

MOST_GROWTH = 20


def lines(pattern: str, numbers: Iterable[int]) -> str:
    return "".join(pattern.format(j, j + 1, j + 2) + "\n" for j in numbers)


def box(n: int) -> str:
    return lines("0 <= x{0} <= 1", range(1, n + 1))


def chain(n: int) -> str:
    return lines("x{0} <= x{1}", range(1, n + 1))


def polygon(m: int, radius: int = 1, turn: int = 0) -> str:
    """Tangents to a circle, in a shuffled order."""
    s, slopes = m // 4, Random(m).sample(range(-m, m, 2), m)
    rows = [[radius * (t * t + s * s), 2 * t * s + turn, t * t - s * s] for t in slopes]
    return Matrix("H", rows).text()


def scattered(m: int) -> str:
    chance, size = Random(m), 10**6
    rows = [
        [chance.randint(size, 2 * size), chance.randint(-size, size), chance.randint(-size, size)]
        for _ in range(m)
    ]
    return Matrix("H", rows).text()


def parabola(m: int) -> str:
    return Matrix("V", [[1, t, t * t] for t in range(m)]).text()


# The command, the smaller size, and the texts of the files for a size.
CASES: dict[str, tuple[str, int, Callable[[int], list[str]]]] = {
    "bounds": ("minimal", 1000, lambda n: [box(n)]),
    "a chain": ("minimal", 1000, lambda n: [chain(n)]),
    "a chain with bounds": ("minimal", 1000, lambda n: [chain(n - 1) + box(n)]),
    "rows in the plane, all needed": ("minimal", 10_000, lambda m: [polygon(m)]),
    "rows in the plane, most redundant": ("minimal", 10_000, lambda m: [scattered(m)]),
    "points in the plane, all needed": ("minimal", 10_000, lambda m: [parabola(m)]),
    "a chain within its steps of two": (
        "contains",
        1000,
        lambda n: [lines("x{0} <= x{2}", range(1, n)), chain(n)],
    ),
    "a polygon within another": ("contains", 10_000, lambda m: [polygon(m, 2, 1), polygon(m)]),
}


def run(command: str, texts: list[str]) -> tuple[float, str]:
    with TemporaryDirectory() as name:
        folder, files = Path(name), [f"set{k}" for k in range(len(texts))]
        for file, text in zip(files, texts, strict=True):
            (folder / file).write_text(text)
        ended = measure([*CERTIFY, command, *files, "-o", "c.json"], folder, 600)
        if ended.code:
            sys.exit(f"certify ended with {ended.code}: {last_words(folder)}")
        size = (folder / "c.json").stat().st_size / 1e6
    return ended.cpu, f"{ended.cpu:.1f} s, {ended.peak:.0f} MB, a certificate of {size:.2g} MB"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    text = "the names that hold one of these"
    parser.add_argument("--only", nargs="+", default=[""], metavar="PART", help=text)
    only, worst = parser.parse_args().only, 0.0
    for name, (command, size, texts) in CASES.items():
        if any(part in name for part in only):
            (small, first), (large, second) = (run(command, texts(n)) for n in (size, 10 * size))
            worst = max(worst, large / small)
            print(f"{command}, {name}: {size}: {first}; {10 * size}: {second}", flush=True)
    print(f"ten times the input takes at worst {worst:.1f} times as long")
    return int(worst > MOST_GROWTH)


if __name__ == "__main__":
    sys.exit(main())
