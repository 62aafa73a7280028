"""Run Coq's compiler in a scratch folder, under one deadline for all calls."""

import os
import re
import shutil
import signal
import subprocess
import textwrap
import time
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from ..progress import report
from .library import Modules, requirements

INSTALL = "sudo apt-get install coq"
TESTED = "Coq 8.16, Coq 8.20 and Rocq 9.2"

_AT_ONCE = 2
_LONGEST_WAIT = 1e6  # seconds; subprocess overflows on an infinite time-out
# Coq's default minor heap of 256 MB doubles its memory, and gains no time on these files.
_SMALL_HEAP = {"OCAMLRUNPARAM": "s=4M,o=200"}
_OUT_OF_MEMORY = re.compile(
    r"^(?:Error:\s+|Fatal error: (?:exception )?)"
    r"(?:out.of.memory|not enough memory|stack.overflow)",
    re.IGNORECASE | re.MULTILINE,
)


class NotProved(Exception):
    """The reason why the theorem does not count as proved."""


def product_name(version: str) -> str:
    """The prover's name and version. From version 9 on, Coq is called Rocq."""
    return f"{'Rocq' if is_rocq(version) else 'Coq'} {version}"


def is_rocq(version: str) -> bool:
    return not version.startswith("8.")


def failure_detail(error: Exception, version: str | None) -> str:
    """Why nothing is proved, in one line, with the version found and those that we test."""
    found = f"found {product_name(version)}; " if version else ""
    return f"{textwrap.shorten(str(error), 400)} ({found}certify is tested with {TESTED})"


def _program() -> Path | None:
    """The compiler on PATH. Rocq may come without `coqc`."""
    found = shutil.which("coqc") or shutil.which("rocq")
    return Path(found).absolute() if found else None


def installed() -> bool:
    return _program() is not None


class Coqc:
    """The compiler on PATH, with `folder` bound to the library name Certify."""

    def __init__(self, folder: Path, timeout: float, install: str = INSTALL) -> None:
        program = _program()
        if program is None:
            raise NotProved(f"neither coqc nor rocq is on PATH; install Coq with `{install}`")
        self.folder = folder
        self._program = program
        self._subcommand = ["compile"] if program.stem == "rocq" else []
        self._timeout = timeout
        self._processes: set[subprocess.Popen[str]] = set()
        self._deadline = time.monotonic() + timeout

    @cached_property
    def banner(self) -> str:
        """The output of --version. It names OCaml's version too, on which compiled files depend."""
        return self._run(["--version"], f"{self._program.name} --version failed")

    @cached_property
    def version(self) -> str:
        found = re.search(r"version (\d\S*)", self.banner)
        if found is None:
            raise NotProved(f"{self._program} does not report a Coq version")
        return found[1]

    def compile(self, module: str, source: str, failure: str = "") -> None:
        """Compile `source` as Certify.`module`; `failure` opens the message if Coq refuses it."""
        (self.folder / f"{module}.v").write_text(source, encoding="utf-8")
        failure = failure or f"{module}.v does not compile"
        self._run([*self._subcommand, "-q", "-Q", ".", "Certify", f"{module}.v"], failure)

    def compile_all(self, modules: Modules, make: Callable[[str, str], None] | None = None) -> None:
        """Compile each module after those that it requires. `make` may stand in for `compile`."""
        order = _order(modules)
        running: dict[Future[None], str] = {}
        pool = ThreadPoolExecutor(_AT_ONCE)
        try:
            for done in range(len(modules)):
                report("Coq files", done, len(modules))
                for module in order.get_ready():
                    running[pool.submit(make or self.compile, module, modules[module])] = module
                finished = wait(running, return_when=FIRST_COMPLETED).done.pop()
                finished.result()
                order.done(running.pop(finished))
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
            while not all(future.done() for future in running):  # after a failure or an interrupt
                for process in list(self._processes):
                    process.kill()
                wait(running, timeout=0.1)

    def _run(self, arguments: list[str], failure: str) -> str:
        late = NotProved(f"Coq timed out after {self._timeout:g} s")
        remaining = self._deadline - time.monotonic()
        if not remaining > 0:
            raise late
        with subprocess.Popen(
            [self._program, *arguments],
            cwd=self.folder,
            env=_SMALL_HEAP | dict(os.environ),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        ) as process:
            self._processes.add(process)
            try:
                output, errors = process.communicate(timeout=min(remaining, _LONGEST_WAIT))
            except subprocess.TimeoutExpired:
                raise late from None
            finally:
                process.kill()
                self._processes.discard(process)
        if cause := _why_cut_short(process.returncode, errors):
            raise NotProved(f"{self._program.name} did not finish {arguments[-1]}: {cause}")
        if process.returncode != 0:
            raise NotProved(f"{failure}: {_last_error(errors) or f'exit {process.returncode}'}")
        return output


def _why_cut_short(exit_code: int, stderr: str) -> str | None:
    """The cause, if Coq was stopped before it could accept or refuse a file."""
    if exit_code == 0:
        return None
    if _OUT_OF_MEMORY.search(stderr):
        return "it ran out of memory or of stack"
    if re.search(r"^Error:\s+User interrupt", stderr, re.MULTILINE):
        return "it was interrupted"
    # A script around coqc reports signal n as 128 + n. But 129 is Coq's own code for an anomaly.
    number = -exit_code if exit_code < 0 else exit_code - 128
    if exit_code == 129 or number not in signal.valid_signals():
        return None
    hint = ", as happens when memory runs out" if number == 9 else ""
    return f"it was killed by signal {number}{hint}"


def _order(modules: Modules) -> "TopologicalSorter[str]":
    order: TopologicalSorter[str] = TopologicalSorter()
    for module, text in modules.items():
        required = requirements(text)
        for other in required:
            if other not in modules:
                raise NotProved(f"{module}.v requires {other}.v, which is missing")
        order.add(module, *required)
    try:
        order.prepare()
    except CycleError as error:
        raise NotProved(f"the files require each other: {', '.join(error.args[1])}") from None
    return order


def _last_error(stderr: str) -> str:
    """Coq's error with its location, without the warnings that precede it."""
    error = re.search(r'^(File ".*\n)?Error:', stderr, re.MULTILINE)
    return stderr[error.start() if error else 0 :].strip()
