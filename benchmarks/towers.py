"""The proofs for all parameters, with z3, of the example towers or of the studies that are named.

There is no peer. It fails past 5 s by the clock. `studies.py --coq` measures the proofs in Coq.
"""

import argparse
import sys
from pathlib import Path
from statistics import median
from time import perf_counter

from certify._studies.notation.reader import read_study
from certify._studies.proofs import prove_study
from certify._support.solvers import Solver

MAX_SECONDS = 5
EXAMPLES = Path(__file__).parents[1] / "examples" / "studies"
TOWERS = ("klee-minty", "dantzig", "avis-chvatal", "goldfarb", "parabola")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("studies", nargs="*", type=Path)
    studies, seconds = parser.parse_args().studies, []
    print("| Study | Claims proved | Time |\n|---|---|---|")
    for path in studies or [EXAMPLES / f"{name}.study" for name in TOWERS]:
        study, started = read_study(path), perf_counter()
        proofs = prove_study(study, Solver()).values()
        seconds.append(perf_counter() - started)
        proved = sum(bool(own.steps) and not own.steps[-1].failed for own in proofs)
        print(f"| {path.stem} | {proved} of {len(proofs)} | {seconds[-1]:.1f} s |", flush=True)
    print(f"\nmedian {median(seconds):.1f} s, worst {max(seconds):.1f} s")
    return max(seconds) > MAX_SECONDS


if __name__ == "__main__":
    sys.exit(main())
