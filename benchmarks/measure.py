"""Times whole processes, with their peak memory."""

import os
import signal
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median

HERE = Path(__file__).resolve().parent
CERTIFY = [sys.executable, "-m", "certify"]
ENVIRONMENT = os.environ | {"PYTHONPATH": str(HERE.parent)}  # this checkout, whatever is installed


@dataclass(frozen=True)
class Run:
    code: int
    wall: float  # seconds
    cpu: float
    peak: float  # MB, of the largest process

    @property
    def timed_out(self) -> bool:
        return self.code == -signal.SIGPROF


def measure(command: list[str], folder: Path, limit: float, cores: int = 1) -> Run:
    """Stops the command after `limit` seconds of CPU time. It writes to `out` and `err` there."""
    launch = [sys.executable, "-I", "-S", str(HERE / "launch.py"), str(cores), str(limit)]
    printed = subprocess.check_output(
        [*launch, *command], cwd=folder, env=ENVIRONMENT, stdin=subprocess.DEVNULL
    )
    code, *cost = printed.split()
    return Run(int(code), *map(float, cost))


def last_words(folder: Path) -> str:
    """The last line of a run's output, or else of its errors."""
    said = (folder / "out").read_text().strip() or (folder / "err").read_text().strip()
    return said.rpartition("\n")[2]


@dataclass
class Job:
    """A command that is run in rounds, and timed by the clock so that more cores can show."""

    command: list[str]
    cores: int = 1
    limit: float = 3600  # seconds
    seconds: list[float] = field(default_factory=list)
    peak: float = 0
    timed_out: bool = False

    def run(self, folder: Path) -> None:
        run = measure(self.command, folder, self.limit, self.cores)
        if run.code and not run.timed_out:
            sys.exit(f"{' '.join(self.command)} ended with {run.code}: {last_words(folder)}")
        self.timed_out = run.timed_out
        self.seconds.append(run.wall)
        self.peak = max(self.peak, run.peak)

    @property
    def time(self) -> float:
        return median(self.seconds)

    def ratio(self, other: "Job") -> float:
        """The median over rounds, so that a drift in the machine's speed cancels."""
        return median(a / b for a, b in zip(self.seconds, other.seconds, strict=True))

    def __str__(self) -> str:
        return (
            f"over {self.limit:g} s" if self.timed_out else f"{self.time:.2f} s, {self.peak:.0f} MB"
        )
