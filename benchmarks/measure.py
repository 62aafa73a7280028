"""Times whole processes, with their peak memory. Linux only."""

import os
import signal
import subprocess
import sys
import threading
import time
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median

CERTIFY = [sys.executable, "-m", "certify"]


@dataclass
class Job:
    command: list[str]
    cores: int = 1
    limit: float = 3600  # seconds
    seconds: list[float] = field(default_factory=list)
    peak: float = 0  # MB, of the largest process
    timed_out: bool = False

    def run(self, folder: Path) -> None:
        """Standard output goes to the file `out`, as a listing would."""
        cores = sorted(os.sched_getaffinity(0))[-self.cores :]
        with (folder / "out").open("wb") as out, (folder / "err").open("wb") as err:
            started = time.perf_counter()
            process = subprocess.Popen(
                self.command,
                cwd=folder,
                stdout=out,
                stderr=err,
                preexec_fn=lambda: os.sched_setaffinity(0, cores),
            )
            timer = threading.Timer(self.limit, os.kill, (process.pid, signal.SIGKILL))
            timer.daemon = True
            timer.start()
            _, status, usage = os.wait4(process.pid, 0)
            elapsed = time.perf_counter() - started
            timer.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        self.timed_out = elapsed >= self.limit
        if process.returncode and not self.timed_out:
            said = (folder / "out").read_text()[-500:] + (folder / "err").read_text()[-500:]
            sys.exit(f"{' '.join(self.command)} ended with {process.returncode}:\n{said}")
        self.seconds.append(elapsed)
        self.peak = max(self.peak, usage.ru_maxrss / 1000)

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
