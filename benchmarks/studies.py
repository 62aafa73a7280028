"""Each study in examples/studies, or those that are named: `all`, and then `reproduce`. Linux only.

There is no peer. It fails if a study is not verified, or takes over a minute or 1 GB.
With --coq the claims are proved in Coq too, after a first run that compiles the library.
"""

import argparse
import json
import sys
import tempfile
from collections import Counter
from pathlib import Path
from statistics import median

from measure import CERTIFY, HERE, Run, measure

MAX_SECONDS, MAX_MEGABYTES = 60, 1000
EXAMPLES = HERE.parent / "examples" / "studies"


def timed(study: Path, flags: list[str]) -> tuple[Run, Run, str]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        command = [*CERTIFY, "all", str(study), *flags, "--out", "bundle"]
        made = measure(command, folder, 5 * MAX_SECONDS)
        again = measure([*CERTIFY, "reproduce", "bundle"], folder, 5 * MAX_SECONDS)
        report = folder / "bundle" / "report.json"
        claims = json.loads(report.read_bytes())["claims"] if report.exists() else []
    statuses = Counter(claim["status"] + " in Coq" * claim["in_coq"] for claim in claims)
    return made, again, ", ".join(f"{count} {status}" for status, count in statuses.items())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("studies", nargs="*", type=Path)
    parser.add_argument("--coq", action="store_true")
    options = parser.parse_args()
    studies, flags = [path.resolve() for path in options.studies], ["--coq"] * options.coq
    if options.coq:
        timed(EXAMPLES / "klee-minty.study", flags)
    print("| Study | Claims | `all` | `reproduce` |\n|---|---|---|---|")
    runs: list[Run] = []
    for study in studies or sorted(EXAMPLES.glob("*.study")):
        *both, statuses = timed(study, flags)
        cells = (
            f"{r.cpu:.1f} s, {r.peak:.0f} MB" + f", exit {r.code}" * bool(r.code) for r in both
        )
        print(f"| {study.stem} | {statuses} | {' | '.join(cells)} |", flush=True)
        runs += both
    seconds = [run.cpu for run in runs[::2]]
    print(f"\n`all`: median {median(seconds):.1f} s, worst {max(seconds):.1f} s of CPU time")
    return any(r.code or r.cpu > MAX_SECONDS or r.peak > MAX_MEGABYTES for r in runs)


if __name__ == "__main__":
    sys.exit(main())
