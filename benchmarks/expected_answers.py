"""Certifies each file that FOLDER/expected.json names, and compares the checker's facts."""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any


def certify(*words: object) -> dict[str, Any]:
    command = [sys.executable, "-m", "certify", *map(str, words), "--json"]
    return dict(json.loads(subprocess.run(command, capture_output=True).stdout))


def answer(path: Path) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        certificate = Path(folder, "certificate.json")
        result = certify("polytope", path, "-o", certificate)
        if result["verdict"] == "verified":
            result = certify("check", certificate, "--input", path)
    return dict(result.get("facts") or {result["verdict"]: result["message"]})


def agrees(expected: dict[str, Any], found: dict[str, Any]) -> bool:
    if "error" in expected:
        return expected["error"] in found.get("error", "")
    return bool(expected) and all(str(found.get(key)) == str(expected[key]) for key in expected)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    try:
        answers = json.loads((folder / "expected.json").read_bytes())
    except (OSError, ValueError) as error:
        parser.error(f"{folder / 'expected.json'}: {error}")
    good = 0
    for name, expected in answers.items():
        found = answer(folder / name)
        good += (same := agrees(expected, found))
        print(
            f"ok    {name}" if same else f"WRONG {name}: expected {expected}, found {found}",
            flush=True,
        )
    print(f"{good} of {len(answers)} agree")
    return 0 if 0 < good == len(answers) else 1


if __name__ == "__main__":
    sys.exit(main())
