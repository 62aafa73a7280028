"""Checks a certificate. Exit code 0: verified, 1: rejected, 2: malformed, 3: undecided."""

from __future__ import annotations

import argparse
import gc
import json
import os
import sys
from contextlib import suppress
from typing import Any, NoReturn

from .errors import CheckError

EXIT_CODES = {"verified": 0, "rejected": 1, "error": 2, "undecided": 3}
INTERRUPTED = 130
STANDARD_OUTPUT, STANDARD_ERROR = 1, 2


def check(path: str, budget: int | None = None) -> dict[str, Any]:
    """The verdict on a file. Any exception becomes one: Python would exit with 1, "rejected"."""
    if sys.version_info < (3, 11):  # noqa: UP036
        return {"verdict": "error", "message": "the checker needs Python 3.11 or newer"}
    try:
        # Only here, since an older Python cannot even read these files.
        from .budget import DEFAULT_BUDGET, Meter, metered
        from .reading import read_bytes
        from .statement import statement
        from .verify import examine

        folder = os.path.dirname(os.path.realpath(path))
        with metered(Meter(budget or DEFAULT_BUDGET)):
            found = examine(read_bytes(path), folder)
            return {"verdict": "verified", "facts": found.facts, "statement": statement(found)}
    except CheckError as error:
        return {"verdict": error.verdict, "message": str(error)}
    except MemoryError:
        return {"verdict": "undecided", "message": "out of memory"}
    except OSError as error:
        return {"verdict": "error", "message": str(error)}
    except Exception as error:
        return {"verdict": "undecided", "message": f"internal error: {error!r}"}


def printable(text: str) -> str:
    """The text with escapes for line breaks, and for all else that could drive a terminal."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


def as_text(result: dict[str, Any]) -> str:
    if result["verdict"] != "verified":
        return f"{result['verdict']}: {printable(result['message'])}"
    lines = ["verified"]
    lines += [f"  {name}: {json.dumps(fact)}" for name, fact in result["facts"].items()]
    if result["statement"]:
        lines.append("these facts are about")
        lines += [f"  {name}: {json.dumps(part)}" for name, part in result["statement"].items()]
    return "\n".join(lines)


def write(descriptor: int, text: str) -> None:
    """Prints a line. Unlike print, it fails at once if the text cannot be delivered."""
    with open(descriptor, "w", errors="backslashreplace", closefd=False) as stream:
        stream.write(text + "\n")


def complain(message: str) -> int:
    with suppress(OSError):
        write(STANDARD_ERROR, f"error: {printable(message)}")
    return EXIT_CODES["error"]


class Parser(argparse.ArgumentParser):
    """A parser of arguments that prints by the two functions above."""

    def print_help(self, file: object = None) -> None:
        write(STANDARD_OUTPUT, self.format_help().rstrip())

    def error(self, message: str) -> NoReturn:
        sys.exit(complain(f"{message}; see --help"))


def read_options() -> argparse.Namespace:
    parser = Parser(description=__doc__)
    parser.add_argument("certificate")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.add_argument("--budget", type=int, metavar="STEPS", help="give up after so many steps")
    options = parser.parse_args()
    if options.budget is not None and options.budget < 1:
        parser.error("the budget must be at least 1")
    return options


def main() -> int:
    gc.disable()  # it would scan millions of lists that hold no cycles
    try:
        options = read_options()
        result = check(options.certificate, options.budget)
        write(STANDARD_OUTPUT, json.dumps(result) if options.json else as_text(result))
    except BrokenPipeError:  # the reader has left, as `head` does on purpose
        return EXIT_CODES["error"]
    except OSError as error:
        return complain(f"cannot write to standard output: {error.strerror}")
    except Exception:  # as when too little memory is left to print the result
        with suppress(Exception):
            os.write(STANDARD_ERROR, b"undecided: out of memory, or an internal error\n")
        return EXIT_CODES["undecided"]
    except KeyboardInterrupt:
        return INTERRUPTED
    return EXIT_CODES[result["verdict"]]


if __name__ == "__main__":
    sys.exit(main())
