"""Helpers that several test files share."""

import copy
import json
import os
import re
import subprocess
import sys
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest

import certify
from certify._kinds.any_kind import theorem_of
from certify._polyhedra.certificates.polytope import draft_polytope
from certify._support.checking import Checked, Established
from certify.checker.errors import CheckError
from certify.checker.verify import verify

ROOT = Path(__file__).resolve().parents[1]
Q4 = ROOT / "certificates" / "n16-d4.json"
VERSION_1 = json.loads((ROOT / "tests/released/version-1.json").read_text())  # written by 0.1.0
PYRAMID = [[0, 0, 0, 1], [1, -1, 0, -1], [1, 1, 0, -1], [1, 0, -1, -1], [1, 0, 1, -1]]
SQUARE = [[0, 1, 0], [0, 0, 1], [1, -1, 0], [1, 0, -1]]
COMMAND = [sys.executable, "-m", "certify"]


def shared(name):
    """A folder of other people's data, which is no part of the project. Read only."""
    if not (folder := os.environ.get("CERTIFY_SHARED")):
        pytest.skip("needs the public test sets in CERTIFY_SHARED")
    return Path(folder, name)


def environment(extra=None):
    return os.environ | {"PYTHONPATH": str(ROOT)} | (extra or {})


def spawn(*words, cwd=None, env=None):
    command = [*COMMAND, *map(str, words)]
    return subprocess.run(
        command, cwd=cwd, env=environment(env), capture_output=True, text=True, timeout=600
    )


def shows(shown, printed):
    """Whether a page shows this output. A line "..." stands for any lines."""
    lines = ["(?:.*\n)*" if x.strip() == "..." else re.escape(x) + "\n" for x in shown.splitlines()]
    return re.fullmatch("".join(lines), printed) is not None


def is_shown_on(page, printed):
    """Whether one of the page's blocks of text shows this output."""
    blocks = re.findall(r"^```text\n(.*?)^```", (ROOT / page).read_text("utf-8"), re.M | re.S)
    return any(shows(block, printed) for block in blocks)


def cube(d):
    return [
        [(sign < 0) * 1, *(sign * (i == j) for j in range(d))] for i in range(d) for sign in (1, -1)
    ]


def cross(d):
    return [[1, *signs] for signs in product((1, -1), repeat=d)]


def rows(table, equations=(), **questions):
    return certify.polytope(certify.Polyhedron.from_inequalities(table, equations), **questions)


def points(table, rays=(), **questions):
    return certify.polytope(certify.Polyhedron.from_points(table, rays), **questions)


def drafted(given, budget, **more):
    """The finder's certificate of a polyhedron, unchecked."""
    return draft_polytope(given, budget, **more).encoded()


def document(certificate):
    return json.loads(bytes(certificate))


def unchecked(doc, established=None):
    """A document passed off as checked, to see whether a second opinion catches what is wrong."""
    return Checked(b"", (established or Established({}))._replace(document=doc))


def translate(doc, established):
    return theorem_of(unchecked(doc, established))


def facts_of(doc):
    return verify(json.dumps(doc).encode())


def refusal(doc):
    """The checker's message, or None if it accepts."""
    try:
        facts_of(doc)
    except CheckError as error:
        return str(error)
    return None


def edited(doc, path, value):
    doc = copy.deepcopy(doc)
    holder = doc
    for key in path[:-1]:
        holder = holder[key]
    holder[path[-1]] = value
    return doc


def places(value, path=()):
    """Each value outside `meta`, containers too, with its path."""
    if path:
        yield path, value
    if isinstance(value, dict | list):
        for key, child in value.items() if isinstance(value, dict) else enumerate(value):
            if key != "meta":
                yield from places(child, (*path, key))


