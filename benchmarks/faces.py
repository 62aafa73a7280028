"""The CPU time of `face` on sets that have too many facets or vertices to list."""

import json
import sys
import tempfile
from itertools import combinations, product
from pathlib import Path

from matrices import Matrix
from measure import CERTIFY, measure

PAIRS = list(combinations(range(8), 2))
CUTS = [[int(s[i] != s[j]) for i, j in PAIRS] for s in product([0], *[[0, 1]] * 7)]
UNITS = [[int(i == j) for j in range(100)] for i in range(100)]
SETS = {
    "cuts.ext": Matrix("V", [[1, *cut] for cut in CUTS]),
    "cube.ine": Matrix("H", [[0, *e] for e in UNITS] + [[1, *(-x for x in e)] for e in UNITS]),
}


def through(*points: list[int]) -> list[str]:
    return ["--through", *(",".join(map(str, point)) for point in points)]


# Each with the dimension of its face.
QUESTIONS = [
    ("cuts.ext", ["--where", "x1 + x2 + x8 <= 2"], 27),
    ("cuts.ext", through(CUTS[5], CUTS[77]), 1),
    ("cube.ine", ["--where", "x1 + x2 <= 2"], 98),
    ("cube.ine", through(UNITS[0], UNITS[1]), 2),
]


def main() -> int:
    wrong = 0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file, question, dimension in QUESTIONS:
            (folder / file).write_text(SETS[file].text())
            run = measure([*CERTIFY, "face", file, *question, "--json"], folder, 60)
            facts = {} if run.code else json.loads((folder / "out").read_text())["facts"]
            wrong += (is_wrong := facts.get("face_dimension") != dimension)
            print(
                f"{file} {question[0]:10}{run.cpu:.2f} s, {run.peak:.0f} MB" + " WRONG" * is_wrong
            )
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
