"""Starts the command line. Little is loaded before the fork, which is cheaper that way."""

import sys

from .._support.errors import Undecided
from . import process
from .supervisor import INTERRUPTED, supervised


def main() -> int:
    words = sys.argv[1:] or ["--help"]

    def command() -> int:
        try:
            with process.interruptible():
                from .endings import run

                return run(words, catch_bugs=True)
        except KeyboardInterrupt:  # before the command began
            return INTERRUPTED
        except Exception as error:  # too little memory even to load the messages
            sys.stderr.write(f"undecided: certify cannot run: {error!a}\n")
            return Undecided.exit_code
        finally:
            process.finish()

    def explain(cause: str) -> None:
        from . import endings

        endings.explain(words, cause)

    process.prepare()
    return supervised(command, explain)