def changes(path, value):
    """Near misses and wrong types."""
    if isinstance(value, list):
        others = [value[1:], value[:-1], value + value[-1:], value[::-1], []]
    elif isinstance(value, dict):
        others = [{k: x for k, x in value.items() if k != gone} for gone in value]
        others += [value | {"x2": "7"}, value | {"extra": "1"}]
    elif path[-1:] == ("version",) and value == 3:  # version 4 holds all that 3 does
        others = [5, 2, -3, 3.0, "3", True]
    elif isinstance(value, int):
        others = [value + 1, value - 1, -value, float(value), str(value), bool(value)]
    elif "incidences" in path:
        others = [value[:i] + "10"[int(digit)] + value[i + 1 :] for i, digit in enumerate(value)]
        others += [value + "0", value[1:], value.replace("0", "2"), list(value)]
    elif path[0] == "found":
        vector = list(map(int, value.split()))
        moved = [[x + (i == j) for j, x in enumerate(vector)] for i in range(len(vector))]
        scaled = [[factor * x for x in vector] for factor in (-1, 0, 2)]
        others = [" ".join(map(str, other)) for other in [*moved, *scaled, vector[1:]]]
        others += [value + " 0", value + " ", "0" + value, vector]
    elif path[-1] in ("format", "kind", "of", "file", "sha256", "method", "walls"):
        others = [value + "s", "succinct", "explicit", "shard", "polytope", "empty"]
    else:
        x = Fraction(value)
        others = [str(y) for y in (x + 1, -x, 2 * x, x + Fraction(1, 225), x - Fraction(1, 10**30))]
        others += ["0", f"{2 * x.numerator}/{2 * x.denominator}", f" {value}", float(x), [value]]
    return [other for other in [*others, None] if repr(other) != repr(value)]


def accepted_changes(doc):
    return [
        (path, other)
        for path, value in places(doc)
        for other in changes(path, value)
        if refusal(edited(doc, path, other)) is None
    ]


def drop_vertex(doc, v):
    """Removes a vertex from a general certificate, and makes the other lists agree."""
    doc = copy.deepcopy(doc)

    def renumbered(lists):
        return [[u - (u > v) for u in entry] for entry in lists if v not in entry]

    del doc["vertices"][v], doc["incidences"][v]
    doc["edges"] = renumbered(doc["edges"])
    cover = doc.get("triangulation", {})
    if cover.get("of") == "vertices":
        cover["cells"] = renumbered(cover["cells"])
    elif cover:
        cover["flag"] = [max(u - (u >= v), 0) for u in cover["flag"]]
    return doc


def ine(table, kind="H", after=""):
    body = "".join(" ".join(map(str, row)) + "\n" for row in table)
    return (
        f"{kind}-representation\nbegin\n{len(table)} {len(table[0])} rational\n{body}end\n{after}"
    )


def lrs(text):
    """The rows that lrs prints, and all of its output."""
    output = subprocess.run(["lrs"], input=text, capture_output=True, text=True, timeout=60).stdout
    block = output.rpartition("begin")[2].partition("end")[0].splitlines()[2:]
    return [
        tuple(map(Fraction, line.split())) for line in block if line.strip() and "#" not in line
    ], output


# Thresholds with which a small set takes the ways of `minimal` and `contains` for large ones.
AS_IF_SPARSE = {
    "inclusions.containment.FEW": 0,
    "inclusions.local_programs.LEAST_VARIABLES": 0,
    "inclusions.local_programs.SPARSE": 0,
    "inclusions.local_programs.PART": 0,
    "inclusions.local_programs.SIZES": (0, 1),
    "inclusions.local_programs.LONG": 5,
}
AS_IF_MANY = {
    "inclusions.containment.FEW": 0,
    "inclusions.low_dimension.MANY": 1,
    "certificates.minimal_witnesses.MOST_POINTS": 0,
    "certificates.containment.PAIRS_FOR_AN_ENTRY": 0,
}


def lower_thresholds(monkeypatch, thresholds):
    for name, value in thresholds.items():
        monkeypatch.setattr(f"certify._polyhedra.{name}", value)
