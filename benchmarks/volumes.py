"""Volumes and f-vectors of .ine and .ext files: answers and CPU time, beside Normaliz and lrs.

lrs has no f-vector, and a volume only for points, so rows are first turned into points by lrs too.
Normaliz is asked in several ways, and its fastest answer counts.
"""

import argparse
import json
import re
import sys
import tempfile
from dataclasses import dataclass, field
from fractions import Fraction
from math import isclose
from pathlib import Path
from statistics import median
from typing import Any

import peers
from matrices import Matrix
from measure import CERTIFY, measure

GOALS = {
    "volume": ("Volume", "Descent", "Volume\nNoDescent"),
    "f_vector": ("FVector", "DualFVector"),
}


@dataclass
class Tally:
    agreed: int = 0
    differed: list[str] = field(default_factory=list)
    ratios: dict[str, float] = field(default_factory=dict)
    timed_out: list[str] = field(default_factory=list)  # ours, where the peer had an answer


def ours(question: str, folder: Path, limit: float) -> tuple[dict[str, Any] | None, float]:
    flag = "--" + question.replace("_", "-")
    run = measure([*CERTIFY, "polytope", "p.ine", flag, "--json"], folder, limit)
    return None if run.code else json.loads((folder / "out").read_text())["facts"], run.cpu


def normaliz(question: str, matrix: Matrix, folder: Path, limit: float) -> tuple[Any, float]:
    """The Euclidean volume within the affine hull, to twelve places; or the f-vector."""
    best: tuple[Any, float] = None, limit
    for goal in GOALS[question]:
        (folder / "n.in").write_text(peers.polytope_for_normaliz(matrix, goal))
        run = measure(["normaliz", "-x=1", "n.in"], folder, best[1])
        if run.code or run.cpu >= best[1]:
            continue
        text = (folder / "n.out").read_text()
        if volume := re.search(r"volume \(Euclidean\) = (\S+)", text):
            best = float(volume[1]), run.cpu
        elif counts := re.search(r"(dual )?f-vector:?\n(.*)", text):
            best = [int(x) for x in counts[2].split()][1:-1][:: -1 if counts[1] else 1], run.cpu
    return best


def lrs(matrix: Matrix, folder: Path, limit: float) -> tuple[Fraction | None, float]:
    seconds = 0.0
    if matrix.kind == "H":
        run = measure(["lrs", "p.ine"], folder, limit)
        if run.code:
            return None, limit
        listed = (folder / "out").read_text().rpartition("begin\n")[2].partition("end")[0]
        lines = [line.split() for line in listed.splitlines() if not line.startswith("*")]
        matrix, seconds = Matrix("V", [list(map(Fraction, x)) for x in lines if x]), run.cpu
    (folder / "v.ext").write_text(matrix.text() + "volume\n")
    run = measure(["lrs", "v.ext"], folder, limit)
    volume = re.search(r"\*Volume= *(\S+)", (folder / "out").read_text())
    return Fraction(volume[1]) if volume and not run.code else None, seconds + run.cpu


def agrees(question: str, facts: dict[str, Any], theirs: Any) -> bool:
    if question == "f_vector":
        return bool(facts["f_vector"] == theirs)
    if isinstance(theirs, Fraction):
        return Fraction(facts["volume"]) == theirs
    square = Fraction(facts.get("relative_volume_squared") or Fraction(facts["volume"]) ** 2)
    return isclose(square**0.5, theirs, rel_tol=1e-9, abs_tol=1e-11)


def compare(path: Path, limit: float, tallies: dict[str, Tally], folder: Path) -> None:
    matrix = Matrix.parse(path.read_text())
    (folder / "p.ine").write_text(matrix.text())
    for question in GOALS:
        facts, seconds = ours(question, folder, limit)
        if facts and (facts["status"] != "bounded" or not facts["dimension"]):
            print(f"{path.name:20}left out: {facts['status']}, dimension {facts.get('dimension')}")
            return
        answers = {"Normaliz": normaliz(question, matrix, folder, limit)}
        if question == "volume" and not (facts and "relative_volume_squared" in facts):
            answers["lrs"] = lrs(matrix, folder, limit)
        line = f"{path.name:20}{question:10}" + (f"{seconds:6.2f} s" if facts else "    none")
        for peer, (theirs, their_seconds) in answers.items():
            tally = tallies.setdefault(f"{question}, {peer}", Tally())
            if theirs is None:
                line += f"  {peer} none"
                continue
            line += f"  {peer} {their_seconds:.3f} s"
            if facts is None:
                tally.timed_out.append(path.name)
            elif agrees(question, facts, theirs):
                tally.agreed += 1
                tally.ratios[path.name] = seconds / max(their_seconds, 0.001)
            else:
                tally.differed.append(path.name)
                line += f" DIFFERS: {theirs}, not {facts[question]}"
        print(line, flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--limit", type=float, default=20, help="CPU seconds for each run")
    options, tallies = parser.parse_args(), dict[str, Tally]()
    peers.require_installed()
    for path in options.files:
        with tempfile.TemporaryDirectory() as folder:
            try:
                compare(path, options.limit, tallies, Path(folder))
            except ValueError as error:
                print(f"{path.name:20}left out: {error}")
    for name, tally in tallies.items():
        line = f"{name}: {tally.agreed} agree, {len(tally.differed)} differ"
        if tally.ratios:
            worst = max(tally.ratios, key=tally.ratios.__getitem__)
            line += f"; our time is {median(tally.ratios.values()):.1f} times theirs in the median"
            line += f", and at worst {tally.ratios[worst]:.0f} ({worst})"
        print(line + "".join(f"; only they finish {name}" for name in tally.timed_out))
    is_good = tallies and not any(tally.differed for tally in tallies.values())
    return 0 if is_good else 1


if __name__ == "__main__":
    sys.exit(main())
