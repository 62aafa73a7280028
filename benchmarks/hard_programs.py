"""`solve` on programs that are long, badly scaled, large or infeasible. Linux only.

Times are CPU times of whole processes on one core, and ours includes the check. A linear program
has 3 times the time of QSopt_ex (Debian's qsopt-ex) plus 1 s, and a quadratic one has 10 s.
With --growth, a flow and one of ten times its size are timed beside HiGHS alone.
"""

import argparse
import compileall
import gzip
import json
import re
import sys
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from generated_programs import INFEASIBLE, PROGRAMS, flow
from measure import CERTIFY, HERE, last_words, measure

FOR_A_QUADRATIC = 10.0  # seconds
GROWTH_SIDES = (50, 158)  # of the grids
HIGHS = "import highspy; h = highspy.Highs(); h.silent(); h.readModel('p.lp'); h.run()"


def programs(folder: Path | None, only: list[str]) -> Iterator[tuple[str, str]]:
    for path in sorted(folder.glob("*.lp.gz")) if folder else ():
        if any(part in path.name for part in only):
            yield path.name, gzip.decompress(path.read_bytes()).decode()
    for name, generate in ({} if folder else PROGRAMS | INFEASIBLE).items():
        if any(part in name for part in only):
            yield name, generate()


def ours(folder: Path, limit: float) -> tuple[float, dict | None]:
    """Our time on p.lp, and the optimum if there is an answer."""
    run = measure([*CERTIFY, "solve", "p.lp", "-o", "c.json", "--json"], folder, limit)
    return run.cpu, None if run.code else json.loads(last_words(folder))["optimum"]


def peer(folder: Path, limit: float) -> tuple[float | None, Fraction | None]:
    """The time of QSopt_ex by its better method, if it finds an answer, and its optimum."""
    seconds = value = None
    for way in ([], ["-d", "7"]):
        run = measure(["esolver", *way, "-L", "-O", "p.sol", "p.lp"], folder, seconds or limit)
        if "Problem Solved Exactly" in (folder / "out").read_text() + (folder / "err").read_text():
            seconds = min(run.cpu, seconds or limit)
            # It cuts a long value short, and then writes no end of line.
            if stated := re.search("Value = ([-0-9/]+)\n", (folder / "p.sol").read_text()):
                value = Fraction(stated[1])
    return seconds, value


def compare(name: str, text: str, folder: Path, limit: float) -> tuple[bool, float | None]:
    """Whether the answer is right, and the share of its allowance that it took."""
    (folder / "p.lp").write_text(text)
    seconds, optimum = ours(folder, limit)
    line, allowed, value = f"{name:30} {seconds:6.2f} s", None, None
    if "[" in text:
        allowed = FOR_A_QUADRATIC
    elif optimum and (conflict := optimum.get("conflict")):
        line += f"; {len(conflict['rows'])} rows conflict, irreducible: {conflict['irreducible']}"
    else:
        theirs, value = peer(folder, limit)
        allowed = theirs and 3 * theirs + 1
        line += f"; QSopt_ex {theirs:5.2f} s" if theirs else "; QSopt_ex has no answer"
    is_right = optimum is not None and (value is None or Fraction(optimum["value"]) == value)
    line += f"; {seconds / allowed:.2f} of the allowance" if allowed else ""
    print(line + "  WRONG or unanswered" * (not is_right), flush=True)
    return is_right, allowed and seconds / allowed


def growth(folder: Path, limit: float) -> bool:
    ratios = []
    for side in GROWTH_SIDES:
        (folder / "p.lp").write_text(flow(side))
        seconds, optimum = ours(folder, limit)
        alone = measure([sys.executable, "-c", HIGHS], folder, limit)
        ratios.append(seconds / alone.cpu if optimum else float("inf"))
        over, under = ("stopped at ", "under ") if alone.code else ("", "")
        print(
            f"{side**2} nodes: {seconds:.2f} s; HiGHS alone {over}{alone.cpu:.2f} s; "
            f"{under}{ratios[-1]:.2f} times"
        )
    return ratios[1] <= 2 * ratios[0] < float("inf")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="of .lp.gz files (default: generated)")
    parser.add_argument("--only", nargs="+", default=[""], metavar="PART", help="of a name")
    parser.add_argument("--growth", action="store_true")
    parser.add_argument("--timeout", type=float, default=60, metavar="S", help="default: 60")
    options = parser.parse_args()
    sys.set_int_max_str_digits(0)
    compileall.compile_dir(HERE.parent / "certify", quiet=1)  # as an installation would
    with TemporaryDirectory() as scratch:
        if options.growth:
            return 0 if growth(Path(scratch), options.timeout) else 1
        results = [
            compare(name, text, Path(scratch), options.timeout)
            for name, text in programs(options.folder, options.only)
        ]
    if not results:
        parser.error("there is no such program; a folder needs .lp.gz files")
    if shares := [share for _, share in results if share]:
        print(f"of the allowance: median {median(shares):.2f}, worst {max(shares):.2f}")
    return 0 if all(is_right for is_right, _ in results) and max(shares, default=0) <= 1 else 1


if __name__ == "__main__":
    sys.exit(main())
