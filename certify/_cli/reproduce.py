"""`reproduce`."""

from argparse import Namespace
from dataclasses import asdict

from .._paper.bundle.reproduce import reproduce
from .output import counted, emit


def run_reproduce(options: Namespace) -> int:
    found = reproduce(options.folder)
    lines = [f"{found.verdict}: {counted(len(found.identical), 'file')} rebuilt byte for byte"]
    lines += (f"  differs: {name}: {how}" for name, how in found.differing.items())
    lines += (f"  missing: {name}" for name in found.missing)
    lines += (f"  not rebuilt: {name}: {why}" for name, why in found.undecided.items())
    if found.not_covered:
        lines.append(
            f"  not compared, having no recipe: {', '.join(map(ascii, found.not_covered))}"
        )
    return emit({"verdict": found.verdict, **asdict(found)}, lines, options.json)
