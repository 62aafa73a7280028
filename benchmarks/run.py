"""certify beside lrs, Normaliz and cddlib: whole processes, taking turns on one core."""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import peers
from measure import CERTIFY, Job

PEER_LIMIT = 60  # seconds; a peer that passes it is left out of the larger cubes


def certify(folder: Path, *words: str) -> str:
    ended = subprocess.run([*CERTIFY, *words], cwd=folder, capture_output=True, text=True)
    if ended.returncode:
        sys.exit(ended.stdout + ended.stderr)
    return ended.stdout


def rounds(jobs: dict[str, Job], folder: Path, repeats: int, vertices: int | None = None) -> None:
    for _ in range(repeats):
        for name, job in jobs.items():
            if job.timed_out:
                continue
            if job.command[3:4] == ["build"] and "--succinct" not in job.command:
                for shards in folder.glob("shards-*"):  # or the build would resume
                    shutil.rmtree(shards)
            job.run(folder)
            if name in peers.COMMANDS and not job.timed_out:
                found = peers.vertices_found(name, folder)
                if found != vertices:
                    sys.exit(f"{name} found {found} vertices, and certify {vertices}")


def contest(
    title: str, make: list[str], more: dict[str, Job], slow: set[str], repeats: int
) -> dict[str, Job]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        facts = json.loads(certify(folder, *make, "-o", "c.json", "--json"))["facts"]
        if facts["status"] != "bounded":
            sys.exit(f"{title} is {facts['status']}: the benchmark takes polytopes")
        peers.write_inputs(certify(folder, "export", "c.json", "--format", "ine"), folder)
        theirs = {
            peer: Job(command, limit=PEER_LIMIT)
            for peer, command in peers.COMMANDS.items()
            if peer not in slow
        }
        ours = {
            make[0]: Job([*CERTIFY, *make, "-o", "c.json"]),
            "check": Job([*CERTIFY, "check", "c.json"]),
        } | more
        rounds(theirs | ours, folder, repeats, int(facts["vertices"]))
    slow |= {peer for peer, job in theirs.items() if job.timed_out}
    finished = {peer: job for peer, job in theirs.items() if peer not in slow}
    print(f"\n{title}: {facts['vertices']} vertices")
    for name, job in (theirs | ours).items():
        beside = finished.items() if name in ours else ()
        ratios = ", ".join(f"{job.ratio(other):.2f} x {peer}" for peer, other in beside)
        print(f"  {name:24}{job!s:22}{ratios}", flush=True)
    return ours


def family(dimensions: list[int], repeats: int) -> None:
    slow, measured = set[str](), {}
    for d in dimensions:
        make = ["build", "--dim", str(d)]
        more = {"build --no-check": Job([*CERTIFY, *make, "--no-check", "-o", "c.json"])}
        if d == 16:
            succinct = ["build", "--dim", "1000", "--succinct", "-o", "s.json"]
            more["build, succinct d=1000"] = Job([*CERTIFY, *succinct])
            more["check, succinct d=1000"] = Job([*CERTIFY, "check", "s.json"])
            more["all"] = Job([*CERTIFY, "all"])
        measured[d] = contest(f"The paper's cube, d = {d}", make, more, slow, repeats)
    if {14, 18} <= set(measured):
        print("\nTime for each vertex, d = 18 over d = 14")
        for name in ("build", "build --no-check", "check"):
            print(f"  {name:22}{measured[18][name].time / measured[14][name].time / 16:.2f}")


def birkhoff(k: int) -> str:
    """The doubly stochastic matrices: k! vertices, each on far more facets than the dimension."""
    cells = [(i, j) for i in range(k) for j in range(k)]
    sums = [
        [-1, *(int(cell[axis] == line) for cell in cells)] for axis in (0, 1) for line in range(k)
    ]
    rows = sums + [[0, *(int(cell == other) for other in cells)] for cell in cells]
    lines = [f"linearity {2 * k} {' '.join(map(str, range(1, 2 * k + 1)))}", "begin"]
    lines += [
        f"{len(rows)} {k * k + 1} integer",
        *(" ".join(map(str, row)) for row in rows),
        "end\n",
    ]
    return "\n".join(lines)


def two_cores(d: int, repeats: int) -> None:
    tasks = {
        f"build, d = {d}": ["build", "--dim", str(d), "-o", "c.json"],
        f"check, d = {d}": ["check", "c.json"],
        "check --smt, d = 12": ["check", "small.json", "--smt"],
    }
    jobs = {
        f"{name} {n}": Job([*CERTIFY, *words, "--jobs", str(n)], n)
        for name, words in tasks.items()
        for n in (1, 2)
    }
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        certify(folder, "build", "--dim", "12", "-o", "small.json")
        rounds(jobs, folder, repeats)
        size = sum(path.stat().st_size for path in folder.glob("shards-*/*"))
    print(f"\nOne core and two; the shards take {size / 1e6:.0f} MB")
    for name in tasks:
        one, two = jobs[f"{name} 1"], jobs[f"{name} 2"]
        print(f"  {name:22}{one!s:22}{two!s:22}{one.ratio(two):.2f} times as fast")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help=".ine files to add")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--dims", type=int, nargs="*", default=[12, 14, 16, 18])
    parser.add_argument(
        "--large", type=int, default=20, metavar="D", help="for --jobs; 0 leaves it out"
    )
    options = parser.parse_args()
    if not all(map(shutil.which, peers.PROGRAMS)):
        sys.exit("needs the peers: apt-get install lrslib normaliz libcdd-tools")
    family(options.dims, options.repeats)
    with tempfile.TemporaryDirectory() as name:
        degenerate = Path(name, "birkhoff5.ine")
        degenerate.write_text(birkhoff(5))
        for path in (degenerate, *options.files):
            contest(path.name, ["polytope", str(path.resolve())], {}, set(), options.repeats)
    if options.large:
        two_cores(options.large, options.repeats)


if __name__ == "__main__":
    main()
