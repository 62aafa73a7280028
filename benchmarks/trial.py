"""`polytope` and then `check` on one file: what they cost, and whether the answer is right."""

import json
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

from measure import CERTIFY, Run, last_words, measure

COMMANDS = ("polytope", "check")
Counts = dict[str, Any]


@dataclass(frozen=True)
class Cost:
    cpu: float  # seconds, the median of the rounds
    peak: float  # MB

    @classmethod
    def of(cls, runs: list[Run]) -> "Cost":
        return cls(median(run.cpu for run in runs), max(run.peak for run in runs))


@dataclass(frozen=True)
class Trial:
    costs: dict[str, Cost]  # of the commands that gave an answer
    fault: str | None = None


def trial(path: Path, expected: Counts, folder: Path, limit: float, repeats: int) -> Trial:
    words = {"polytope": [str(path), "-o", "c.json"], "check": ["c.json"]}
    costs: dict[str, Cost] = {}
    for command in COMMANDS:
        runs = []
        for _ in range(repeats):
            runs.append(measure([*CERTIFY, command, *words[command], "--json"], folder, limit))
            if fault := _fault(runs[-1], expected, folder):
                return Trial(costs, f"{command}: {fault}")
        costs[command] = Cost.of(runs)
    return Trial(costs)


def _fault(run: Run, expected: Counts, folder: Path) -> str | None:
    if run.timed_out:
        return f"stopped after {run.cpu:.0f} s, at {run.peak:.0f} MB"
    if run.code:
        return f"exit {run.code} after {run.cpu:.1f} s: {last_words(folder)[:200]}"
    facts = json.loads((folder / "out").read_bytes())["facts"]
    wrong = [
        f"{key} {facts.get(key)}, not {value}"
        for key, value in expected.items()
        if str(facts.get(key)) != str(value)
    ]
    return f"WRONG: {'; '.join(wrong)}" if wrong else None
