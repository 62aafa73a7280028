"""Loads the command line. If that fails, Python must not exit with 1, which means "rejected"."""

import sys


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.stderr.write("error: certify needs Python 3.11 or newer\n")
        return 2
    try:
        from ._cli import main as command_line
        from ._cli.process import leave
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        sys.stderr.write(f"undecided: cannot load certify: {error!a}\n")
        return 3
    return leave(command_line.main())


if __name__ == "__main__":
    sys.exit(main())
