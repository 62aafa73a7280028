"""`solve` and `check` on a folder of programs, beside QSopt_ex (Debian's qsopt-ex). Linux only.

The folder's expected.json has each file's `status`, and its exact `value` or one that is `near`.
Whole processes run on one core. A score is our CPU time over the sum of 0.2 s and the peer's. Files
in netlib/ are scored; the others are only held against their answers.
"""

import argparse
import compileall
import gzip
import json
import re
import sys
from fractions import Fraction
from pathlib import Path
from statistics import geometric_mean, median
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from measure import CERTIFY, HERE, Run, last_words, measure

START = 0.2  # seconds, so that Python's start does not decide the small files
SLOW = 2.0  # seconds of the peer, from which a file counts as slow
NEAR = 1e-5  # relative; published values of quadratic programs are no closer than this
PEER_WAYS = ([], ["-d", "7"])  # the primal and the dual simplex method


class Score(NamedTuple):
    name: str
    peer: float
    solve: float
    check: float


def fault(run: Run, expected: dict[str, Any], folder: Path) -> str:
    """What is wrong with the answer, if anything."""
    if run.timed_out:
        return "no answer in time"
    result = json.loads(last_words(folder))
    if expected["status"] == "not convex":
        return "" if "direction" in result else "the objective is not refused"
    if run.code:
        return result["message"]
    optimum = result["optimum"]
    if optimum["status"] != expected["status"]:
        return f"{optimum['status']}, and not {expected['status']}"
    if "conflict" in optimum and not optimum["conflict"]["irreducible"]:
        return "the budget ended before the conflict was shown to be irreducible"
    if "near" in expected:
        error = Fraction(optimum["value"]) / Fraction(expected["near"]) - 1
        return "" if abs(error) < NEAR else f"off by {float(error):.1e}"
    return "" if optimum["value"] == expected.get("value") else "another value"


def peer_time(path: Path, folder: Path, limit: float) -> float | None:
    """That of its better method; the limit if neither ends, and None if it cannot read the file."""
    (folder / "peer.mps").write_bytes(gzip.decompress(path.read_bytes()))
    for way in PEER_WAYS:
        run = measure(["esolver", *way, "peer.mps"], folder, limit)
        said = (folder / "out").read_text() + (folder / "err").read_text()
        if not (run.timed_out or re.search("Problem Solved Exactly", said)):
            return None
        limit = min(limit, run.cpu)
    return limit


def summarise(scores: list[Score]) -> None:
    for command in ("solve", "check"):
        ratios = {s.name: getattr(s, command) / (s.peer + START) for s in scores}
        worst = max(ratios, key=ratios.__getitem__)
        line = f"{command}: median {median(ratios.values()):.2f} on {len(scores)} files"
        line += f", worst {ratios[worst]:.2f} ({worst})"
        if slow := [ratios[s.name] for s in scores if s.peer > SLOW]:
            line += f", geometric mean {geometric_mean(slow):.2f} on the {len(slow)} slow ones"
        print(line)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", nargs="+", default=[""], metavar="PART", help="of a file's name")
    parser.add_argument("--timeout", type=float, default=600, metavar="S", help="default: 600")
    parser.add_argument("--peer-timeout", type=float, default=60, metavar="S", help="default: 60")
    options = parser.parse_args()
    sys.set_int_max_str_digits(0)
    compileall.compile_dir(HERE.parent / "certify", quiet=1)  # as an installation would
    scores, faults, peak = [], 0, 0.0
    for name, expected in json.loads((options.folder / "expected.json").read_text()).items():
        if not any(part in name for part in options.only):
            continue
        path = (options.folder / name).resolve()
        with TemporaryDirectory() as scratch:
            folder = Path(scratch)
            solve = [*CERTIFY, "solve", str(path), "-o", "c.json", "--json"]
            solved = measure(solve, folder, options.timeout)
            wrong, line = fault(solved, expected, folder), f"{name:32} solve {solved.cpu:6.2f} s"
            peak = max(peak, solved.peak)
            if solved.code == 0:
                checked = measure([*CERTIFY, "check", "c.json"], folder, options.timeout)
                wrong, peak = (
                    wrong or last_words(folder) * bool(checked.code),
                    max(peak, checked.peak),
                )
                line += f", {solved.peak:4.0f} MB; check {checked.cpu:5.2f} s"
                is_scored = name.startswith("netlib/")
                if is_scored and (peer := peer_time(path, folder, options.peer_timeout)):
                    scores.append(Score(name, peer, solved.cpu, checked.cpu))
                    line += f"; peer {peer:5.2f} s; score {solved.cpu / (peer + START):.2f}"
        faults += bool(wrong)
        print(line + f"  WRONG: {wrong}" * bool(wrong), flush=True)
    if scores:
        summarise(scores)
    print(f"{faults} wrong or unanswered; at most {peak:.0f} MB")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
