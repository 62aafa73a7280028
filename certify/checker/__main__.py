"""Checks a certificate. Exit code 0: verified, 1: rejected, 2: malformed, 3: undecided."""

import argparse
import gc
import json
import os
import sys

from .errors import CheckError, Unfinished
from .reading import read_bytes
from .verify import verify


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("certificate")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    options = parser.parse_args()
    gc.disable()  # it would scan millions of lists that hold no cycles
    try:
        facts = verify(
            read_bytes(options.certificate), os.path.dirname(os.path.realpath(options.certificate))
        )
    except (CheckError, MemoryError) as caught:
        error = caught if isinstance(caught, CheckError) else Unfinished("out of memory")
        result = {"verdict": error.verdict, "message": str(error)}
        print(json.dumps(result) if options.json else f"{error.verdict}: {error}")
        return error.exit_code
    lines = ["verified", *(f"  {name}: {json.dumps(fact)}" for name, fact in facts.items())]
    print(json.dumps({"verdict": "verified", "facts": facts}) if options.json else "\n".join(lines))
    return 0


if __name__ == "__main__":
    sys.exit(main())
