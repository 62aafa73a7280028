"""Run coqc in a scratch folder, under one deadline for all calls."""

import re
import shutil
import subprocess
import time
from pathlib import Path

_LONGEST_WAIT = 1e6  # seconds; subprocess overflows on an infinite time-out


class NotProved(Exception):
    """The reason why the theorem does not count as proved."""


class Coqc:
    """The compiler on PATH, with `folder` bound to the library name Certify."""

    def __init__(self, folder: Path, timeout: float) -> None:
        program = shutil.which("coqc")
        if program is None:
            raise NotProved(
                "coqc is not on PATH; install Coq 8.16 with `apt-get install coq` "
                "or `opam install coq.8.16.1`"
            )
        self.folder = folder
        self._program = Path(program).absolute()
        self._timeout = timeout
        self._deadline = time.monotonic() + timeout

    def version(self) -> str:
        output = self._run(["--version"], "coqc --version failed")
        found = re.search(r"version (\d\S*)", output)
        if found is None:
            raise NotProved(f"{self._program} does not report a Coq version")
        return found[1]

    def compile(self, module: str, source: str, failure: str) -> None:
        """Compile `source` as Certify.`module`; `failure` opens the message if Coq refuses it."""
        (self.folder / f"{module}.v").write_text(source, encoding="utf-8")
        self._run(["-q", "-Q", ".", "Certify", f"{module}.v"], failure)

    def _run(self, arguments: list[str], failure: str) -> str:
        late = NotProved(f"Coq timed out after {self._timeout:g} s")
        remaining = self._deadline - time.monotonic()
        if not remaining > 0:
            raise late
        try:
            done = subprocess.run(
                [self._program, *arguments],
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                encoding="utf-8",
                errors="replace",
                timeout=min(remaining, _LONGEST_WAIT),
            )
        except subprocess.TimeoutExpired:
            raise late from None
        if done.returncode != 0:
            raise NotProved(f"{failure}: {_last_error(done.stderr) or f'exit {done.returncode}'}")
        return done.stdout


def _last_error(stderr: str) -> str:
    """Drop the warnings that precede the error; each message starts with its location."""
    return re.split(r'^(?=File ")', stderr, flags=re.MULTILINE)[-1].strip()
