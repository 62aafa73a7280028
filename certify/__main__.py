import sys

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036 (it would fail with exit code 1: "rejected")
        sys.stderr.write("error: certify needs Python 3.11 or newer\n")
        sys.exit(2)

    from ._cli.main import main

    sys.exit(main())
